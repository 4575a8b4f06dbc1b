//! What a column's name says that it holds. In each list the likeliest name comes first.

use crate::formats::read::{
    Role,
    cells::{is_among, plain},
};

/// Strongest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strength {
    Given,
    /// A standard name.
    Sure,
    /// A usual word, perhaps with `id` or `name` added.
    Likely,
    /// Such a word in a longer name, or a word with other meanings.
    Weak,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Hint {
    pub role: Role,
    pub strength: Strength,
    /// Among hints of one strength, the lower is the likelier.
    pub rank: usize,
}

const SURE: [(Role, &str); 9] = [
    (
        Role::From,
        "from source src origin first prev previous antecedent antecedents fromnode fromfile fromid sourceid \
                  file1 item1 node1 page1 filea itema",
    ),
    (
        Role::To,
        "to target dst dest destination second next curr consequent consequents tonode tofile toid targetid \
                file2 item2 node2 page2 fileb itemb",
    ),
    (
        Role::Weight,
        "weight weights count counts probability prob frequency freq value requests hits clicks \
                    visits flow share percent amount w n p",
    ),
    (
        Role::Visit,
        "session sessionid caseconceptname caseid case visit visitid basket basketid transaction transactionid \
                   orderid order",
    ),
    (
        Role::Client,
        "client clientid clientip cip clienthost remotehost remoteaddr remoteip clientaddr ip ipaddress address \
                    visitor visitorid user userid username customer customerid member idorigh",
    ),
    (
        Role::Time,
        "timestamp timetimestamp datetime time timelocal timeiso8601 eventtime ts epoch unixtime when startutc \
                  startlocal date",
    ),
    (
        Role::Item,
        "item url uri csuristem csuri requesturi requesturl requestpath path page file filename activity \
                  conceptname request itemid pageid product productid document",
    ),
    (
        Role::Status,
        "status statuscode scstatus downstreamstatus responsecode httpstatus responsestatus edgeresponsestatus",
    ),
    (
        Role::Size,
        "size bytes bodybytessent bytessent scbytes downstreamcontentsize contentlength responsesize responsebodylen",
    ),
];

const LIKELY: [(Role, &str); 7] = [
    (
        Role::From,
        "from source src origin orig prev previous referrer referer sender departure pickup lhs predecessor von \
                  quelle origen origem origine herkunft",
    ),
    (
        Role::To,
        "to target dst dest destination next receiver recipient arrival dropoff rhs successor nach ziel destino \
                destinazione",
    ),
    (
        Role::Weight,
        "weight count frequency passengers pax trips transitions views pageviews times occurrences total \
                    flights journeys commuters volume strength support cnt num anzahl gewicht häufigkeit poids nombre peso \
                    sessions users",
    ),
    (
        Role::Visit,
        "session case trace visit basket cart transaction trans txn tx tid order invoice receipt bill ticket \
                   purchase sid playlist sitzung bestellung bestell auftrag rechnung beleg bon warenkorb vorgang fall \
                   commande panier facture pedido factura sesión sesion ordine",
    ),
    (
        Role::Client,
        "client user visitor customer cust member student learner participant patient viewer reader listener \
                    player subscriber shopper buyer account person uid who ip clientip remoteuser kunde kunden benutzer nutzer \
                    besucher utilisateur usuario cliente utente",
    ),
    (
        Role::Time,
        "time timestamp datetime date created eventtime zeit zeitpunkt zeitstempel uhrzeit datum heure fecha hora",
    ),
    (
        Role::Item,
        "item items page pages pagepath url path clientrequesturi clientrequestpath product products sku stock article movie film \
                  song track book isbn asin video programme lesson document file files activity eventcontext content \
                  screen artist sequence goods what artikel produkt ware seite datei aktivität produit producto artículo \
                  página prodotto",
    ),
];

const WEAK: [(Role, &str); 6] = [
    (Role::From, "start begin parent before"),
    (Role::To, "end finish child after then"),
    (Role::Client, "host device cookie"),
    (Role::Time, "requesttime day at on"),
    (Role::Item, "resource event action task step module course title description"),
    (Role::Status, "response code"),
];

/// They add nothing to the word that they follow: `order_id`, `InvoiceNo`, `User full name`.
const FILLERS: &str = "id ids name names no nr num number nummer code key description title label uuid guid ref full";
/// A name with one of these is about someone or something else: `user_agent`, `upstream_addr`.
const ELSEWHERE: &str = "agent server upstream service backend router affected category type group port tls ssl per avg \
                         is has s x";
const MEASURES: &str = "distance dist km miles duration seconds minutes hours price cost costs fare lat lng lon latitude \
                        longitude age delay rating ratings quantity qty length speed revenue discount population area";
const LABELS: &str = "id index idx row rownum rowid no nr unnamed unnamed0 key rank year month week timeset label type code \
                      notes note comment mean average";
const ATTRIBUTES: &str = "category type country city region browser method protocol scheme language gender department \
                          component level agent colour color brand state status channel platform currency port";
/// What reports count beside a page or a path.
const TALLIES: &str = "count counts frequency freq n occurrences views pageviews screenviews hits requests visits sessions \
                       visitors users uniques clicks downloads plays impressions conversions aufrufe seitenaufrufe zugriffe \
                       besuche besucher sitzungen nutzer anzahl vues visites visiteurs utilisateurs vistas visitas sesiones \
                       usuarios visualizzazioni visite weergaven";
/// A whole file's length, likeliest first. Beside a range, a Content-Length may be just the range's.
const LENGTHS: [&str; 5] = ["objectsize", "filesize", "contentrange", "contentlength", "contentlen"];
const POSITIONS: &str = "addtocartorder position pos step stepno stepnumber sequence seq seqno line lineno linenumber \
                         eventindex order";

/// `remote_addr`, `RemoteAddr` and `Remote addr (v4)` are all `remote` and `addr`.
pub fn words(name: &str) -> Vec<String> {
    let name = name.split(['(', '[']).next().filter(|name| !name.trim().is_empty() && name.len() <= 80).unwrap_or("");
    let mut spaced = String::new();
    for (before, character) in [' '].into_iter().chain(name.chars()).zip(name.chars()) {
        if before.is_lowercase() && character.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(character);
    }
    spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

fn look_up(word: &str, lists: &[(Role, &str)], strength: Strength) -> Option<Hint> {
    lists
        .iter()
        .find_map(|&(role, names)| Some(Hint { role, strength, rank: names.split(' ').position(|name| name == word)? }))
}

/// The words that tell what a column is about.
pub fn stem(name: &str) -> Vec<String> {
    let mut words = words(name);
    if words.iter().any(|word| !is_among(word, FILLERS)) {
        words.retain(|word| !is_among(word, FILLERS));
    }
    words
}

pub fn hint(name: &str) -> Option<Hint> {
    // A path such as `/item` is data, and `from/to` is the corner of a matrix.
    if name.contains(['/', '\\']) || is_forwarded(name) {
        return None;
    }
    let all = words(name);
    let stem = stem(name);
    let whole = all.concat();
    let short = stem.concat();
    let glued = ["id", "name", "no", "nr", "nummer", "code"].iter().find_map(|filler| short.strip_suffix(filler));
    let in_json =
        || name.rsplit_once('.').filter(|(parents, _)| !has_any(parents, ELSEWHERE) && !has_any(parents, "headers"));
    let as_end = || {
        let ends =
            |word: &String| look_up(word, &LIKELY[..2], Strength::Likely).or(look_up(word, &WEAK[..2], Strength::Weak));
        let first = ends(stem.first()?);
        let last = ends(stem.last()?);
        first.or(last).filter(|hint| last.is_none_or(|last| last.role == hint.role))
    };
    let by_last_word = || {
        let last = stem.last().filter(|_| !has_any(name, ELSEWHERE))?;
        look_up(last, &LIKELY, Strength::Weak).or(look_up(last, &WEAK[3..4], Strength::Weak))
    };
    look_up(&whole, &SURE, Strength::Sure)
        .or_else(|| look_up(&short, &LIKELY, Strength::Likely))
        .or_else(|| look_up(glued?, &LIKELY, Strength::Likely))
        .or_else(|| look_up(&short, &WEAK, Strength::Weak).map(|hint| Hint { rank: hint.rank + 100, ..hint }))
        .or_else(|| hint(in_json()?.1))
        .or_else(|| look_up(stem.last()?, &LIKELY[5..6], Strength::Likely))
        .or_else(|| as_end().filter(|_| !is_position(name)))
        .or_else(by_last_word)
}

pub fn has_any(name: &str, known: &str) -> bool {
    words(name).iter().any(|word| is_among(word, known))
}

pub fn is_forwarded(name: &str) -> bool {
    let name = plain(name);
    ["forwardedfor", "xff", "fwd", "xrealip", "cfconnectingip", "trueclientip"]
        .iter()
        .any(|ending| name.ends_with(ending))
}

/// A number that is not a demand: a distance, a price, a rating.
pub fn is_measure(name: &str) -> bool {
    has_any(name, MEASURES)
}

/// What numbers, dates or describes a row: `id`, `year`, `notes`.
pub fn is_label(name: &str) -> bool {
    name == "#" || is_among(&words(name).concat(), LABELS)
}

pub fn ends_in_id(name: &str) -> bool {
    words(name).last().is_some_and(|word| is_among(word, "id no nr number code key ref uuid"))
}

pub fn is_attribute(name: &str) -> bool {
    stem(name).last().is_some_and(|word| is_among(word, ATTRIBUTES))
}

/// An item's place within its visit.
pub fn is_position(name: &str) -> bool {
    is_among(&words(name).concat(), POSITIONS)
}

pub fn is_plural_of_items(name: &str) -> bool {
    has_any(name, "items products pages files urls articles goods itemset itemsets sequence list clickstream")
}

/// How many visits a row stands for.
pub fn is_count(name: &str) -> bool {
    has_any(name, "count counts frequency freq n visits sessions occurrences")
        && !has_any(name, "item items page product")
}

/// A mean, a rate, a time or a sum of money, which is no number of requests whatever it is of.
pub fn is_derived(name: &str) -> bool {
    is_measure(name) || has_any(name, "per avg average mean rate time depth ctr bytes bandwidth")
}

/// A number of requests, or of those who made them.
pub fn is_tally(name: &str) -> bool {
    has_any(name, TALLIES) && !is_derived(name) && !ends_in_id(name)
}

pub fn length_rank(name: &str) -> Option<usize> {
    let is_of_request = has_any(name, "request req cs");
    LENGTHS.iter().position(|ending| plain(name).ends_with(ending)).filter(|_| !is_of_request)
}

pub fn is_known(name: &str) -> bool {
    hint(name).is_some() || is_label(name) || is_measure(name) || is_plural_of_items(name)
}

/// The word and the number of `item1`, `Step 2` or `V3`.
pub fn numbered(name: &str) -> Option<(String, usize)> {
    let name = plain(name);
    let (word, number) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    Some((word.into(), number.parse().ok()?))
}

pub fn heads_items(word: &str) -> bool {
    is_among(word, "item items product column col v x step page unnamed field article artikel produkt")
}
