//! Would it have worked? Plans from the past alone, followed through the real later sales. See `docs/replay.md`.

mod arms;
mod cover;
mod customers;
mod entrants;
mod following;
mod past;
mod planning;
mod result;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use self::{
    arms::{cheapest_cover, follow_all},
    customers::LONGEST_PERIOD,
    entrants::entrants,
    following::Stage,
};
pub(crate) use self::{
    cover::CoverRule,
    result::{Arm, ProductReplay, Replay, ReplayResult},
};
use super::{Assumptions, Layout, Product, Rules, Sales, Scope, Span};
use crate::{
    calendar::Day,
    error::{Error, Result},
    progress::Progress,
};

/// Remaking plans more often follows a change in demand sooner, and takes as much longer to replay.
pub(crate) const USUAL_WEEKS_BETWEEN_PLANS: u32 = 4;
/// The part of the progress bar that planning gets.
const PLANNING_SHARE: f64 = 0.8;
/// Units in the replayed days. Each is followed under every weeks-of-cover rule, so more would take minutes.
const MOST_UNITS: i64 = 20_000_000;
/// Products times stores times plans. Each takes 16 bytes until the replay ends.
const MOST_LEVELS: usize = 40_000_000;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReplayInputs {
    pub scope: Scope,
    pub products: Vec<Product>,
    pub assumptions: Assumptions,
    pub rules: Option<Rules>,
    /// The first day replayed, as an ISO date.
    pub start: Option<String>,
    /// The weeks from one plan to the next. With 0, the first plan is kept.
    pub every: u32,
}

pub(crate) fn replay(sales: &Sales, inputs: &ReplayInputs, progress: Progress) -> Result<Replay> {
    inputs.assumptions.check()?;
    let replayed = past::replayed_days(sales, &inputs.scope, inputs.start.as_deref())?;
    let days = planning_days(replayed, inputs.every);
    check_size(sales, replayed, days.len())?;
    let mut shops = sales.stores.clone();
    let mut places = Vec::from_iter(0..shops.len() as u32);
    if let Some(online) = inputs.scope.web_shop(&sales.stores)? {
        shops.remove(online);
        places[online + 1..]
            .iter_mut()
            .for_each(|place| *place -= 1);
        places[online] = u32::MAX;
    }
    let courses = planning::courses(sales, inputs, &shops, &days, &mut |part| {
        progress(PLANNING_SHARE * part)
    })?;
    let mut notes = Vec::new();
    let entrants = entrants(sales, courses.by_product, inputs, &shops, &mut notes)?;
    if sales.layout != Layout::OrderLines {
        notes.push("Each period's total was spread over it at random, as customers who want one unit each.".into());
    }

    let stage = Stage {
        sales,
        places,
        shops: shops.len(),
        replayed,
        ordering_cost: inputs.assumptions.ordering_cost,
    };
    let report = &mut |part| progress(PLANNING_SHARE + (1.0 - PLANNING_SHARE) * part);
    let cover_rule = cheapest_cover(&stage, &entrants, report);
    Ok(Replay {
        forecast: courses.forecast,
        notes,
        ..follow_all(&stage, &entrants, cover_rule)
    })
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
    if pairs.saturating_mul(plans) > MOST_LEVELS {
        return Err(Error::past_limit(format!(
            "The replay would make {plans} plans for {pairs} pairs of a product and a store, and the limit for the \
             two multiplied is 40 million. Start later, or plan less often."
        )));
    }
    Ok(())
}
