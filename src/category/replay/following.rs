//! One product's arms, followed through its real sales.

use super::{
    CoverRule, ReplayResult,
    cover::{HISTORY_WEEKS, RecentRates},
    customers::customers,
    planning::{Course, Planned, Promise},
};
use crate::{
    calendar::Day,
    category::{ProductRules, Sale, Sales, Span},
    scenario::{Inputs, Levels, Policy},
    simulate::rerun::{Customer, DAYS_A_WEEK, Rerun, Rule, Totals},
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
    pub totals: Totals,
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

    fn cover_rule(&self, rule: CoverRule, at: usize) -> Rule {
        rule.applied(
            &self.recent[at],
            &self.network,
            self.course.plans[at].plan.rule.order_quantity,
        )
    }

    pub fn today(&self, rules: &ProductRules) -> Followed {
        let mut network = self.network.clone();
        for (store, rule) in network.stores.iter_mut().zip(&rules.stores) {
            store.case_pack = rule.pack;
        }
        let stores = rules
            .stores
            .iter()
            .map(|rule| Levels::new(rule.base_stock, 0));
        let rule = Rule {
            policy: Policy::new(0.0, rules.reorder_point, stores.collect()),
            order_quantity: rules.order_quantity,
        };
        self.follow(&network, &self.weeks(), |_| rule.clone())
    }

    fn weeks(&self) -> Vec<Span> {
        self.stage.replayed.weeks()
    }

    /// `rule_at` gives the rule that goes with each of the product's plans.
    fn follow(
        &self,
        network: &Inputs,
        stretches: &[Span],
        rule_at: impl Fn(usize) -> Rule,
    ) -> Followed {
        let replayed = self.stage.replayed;
        let time = |day: Day| f64::from(day - replayed.first);
        let plans = &self.course.plans;
        let mut rerun = Rerun::new(
            network,
            &rule_at(0),
            time(plans[0].day)..time(replayed.end),
            self.seed,
        );
        let mut customers = self.customers.as_slice();
        let mut next_plan = 1;
        let mut totals = Totals::default();
        let mut by_week = Vec::new();
        for stretch in stretches {
            while let Some(planned) = plans.get(next_plan)
                && planned.day < stretch.end
            {
                rerun.serve_until(time(planned.day), &mut customers);
                rerun.change_rule(&rule_at(next_plan), time(planned.day));
                next_plan += 1;
            }
            let before = totals;
            if stretch.end > plans[0].day {
                rerun.serve_until(time(stretch.end), &mut customers);
                totals = rerun.totals(time(stretch.end));
            }
            by_week.push(self.between(&before, &totals, *stretch));
        }
        Followed {
            totals,
            closing_stock: self.course.unit_cost * rerun.closing_stock(),
            whole: self.between(&Totals::default(), &totals, replayed),
            by_week,
            promised: None,
        }
    }

    fn between(&self, before: &Totals, after: &Totals, days: Span) -> ReplayResult {
        let orders = after.supplier_orders - before.supplier_orders;
        ReplayResult {
            cost: after.cost.total - before.cost.total + self.stage.ordering_cost * orders,
            lost: after.lost - before.lost,
            stock: self.course.unit_cost * (after.stock_days - before.stock_days)
                / f64::from(days.days()),
        }
    }
}
