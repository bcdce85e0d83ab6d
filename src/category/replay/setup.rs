//! What all products of a replay share: its days, its stores, and how the sales are dated.

use serde::{Deserialize, Serialize};

use super::past::{first_day_used, replayed_days};
use crate::{
    calendar::Day,
    category::{Layout, Sales, Scope, Span},
    error::{Error, Result},
};

/// Remaking plans more often follows a change in demand sooner, and takes as much longer to replay.
pub(crate) const USUAL_WEEKS_BETWEEN_PLANS: u32 = 4;
/// In days.
pub(super) const LONGEST_PERIOD: Day = 366;
/// Units in the replayed days. Each is followed under every weeks-of-cover rule, so more would take minutes.
const MOST_UNITS: i64 = 20_000_000;
/// Products times stores times plans. Each takes 16 bytes until the replay ends.
const MOST_RATES: usize = 40_000_000;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ReplayChoices {
    /// The first day replayed, as an ISO date.
    pub start: Option<String>,
    /// The weeks from one plan to the next. With 0, the first plan is kept.
    pub every: u32,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct ReplaySetup {
    pub(super) replayed: Span,
    pub planning_days: Vec<Day>,
    /// No arm knows of a sale before this day.
    pub(super) first_day_used: Day,
    pub(super) layout: Layout,
    pub(super) periods: Vec<Span>,
    pub(super) shops: Vec<String>,
    /// For each store of the sales, its place among the shops. The web shop's is past them.
    pub(super) places: Vec<u32>,
    pub(super) ordering_cost: f64,
}

impl ReplaySetup {
    pub fn new(
        sales: &Sales,
        scope: &Scope,
        ordering_cost: f64,
        choices: &ReplayChoices,
    ) -> Result<Self> {
        let replayed = replayed_days(sales, scope, choices.start.as_deref())?;
        let planning_days = planning_days(replayed, choices.every);
        check_size(sales, replayed, planning_days.len())?;
        let mut shops = sales.stores.clone();
        let mut places = Vec::from_iter(0..shops.len() as u32);
        if let Some(online) = scope.web_shop(&sales.stores)? {
            shops.remove(online);
            places[online + 1..]
                .iter_mut()
                .for_each(|place| *place -= 1);
            places[online] = u32::MAX;
        }
        Ok(Self {
            replayed,
            planning_days,
            first_day_used: first_day_used(sales, scope)?,
            layout: sales.layout,
            periods: sales.periods.clone(),
            shops,
            places,
            ordering_cost,
        })
    }

    /// In days from the start of the replay.
    pub(super) fn time(&self, day: Day) -> f64 {
        f64::from(day - self.replayed.first)
    }
}

fn planning_days(replayed: Span, every: u32) -> Vec<Day> {
    let step = if every == 0 {
        usize::MAX
    } else {
        (every as usize).saturating_mul(7)
    };
    (replayed.first..replayed.end).step_by(step).collect()
}

fn check_size(sales: &Sales, replayed: Span, plans: usize) -> Result<()> {
    let lines = sales
        .lines
        .iter()
        .filter(|line| line.day > replayed.first - LONGEST_PERIOD);
    let units: i64 = lines.map(|line| i64::from(line.units.max(0))).sum();
    if units > MOST_UNITS {
        return Err(Error::past_limit(format!(
            "The history has {units} units in and around the replayed days, and the limit is 20 million. \
             Filter it to fewer products."
        )));
    }
    let pairs = sales.products.len().saturating_mul(sales.stores.len());
    if pairs.saturating_mul(plans) > MOST_RATES {
        return Err(Error::past_limit(format!(
            "The replay would make {plans} plans for {pairs} pairs of a product and a store, and the limit for the \
             two multiplied is 40 million. Start later, or plan less often."
        )));
    }
    Ok(())
}
