//! The stores and the warehouse together: the one loop that serves customers, and the one costing of what it did.

use super::{
    customers::{Customer, Customers},
    depot::{Depot, Supplier},
    ledger::Ledger,
    shop::{Shop, Supply, Visit},
    tally::{Counted, Estimator, Flows, Habits, RowTally},
};
use crate::{
    model::{Cost, Evaluation, Offer, WarehouseMeasures},
    scenario::{Inputs, Policy},
};

/// The units of time in a period, for random customers. Time is then counted in mean gaps between customers, which
/// keeps it in range for any rates.
pub(super) fn clock(inputs: &Inputs) -> f64 {
    inputs.total_demand() / inputs.mean_order_size()
}

/// A policy, with the warehouse's order quantity.
#[derive(Clone)]
pub(crate) struct StockRules {
    pub policy: Policy,
    pub order_quantity: u32,
}

/// How a system begins, but for its full shelves.
#[derive(Clone)]
pub(crate) struct Start {
    /// The units of time in a period.
    pub clock: f64,
    pub supplier: Supplier,
    /// [`Depot::new`] explains it.
    pub warehouse_phase: f64,
}

pub(super) struct Outlet {
    pub row: usize,
    shop: Shop,
}

pub(crate) struct System<'a> {
    inputs: &'a Inputs,
    policy: &'a Policy,
    clock: f64,
    habits: Habits,
    pub(super) depot: Depot,
    pub(super) outlets: Vec<Outlet>,
    rows: Vec<RowTally>,
    measured_from: f64,
    units_in_warm_up: u64,
}

impl<'a> System<'a> {
    pub fn new(inputs: &'a Inputs, policy: &'a Policy, order_quantity: u32, start: Start) -> Self {
        let Start {
            clock,
            supplier,
            warehouse_phase,
        } = start;
        let mut outlets = Vec::with_capacity(inputs.stores.len());
        for (row, (store, &levels)) in inputs.stores.iter().zip(&policy.stores).enumerate() {
            for _ in 0..store.count {
                let shop = Shop::new(store, levels, inputs.sold_in_sets, clock);
                outlets.push(Outlet { row, shop });
            }
        }
        Self {
            inputs,
            policy,
            clock,
            habits: Habits::of(inputs, policy.discount),
            depot: Depot::new(
                supplier,
                order_quantity,
                policy.reorder_point,
                warehouse_phase,
            ),
            outlets,
            rows: policy.stores.iter().copied().map(RowTally::new).collect(),
            measured_from: 0.0,
            units_in_warm_up: 0,
        }
    }

    /// Waiting after this time is not counted.
    pub fn ending_at(mut self, end: f64) -> Self {
        self.depot.measured_until = end;
        self
    }

    pub fn serve_until(&mut self, end: f64, customers: &mut impl Customers) {
        while let Some(customer) = customers.next_before(end) {
            self.serve(customer);
        }
        for outlet in &mut self.outlets {
            outlet.shop.follow_to(end, &mut self.rows[outlet.row]);
        }
    }

    #[inline(always)]
    pub(super) fn visit_of(&self, customer: Customer) -> Visit {
        Visit {
            time: customer.time,
            units: customer.units,
            would_switch: customer.reluctance < self.habits.acceptance,
        }
    }

    #[inline(always)]
    pub(super) fn serve(&mut self, customer: Customer) {
        let visit = self.visit_of(customer);
        match self.outlets.get_mut(customer.place as usize) {
            Some(Outlet { row, shop }) => shop.serve(visit, &mut self.depot, &mut self.rows[*row]),
            None => _ = self.depot.order(customer.units, customer.time),
        }
    }

    /// Takes on other rules, and orders up to them. A surplus stays until it is sold. The ledger must be closed first,
    /// as it knows one discount only.
    pub fn change_rules(&mut self, rules: &'a StockRules, now: f64) {
        let policy = &rules.policy;
        self.policy = policy;
        self.habits.acceptance = self.inputs.acceptance_at(policy.discount);
        self.depot
            .change_rule(policy.reorder_point, rules.order_quantity, now);
        for Outlet { row, shop } in &mut self.outlets {
            shop.change_levels(
                policy.stores[*row],
                now,
                &mut self.depot,
                &mut self.rows[*row],
            );
        }
    }

    /// `now` is the time up to which customers have been served.
    pub fn start_measuring(&mut self, now: f64) {
        self.units_in_warm_up = self.depot.start_measuring(now).units;
        self.rows.iter_mut().for_each(RowTally::clear);
        self.measured_from = now;
    }

    /// What was measured per period, once customers have been served up to `now`.
    pub(super) fn averages(&self, now: f64, estimator: Estimator) -> Evaluation {
        let inputs = self.inputs;
        let per_event = self.clock / (now - self.measured_from);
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
        Evaluation {
            policy: self.policy.clone(),
            cost: self.cost(&warehouse, &flows),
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

    /// Gives the totals since measuring began, and begins again. Customers must have been served up to `now`.
    pub fn close_ledger(&mut self, now: f64) -> Ledger {
        let inputs = self.inputs;
        let tally = &self.depot.tally;
        let warehouse = WarehouseMeasures {
            demand: tally.units as f64,
            delay: 0.0,
            on_hand: self.depot.time_held(now) / self.clock,
            backorders: tally.time_waited / self.clock,
        };
        let rows = || self.rows.iter().zip(&inputs.stores);
        let flows = Vec::from_iter(rows().map(|(row, store)| row.totals(store, self.clock)));
        let sum = |part: fn(&Counted) -> u64| {
            self.rows.iter().map(|row| part(&row.counted)).sum::<u64>() as f64
        };
        let ledger = Ledger {
            cost: self.cost(&warehouse, &flows),
            supplier_orders: tally.supplier_orders as f64,
            wanted: sum(|counted| counted.sold + counted.switched + counted.lost),
            lost: sum(|counted| counted.lost),
            switched: sum(|counted| counted.switched),
            stock: warehouse.on_hand + inputs.sum_over_stores(|row, _| flows[row].measures.on_hand),
        };
        self.start_measuring(now);
        ledger
    }

    /// Costs are linear in the flows, so these may be rates or totals.
    fn cost(&self, warehouse: &WarehouseMeasures, flows: &[Flows]) -> Cost {
        let inputs = self.inputs;
        let stores = Vec::from_iter(flows.iter().map(|flows| flows.measures));
        let offer = Offer::at(inputs, self.policy.discount);
        let deliveries = inputs.sum_over_stores(|row, _| flows[row].deliveries);
        Cost::of(inputs, offer, warehouse, &stores).with_deliveries(inputs, deliveries)
    }

    /// The units in the warehouse, on the shelves and between them at the time given to [`Self::ending_at`].
    pub fn closing_stock(&self) -> f64 {
        let depot = &self.depot;
        let of_stores: u32 = self
            .outlets
            .iter()
            .map(|outlet| outlet.shop.position())
            .sum();
        f64::from(depot.on_hand(depot.measured_until) + of_stores - depot.refills_owed)
    }
}
