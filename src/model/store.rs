//! One store as a loss system whose arrivals thin out while the offer is open (eq. 1-3).

use super::{NEGLIGIBLE, StoreMeasures};
use crate::scenario::{Levels, Store};

/// The weights are scaled down past this. A larger one would do so less often, and come nearer to overflow.
const TOO_LARGE: f64 = 1e150;

/// Running sums over the weights of `P(k)`, `k` units on order, built up one unit of base stock at a time.
#[derive(Clone, Copy, Debug)]
struct Shelf {
    base_stock: u32,
    /// The weight of `k = S`.
    sold_out: f64,
    /// The weight of `k ≥ S − IC`.
    offering: f64,
    /// The weights times `S − k`.
    on_hand: f64,
    /// The sum of the weights.
    total: f64,
}

impl Shelf {
    const EMPTY: Self = Self {
        base_stock: 0,
        sold_out: 1.0,
        offering: 1.0,
        on_hand: 0.0,
        total: 1.0,
    };

    /// Adds a unit that is sold before the offer opens. `load` is `λ (L + T)`.
    fn add_open_unit(&mut self, load: f64) {
        self.offering = 0.0;
        self.add_guarded_unit(load);
    }

    /// Adds a unit below the critical level. `load` is `λ (1 − a) (L + T)`.
    fn add_guarded_unit(&mut self, load: f64) {
        self.base_stock += 1;
        self.on_hand += self.total;
        self.sold_out *= load / f64::from(self.base_stock);
        self.total += self.sold_out;
        self.offering += self.sold_out;
        if self.total > TOO_LARGE {
            self.sold_out /= TOO_LARGE;
            self.offering /= TOO_LARGE;
            self.on_hand /= TOO_LARGE;
            self.total /= TOO_LARGE;
        }
    }

    /// Whether more stock would only sit on the shelf.
    fn never_runs_out(&self) -> bool {
        self.sold_out < NEGLIGIBLE * self.total
    }

    /// Raises the base stock of a shelf that never runs out, in one step.
    fn fill_to(&mut self, base_stock: u32) {
        self.on_hand += f64::from(base_stock - self.base_stock) * self.total;
        self.base_stock = base_stock;
    }
}

/// The store's averages when a share `acceptance` takes the offer and refills wait `delay` at the warehouse.
#[inline]
pub(crate) fn measures(
    store: &Store,
    levels: Levels,
    acceptance: f64,
    delay: f64,
) -> StoreMeasures {
    let load = store.demand * (store.lead_time + delay);
    let mut shelf = Shelf::EMPTY;
    while shelf.base_stock < levels.base_stock && !shelf.never_runs_out() {
        if shelf.base_stock + levels.critical_level < levels.base_stock {
            shelf.add_open_unit(load);
        } else {
            shelf.add_guarded_unit(load * (1.0 - acceptance));
        }
    }
    shelf.fill_to(levels.base_stock);
    let lost = store.demand * (1.0 - acceptance) * (shelf.sold_out / shelf.total);
    let switched = store.demand * acceptance * (shelf.offering / shelf.total);
    let sold = if levels.base_stock == 0 {
        0.0
    } else {
        (store.demand - lost - switched).max(0.0)
    };
    StoreMeasures {
        on_hand: shelf.on_hand / shelf.total,
        sold,
        switched,
        lost,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_worked_example() {
        // Weights 1, 2, 1 for k = 0, 1, 2: the second unit sees only the half who decline.
        let store = Store {
            demand: 2.0,
            lead_time: 0.75,
            ..Store::default()
        };
        let found = measures(
            &store,
            Levels {
                base_stock: 2,
                critical_level: 1,
            },
            0.5,
            0.25,
        );
        assert_eq!(
            found,
            StoreMeasures {
                on_hand: 1.0,
                sold: 1.0,
                switched: 0.75,
                lost: 0.25
            }
        );
    }
}
