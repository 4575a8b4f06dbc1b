//! On a large carousel one try outlasts a frame, so it is priced a piece at a time. The search knows nothing of this:
//! its step is undone and made again until the last piece is in.

use super::halt::{Cause, Halt};

#[derive(Debug, Clone, Copy)]
pub struct Slicer {
    pieces: usize,
    pieces_done: usize,
    sum: f64,
    /// Whether the next try may be left unfinished.
    pub may_pause: bool,
}

impl Slicer {
    pub fn new(pieces: usize) -> Self {
        Self { pieces, pieces_done: 0, sum: 0.0, may_pause: false }
    }

    pub fn has_pieces(&self) -> bool {
        self.pieces > 1
    }

    /// The sum over all pieces.
    #[inline(always)]
    pub fn price(&mut self, piece: impl Fn(usize) -> f64) -> Result<f64, Halt> {
        loop {
            self.sum += piece(self.pieces_done);
            self.pieces_done += 1;
            if self.pieces_done == self.pieces {
                return Ok(std::mem::replace(self, Self::new(self.pieces)).sum);
            }
            if self.may_pause {
                return Err(Cause::Unfinished.into());
            }
        }
    }
}
