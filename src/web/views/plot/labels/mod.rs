//! Names each line where no other can be taken for it: on a clear stretch of a level, or else at the end of a thin
//! leader. Plotters has only a boxed legend, and it measures the text for that in an element with an inline style,
//! which the content security policy forbids.

mod inside;
mod margin;

use margin::{Detail, Margin};

use super::{Line, Plot, layout::Layout, lettering::Lettering};
use crate::web::views::surface::Spot;

/// From one row of text to the next, in units of the type size.
const ROW: f64 = 1.2;

/// One row of a line's name.
pub struct Label<'a> {
    pub line: &'a Line,
    pub text: String,
    pub left: f64,
    pub right: f64,
    pub y: f64,
    /// A path from the line to the text. It is empty where the line itself is near.
    pub leader: Vec<Spot>,
}

/// The layout that leaves the labels room to say the most. None where there is no room for the plot.
pub fn arrange<'a>(plot: &'a Plot, size: Spot, ratio: f64, lettering: Lettering) -> Option<(Layout, Vec<Label<'a>>)> {
    let named = || plot.lines.iter().filter(|line| !line.label.is_empty() && !line.points.is_empty());
    let curves: Vec<&Line> = named().filter(|line| !line.is_level() && !line.is_upright()).collect();
    let levels: Vec<&Line> = named().filter(|line| line.is_level()).collect();
    let uprights: Vec<&Line> = named().filter(|line| line.is_upright()).collect();
    Detail::ALL.into_iter().find_map(|detail| {
        let margin = Margin::new(&curves, &levels, detail, size.0, lettering);
        let layout = Layout::new(plot, size, ratio, margin.width(), lettering)?;
        let mut labels = inside::beside_uprights(&uprights, &layout, lettering);
        let mut in_margin = curves.clone();
        for &level in levels.iter().rev() {
            match inside::along_level(level, &plot.lines, &labels, &layout, lettering) {
                Some(label) => labels.push(label),
                None => in_margin.push(level),
            }
        }
        labels.extend(margin.stack(&in_margin, &layout)?);
        Some((layout, labels))
    })
}
