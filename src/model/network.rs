//! Stores and warehouse together: they meet only through the delay `T` and the order rate `Λ`.

use super::{
    Cost, Evaluation, Offer, WarehouseMeasures, root::fixed_point, store, warehouse::WarehouseTable,
};
use crate::scenario::{Inputs, Levels, Policy};

/// A policy's state once stores and warehouse agree on the delay.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settled {
    pub delay: f64,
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
        let (mut demand, mut cost) = (self.inputs.warehouse.online_demand, 0.0);
        for (store, &levels) in self.inputs.stores.iter().zip(levels) {
            let found = store::measures(store, levels, self.offer.acceptance, delay);
            demand += f64::from(store.count) * (found.sold + found.switched);
            cost += f64::from(store.count) * self.offer.store_cost(store, &found);
            self.work += u64::from(levels.base_stock) + 3;
        }
        Settled {
            delay,
            demand,
            cost: cost + self.inputs.warehouse.transport_cost * demand,
        }
    }

    /// Solves for the delay, starting from `guess`, and returns the total cost there.
    pub fn settle(&mut self, levels: &[Levels], reorder_point: i32, guess: f64) -> Settled {
        let mut settled = Settled::default();
        fixed_point(guess, |delay| {
            settled = self.stores_at(levels, delay);
            self.work += self.warehouse.set_demand(settled.demand) + 10;
            self.warehouse.delay(reorder_point)
        });
        settled.cost += self
            .warehouse
            .stock(reorder_point)
            .cost(&self.inputs.warehouse);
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
