//! The column names that people use, likeliest first.

use super::table::Row;

pub const FROM: &str = "from source src origin first prev previous antecedent fromnode fromfile fromid sourceid \
                        file1 item1 node1 page1 filea itema";
pub const TO: &str = "to target dst dest destination second next curr consequent tonode tofile toid targetid \
                      file2 item2 node2 page2 fileb itemb";
pub const WEIGHT: &str = "weight weights count counts probability prob frequency freq value requests hits clicks \
                          visits flow share percent amount w n p";
/// Numeric columns that are never weights.
pub const NOT_WEIGHT: &str = "id index row year time timestamp timeset date label type";
pub const CLIENT: &str = "session sessionid client clientid clientip cip host remotehost remoteaddr remoteip ip \
                          ipaddress address visitor visitorid user userid username customer customerid member \
                          visit visitid basket basketid transaction transactionid order orderid";
pub const TIME: &str = "timestamp datetime time timelocal eventtime requesttime ts epoch unixtime when";
pub const DATE: &str = "date day";
pub const ITEM: &str = "item url uri csuristem requesturi requesturl path page file filename resource request \
                        itemid pageid product productid document";
pub const STATUS: &str = "status statuscode scstatus response responsecode httpstatus code";
pub const TOTAL: &str = "total totals grandtotal sum";

/// Lower-case letters and digits alone, so that `Client IP` and `client_ip` are one name.
pub fn plain(cell: &str) -> String {
    cell.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// A unit in brackets, as in `weight (%)`, is ignored. A path such as `/item` is data, not a name.
pub fn is(cell: &str, names: &str) -> bool {
    let name = plain(cell.split(['(', '[']).next().unwrap_or(cell));
    !cell.starts_with('/') && names.split(' ').any(|known| known == name)
}

pub fn column(header: &Row, names: &str) -> Option<usize> {
    // Headers are short; a wide row is a matrix or a visit.
    names.split(' ').find_map(|name| header.texts().take(100).position(|cell| is(cell, name)))
}
