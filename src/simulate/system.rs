//! The stores and the warehouse together, under one policy.

use super::{
    customers::{Customer, Source},
    depot::{Depot, Supplier},
    shop::{Shop, Supply, Visit},
    tally::{Estimator, Flows, Habits, RowTally},
};
use crate::{
    model::{Cost, Evaluation, Offer, WarehouseMeasures},
    scenario::{Inputs, Policy},
};

/// The simulation's units of time in a period. Time is counted in mean gaps between customers,
/// which keeps it in range for any rates.
pub(super) fn clock(inputs: &Inputs) -> f64 {
    inputs.total_demand() / inputs.mean_order_size()
}

pub(super) struct Outlet {
    pub row: usize,
    shop: Shop,
}

pub(super) struct System<'a> {
    inputs: &'a Inputs,
    policy: &'a Policy,
    habits: Habits,
    pub depot: Depot,
    pub outlets: Vec<Outlet>,
    rows: Vec<RowTally>,
    measured_from: f64,
    units_in_warm_up: u64,
}

impl<'a> System<'a> {
    /// Starts with full shelves. [`Depot::new`] explains the phase.
    pub fn new(
        inputs: &'a Inputs,
        policy: &'a Policy,
        supplier: Supplier,
        warehouse_phase: f64,
    ) -> Self {
        let clock = clock(inputs);
        let mut outlets = Vec::with_capacity(inputs.stores.len());
        for (row, (store, &levels)) in inputs.stores.iter().zip(&policy.stores).enumerate() {
            for _ in 0..store.count {
                let shop = Shop::new(store, levels, inputs.sold_in_sets, clock);
                outlets.push(Outlet { row, shop });
            }
        }
        let quantity = inputs.warehouse.order_quantity;
        Self {
            inputs,
            policy,
            habits: Habits::of(inputs, policy.discount),
            depot: Depot::new(supplier, quantity, policy.reorder_point, warehouse_phase),
            outlets,
            rows: policy.stores.iter().copied().map(RowTally::new).collect(),
            measured_from: 0.0,
            units_in_warm_up: 0,
        }
    }

    pub fn serve_until(&mut self, end: f64, customers: &mut impl Source) {
        while let Some(customer) = customers.next_before(end) {
            self.serve(customer);
        }
        for outlet in &mut self.outlets {
            outlet.shop.follow_to(end, &mut self.rows[outlet.row]);
        }
    }

    #[inline(always)]
    pub fn visit_of(&self, customer: Customer) -> Visit {
        Visit {
            time: customer.time,
            units: customer.units,
            would_switch: customer.reluctance < self.habits.acceptance,
        }
    }

    #[inline(always)]
    pub fn serve(&mut self, customer: Customer) {
        let visit = self.visit_of(customer);
        match self.outlets.get_mut(customer.place as usize) {
            Some(Outlet { row, shop }) => shop.serve(visit, &mut self.depot, &mut self.rows[*row]),
            None => _ = self.depot.order(customer.units, customer.time),
        }
    }

    /// `now` is the time up to which customers have been served.
    pub fn start_measuring(&mut self, now: f64) {
        self.units_in_warm_up = self.depot.start_measuring(now).units;
        self.rows.iter_mut().for_each(RowTally::clear);
        self.measured_from = now;
    }

    /// What was measured per period, once customers have been served up to `now`.
    pub fn averages(&self, now: f64, estimator: Estimator) -> Evaluation {
        let inputs = self.inputs;
        let per_event = clock(inputs) / (now - self.measured_from);
        let flows_of = |row: usize| -> Flows {
            let store = &inputs.stores[row];
            match estimator {
                Estimator::Counted => self.rows[row].counted(per_event / f64::from(store.count)),
                Estimator::Expected => {
                    self.rows[row].expected(store, self.policy.stores[row], &self.habits)
                }
            }
        };
        let flows = Vec::from_iter((0..self.rows.len()).map(flows_of));
        let stores = Vec::from_iter(flows.iter().map(|flows| flows.measures));
        let from_stores =
            || inputs.sum_over_stores(|row, _| stores[row].sold + stores[row].switched);
        let demand = match estimator {
            Estimator::Counted => self.depot.tally.units as f64 * per_event,
            Estimator::Expected => inputs.warehouse.online_demand + from_stores(),
        };
        let warehouse = self.warehouse_averages(now, demand);
        let offer = Offer::at(inputs, self.policy.discount);
        let deliveries = inputs.sum_over_stores(|row, _| flows[row].deliveries);
        let cost = Cost::of(inputs, offer, &warehouse, &stores).with_deliveries(inputs, deliveries);
        Evaluation {
            policy: self.policy.clone(),
            cost,
            warehouse,
            stores,
        }
    }

    fn warehouse_averages(&self, now: f64, demand: f64) -> WarehouseMeasures {
        let tally = &self.depot.tally;
        let duration = now - self.measured_from;
        let on_hand = if self.units_in_warm_up + tally.units > 0 {
            self.depot.time_held(now) / duration
        } else {
            // An idle warehouse keeps whatever it started with, so the mean over all phases is known.
            let quantity = self.inputs.warehouse.order_quantity;
            f64::from(self.policy.reorder_point) + f64::from(quantity + 1) / 2.0
        };
        let backorders = tally.time_waited / duration;
        let delay = if demand > 0.0 {
            backorders / demand
        } else {
            0.0
        };
        WarehouseMeasures {
            demand,
            delay,
            on_hand,
            backorders,
        }
    }
}
