//! Which columns of a table hold a log's client, time, item and status.

use crate::formats::read::{DateOrder, headers, numbers, table::Row, times, vote::mostly};

#[derive(Debug, Clone)]
pub struct Columns {
    pub(super) client: usize,
    /// A time stamp, or a date and a clock time. With none, each client makes one visit.
    pub(super) time: Vec<usize>,
    pub(super) item: usize,
    pub(super) status: Option<usize>,
    pub(super) has_header: bool,
}

/// An IP address or a host name.
fn is_address(cell: &str) -> bool {
    let is_host = cell.matches('.').count() >= 2 && cell.chars().all(|c| c.is_ascii_alphanumeric() || ".-".contains(c));
    is_host || cell.parse::<std::net::IpAddr>().is_ok()
}

impl Columns {
    pub fn named(header: &Row) -> Option<Self> {
        let column = |names| headers::column(header, names);
        let time: Vec<usize> = [headers::DATE, headers::TIME].into_iter().filter_map(column).collect();
        let (client, item, status) = (column(headers::CLIENT)?, column(headers::ITEM)?, column(headers::STATUS));
        (!time.is_empty() || header.cells.len() == 2).then_some(Self { client, time, item, status, has_header: true })
    }

    /// With no known header: a column of time stamps, then the client and the item in that order.
    /// `any_time` takes small plain numbers as times too.
    pub fn by_content(rows: &[Row], any_time: bool) -> Option<Self> {
        let body = &rows[usize::from(rows.len() > 1)..];
        let width = body.first()?.cells.len().min(20);
        let holds = |column: usize, test: &dyn Fn(&str) -> bool| mostly(body.iter().map(|row| test(row.cell(column))));
        let is_time = |cell: &str| {
            [DateOrder::DayFirst, DateOrder::MonthFirst].iter().any(|&order| times::seconds(cell, order).is_some())
        };
        // A large count in the third column is a pair's weight.
        let is_stamp = |column| {
            move |cell: &str| {
                is_time(cell)
                    && (cell.contains(':') || (cell.len() >= 9 && column != 2 && numbers::is_whole_number(cell)))
            }
        };
        let stamped = (0..width).find(|&column| holds(column, &is_stamp(column)));
        let time = stamped.or_else(|| [1, 0, 2].into_iter().find(|&column| any_time && holds(column, &is_time)))?;
        let mut others = (0..width).filter(|&column| column != time && !holds(column, &|cell| cell == "-"));
        let client = others.clone().find(|&column| holds(column, &is_address)).or_else(|| others.clone().next())?;
        let is_path = |&column: &usize| column != client && holds(column, &|cell| cell.contains('/'));
        let item = others.clone().find(is_path).or_else(|| others.find(|&column| column != client))?;
        let is_status = |cell: &str| cell.parse().is_ok_and(|status: u16| (100..600).contains(&status));
        let status = Some(item + 1).filter(|&column| column != time && holds(column, &is_status));
        (any_time || holds(item, &|cell| !numbers::is_number(cell))).then(|| Self {
            client,
            time: vec![time],
            item,
            status,
            has_header: !is_time(rows[0].cell(time)),
        })
    }

    /// The columns that a W3C log (IIS, CloudFront) names in a `#Fields:` line.
    pub fn from_fields_line(line: &str) -> Option<Self> {
        let cells = line.strip_prefix("#Fields:")?.split_whitespace().map(Into::into).collect();
        Some(Self { has_header: false, ..Self::named(&Row { cells, ..Row::default() })? })
    }

    pub fn has_addresses(&self, rows: &[Row]) -> bool {
        rows.iter().any(|row| is_address(row.cell(self.client)))
    }
}
