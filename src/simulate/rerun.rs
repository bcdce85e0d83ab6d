//! One product followed through real customers, under rules that change as time goes on.

use std::ops::AddAssign;

use rand_xoshiro::{Xoshiro256PlusPlus, rand_core::SeedableRng};

pub(crate) use super::customers::Customer;
use super::{
    customers::Source,
    depot::{Depot, Supplier},
    shop::{Shop, Supply, Visit},
    tally::RowTally,
};
use crate::{
    model::{Cost, Offer, StoreCost, StoreMeasures},
    scenario::{Inputs, Levels, Policy},
};

/// Time is counted in days, so that a delivery that is due at a customer's hour is exactly on time.
pub(crate) const DAYS_A_WEEK: f64 = 7.0;

/// A policy, with the warehouse's order quantity.
#[derive(Clone)]
pub(crate) struct Rule {
    pub policy: Policy,
    pub order_quantity: u32,
}

/// Sums since the start, in money and units.
#[derive(Clone, Copy, Default)]
pub(crate) struct Totals {
    pub cost: Cost,
    pub supplier_orders: f64,
    pub wanted: f64,
    pub lost: f64,
    pub switched: f64,
    /// Units on the shelves and in the warehouse, times the days that they stood there.
    pub stock_days: f64,
}

impl AddAssign for Totals {
    fn add_assign(&mut self, other: Self) {
        self.cost.add_parts(other.cost);
        self.supplier_orders += other.supplier_orders;
        self.wanted += other.wanted;
        self.lost += other.lost;
        self.switched += other.switched;
        self.stock_days += other.stock_days;
    }
}

struct Outlet {
    shop: Shop,
    tally: RowTally,
    /// The base stock that it began with, which was never transported.
    first_stock: u32,
}

/// The warehouse, noting the units that still wait for it when the run ends.
struct Watched {
    depot: Depot,
    end: f64,
    store_units_waiting: u32,
}

pub(crate) struct Rerun<'a> {
    /// In weeks, with a row for each store.
    inputs: &'a Inputs,
    offer: Offer,
    warehouse: Watched,
    outlets: Vec<Outlet>,
    /// The discount changes, so it is added up as it is paid.
    discounts: f64,
}

impl Supply for Watched {
    fn order(&mut self, units: u32, now: f64) -> f64 {
        let mut ready = now;
        for _ in 0..units {
            ready = self.depot.order(1, now);
            self.store_units_waiting += u32::from(ready > self.end);
        }
        ready
    }
}

impl<'a> Rerun<'a> {
    /// The shelves start full, and the warehouse with `R + ⌈Q/2⌉`.
    pub fn new(inputs: &'a Inputs, rule: &Rule, days: std::ops::Range<f64>, seed: u64) -> Self {
        let supplier = Supplier::new(
            &inputs.warehouse,
            DAYS_A_WEEK,
            Xoshiro256PlusPlus::seed_from_u64(seed),
        );
        let quantity = rule.order_quantity;
        let phase = (f64::from(quantity.div_ceil(2)) - 0.5) / f64::from(quantity);
        let mut depot = Depot::new(supplier, quantity, rule.policy.reorder_point, phase);
        depot.start_measuring(days.start);
        depot.measured_until = days.end;
        let outlet = |(store, &levels): (_, &Levels)| Outlet {
            shop: Shop::new(store, levels, inputs.sold_in_sets, DAYS_A_WEEK).opened_at(days.start),
            tally: RowTally::new(levels),
            first_stock: levels.base_stock,
        };
        Self {
            inputs,
            offer: Offer::at(inputs, rule.policy.discount),
            warehouse: Watched {
                depot,
                end: days.end,
                store_units_waiting: 0,
            },
            outlets: inputs
                .stores
                .iter()
                .zip(&rule.policy.stores)
                .map(outlet)
                .collect(),
            discounts: 0.0,
        }
    }

    pub fn change_rule(&mut self, rule: &Rule, now: f64) {
        self.offer = Offer::at(self.inputs, rule.policy.discount);
        self.warehouse
            .depot
            .change_rule(rule.policy.reorder_point, rule.order_quantity, now);
        for (outlet, &levels) in self.outlets.iter_mut().zip(&rule.policy.stores) {
            outlet
                .shop
                .change_levels(levels, now, &mut self.warehouse, &mut outlet.tally);
        }
    }

    pub fn serve_until(&mut self, end: f64, customers: &mut &[Customer]) {
        while let Some(Customer {
            time,
            place,
            units,
            reluctance,
        }) = customers.next_before(end)
        {
            let Some(Outlet { shop, tally, .. }) = self.outlets.get_mut(place as usize) else {
                self.warehouse.depot.order(units, time);
                continue;
            };
            let visit = Visit {
                time,
                units,
                would_switch: reluctance < self.offer.acceptance,
            };
            let switched_before = tally.counted.switched;
            let waiting_before = self.warehouse.store_units_waiting;
            shop.serve(visit, &mut self.warehouse, tally);
            if tally.counted.switched > switched_before {
                self.discounts += self.offer.discount * self.inputs.price * f64::from(units);
                // Those units are the customer's, not the shelf's.
                self.warehouse.store_units_waiting = waiting_before;
            }
        }
    }

    /// Customers must have been served up to `now`.
    pub fn totals(&mut self, now: f64) -> Totals {
        let house = &self.inputs.warehouse;
        let depot = &self.warehouse.depot;
        let mut totals = Totals {
            supplier_orders: depot.tally.supplier_orders as f64,
            stock_days: depot.time_held(now),
            ..Totals::default()
        };
        let cost = &mut totals.cost;
        cost.discounts = self.discounts;
        cost.warehouse_holding = house.holding_cost * totals.stock_days / DAYS_A_WEEK;
        cost.backorders = house.backorder_cost * depot.tally.time_waited / DAYS_A_WEEK;
        cost.transport = house.transport_cost * depot.tally.units as f64;
        for (outlet, store) in self.outlets.iter_mut().zip(&self.inputs.stores) {
            outlet.shop.follow_to(now, &mut outlet.tally);
            let counted = outlet.tally.counted;
            let levels = outlet.tally.time_at_level.iter().enumerate();
            let stock_days: f64 = levels.map(|(level, days)| level as f64 * days).sum();
            let flows = StoreMeasures {
                on_hand: stock_days / DAYS_A_WEEK,
                // Transport is paid on what was ordered for the shelf, which a new rule can part from what was sold.
                sold: (counted.sold + u64::from(outlet.shop.position())
                    - u64::from(outlet.first_stock)) as f64,
                switched: counted.switched as f64,
                lost: counted.lost as f64,
            };
            let parts = StoreCost::of(store, self.offer, &flows);
            cost.store_holding += parts.holding;
            cost.lost_sales += parts.lost_sales;
            cost.transport += parts.transport;
            cost.home_delivery += self.inputs.home_delivery_cost * counted.deliveries as f64;
            totals.stock_days += stock_days;
            totals.wanted += (counted.sold + counted.switched + counted.lost) as f64;
            totals.switched += flows.switched;
            totals.lost += flows.lost;
        }
        cost.total = cost.parts().iter().sum();
        totals
    }

    /// The units in the warehouse, on the shelves and between them when the run ends.
    pub fn closing_stock(&self) -> f64 {
        let Watched {
            depot,
            end,
            store_units_waiting,
        } = &self.warehouse;
        let of_stores: u32 = self
            .outlets
            .iter()
            .map(|outlet| outlet.shop.position())
            .sum();
        f64::from(depot.on_hand(*end) + of_stores - store_units_waiting)
    }
}
