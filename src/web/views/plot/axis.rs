//! An axis: its range, its scale and its ticks.

#[derive(Debug, Clone)]
pub struct Axis {
    pub label: String,
    low: f64,
    high: f64,
    is_log: bool,
    /// Writes a tick; by default as a plain number with as many decimals as the ticks need.
    format: Option<fn(f64) -> String>,
    /// The ticks with their texts, unless round values will do.
    marks: Vec<(f64, String)>,
}

impl Axis {
    /// Any two numbers make a usable range, so that nothing downstream divides by zero.
    pub fn new(label: &str, low: f64, high: f64, is_log: bool) -> Self {
        let low = if low.is_finite() { low } else { 0.0 };
        let low = if is_log { low.max(1e-12) } else { low };
        let least = if is_log { 10.0 * low } else { low + 1e-4 * low.abs() + 1e-12 };
        Self {
            label: label.into(),
            low,
            high: if high.is_finite() { high.max(least) } else { least },
            is_log,
            format: None,
            marks: Vec::new(),
        }
    }

    pub fn written(self, format: fn(f64) -> String) -> Self {
        Self { format: Some(format), ..self }
    }

    pub fn marked(self, marks: Vec<(f64, String)>) -> Self {
        Self { marks, ..self }
    }

    /// Reaching lower, so that this share of its length is new.
    pub fn lowered(&self, share: f64) -> Self {
        Self { low: self.value(-share / (1.0 - share)), ..self.clone() }
    }

    /// From 0 at the low end to 1 at the high end.
    pub fn share(&self, value: f64) -> f64 {
        let share = match self.is_log {
            true => (value.max(self.low) / self.low).ln() / (self.high / self.low).ln(),
            false => (value - self.low) / (self.high - self.low),
        };
        if share.is_nan() { 0.0 } else { share.clamp(0.0, 1.0) }
    }

    pub fn value(&self, share: f64) -> f64 {
        if self.is_log {
            self.low * (self.high / self.low).powf(share)
        } else {
            self.low + share * (self.high - self.low)
        }
    }

    /// At most about `most` round values, with their texts. One alone would give no scale.
    pub fn ticks(&self, most: f64) -> Vec<(f64, String)> {
        Some(self.round_values(most)).filter(|ticks| ticks.len() > 1).unwrap_or_else(|| self.round_values(5.0))
    }

    fn round_values(&self, most: f64) -> Vec<(f64, String)> {
        let most = most.clamp(2.0, 10.0);
        let (low, high) = if self.is_log { (self.low.log10(), self.high.log10()) } else { (self.low, self.high) };
        let rough = ((high - low) / most).max(if self.is_log { 1.0 } else { 0.0 });
        let magnitude = 10f64.powf(rough.log10().floor());
        let step = magnitude * [1.0, 2.0, 5.0].into_iter().find(|&factor| factor * magnitude >= rough).unwrap_or(10.0);
        let decimals = (-(step * 1.001).log10().floor()).max(0.0) as usize;
        let tick =
            |value: f64| (value, self.format.map_or_else(|| format!("{value:.decimals$}"), |format| format(value)));
        if !self.marks.is_empty() {
            return self.marks.clone();
        }
        let round = |count: i64| if self.is_log { 10f64.powf(count as f64 * step) } else { count as f64 * step };
        ((low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64)
            .take(20)
            .map(round)
            .map(tick)
            .collect()
    }
}
