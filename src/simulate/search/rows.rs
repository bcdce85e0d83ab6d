//! Each row of stores on its own, against a record of how long the warehouse would have kept it waiting.

use ordered_float::OrderedFloat;

use crate::{
    model::{Offer, StoreCost},
    scenario::{Inputs, Levels, Policy, Store},
    simulate::{
        experiment::Record,
        shop::{Shop, Supply, Visit},
        system::clock,
        tally::{Habits, RowTally},
    },
};

/// A row's moves in one pass. More let it travel further before the warehouse is followed again.
const MOST_MOVES: usize = 12;
/// The commonest order sizes that become steps. More cover rare sizes, at two or three trials each.
const SIZES_AS_STEPS: usize = 2;

/// A visit, with the wait that an order placed then would have had. Small, as there are millions.
#[derive(Clone, Copy)]
struct Call {
    time: f64,
    wait: f32,
    units: u16,
    would_switch: bool,
}

/// Stands in for the warehouse.
#[derive(Default)]
struct RecordedSupply {
    wait: f64,
    last_ready: f64,
    time_waited: f64,
}

impl Supply for RecordedSupply {
    #[inline(always)]
    fn order(&mut self, units: u32, now: f64) -> f64 {
        self.time_waited += f64::from(units) * self.wait;
        self.last_ready = self.last_ready.max(now + self.wait);
        self.last_ready
    }
}

#[derive(Clone, Copy)]
pub(super) struct Trial {
    pub levels: Levels,
    /// Per period, for the whole row, with what it causes at the warehouse.
    pub cost: f64,
}

pub(super) struct Rows<'a> {
    inputs: &'a Inputs,
    record: &'a Record,
    offer: Offer,
    habits: Habits,
    clock: f64,
    /// For each row, the calls at each of its stores.
    calls: Vec<Vec<Vec<Call>>>,
}

impl<'a> Rows<'a> {
    /// Follows the whole network once under `policy`.
    pub fn watch(inputs: &'a Inputs, record: &'a Record, policy: &Policy) -> Self {
        let mut system = record.run.start(inputs, policy);
        let mut counts = vec![0; system.outlets.len() + 1];
        for customer in &record.customers {
            counts[customer.place as usize] += 1;
        }
        counts.pop();
        let mut by_store = Vec::from_iter(counts.into_iter().map(Vec::with_capacity));
        for &customer in &record.customers {
            let place = customer.place as usize;
            if let Some(outlet) = system.outlets.get(place) {
                let Visit {
                    time,
                    units,
                    would_switch,
                } = system.visit_of(customer);
                let ordered = units.max(inputs.stores[outlet.row].case_pack);
                let wait = system.depot.wait_for(ordered, time) as f32;
                by_store[place].push(Call {
                    time,
                    wait,
                    units: units as u16,
                    would_switch,
                });
            }
            system.serve(customer);
        }
        let mut by_store = by_store.into_iter();
        let of_row = |store: &Store| by_store.by_ref().take(store.count as usize).collect();
        Self {
            inputs,
            record,
            offer: Offer::at(inputs, policy.discount),
            habits: Habits::of(inputs, policy.discount),
            clock: clock(inputs),
            calls: inputs.stores.iter().map(of_row).collect(),
        }
    }

    pub fn customers(&self, row: usize) -> usize {
        self.calls[row].iter().map(Vec::len).sum()
    }

    pub fn try_levels(&self, row: usize, levels: Levels) -> Trial {
        let store = &self.inputs.stores[row];
        let measured = &self.record.run.measured;
        let mut in_warm_up = RowTally::new(levels);
        let mut tally = RowTally::new(levels);
        let mut time_waited = 0.0;
        for calls in &self.calls[row] {
            let mut shop = Shop::new(store, levels, self.habits.sells_sets, self.clock);
            let mut supply = RecordedSupply::default();
            let (early, late) =
                calls.split_at(calls.partition_point(|call| call.time < measured.start));
            serve(
                &mut shop,
                early,
                &mut supply,
                &mut in_warm_up,
                measured.start,
            );
            supply.time_waited = 0.0;
            serve(&mut shop, late, &mut supply, &mut tally, measured.end);
            time_waited += supply.time_waited;
        }
        let flows = tally.expected(store, levels, &self.habits);
        let parts = StoreCost::of(store, self.offer, &flows.measures);
        let house = &self.inputs.warehouse;
        let of_one = parts.holding
            + parts.lost_sales
            + parts.discounts
            + parts.transport
            + self.inputs.home_delivery_cost * flows.deliveries
            + house.transport_cost * (flows.measures.sold + flows.measures.switched);
        let backorders = time_waited / (measured.end - measured.start);
        Trial {
            levels,
            cost: f64::from(store.count) * of_one + house.backorder_cost * backorders,
        }
    }

    /// Moves to the best neighbour for as long as there is a better one. Gives every trial, the cheapest first.
    pub fn descend(&self, row: usize, from: Levels) -> Vec<Trial> {
        let mut best = self.try_levels(row, from);
        let mut trials = vec![best];
        for _ in 0..MOST_MOVES {
            let centre = best.levels;
            for levels in self.neighbours(row, centre) {
                if trials.iter().all(|trial| trial.levels != levels) {
                    let trial = self.try_levels(row, levels);
                    trials.push(trial);
                    if trial.cost < best.cost {
                        best = trial;
                    }
                }
            }
            if best.levels == centre {
                break;
            }
        }
        trials.sort_by_key(|trial| OrderedFloat(trial.cost));
        trials
    }

    /// Steps of one unit are not enough: with sets of 4, a base stock of 3 is worse than both 0 and 4.
    fn neighbours(&self, row: usize, centre: Levels) -> Vec<Levels> {
        let store = &self.inputs.stores[row];
        let stock = centre.base_stock as i32;
        let level = centre.critical_level as i32;
        let mut sizes = self.inputs.order_sizes();
        sizes.retain(|size| size.units > 1);
        sizes.sort_by_key(|size| OrderedFloat(-size.share));
        let mut steps = vec![1];
        steps.extend(
            sizes
                .iter()
                .take(SIZES_AS_STEPS)
                .map(|size| size.units as i32),
        );
        let stride = f64::from(stock).sqrt() as i32;
        steps.extend((stride > 3).then_some(stride));

        let mut found = Vec::new();
        let mut add = |stock: i32, level: i32| {
            let base_stock = stock.max(0) as u32;
            let most_level = if self.habits.acceptance > 0.0 {
                base_stock
            } else {
                0
            };
            if store.allows(base_stock) {
                found.push(Levels::new(
                    base_stock,
                    (level.max(0) as u32).min(most_level),
                ));
            }
        };
        for step in steps {
            for step in [step, -step] {
                add(stock + step, level);
                add(stock, level + step);
            }
        }
        // A unit that is kept back, or no longer kept back.
        add(stock + 1, level + 1);
        add(stock - 1, level - 1);
        let pack = store.case_pack as i32;
        if pack > 1 {
            add(stock + pack, level);
            add(stock - pack, level);
        }
        found
    }
}

#[inline]
fn serve(
    shop: &mut Shop,
    calls: &[Call],
    supply: &mut RecordedSupply,
    tally: &mut RowTally,
    end: f64,
) {
    for call in calls {
        supply.wait = call.wait.into();
        let visit = Visit {
            time: call.time,
            units: call.units.into(),
            would_switch: call.would_switch,
        };
        shop.serve(visit, supply, tally);
    }
    shop.follow_to(end, tally);
}
