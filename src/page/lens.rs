//! Zooming and panning.

/// At the highest zoom, a picture is as large as this many files need.
const FEWEST_IN_SIGHT: f64 = 12.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Picture {
    Wheel,
    HeatMap,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Lens {
    /// 1 shows everything.
    pub zoom: f64,
    /// What is in the middle, as shares of the width and the height. On the wheel, the first is a share of the lap.
    pub focus: (f64, f64),
}

impl Default for Lens {
    /// A quarter of the way round the wheel is where names lie level. The heat map's heaviest groups come first.
    fn default() -> Self {
        Self { zoom: 1.0, focus: (0.25, 0.25) }
    }
}

impl Lens {
    pub fn is_zoomed(&self) -> bool {
        self.zoom > 1.0
    }

    pub fn highest_zoom(files: usize) -> f64 {
        files as f64 / FEWEST_IN_SIGHT
    }

    /// The nearest lens that stays on a picture of so many files.
    pub fn within(self, picture: Picture, files: usize) -> Self {
        let (x, y) = self.focus;
        let zoom = self.zoom.min(Self::highest_zoom(files));
        if zoom < 1.001 || !(self.zoom + x + y).is_finite() {
            return Self::default();
        }
        let inside = |share: f64| share.clamp(0.5 / zoom, 1.0 - 0.5 / zoom);
        Self { zoom, focus: if picture == Picture::Wheel { (x.rem_euclid(1.0), y) } else { (inside(x), inside(y)) } }
    }
}
