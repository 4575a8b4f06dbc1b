//! The colours and the type size, as the style sheet has them.

use crate::{
    formats::link::Shown,
    page::text::moves::ShownMove,
    search::{Decision, Lineup, SearchSpec},
    web::browser::dom,
};

pub const GROUP_COLOURS: usize = 9;
pub const FONT: &str = "system-ui, sans-serif";

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Colour(pub [u8; 3]);

impl Colour {
    pub fn css(self) -> String {
        self.faded(1.0)
    }

    /// With `share` of another colour in it.
    pub fn tinted(self, other: Self, share: f64) -> Self {
        let mixed = |channel: usize| (1.0 - share) * f64::from(self.0[channel]) + share * f64::from(other.0[channel]);
        Self(std::array::from_fn(|channel| mixed(channel) as u8))
    }

    pub fn faded(self, opacity: f64) -> String {
        let [red, green, blue] = self.0;
        format!("#{red:02x}{green:02x}{blue:02x}{:02x}", (opacity * 255.0) as u8)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Theme {
    pub paper: Colour,
    pub wash: Colour,
    pub ink: Colour,
    pub muted: Colour,
    pub rule: Colour,
    pub danger: Colour,
    pub yours: Colour,
    searches: [Colour; Lineup::COLOURS],
    groups: [Colour; GROUP_COLOURS],
    /// Type size against the usual 16 pixels.
    pub zoom: f64,
    /// Lines are thicker on a projector than the type alone would make them.
    pub line: f64,
    pub is_dark: bool,
}

impl Theme {
    pub fn of_page(is_projector: bool) -> Self {
        Self::read(&dom::root(), is_projector)
    }

    /// Light, and of one size, whatever the page looks like.
    pub fn for_print() -> Self {
        Self { zoom: 1.2, line: 1.2, ..Self::read(&dom::element("print-colours"), false) }
    }

    fn read(element: &web_sys::Element, is_projector: bool) -> Self {
        let style = dom::window().get_computed_style(element).ok().flatten();
        let property =
            |name: &str| style.as_ref().and_then(|style| style.get_property_value(name).ok()).unwrap_or_default();
        let colour = |name: &str| {
            let hex = u32::from_str_radix(property(&format!("--{name}")).trim().trim_start_matches('#'), 16);
            let [_, red, green, blue] = hex.unwrap_or(0x80_80_80).to_be_bytes();
            Colour([red, green, blue])
        };
        let zoom = property("font-size").trim_end_matches("px").parse::<f64>().unwrap_or(16.0).max(1.0) / 16.0;
        Self {
            paper: colour("paper"),
            wash: colour("wash"),
            ink: colour("ink"),
            muted: colour("muted"),
            rule: colour("rule"),
            danger: colour("danger"),
            yours: colour("yours"),
            searches: std::array::from_fn(|number| colour(&format!("search-{number}"))),
            groups: std::array::from_fn(|group| colour(&format!("group-{group}"))),
            zoom,
            line: if is_projector { 1.25 * zoom } else { zoom },
            is_dark: colour("paper").0[0] < 128,
        }
    }

    /// Outside a race.
    pub fn search(&self, search: &SearchSpec) -> Colour {
        self.numbered(search.row())
    }

    /// By its place among the searches' colours.
    pub fn numbered(&self, colour: usize) -> Colour {
        self.searches[colour % Lineup::COLOURS]
    }

    pub fn lane(&self, lane: usize, lineup: &Lineup) -> Colour {
        self.searches[lineup.colour(lane)]
    }

    pub fn shown(&self, shown: Shown, lineup: &Lineup) -> Colour {
        match shown {
            Shown::Lane(lane) | Shown::Walker(lane, _) => self.lane(lane, lineup),
            Shown::Best | Shown::Listed | Shown::Optimum => self.ink,
            Shown::Yours => self.yours,
        }
    }

    /// For a shorter wait, and for a longer one.
    pub fn better(&self) -> Colour {
        self.searches[0]
    }

    pub fn worse(&self) -> Colour {
        self.searches[1]
    }

    pub fn fate(&self, shown: ShownMove) -> Colour {
        match shown.decision {
            _ if shown.is_made => self.better(),
            Decision::REJECTED => self.danger,
            _ => self.ink,
        }
    }

    pub fn group(&self, group: usize) -> Colour {
        self.groups[group % GROUP_COLOURS]
    }
}

/// Gives an element a lane's colour as `--lane`, for the style sheet.
pub fn give_lane_colour(element: &web_sys::HtmlElement, lane: usize, lineup: &Lineup) {
    dom::set_style(element, "--lane", &format!("var(--search-{})", lineup.colour(lane)));
}
