//! The paper's cases, and one large one.

use crate::{
    formats::link::{FIGURE_1_GROUPS, Setup, Source},
    model::Grouping,
    study::paper::{TABLE_1_GROUPINGS, TABLE_2_GROUPING},
    terms::{RepeatMode, Terms},
};

const LARGE: [usize; 9] = [40, 110, 150, 240, 290, 320, 400, 460, 500];

/// Each preset by its value in the menu. All keep the searches. Figure 1 is one exact case; the others keep the problem
/// and the seed.
pub fn all(current: &Setup) -> Vec<(String, Setup)> {
    let case = |groups: &[usize], climbs| Setup {
        source: Source::Generated(Grouping::known(groups)),
        lineup: current.lineup.clone().with_climbs(climbs),
        ..current.clone()
    };
    let table_1 = |(groups, size): (&&[usize], usize)| {
        (format!("table1-{size}"), case(groups, 3 * Grouping::known(groups).files()))
    };
    let figure_1 = Setup { lineup: case(&FIGURE_1_GROUPS, 10).lineup, ..Setup::default() };
    let others = [("figure1", figure_1), ("table2", case(TABLE_2_GROUPING, 1)), ("large", case(&LARGE, 10))];
    TABLE_1_GROUPINGS.iter().zip(0..).map(table_1).chain(others.map(|(key, setup)| (key.into(), setup))).collect()
}

/// The file in www/examples that a link's preset was read from. The menu goes by these.
pub fn example_file(source: &Source) -> Option<String> {
    source.preset().map(|name| if CAROUSEL_LOG.starts_with(name) { CAROUSEL_LOG.into() } else { format!("{name}.csv") })
}

/// The example of a carousel: two files in www/examples, and what is asked of them.
pub const CAROUSEL_LOG: &str = "harbour.log";
pub const CAROUSEL_CATALOGUE: &str = "harbour-catalogue.csv";

pub fn carousel_terms(terms: &mut Terms) {
    terms.whole_visits = true;
    terms.use_log_sizes = true;
    terms.bit_rate = Some(64e3);
    terms.shares =
        [("safety", 35.0), ("ferries", 35.0), ("visitors", 30.0)].map(|(name, share)| (name.into(), share)).into();
    terms.repeat_mode = Some(RepeatMode::Auto);
}
