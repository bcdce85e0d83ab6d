//! Where a simulation's customers come from: chance, or a record.

use rand_distr::{Distribution, weighted::WeightedAliasIndex};
use rand_xoshiro::{Xoshiro256PlusPlus, rand_core::Rng};

use crate::scenario::OrderSize;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Customer {
    pub time: f64,
    /// The store, counting rows written out. Any higher number is the web shop.
    pub place: u32,
    pub units: u32,
    /// From 0 to 1. The customer takes an offer that a larger share than this accepts.
    pub reluctance: f64,
}

pub(crate) trait Customers {
    /// The next customer, unless they come at `end` or later.
    fn next_before(&mut self, end: f64) -> Option<Customer>;
}

/// Poisson arrivals, one in each unit of time on average.
#[derive(Clone)]
pub(super) struct RandomCustomers<'a> {
    /// `None` without demand.
    pub places: Option<&'a WeightedAliasIndex<f64>>,
    pub sizes: &'a [OrderSize],
    pub random: Xoshiro256PlusPlus,
    pub now: f64,
}

impl Customers for RandomCustomers<'_> {
    /// Every customer takes the same draws, so that two policies meet the same customers.
    #[inline(always)]
    fn next_before(&mut self, end: f64) -> Option<Customer> {
        let places = self.places?;
        // `libm` gives the same bits on every platform, which `f64::ln` does not promise.
        self.now -= libm::log(1.0 - uniform(&mut self.random));
        if self.now >= end {
            // Chance has no memory, so the wait can begin again from here.
            self.now = end;
            return None;
        }
        Some(Customer {
            time: self.now,
            place: places.sample(&mut self.random) as u32,
            reluctance: uniform(&mut self.random),
            units: match self.sizes {
                [only] => only.units,
                sizes => pick(sizes, |size| size.share, &mut self.random).units,
            },
        })
    }
}

/// Recorded customers, in order of time.
impl Customers for &[Customer] {
    #[inline(always)]
    fn next_before(&mut self, end: f64) -> Option<Customer> {
        let (next, later) = self.split_first()?;
        if next.time >= end {
            return None;
        }
        *self = later;
        Some(*next)
    }
}

/// One of a few options, of which there must be one, by their shares.
#[inline]
pub(super) fn pick<T: Copy>(
    options: &[T],
    share: impl Fn(&T) -> f64,
    random: &mut Xoshiro256PlusPlus,
) -> T {
    let draw = uniform(random);
    let mut below = 0.0;
    let mut chosen = 0;
    // Counting takes no branch that chance could mislead.
    for option in &options[..options.len() - 1] {
        below += share(option);
        chosen += usize::from(below <= draw);
    }
    options[chosen]
}

/// In `[0, 1)`.
#[inline]
pub(crate) fn uniform(random: &mut Xoshiro256PlusPlus) -> f64 {
    (random.next_u64() >> 11) as i64 as f64 / (1u64 << 53) as f64
}
