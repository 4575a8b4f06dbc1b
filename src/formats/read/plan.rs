//! How a file is to be read. Sniffing makes a plan, and reading follows it.

use super::{
    DateOrder, Decimal, Form, Header, ReadOptions, Role, Separator,
    cells::times::{NumberTime, StampPart},
    roles::{Headings, Roles},
};
use crate::common::{counted, listed};

/// How the text falls into rows and cells.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Syntax {
    Table(TableStyle),
    JsonLines,
    /// An array of objects, alone or inside a document. They are read like JSON lines.
    JsonList,
    /// Fields such as `path=/news`, and what stands between them.
    Labelled(Separator),
    ServerLog(Dialect),
    /// A server's own log format: fields between spaces, held together by quotes or brackets.
    LogFields,
    W3c,
    Networkx,
    // The rest say themselves what their values mean, and have no columns.
    Scenario,
    MatrixMarket,
    /// A line with n, and then n² numbers.
    SizedMatrix {
        skip_lines: usize,
    },
    Spmf,
    Pajek,
    Gml,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TableStyle {
    pub separator: Separator,
    pub skip_lines: usize,
    pub has_header: bool,
}

impl Syntax {
    pub fn name(self) -> &'static str {
        match self {
            Self::Table(_) => "a table",
            Self::JsonLines => "JSON lines",
            Self::JsonList => "a JSON list",
            Self::Labelled(_) => "lines of labelled fields",
            Self::ServerLog(dialect) => dialect.name(),
            Self::LogFields => "a server's log in a format of its own",
            Self::W3c => "a W3C log",
            Self::Networkx => "a networkx edge list",
            Self::Scenario => "a scenario file",
            Self::MatrixMarket => "Matrix Market",
            Self::SizedMatrix { .. } => "a size line and a matrix",
            Self::Spmf => "SPMF",
            Self::Pajek => "a Pajek network",
            Self::Gml => "a GML graph",
        }
    }

    pub fn has_columns(self) -> bool {
        matches!(self, Self::Table(_) | Self::Networkx) || self.is_written_by_server()
    }

    /// Such a file has the odd line that is broken or about something else, and nobody will mend it by hand.
    pub fn is_written_by_server(self) -> bool {
        self.has_free_fields() || matches!(self, Self::ServerLog(_) | Self::W3c)
    }

    /// Whoever set up the server chose them.
    pub fn has_free_fields(self) -> bool {
        matches!(self, Self::JsonLines | Self::JsonList | Self::Labelled(_) | Self::LogFields)
    }
}

/// The steps that make a plain table of one that was laid out for the eye.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Tidying {
    /// Rows under the header that give units, or the columns' names again.
    pub subheaders: usize,
    /// An empty column that parts the table from notes beside it.
    pub gap: Option<usize>,
    /// The columns in which a blank means "as above".
    pub filled_down: Vec<usize>,
    /// Where each group's subtotal stands above its rows, in their own columns: the added column for the group's name.
    pub group_column: Option<usize>,
    /// The columns in which a list of one value is that value.
    pub lists_of_one: Vec<usize>,
}

impl Tidying {
    pub fn steps(&self, headings: &Headings) -> Vec<String> {
        let filled: Vec<String> = self.filled_down.iter().map(|&column| headings.title(column)).collect();
        let steps = [
            (self.subheaders > 0).then(|| format!("{} of units or names skipped", counted(self.subheaders, "row"))),
            self.gap.map(|gap| format!("the notes to the right of column {} left out", headings.number(gap))),
            (!filled.is_empty()).then(|| format!("a blank in {} means “as above”", listed(&filled))),
            self.group_column
                .map(|column| format!("the names of subtotals made the column {}", headings.title(column))),
        ];
        steps.into_iter().flatten().collect()
    }
}

/// A well-known server's log format.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Common,
    /// Docker's log driver wraps each line in JSON.
    CommonInJson,
    Haproxy,
    LoadBalancer,
    Squid,
    ProxyManager,
}

impl Dialect {
    pub const ALL: [Self; 6] =
        [Self::Common, Self::CommonInJson, Self::Haproxy, Self::LoadBalancer, Self::Squid, Self::ProxyManager];

    pub fn name(self) -> &'static str {
        match self {
            Self::Common => "a log in the Common or Combined format",
            Self::CommonInJson => "a log in the Common or Combined format, wrapped in JSON",
            Self::Haproxy => "an HAProxy log",
            Self::LoadBalancer => "an AWS load balancer's log",
            Self::Squid => "a Squid log",
            Self::ProxyManager => "an Nginx Proxy Manager log",
        }
    }
}

/// What the rows mean.
#[derive(Debug, Clone, PartialEq)]
pub struct Layout {
    pub form: Form,
    pub roles: Roles,
    /// Where a cell of items holds a list.
    pub list: Option<Separator>,
    /// Whether a header or the user says that the files' columns hold files, so that they may be addresses.
    pub declares_files: bool,
}

impl Layout {
    pub fn new(form: Form, roles: Roles) -> Self {
        Self { form, roles, list: None, declares_files: false }
    }

    /// Visits with a column for each file, and a mark where the visit wants it.
    pub fn is_one_hot(&self) -> bool {
        self.form == Form::Visits && !self.roles.has(Role::Item)
    }

    pub fn name(&self) -> &'static str {
        match self.form {
            Form::Matrix => "a matrix",
            Form::Pairs => "a pair list",
            Form::Visits => "a list of visits",
            Form::Log => "a log",
            Form::Counts => "a list of counts",
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct ReadPlan {
    /// The choices that the user made. All others were found.
    pub given: ReadOptions,
    /// None for a workbook, and where the sample is all ASCII but the rest may not be.
    pub encoding: Option<&'static str>,
    pub sheet: Option<String>,
    pub syntax: Syntax,
    pub headings: Headings,
    pub tidying: Tidying,
    /// The most cells in a row of the sample, or in the header.
    pub width: usize,
    /// None for a scenario file, and while a question is open.
    pub layout: Option<Layout>,
    /// These two are None where they do not apply, or where no cell of the sample settles them.
    pub decimal: Option<Decimal>,
    pub dates: Option<DateOrder>,
    /// Those of the two that the sample leaves in doubt, for the rest of the file to settle.
    pub open_styles: Vec<&'static str>,
    pub number_time: NumberTime,
    /// What each time column holds, where the date or the clock time lies in several.
    pub stamp_parts: Vec<StampPart>,
    /// Whether `https://example.org/news` is the file `/news`.
    pub drops_hosts: bool,
    /// Whatever was assumed or left out.
    pub notes: Vec<String>,
}

impl ReadPlan {
    pub fn new(syntax: Syntax, given: &ReadOptions) -> Self {
        Self {
            given: given.clone(),
            encoding: None,
            sheet: None,
            syntax,
            headings: Headings::default(),
            tidying: Tidying::default(),
            width: 0,
            layout: None,
            decimal: given.decimal,
            dates: given.dates,
            open_styles: Vec::new(),
            number_time: NumberTime::SinceEpoch,
            stamp_parts: Vec::new(),
            drops_hosts: false,
            notes: Vec::new(),
        }
    }

    /// The options that state this plan outright.
    pub fn as_options(&self) -> ReadOptions {
        let table = if let Syntax::Table(style) = self.syntax { Some(style) } else { None };
        let layout = self.layout.as_ref();
        ReadOptions {
            form: layout.map(|layout| layout.form),
            columns: layout
                .filter(|layout| !layout.roles.is_empty())
                .map(|layout| layout.roles.as_option(&self.headings)),
            header: table.map(|style| if style.has_header { Header::Yes } else { Header::No }),
            separator: table.filter(|_| self.sheet.is_none()).map(|style| style.separator),
            skip_lines: table.map(|style| style.skip_lines).filter(|&lines| lines > 0).or(self.given.skip_lines),
            list_separator: layout.and_then(|layout| layout.list).or(self.given.list_separator),
            encoding: self.encoding.map(Into::into),
            sheet: self.sheet.clone().or_else(|| self.given.sheet.clone()),
            decimal: self.decimal,
            dates: self.dates,
            ..self.given.clone()
        }
    }
}
