//! Stores and warehouse together: they meet only through the delay `T` and the order rate `Λ`.

use super::{
    Cost, Evaluation, Offer, WarehouseMeasures, root::fixed_point, store, warehouse::WarehouseTable,
};
use crate::scenario::{Inputs, Levels, Policy};

// What pricing counts against the optimiser's work budget, in rough proportion to the time that it takes.
/// For a row, beyond a step for each unit of base stock.
const WORK_PER_ROW: u64 = 3;
/// For a trial delay, beyond the rows and the warehouse's table.
const WORK_PER_DELAY: u64 = 10;

/// A policy's state once stores and warehouse agree on the delay.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settled {
    /// `T`
    pub delay: f64,
    /// `Λ`
    pub demand: f64,
    pub cost: f64,
}

/// Prices policies for one offer, reusing its buffers.
pub(crate) struct Network<'a> {
    pub inputs: &'a Inputs,
    pub offer: Offer,
    /// Left at the order rate of the last policy priced.
    pub warehouse: WarehouseTable,
    /// Inner-loop steps so far: a clock that runs the same on every machine.
    pub work: u64,
}

impl<'a> Network<'a> {
    pub fn new(inputs: &'a Inputs, offer: Offer) -> Self {
        Self {
            inputs,
            offer,
            warehouse: WarehouseTable::new(&inputs.warehouse),
            work: 0,
        }
    }

    /// The order rate `Λ` (eq. 4) if refills wait `delay`, and every cost but the warehouse's holding and backorders.
    pub fn stores_at(&mut self, levels: &[Levels], delay: f64) -> Settled {
        let mut demand = self.inputs.warehouse.online_demand;
        let mut cost = 0.0;
        for (store, &levels) in self.inputs.stores.iter().zip(levels) {
            let count = f64::from(store.count);
            let flows = store::measures(store, levels, self.offer.acceptance, delay);
            demand += count * (flows.sold + flows.switched);
            cost += count * self.offer.store_cost(store, &flows);
            self.work += u64::from(levels.base_stock) + WORK_PER_ROW;
        }
        Settled {
            delay,
            demand,
            cost: cost + self.inputs.warehouse.transport_cost * demand,
        }
    }

    /// Sets the warehouse's order rate, and counts the work.
    pub fn move_warehouse_to(&mut self, demand: f64) {
        self.work += self.warehouse.set_demand(demand);
    }

    /// Solves for the delay, starting from `guess`, and returns the total cost there.
    pub fn settle(&mut self, levels: &[Levels], reorder_point: i32, guess: f64) -> Settled {
        let mut settled = Settled::default();
        fixed_point(guess, |delay| {
            settled = self.stores_at(levels, delay);
            self.move_warehouse_to(settled.demand);
            self.work += WORK_PER_DELAY;
            self.warehouse.delay(reorder_point)
        });
        let stock = self.warehouse.stock(reorder_point);
        settled.cost += stock.cost(&self.inputs.warehouse);
        settled
    }

    pub fn evaluate(&mut self, levels: &[Levels], reorder_point: i32) -> Evaluation {
        let Settled { delay, demand, .. } = self.settle(levels, reorder_point, 0.0);
        let stock = self.warehouse.stock(reorder_point);
        let warehouse = WarehouseMeasures {
            demand,
            delay,
            on_hand: stock.on_hand,
            backorders: stock.backorders,
        };
        let rows = self.inputs.stores.iter().zip(levels);
        let stores: Vec<_> = rows
            .map(|(store, &levels)| store::measures(store, levels, self.offer.acceptance, delay))
            .collect();
        Evaluation {
            policy: Policy {
                discount: self.offer.discount,
                reorder_point,
                stores: levels.to_vec(),
            },
            cost: Cost::of(self.inputs, self.offer, &warehouse, &stores),
            warehouse,
            stores,
        }
    }
}
