//! Prices every insertion of sixteen files at once, where there is precedence but no attraction.
//!
//! IMPLY is a linear ordering problem: u passing v changes the cost by `T_v − T_u + n·t_uv`, wherever the two are.
//! So u's cost at each place is a running sum along the order, and sixteen files' sums fit the lanes of one vector.

use wide::{
    bytemuck::{cast, cast_mut, cast_ref},
    f32x4, i32x4,
};

use super::weights::Row;

pub const LANES: usize = 16;
/// The table has n² cells. Beyond this size they outgrow the cache, and annealing on the sparse rows does as well.
pub const MAX_TABLE_FILES: usize = 1_023;
/// Sums stay within half of this from it. Read as floats they are then normal and in the same order, and
/// unlike whole numbers, floats have a one-instruction minimum on every target.
const ORIGIN: i32 = 1 << 30;

/// One value for each file of a batch, filling one cache line.
#[derive(Debug, Clone, Copy, Default)]
#[repr(align(64))]
pub struct Lanes([i32; LANES]);

/// A cell is `(change << count_bits) + 1`. A sum of cells thus counts them too, and the least sum tells its own place.
#[derive(Debug)]
pub struct Table {
    files: usize,
    count_bits: u32,
    /// By batch, then by the file that is passed.
    cells: Vec<Lanes>,
    /// What 1 stands for in each file's lane. Light files get as many digits as heavy ones.
    units: Vec<f64>,
}

impl Table {
    pub fn new(rows: &[Row]) -> Self {
        let files = rows.len();
        let count_bits = files.ilog2() + 1;
        let mut cells = vec![Lanes([1; LANES]); files.div_ceil(LANES) * files];
        let (mut units, mut changes) = (Vec::new(), Vec::new());
        for (file, row) in rows.iter().enumerate() {
            changes.clear();
            changes.extend(rows.iter().map(|other| other.precedence - row.precedence));
            for neighbour in &row.neighbours {
                changes[usize::from(neighbour.file)] += files as i64 * i64::from(neighbour.precedence);
            }
            // A whole lap changes nothing, so no part of it changes more than half of this.
            let range = changes.iter().map(|change| change.abs()).sum::<i64>().max(1);
            let scale = f64::from(ORIGIN >> count_bits) / range as f64;
            for (cell, &change) in cells[file / LANES * files..].iter_mut().zip(&changes) {
                let rounded = (change as f64 * scale + 0.5f64.copysign(change as f64)) as i32;
                cell.0[file % LANES] += rounded << count_bits;
            }
            units.push(1.0 / scale);
        }
        Self { files, count_bits, cells, units }
    }

    pub fn batches(&self) -> usize {
        self.files.div_ceil(LANES)
    }

    fn column(&self, batch: usize) -> &[Lanes] {
        &self.cells[batch * self.files..][..self.files]
    }

    /// Fills `sums` with the batch's costs just after each place of `order`, and returns the least of them.
    pub fn scan(&self, batch: usize, order: &[u16], sums: &mut [Lanes]) -> Lanes {
        let column = self.column(batch);
        let (origin, most) = (i32x4::from([ORIGIN; 4]), f32x4::from([f32::MAX; 4]));
        let ([mut a, mut b, mut c, mut d], mut least) = ([origin; 4], [most; 4]);
        for (&file, kept) in order.iter().zip(sums) {
            // Written out, because a build for size neither unrolls loops nor copies a whole array inline.
            let cell: &[i32x4; 4] = cast_ref(&column[usize::from(file)].0);
            (a, b, c, d) = (a + cell[0], b + cell[1], c + cell[2], d + cell[3]);
            let kept: &mut [i32x4; 4] = cast_mut(&mut kept.0);
            (kept[0], kept[1], kept[2], kept[3]) = (a, b, c, d);
            least[0] = least[0].fast_min(cast(a));
            least[1] = least[1].fast_min(cast(b));
            least[2] = least[2].fast_min(cast(c));
            least[3] = least[3].fast_min(cast(d));
        }
        Lanes(cast(least))
    }

    /// The cost in `file`'s lane of a sum, in that lane's units, and the place that it was taken after.
    #[inline(always)]
    pub fn unpack(&self, sum: &Lanes, file: usize) -> (i32, usize) {
        let packed = sum.0[file % LANES] - ORIGIN;
        (packed >> self.count_bits, (packed & ((1 << self.count_bits) - 1)) as usize - 1)
    }

    /// The change when `file` passes all of `others` forwards, in its lane's units. Each adds up to ½ of rounding.
    #[inline(always)]
    pub fn passing(&self, file: usize, others: &[u16]) -> i32 {
        let column = self.column(file / LANES);
        others.iter().map(|&other| column[usize::from(other)].0[file % LANES]).sum::<i32>() >> self.count_bits
    }

    pub fn unit(&self, file: usize) -> f64 {
        self.units[file]
    }
}
