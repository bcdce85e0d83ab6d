//! The warehouse and the stores as they really behave.
//!
//! There is no event queue. With fixed lead times and first come, first served, the time at which an order will be
//! filled is known when it is placed, so each unit of stock is just the time at which it arrives.

use std::collections::VecDeque;

use crate::{
    model::{Cost, Evaluation, StoreMeasures, WarehouseMeasures},
    scenario::{Inputs, Policy},
};

/// How long a unit that arrives at `arrival` is in stock between `from` and `to`.
#[inline]
fn held(arrival: f64, from: f64, to: f64) -> f64 {
    (to - arrival.max(from)).max(0.0)
}

struct Depot {
    lead_time: f64,
    quantity: u32,
    /// Orders until the inventory position reaches the reorder point.
    until_reorder: u32,
    /// The delivery that is being handed out: when it arrives, and its units left.
    arrival: f64,
    units_left: u32,
    /// When each later delivery arrives.
    deliveries: VecDeque<f64>,
    has_had_orders: bool,
    tally: DepotTally,
}

#[derive(Default)]
struct DepotTally {
    orders: u64,
    time_held: f64,
    time_waited: f64,
}

impl Depot {
    /// Takes an order, and returns when it is shipped.
    #[inline]
    fn order(&mut self, now: f64, measured_from: f64) -> f64 {
        self.until_reorder -= 1;
        if self.until_reorder == 0 {
            self.until_reorder = self.quantity;
            self.deliveries.push_back(now + self.lead_time);
        }
        if self.units_left == 0 {
            // The position never falls below 0, so a delivery is always on order.
            (self.arrival, self.units_left) =
                (self.deliveries.pop_front().unwrap_or(now), self.quantity);
        }
        self.units_left -= 1;
        let shipped = self.arrival.max(now);
        self.tally.orders += 1;
        self.tally.time_held += held(self.arrival, measured_from, now);
        self.tally.time_waited += shipped - now;
        shipped
    }
}

struct Shop {
    row: usize,
    lead_time: f64,
    /// Its `base_stock` units in `System::units`: a ring, in order of arrival from `oldest`.
    first_unit: usize,
    base_stock: usize,
    critical_level: usize,
    oldest: usize,
}

#[derive(Clone, Default)]
struct RowTally {
    sold: u64,
    switched: u64,
    lost: u64,
    time_held: f64,
}

pub(super) struct System<'a> {
    inputs: &'a Inputs,
    policy: &'a Policy,
    acceptance: f64,
    depot: Depot,
    shops: Vec<Shop>,
    units: Vec<f64>,
    rows: Vec<RowTally>,
    measured_from: f64,
}

impl<'a> System<'a> {
    /// Starts with full shelves. `phase`, from 0 to 1, says where the warehouse is between two of its orders: in the
    /// long run every place is equally likely, and a large order quantity would take very long to forget a fixed one.
    pub fn new(inputs: &'a Inputs, policy: &'a Policy, phase: f64) -> Self {
        let (rate, quantity) = (inputs.total_demand(), inputs.warehouse.order_quantity);
        let until_reorder = 1 + (phase * f64::from(quantity)) as u32;
        let depot = Depot {
            lead_time: inputs.warehouse.lead_time * rate,
            quantity,
            until_reorder,
            arrival: 0.0,
            units_left: until_reorder.saturating_add_signed(policy.reorder_point),
            deliveries: VecDeque::new(),
            has_had_orders: false,
            tally: DepotTally::default(),
        };
        let (mut shops, mut first_unit) = (Vec::new(), 0);
        for (row, (store, levels)) in inputs.stores.iter().zip(&policy.stores).enumerate() {
            let (base_stock, critical_level) =
                (levels.base_stock as usize, levels.critical_level as usize);
            for _ in 0..store.count {
                shops.push(Shop {
                    row,
                    lead_time: store.lead_time * rate,
                    first_unit,
                    base_stock,
                    critical_level,
                    oldest: 0,
                });
                first_unit += base_stock;
            }
        }
        let (acceptance, rows) = (
            inputs.acceptance_at(policy.discount),
            vec![RowTally::default(); inputs.stores.len()],
        );
        Self {
            inputs,
            policy,
            acceptance,
            depot,
            shops,
            units: vec![0.0; first_unit],
            rows,
            measured_from: 0.0,
        }
    }

    /// A customer comes to the store `place`, or orders online if there is none. `reluctance` is from 0 to 1.
    #[inline]
    pub fn serve(&mut self, now: f64, place: usize, reluctance: f64) {
        let Some(shop) = self.shops.get_mut(place) else {
            self.depot.order(now, self.measured_from);
            return;
        };
        let (units, tally) = (
            &mut self.units[shop.first_unit..][..shop.base_stock],
            &mut self.rows[shop.row],
        );
        let around = |at: usize| {
            if at >= units.len() {
                at - units.len()
            } else {
                at
            }
        };
        let has_more_than =
            |count: usize| count < units.len() && units[around(shop.oldest + count)] <= now;
        if !has_more_than(shop.critical_level) && reluctance < self.acceptance {
            tally.switched += 1;
            self.depot.order(now, self.measured_from);
        } else if has_more_than(0) {
            let sold = shop.oldest;
            shop.oldest = around(sold + 1);
            tally.sold += 1;
            tally.time_held += held(units[sold], self.measured_from, now);
            units[sold] = self.depot.order(now, self.measured_from) + shop.lead_time;
        } else {
            tally.lost += 1;
        }
    }

    pub fn start_measuring(&mut self, now: f64) {
        self.depot.has_had_orders = std::mem::take(&mut self.depot.tally).orders > 0;
        self.rows.fill(RowTally::default());
        self.measured_from = now;
    }

    /// Ends the run at `now`, and states what was measured per period.
    pub fn averages(mut self, now: f64) -> Evaluation {
        let (inputs, from, depot) = (self.inputs, self.measured_from, &self.depot);
        let (house, duration) = (&inputs.warehouse, now - from);
        let per_period = |events: u64| events as f64 / duration * inputs.total_demand();
        for shop in &self.shops {
            self.rows[shop.row].time_held += self.units[shop.first_unit..][..shop.base_stock]
                .iter()
                .map(|&unit| held(unit, from, now))
                .sum::<f64>();
        }
        let unopened: f64 = depot
            .deliveries
            .iter()
            .map(|&arrival| held(arrival, from, now))
            .sum();
        let unsold = f64::from(depot.units_left) * held(depot.arrival, from, now)
            + f64::from(depot.quantity) * unopened;
        // An idle warehouse keeps whatever it started with, so the mean over all phases is known.
        let on_hand = if depot.has_had_orders || depot.tally.orders > 0 {
            (depot.tally.time_held + unsold) / duration
        } else {
            f64::from(self.policy.reorder_point) + f64::from(depot.quantity + 1) / 2.0
        };
        let (demand, backorders) = (
            per_period(depot.tally.orders),
            depot.tally.time_waited / duration,
        );
        let warehouse = WarehouseMeasures {
            demand,
            delay: if demand > 0.0 {
                backorders / demand
            } else {
                0.0
            },
            on_hand,
            backorders,
        };

        let mut cost = Cost {
            warehouse_holding: house.holding_cost * on_hand,
            backorders: house.backorder_cost * backorders,
            transport: house.transport_cost * demand,
            ..Cost::default()
        };
        let mut stores = Vec::new();
        for (store, tally) in inputs.stores.iter().zip(&self.rows) {
            let ([sold, switched, lost], on_hand) = (
                [tally.sold, tally.switched, tally.lost].map(per_period),
                tally.time_held / duration,
            );
            cost.store_holding += store.holding_cost * on_hand;
            cost.lost_sales += store.lost_sale_cost * lost;
            cost.discounts += self.policy.discount * inputs.price * switched;
            cost.home_delivery += inputs.home_delivery_cost * switched;
            cost.transport += store.transport_cost * (sold + switched);
            let [on_hand, sold, switched, lost] =
                [on_hand, sold, switched, lost].map(|all| all / f64::from(store.count));
            stores.push(StoreMeasures {
                on_hand,
                sold,
                switched,
                lost,
            });
        }
        cost.total = cost.parts().iter().sum();
        Evaluation {
            policy: self.policy.clone(),
            cost,
            warehouse,
            stores,
        }
    }
}
