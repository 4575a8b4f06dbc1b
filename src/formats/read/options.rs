//! What a user can tell the reader.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

use crate::common::{Invalid, quoted};

/// In a log with no visit ids, a longer pause ends a visit.
pub const USUAL_IDLE_MINUTES: f64 = 30.0;

/// Declares a choice with its names in flags and menus.
macro_rules! named_choices {
    ($(#[$about:meta])* $choice:ident { $($value:ident: $key:literal),+ }) => {
        $(#[$about])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
        pub enum $choice { $($value),+ }

        impl $choice {
            pub const ALL: &[Self] = &[$(Self::$value),+];

            pub fn key(self) -> &'static str {
                match self { $(Self::$value => $key),+ }
            }
        }

        impl FromStr for $choice {
            type Err = Invalid;

            fn from_str(text: &str) -> Result<Self, Invalid> {
                match text.trim().to_ascii_lowercase().as_str() {
                    $($key => Ok(Self::$value),)+
                    _ => Err(Invalid(format!("{} is not one of {}", quoted(text), [$($key),+].join(", ")))),
                }
            }
        }
    };
}

named_choices!(
    /// A log is anything with one item a row; visits have one visit a row; counts have a file and its requests.
    Form { Matrix: "matrix", Pairs: "pairs", Visits: "visits", Log: "log", Counts: "counts" }
);
named_choices!(
    /// The decimal mark; the other of the two then separates thousands.
    Decimal { Point: "point", Comma: "comma" }
);
named_choices!(
    /// How to read a date such as 01/02/2024.
    DateOrder { DayFirst: "day-first", MonthFirst: "month-first" }
);
named_choices!(
    /// Whether a table's first row names its columns.
    Header { Yes: "yes", No: "no" }
);
named_choices!(
    /// What a column holds.
    Role {
        From: "from", To: "to", Weight: "weight",
        Visit: "visit", Client: "client", Time: "time", Item: "item", Status: "status", Size: "size",
        Method: "method", Length: "length",
        File: "file", Repeats: "repeats", Provider: "provider", MaxWait: "max_wait"
    }
);

impl Role {
    pub const OF_CATALOGUE: &[Self] = &[Self::File, Self::Size, Self::Repeats, Self::Provider, Self::MaxWait];

    /// The roles that some form of demand has.
    pub fn of_demand() -> Vec<Self> {
        Self::ALL.iter().copied().filter(|role| Form::ALL.iter().any(|form| form.roles().contains(role))).collect()
    }
}

impl Form {
    pub fn roles(self) -> &'static [Role] {
        match self {
            Self::Matrix => &[Role::From, Role::Weight],
            Self::Pairs => &[Role::From, Role::To, Role::Weight],
            Self::Visits => &[Role::Item, Role::Weight, Role::Visit, Role::Client, Role::Time],
            Self::Log => &[
                Role::Item,
                Role::Visit,
                Role::Client,
                Role::Time,
                Role::Status,
                Role::Size,
                Role::Method,
                Role::Length,
            ],
            Self::Counts => &[Role::Item, Role::Weight],
        }
    }
}

/// What stands between the cells of a row, or between the items of a list in one cell.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Separator(pub char);

impl Separator {
    /// Any run of spaces and tabs.
    pub const SPACES: Self = Self(' ');
    /// Nothing is split.
    pub const NONE: Self = Self('\n');
    pub const TAB: Self = Self('\t');
    pub const COMMA: Self = Self(',');
    pub const SEMICOLON: Self = Self(';');
    pub const BAR: Self = Self('|');
    pub const NO_BREAK_SPACE: Self = Self('\u{a0}');
    const WORDS: [(Self, &str); 4] =
        [(Self::SPACES, "space"), (Self::NONE, "none"), (Self::TAB, "tab"), (Self::NO_BREAK_SPACE, "nbsp")];
    const OTHER_WORDS: [(Self, &str); 4] =
        [(Self::TAB, "\\t"), (Self::COMMA, "comma"), (Self::SEMICOLON, "semicolon"), (Self::BAR, "bar")];
}

impl FromStr for Separator {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let named = Self::WORDS.iter().chain(&Self::OTHER_WORDS).find(|(_, word)| word.eq_ignore_ascii_case(text));
        let mark = text.parse().ok().filter(|&mark| mark != '"').map(Self);
        named.map(|&(separator, _)| separator).or(mark).ok_or_else(|| {
            Invalid(format!("{} is not one character other than a quote, nor tab, space or none", quoted(text)))
        })
    }
}

impl fmt::Display for Separator {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match Self::WORDS.iter().find(|(separator, _)| separator == self) {
            Some((_, word)) => out.write_str(word),
            None => write!(out, "{}", self.0),
        }
    }
}

/// Roles and their columns, as written in `from=Origin,to=2,weight=3-9`.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Columns(pub Vec<(Role, String)>);

impl FromStr for Columns {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        Self::with_roles(text, &Role::of_demand())
    }
}

impl Columns {
    pub fn of_catalogue(text: &str) -> Result<Self, Invalid> {
        Self::with_roles(text, Role::OF_CATALOGUE)
    }

    fn with_roles(text: &str, roles: &[Role]) -> Result<Self, Invalid> {
        let role_of = |key: &str| {
            let keys: Vec<&str> = roles.iter().map(|role| role.key()).collect();
            let role = key.replace('-', "_").parse().ok().filter(|role| roles.contains(role));
            role.ok_or_else(|| Invalid(format!("{} is not one of {}", quoted(key), keys.join(", "))))
        };
        let mut columns: Vec<(Role, String)> = Vec::new();
        for piece in text.split(',') {
            match (piece.split_once('='), columns.last_mut()) {
                (Some((role, column)), _) => columns.push((role_of(role)?, column.into())),
                // A header's name may hold a comma.
                (None, Some((_, column))) => *column += &format!(",{piece}"),
                (None, None) => return Err(Invalid(format!("{} is not of the form ROLE=COLUMN", quoted(piece)))),
            }
        }
        Ok(Self(columns))
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let pieces: Vec<String> = self.0.iter().map(|(role, column)| format!("{}={column}", role.key())).collect();
        out.write_str(&pieces.join(","))
    }
}

/// The HTTP methods whose requests are demand, as written in `GET,POST` or `all`.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Methods {
    /// The others fetch nothing that a broadcast could send.
    #[default]
    Get,
    All,
    Listed(Vec<String>),
}

impl Methods {
    pub fn include(&self, method: &str) -> bool {
        match self {
            Self::Get => method.eq_ignore_ascii_case("GET"),
            Self::All => true,
            Self::Listed(methods) => methods.iter().any(|listed| listed.eq_ignore_ascii_case(method)),
        }
    }
}

impl FromStr for Methods {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let words = text.split([',', ' ']).filter(|word| !word.is_empty());
        let methods: Vec<String> = words.map(str::to_ascii_uppercase).collect();
        let is_token = |method: &String| method.chars().all(|c| c.is_ascii_alphabetic() || c == '-' || c == '_');
        if methods.is_empty() || !methods.iter().all(is_token) {
            return Err(Invalid(format!("{} is not a list of methods such as GET,POST, nor all", quoted(text))));
        }
        Ok(if methods.iter().any(|method| method == "ALL") { Self::All } else { Self::Listed(methods) })
    }
}

impl fmt::Display for Methods {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Get => out.write_str("GET"),
            Self::All => out.write_str("all"),
            Self::Listed(methods) => out.write_str(&methods.join(",")),
        }
    }
}

/// Whatever is left out is found from the content.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct ReadOptions {
    pub form: Option<Form>,
    pub columns: Option<Columns>,
    pub header: Option<Header>,
    pub separator: Option<Separator>,
    /// Lines above the table.
    pub skip_lines: Option<usize>,
    pub list_separator: Option<Separator>,
    pub encoding: Option<String>,
    pub sheet: Option<String>,
    pub decimal: Option<Decimal>,
    pub dates: Option<DateOrder>,
    /// In a matrix, the column is the first file and the row the second.
    pub column_is_from: bool,
    /// In a log, a longer pause ends a visit, even one that has an id.
    pub idle_minutes: Option<f64>,
    /// In a log that has methods, those that count.
    pub methods: Option<Methods>,
    /// Cut each name at its first `?`.
    pub drop_query: bool,
    /// A blank under a name means "as above", whatever the pattern of the blanks.
    pub fill_down: bool,
    /// Keep only this many of the most requested files.
    pub top: Option<usize>,
    /// In a catalogue, how many bytes a size of 1 with no unit is.
    pub size_unit: Option<f64>,
}

impl ReadOptions {
    /// These options, with whatever they leave open taken from `others`.
    pub fn or(self, others: &Self) -> Self {
        let others = others.clone();
        Self {
            form: self.form.or(others.form),
            columns: self.columns.or(others.columns),
            header: self.header.or(others.header),
            separator: self.separator.or(others.separator),
            skip_lines: self.skip_lines.or(others.skip_lines),
            list_separator: self.list_separator.or(others.list_separator),
            encoding: self.encoding.or(others.encoding),
            sheet: self.sheet.or(others.sheet),
            decimal: self.decimal.or(others.decimal),
            dates: self.dates.or(others.dates),
            column_is_from: self.column_is_from || others.column_is_from,
            idle_minutes: self.idle_minutes.or(others.idle_minutes),
            methods: self.methods.or(others.methods),
            drop_query: self.drop_query || others.drop_query,
            fill_down: self.fill_down || others.fill_down,
            top: self.top.or(others.top),
            size_unit: self.size_unit.or(others.size_unit),
        }
    }

    /// Each option that is set: its flag's name, and its value unless it is a switch.
    pub fn settings(&self) -> Vec<(&'static str, Option<String>)> {
        let valued = [
            ("encoding", self.encoding.clone()),
            ("sheet", self.sheet.clone()),
            ("separator", self.separator.map(|separator| separator.to_string())),
            ("skip-lines", self.skip_lines.map(|lines| lines.to_string())),
            ("header", self.header.map(|header| header.key().into())),
            ("as", self.form.map(|form| form.key().into())),
            ("columns", self.columns.as_ref().map(Columns::to_string)),
            ("list-separator", self.list_separator.map(|separator| separator.to_string())),
            ("decimal", self.decimal.map(|decimal| decimal.key().into())),
            ("dates", self.dates.map(|dates| dates.key().into())),
            ("idle-minutes", self.idle_minutes.map(|minutes| minutes.to_string())),
            ("methods", self.methods.as_ref().map(Methods::to_string)),
            ("top", self.top.map(|top| top.to_string())),
            ("catalogue-unit", self.size_unit.map(|bytes| bytes.to_string())),
        ];
        let switches =
            [("column-is-from", self.column_is_from), ("drop-query", self.drop_query), ("fill-down", self.fill_down)];
        let switches = switches.into_iter().filter(|&(_, on)| on).map(|(name, _)| (name, None));
        valued.into_iter().filter(|(_, value)| value.is_some()).chain(switches).collect()
    }

    /// The command line's arguments for these options.
    pub fn flags(&self) -> Vec<String> {
        self.settings().into_iter().flat_map(|(name, value)| [format!("--{name}")].into_iter().chain(value)).collect()
    }

    /// [`Self::flags`] as one types them in a shell.
    pub fn flags_as_typed(&self) -> String {
        let is_safe = |c: char| c.is_alphanumeric() || "-_=,.:/+@".contains(c);
        let typed = |flag: String| match !flag.is_empty() && flag.chars().all(is_safe) {
            true => flag,
            false => format!("'{}'", flag.replace('\'', "'\\''")),
        };
        self.flags().into_iter().map(typed).collect::<Vec<_>>().join(" ")
    }
}

/// `text` with each flag that a catalogue has too in the catalogue's spelling.
pub fn with_catalogue_flags(text: &str) -> String {
    let flags = ["columns", "header", "separator", "skip-lines", "encoding", "sheet", "decimal"];
    flags.iter().fold(text.into(), |text, flag| text.replace(&format!("--{flag} "), &format!("--catalogue-{flag} ")))
}
