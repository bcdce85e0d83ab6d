//! One product's arms, followed through its real sales.

use rand_xoshiro::{Xoshiro256PlusPlus, rand_core::SeedableRng};

use super::{
    CoverRule, ReplayResult,
    cover::{HISTORY_WEEKS, RecentRates},
    customers::customers,
    planning::{Course, Planned, Promise},
};
use crate::{
    calendar::{DAYS_A_WEEK, Day},
    category::{ProductRules, Sale, Sales, Span},
    scenario::Inputs,
    simulate::{Customer, Ledger, Start, StockRules, Supplier, System},
};

/// What all products share.
pub(super) struct Stage<'a> {
    pub sales: &'a Sales,
    /// For each store of the sales, its place among the shops. The web shop's is past them.
    pub places: Vec<u32>,
    pub shops: usize,
    pub replayed: Span,
    pub ordering_cost: f64,
}

/// One product under one arm.
pub(super) struct Followed {
    pub totals: Ledger,
    pub closing_stock: f64,
    pub whole: ReplayResult,
    pub by_week: Vec<ReplayResult>,
    pub promised: Option<f64>,
}

/// One product, ready to be followed under any rules.
pub(super) struct Track<'a> {
    stage: &'a Stage<'a>,
    course: &'a Course,
    network: Inputs,
    customers: Vec<Customer>,
    /// For each of its plans, and each length of history.
    recent: Vec<Vec<RecentRates>>,
    seed: u64,
}

impl<'a> Track<'a> {
    pub fn new(stage: &'a Stage, course: &'a Course, lines: &[Sale]) -> Self {
        let Stage {
            sales,
            places,
            shops,
            replayed,
            ..
        } = stage;
        // By its code, so that a product's luck does not depend on the others.
        let seed = course.product.code.bytes().fold(0_u64, |seed, byte| {
            seed.wrapping_mul(257).wrapping_add(byte.into())
        });
        let mut customers = customers(sales, lines, places, *replayed, seed);
        let entry = f64::from(course.plans[0].day - replayed.first);
        customers.retain(|customer| customer.time >= entry);
        let recent = |planned: &Planned| {
            let over = |weeks| RecentRates::of(sales, lines, places, *shops, planned.day, weeks);
            HISTORY_WEEKS.map(over).into()
        };
        Self {
            stage,
            course,
            network: Inputs {
                stores: vec![course.terms.stores[0].clone(); *shops],
                ..course.terms.clone()
            },
            customers,
            recent: course.plans.iter().map(recent).collect(),
            seed: !seed,
        }
    }

    pub fn ours(&self, promise: fn(&Planned) -> &Promise) -> Followed {
        let plans = &self.course.plans;
        let promised = |at: usize| {
            let until = plans
                .get(at + 1)
                .map_or(self.stage.replayed.end, |next| next.day);
            promise(&plans[at]).weekly_cost * f64::from(until - plans[at].day) / DAYS_A_WEEK
        };
        Followed {
            promised: Some((0..plans.len()).map(promised).sum()),
            ..self.follow(&self.network, &self.weeks(), |at| {
                promise(&plans[at]).rule.clone()
            })
        }
    }

    pub fn cover(&self, rule: CoverRule) -> Followed {
        self.follow(&self.network, &self.weeks(), |at| self.cover_rule(rule, at))
    }

    /// Quicker, as it notes no weeks.
    pub fn cost_of_cover(&self, rule: CoverRule) -> f64 {
        let followed = self.follow(&self.network, &[self.stage.replayed], |at| {
            self.cover_rule(rule, at)
        });
        followed.whole.cost
    }

    fn cover_rule(&self, rule: CoverRule, at: usize) -> StockRules {
        rule.applied(
            &self.recent[at],
            &self.network,
            self.course.plans[at].plan.rule.order_quantity,
        )
    }

    pub fn today(&self, rules: &ProductRules) -> Followed {
        let rule = StockRules {
            policy: rules.policy(),
            order_quantity: rules.order_quantity,
        };
        self.follow(&rules.applied_to(&self.network), &self.weeks(), |_| {
            rule.clone()
        })
    }

    fn weeks(&self) -> Vec<Span> {
        self.stage.replayed.weeks()
    }

    /// `rule_at` gives the rule that goes with each of the product's plans.
    fn follow(
        &self,
        network: &Inputs,
        stretches: &[Span],
        rule_at: impl Fn(usize) -> StockRules,
    ) -> Followed {
        let replayed = self.stage.replayed;
        let time = |day: Day| f64::from(day - replayed.first);
        let plans = &self.course.plans;
        let rules = Vec::from_iter((0..plans.len()).map(rule_at));
        let mut system = stocked(network, &rules[0], self.seed).ending_at(time(replayed.end));
        let mut customers = self.customers.as_slice();
        system.serve_until(time(plans[0].day), &mut customers);
        system.start_measuring(time(plans[0].day));

        let mut next = 1;
        let mut ledgers = vec![Ledger::default(); stretches.len()];
        for (stretch, ledger) in stretches.iter().zip(&mut ledgers) {
            while let Some(planned) = plans.get(next)
                && planned.day < stretch.end
            {
                let now = time(planned.day);
                system.serve_until(now, &mut customers);
                if rules[next].policy.discount != rules[next - 1].policy.discount {
                    *ledger += system.close_ledger(now);
                }
                system.change_rules(&rules[next], now);
                next += 1;
            }
            if stretch.end > plans[0].day {
                system.serve_until(time(stretch.end), &mut customers);
                *ledger += system.close_ledger(time(stretch.end));
            }
        }
        let by_week = ledgers
            .iter()
            .zip(stretches)
            .map(|(ledger, &days)| self.result(ledger, days));
        let totals = ledgers.iter().copied().sum();
        Followed {
            closing_stock: self.course.unit_cost * system.closing_stock(),
            whole: self.result(&totals, replayed),
            by_week: by_week.collect(),
            totals,
            promised: None,
        }
    }

    fn result(&self, ledger: &Ledger, days: Span) -> ReplayResult {
        ReplayResult {
            cost: ledger.total(self.stage.ordering_cost),
            lost: ledger.lost,
            stock: self.course.unit_cost * ledger.stock * DAYS_A_WEEK / f64::from(days.days()),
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
