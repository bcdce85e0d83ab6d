//! What happened in a row of stores, and the flows that follow from it.

use super::shop::{is_offered, units_taken};
use crate::{
    model::StoreMeasures,
    scenario::{Inputs, Levels, OrderSize, Store},
};

/// Units, but for `deliveries`, which counts the customers who switched.
#[derive(Clone, Copy, Default)]
pub(super) struct Counted {
    pub sold: u64,
    pub switched: u64,
    pub lost: u64,
    pub deliveries: u64,
    /// Ordered for the shelf, which a change of rules can part from what was sold.
    pub refilled: u64,
}

#[derive(Clone)]
pub(super) struct RowTally {
    pub counted: Counted,
    /// How long the row's shelves held each number of units, together.
    pub time_at_level: Vec<f64>,
}

/// How flows are read from a tally.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Estimator {
    /// What the customers who came did.
    Counted,
    /// What customers would do on average, for as long as a shelf stood at each level. It has the
    /// same mean and much less noise, above all for rare lost sales.
    Expected,
}

/// What one store of a row does in a period.
pub(super) struct Flows {
    pub measures: StoreMeasures,
    /// Customers who switch.
    pub deliveries: f64,
}

/// How customers behave under one offer.
pub(super) struct Habits {
    pub acceptance: f64,
    pub sells_sets: bool,
    sizes: Vec<OrderSize>,
    mean_size: f64,
}

impl Habits {
    pub fn of(inputs: &Inputs, discount: f64) -> Self {
        Self {
            acceptance: inputs.acceptance_at(discount),
            sells_sets: inputs.sold_in_sets,
            sizes: inputs.order_sizes(),
            mean_size: inputs.mean_order_size(),
        }
    }
}

impl RowTally {
    pub fn new(levels: Levels) -> Self {
        Self {
            counted: Counted::default(),
            time_at_level: vec![0.0; levels.base_stock as usize + 1],
        }
    }

    pub fn clear(&mut self) {
        self.counted = Counted::default();
        self.time_at_level.fill(0.0);
    }

    /// Each level that occurred, with its share of the time.
    fn shares(&self) -> impl Iterator<Item = (u32, f64)> {
        let total: f64 = self.time_at_level.iter().sum();
        let levels = (0..)
            .zip(&self.time_at_level)
            .filter(|(_, time)| **time > 0.0);
        levels.map(move |(level, time)| (level, time / total))
    }

    fn on_hand(&self) -> f64 {
        self.shares()
            .fold(0.0, |sum, (level, share)| sum + f64::from(level) * share)
    }

    /// `per_event` turns a count into a rate for one store.
    pub fn counted(&self, per_event: f64) -> Flows {
        let rate = |count: u64| count as f64 * per_event;
        let measures = StoreMeasures {
            on_hand: self.on_hand(),
            sold: rate(self.counted.sold),
            switched: rate(self.counted.switched),
            lost: rate(self.counted.lost),
        };
        Flows {
            measures,
            deliveries: rate(self.counted.deliveries),
        }
    }

    /// Those of one store over the whole tally, as its ledger prices them: transport is paid on what was refilled.
    pub fn totals(&self, store: &Store, clock: f64) -> Flows {
        let each = |total: f64| total / f64::from(store.count);
        let levels = self.time_at_level.iter().enumerate();
        let time_held: f64 = levels.map(|(level, time)| level as f64 * time).sum();
        let measures = StoreMeasures {
            on_hand: each(time_held / clock),
            sold: each(self.counted.refilled as f64),
            switched: each(self.counted.switched as f64),
            lost: each(self.counted.lost as f64),
        };
        Flows {
            measures,
            deliveries: each(self.counted.deliveries as f64),
        }
    }

    pub fn expected(&self, store: &Store, levels: Levels, habits: &Habits) -> Flows {
        let mut measures = StoreMeasures {
            on_hand: self.on_hand(),
            ..StoreMeasures::default()
        };
        let mut deliveries = 0.0;
        for (on_hand, share_of_time) in self.shares() {
            for &OrderSize { units, share } in &habits.sizes {
                let customers = store.demand / habits.mean_size * share * share_of_time;
                let acceptance = if is_offered(units, on_hand, levels) {
                    habits.acceptance
                } else {
                    0.0
                };
                let switching = customers * acceptance;
                let staying = customers - switching;
                let taken = units_taken(units, on_hand, habits.sells_sets);
                deliveries += switching;
                measures.switched += switching * f64::from(units);
                measures.sold += staying * f64::from(taken);
                measures.lost += staying * f64::from(units - taken);
            }
        }
        Flows {
            measures,
            deliveries,
        }
    }
}
