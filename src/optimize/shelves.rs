//! The running sums of `model::store` at two delays at once, one in each lane of a 128-bit vector. Most of the optimiser's
//! time is spent here.

use wide::f64x2;

use crate::model::NEGLIGIBLE;

/// Lane 0 is the shortest delay, and lane 1 the longest.
#[derive(Clone, Copy)]
pub(super) struct Shelves {
    pub base_stock: u32,
    pub sold_out: f64x2,
    pub offering: f64x2,
    pub on_hand: f64x2,
    pub total: f64x2,
}

/// `1 / S`, as a table: division is the slowest step of the scan.
static RECIPROCALS: [f64; 1024] = {
    let (mut table, mut stock) = ([0.0; 1024], 1);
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
        // Now and then is enough: a step grows a weight by 1e6 at most.
        if self.base_stock.is_multiple_of(16) {
            *self = self.normalised();
        }
    }

    /// Also drops a weight that has become negligible, as arithmetic near underflow is very slow.
    #[inline(always)]
    fn normalised(self) -> Self {
        let [sold_out, offering, on_hand] =
            [self.sold_out, self.offering, self.on_hand].map(|sum| sum / self.total);
        let matters = |weight: f64x2| weight & weight.simd_gt(f64x2::splat(1e-100));
        Self {
            sold_out: matters(sold_out),
            offering: matters(offering),
            on_hand,
            total: f64x2::ONE,
            ..self
        }
    }

    #[inline(always)]
    pub fn never_run_out(&self) -> bool {
        self.sold_out.to_array()[1] < NEGLIGIBLE * self.total.to_array()[1]
    }

    #[inline(always)]
    pub fn fill_to(&mut self, base_stock: u32) {
        self.on_hand += self.total * f64::from(base_stock - self.base_stock);
        self.base_stock = base_stock;
    }
}
