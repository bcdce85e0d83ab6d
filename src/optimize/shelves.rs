//! The running sums of `model::store` at two delays at once, one in each lane of a 128-bit vector. Most of the
//! optimiser's time is spent here.

use wide::f64x2;

use crate::model::NEGLIGIBLE;

/// The units between two rescalings of the weights, each of which takes divisions. A unit grows a weight by 1e6 at
/// most, so this many cannot overflow.
const NORMALISE_EVERY: u32 = 16;
/// A weight below this is dropped: far too small to show in a cost, and still far from underflow, which is very slow.
const LEAST_WEIGHT: f64 = 1e-100;

/// A value at the shortest delay and one at the longest.
#[inline(always)]
pub(super) fn lanes(at_shortest: f64, at_longest: f64) -> f64x2 {
    f64x2::from_array([at_shortest, at_longest])
}

#[inline(always)]
pub(super) fn at_shortest(values: f64x2) -> f64 {
    values.to_array()[0]
}

#[inline(always)]
pub(super) fn at_longest(values: f64x2) -> f64 {
    values.to_array()[1]
}

/// The fields and methods are those of `Shelf` in `model::store`, with [`lanes`] in place of numbers.
#[derive(Clone, Copy)]
pub(super) struct Shelves {
    pub base_stock: u32,
    pub sold_out: f64x2,
    pub offering: f64x2,
    pub on_hand: f64x2,
    pub total: f64x2,
}

/// `1 / S`, as a table: division is the slowest step of the scan. Its length is a power of two above the limit on
/// base stock, so that an index needs only a mask.
static RECIPROCALS: [f64; 1024] = {
    let mut table = [0.0; 1024];
    let mut stock = 1;
    while stock < table.len() {
        table[stock] = 1.0 / stock as f64;
        stock += 1;
    }
    table
};

impl Shelves {
    pub const EMPTY: Self = Self {
        base_stock: 0,
        sold_out: f64x2::ONE,
        offering: f64x2::ONE,
        on_hand: f64x2::ZERO,
        total: f64x2::ONE,
    };

    #[inline(always)]
    pub fn add_open_unit(&mut self, load: f64x2) {
        self.offering = f64x2::ZERO;
        self.add_guarded_unit(load);
    }

    #[inline(always)]
    pub fn add_guarded_unit(&mut self, load: f64x2) {
        self.base_stock += 1;
        self.on_hand += self.total;
        self.sold_out *= load * RECIPROCALS[self.base_stock as usize % RECIPROCALS.len()];
        self.total += self.sold_out;
        self.offering += self.sold_out;
        if self.base_stock.is_multiple_of(NORMALISE_EVERY) {
            *self = self.normalised();
        }
    }

    /// Scales the weights to a total of 1.
    #[inline(always)]
    fn normalised(self) -> Self {
        let unless_tiny = |weight: f64x2| weight & weight.simd_gt(f64x2::splat(LEAST_WEIGHT));
        Self {
            sold_out: unless_tiny(self.sold_out / self.total),
            offering: unless_tiny(self.offering / self.total),
            on_hand: self.on_hand / self.total,
            total: f64x2::ONE,
            ..self
        }
    }

    #[inline(always)]
    pub fn never_run_out(&self) -> bool {
        at_longest(self.sold_out) < NEGLIGIBLE * at_longest(self.total)
    }

    #[inline(always)]
    pub fn fill_to(&mut self, base_stock: u32) {
        self.on_hand += self.total * f64::from(base_stock - self.base_stock);
        self.base_stock = base_stock;
    }
}
