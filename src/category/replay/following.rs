//! One product, followed through its real sales under any rules.

use rand_xoshiro::{Xoshiro256PlusPlus, rand_core::SeedableRng};
use serde::{Deserialize, Serialize};

use super::{
    CoverRule, ReplayResult, ReplaySetup,
    cover::{HISTORY_WEEKS, RecentRates},
    customers::customers,
    planning::Promise,
};
use crate::{
    calendar::{DAYS_A_WEEK, Day},
    category::{ProductRules, Sale, Span, packed_lines},
    scenario::Inputs,
    simulate::{Customer, Ledger, Start, StockRules, Supplier, System},
};

/// A product that has had a plan.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReplayedProduct {
    pub(super) code: String,
    pub(super) name: String,
    pub(super) unit_cost: f64,
    /// Its costs and times, with one store that stands for all.
    pub(super) terms: Inputs,
    /// It enters every arm with the first.
    pub(super) remakes: Vec<Remake>,
    #[serde(with = "packed_lines")]
    pub(super) lines: Vec<Sale>,
}

/// A day on which our plan was made.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) struct Remake {
    pub day: Day,
    pub order_quantity: u32,
}

/// One product under one arm.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Followed {
    pub(super) ledger: Ledger,
    pub(super) closing_stock: f64,
    pub(super) whole: ReplayResult,
    pub(super) by_week: Vec<ReplayResult>,
    pub(super) promised: Option<f64>,
}

/// What every run of one product shares.
pub(super) struct Runs<'a> {
    setup: &'a ReplaySetup,
    product: &'a ReplayedProduct,
    network: Inputs,
    customers: Vec<Customer>,
    /// For each remake, and each length of history.
    recent: Vec<Vec<RecentRates>>,
    supplier_seed: u64,
}

impl ReplayedProduct {
    pub fn under_cover(&self, setup: &ReplaySetup, rule: CoverRule) -> Followed {
        let runs = Runs::new(setup, self);
        runs.follow(
            &runs.network,
            &setup.replayed.weeks(),
            &runs.cover_rules(rule),
        )
    }
}

impl<'a> Runs<'a> {
    pub fn new(setup: &'a ReplaySetup, product: &'a ReplayedProduct) -> Self {
        // By its code, so that a product's luck does not depend on the others.
        let seed = product.code.bytes().fold(0_u64, |seed, byte| {
            seed.wrapping_mul(257).wrapping_add(byte.into())
        });
        let mut customers = customers(setup, &product.lines, seed);
        let entry = setup.time(product.remakes[0].day);
        customers.retain(|customer| customer.time >= entry);
        let recent = |remake: &Remake| {
            let over = |weeks| RecentRates::of(setup, &product.lines, remake.day, weeks);
            HISTORY_WEEKS.map(over).into()
        };
        Self {
            setup,
            product,
            network: Inputs {
                stores: vec![product.terms.stores[0].clone(); setup.shops.len()],
                ..product.terms.clone()
            },
            customers,
            recent: product.remakes.iter().map(recent).collect(),
            supplier_seed: !seed,
        }
    }

    /// There is a promise for each remake.
    pub fn ours<'p>(&self, promises: impl Iterator<Item = &'p Promise>) -> Followed {
        let remakes = &self.product.remakes;
        let mut rules = Vec::new();
        let mut promised = 0.0;
        for (at, promise) in promises.enumerate() {
            let until = remakes
                .get(at + 1)
                .map_or(self.setup.replayed.end, |next| next.day);
            let days = f64::from(until - remakes[at].day);
            promised += promise.weekly.total(self.setup.ordering_cost) * days / DAYS_A_WEEK;
            rules.push(promise.rules.clone());
        }
        Followed {
            promised: Some(promised),
            ..self.follow(&self.network, &self.setup.replayed.weeks(), &rules)
        }
    }

    /// Quicker than [`ReplayedProduct::under_cover`], as it notes no weeks.
    pub fn cost_of_cover(&self, rule: CoverRule) -> f64 {
        let followed = self.follow(
            &self.network,
            &[self.setup.replayed],
            &self.cover_rules(rule),
        );
        followed.whole.cost
    }

    fn cover_rules(&self, rule: CoverRule) -> Vec<StockRules> {
        let remakes = self.product.remakes.iter().zip(&self.recent);
        remakes
            .map(|(remake, rates)| rule.applied(rates, &self.network, remake.order_quantity))
            .collect()
    }

    pub fn today(&self, rules: &ProductRules) -> Followed {
        let unchanging = StockRules {
            policy: rules.policy(),
            order_quantity: rules.order_quantity,
        };
        self.follow(
            &rules.applied_to(&self.network),
            &self.setup.replayed.weeks(),
            &[unchanging],
        )
    }

    /// `rules` go with the remakes, for as long as there are any.
    fn follow(&self, network: &Inputs, stretches: &[Span], rules: &[StockRules]) -> Followed {
        let setup = self.setup;
        let entry = self.product.remakes[0].day;
        let mut system = stocked(network, &rules[0], self.supplier_seed)
            .ending_at(setup.time(setup.replayed.end));
        let mut customers = self.customers.as_slice();
        system.serve_until(setup.time(entry), &mut customers);
        system.start_measuring(setup.time(entry));

        let mut changes = self.product.remakes[1..]
            .iter()
            .zip(rules.windows(2))
            .peekable();
        let mut ledgers = vec![Ledger::default(); stretches.len()];
        for (stretch, ledger) in stretches.iter().zip(&mut ledgers) {
            while let Some((remake, [old, new])) =
                changes.next_if(|(remake, _)| remake.day < stretch.end)
            {
                let now = setup.time(remake.day);
                system.serve_until(now, &mut customers);
                if new.policy.discount != old.policy.discount {
                    *ledger += system.close_ledger(now);
                }
                system.change_rules(new, now);
            }
            if stretch.end > entry {
                system.serve_until(setup.time(stretch.end), &mut customers);
                *ledger += system.close_ledger(setup.time(stretch.end));
            }
        }
        let by_week = ledgers
            .iter()
            .zip(stretches)
            .map(|(ledger, &days)| self.result(ledger, days));
        let ledger = ledgers.iter().copied().sum();
        Followed {
            closing_stock: self.product.unit_cost * system.closing_stock(),
            whole: self.result(&ledger, setup.replayed),
            by_week: by_week.collect(),
            ledger,
            promised: None,
        }
    }

    fn result(&self, ledger: &Ledger, days: Span) -> ReplayResult {
        ReplayResult {
            cost: ledger.total(self.setup.ordering_cost),
            lost: ledger.lost,
            stock: self.product.unit_cost * ledger.stock * DAYS_A_WEEK / f64::from(days.days()),
        }
    }
}

/// The shelves start full, and the warehouse with `R + ⌈Q/2⌉`. Time is counted in days, so that a delivery that is due
/// at a customer's hour is exactly on time.
pub(super) fn stocked<'a>(network: &'a Inputs, rules: &'a StockRules, seed: u64) -> System<'a> {
    let quantity = rules.order_quantity;
    let random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let start = Start {
        clock: DAYS_A_WEEK,
        supplier: Supplier::new(&network.warehouse, DAYS_A_WEEK, random),
        warehouse_phase: (f64::from(quantity.div_ceil(2)) - 0.5) / f64::from(quantity),
    };
    System::new(network, &rules.policy, quantity, start)
}
