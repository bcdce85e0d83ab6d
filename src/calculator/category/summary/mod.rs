//! A category's result in brief: what its answer shows, what is printed, and all that its link holds.
//!
//! It has totals and the leading products, and nothing of the sales' lines. Amounts are per week, but for the replay's.

mod link;
mod replayed;

use serde::{Deserialize, Serialize};

use super::{
    CategoryState,
    ranking::{Order, Row},
};
use crate::{
    category::{Assumptions, ComparedCosts, DateRange, Planned, RulesComparison},
    text::excerpt,
    wording::replay::Verdict,
};

pub(crate) use replayed::Replayed;

const VERSION: u32 = 1;
/// The characters of a note. A longer one says more, and makes the link as much longer.
pub(crate) const LONGEST_NOTE: usize = 1_000;
/// More products tell more, and make the link longer.
const MOST_LEADERS: usize = 10;

/// Its fields are the link's format, so a new one needs a default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct CategorySummary {
    version: u32,
    pub note: String,
    pub is_sample: bool,
    pub sales: DateRange,
    pub stores: usize,
    pub web_shop: Option<String>,
    pub products: Counts,
    pub offer: Offer,
    pub today: Option<AgainstToday>,
    pub replay: Option<Replayed>,
    /// By falling saving: against today's rules if there are any, or else from the offer.
    pub leaders: Vec<Leader>,
    pub assumptions: Assumptions,
}

/// Numbers of products.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Counts {
    pub planned: usize,
    pub skipped: usize,
    /// Of those that are planned.
    pub warned: usize,
    /// Those that the plans keep in no store.
    pub unstocked: usize,
}

/// What discounts save against the best plans without one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Offer {
    pub saving: f64,
    /// If any of it was simulated.
    pub half_width: Option<f64>,
    /// The number of products on which a discount pays.
    pub products: usize,
    pub lowest_discount: f64,
    pub highest_discount: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct AgainstToday {
    pub costs: ComparedCosts,
    /// The number of products that are compared.
    pub products: usize,
    /// The number of those for which today's rules are cheaper.
    pub cheaper_today: usize,
    pub unknown_locations: usize,
    /// Whether the user has yet to say if the system reorders at its minimum or below it.
    pub is_trigger_assumed: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Leader {
    pub name: String,
    pub discount: f64,
    pub from_offer: f64,
    pub against_today: Option<f64>,
}

/// What a manager should do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Advice {
    NothingPlanned,
    /// Today's rules cost no more than the plans.
    KeepRules,
    /// The plans save on paper, and lost that saving in the replay.
    Wait,
    ChangeRules,
    Offer,
    NoOffer,
}

/// Why a result cannot be sent or printed yet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Hold {
    Outdated,
    Provisional,
    Comparing,
    Replaying,
}

impl CategorySummary {
    pub fn advice(&self) -> Advice {
        let replay = self.replay.as_ref();
        let lost = |outcome: Option<Verdict>| outcome == Some(Verdict::More);
        match &self.today {
            _ if self.products.planned == 0 => Advice::NothingPlanned,
            Some(today) if today.costs.saving() <= 0.0 => Advice::KeepRules,
            Some(_) if lost(replay.map(Replayed::against_rival)) => Advice::Wait,
            Some(_) => Advice::ChangeRules,
            None if self.offer.products == 0 => Advice::NoOffer,
            None if lost(replay.map(Replayed::against_no_discount)) => Advice::Wait,
            None => Advice::Offer,
        }
    }
}

impl Counts {
    fn of(planned: &Planned, rows: &[Row]) -> Self {
        let is_unstocked = |row: &&Row| {
            let stores = &row.plan.policy.stores;
            stores.iter().all(|levels| levels.base_stock == 0)
        };
        Self {
            planned: rows.len(),
            skipped: planned.outcomes.len() - rows.len(),
            warned: rows.iter().filter(|row| !row.misfits.is_empty()).count(),
            unstocked: rows.iter().filter(is_unstocked).count(),
        }
    }
}

impl Offer {
    fn of(planned: &Planned, rows: &[Row]) -> Self {
        let discounts = rows.iter().map(|row| row.plan.policy.discount);
        let discounts = discounts.filter(|&discount| discount > 0.0);
        Self {
            saving: planned.savings().total(),
            half_width: planned.half_width(),
            products: discounts.clone().count(),
            lowest_discount: discounts.clone().reduce(f64::min).unwrap_or_default(),
            highest_discount: discounts.fold(0.0, f64::max),
        }
    }
}

impl Leader {
    fn of(row: &Row, against_today: Option<f64>) -> Self {
        let code = &row.product.code;
        let name = match row.product.title() {
            title if title == code => excerpt(code),
            title => format!("{} ({})", excerpt(title), excerpt(code)),
        };
        Self {
            name,
            discount: row.plan.policy.discount,
            from_offer: row.plan.saving(),
            against_today,
        }
    }
}

fn leaders(planned: &Planned, rows: &[Row], comparison: Option<&RulesComparison>) -> Vec<Leader> {
    let Some(comparison) = comparison else {
        let gaining = rows.iter().filter(|row| row.plan.saving() > 0.0);
        let leading = gaining.take(MOST_LEADERS);
        return leading.map(|row| Leader::of(row, None)).collect();
    };
    let leading = comparison.products.iter().take(MOST_LEADERS);
    leading
        .filter_map(|one| {
            Some(Leader::of(
                &planned.row(one.entry)?,
                Some(one.costs.saving()),
            ))
        })
        .collect()
}

impl CategoryState {
    /// Once every product has a result. A replay that is out of date is left out.
    pub fn summary(&self) -> Option<CategorySummary> {
        let planned = self.planned()?;
        let category = &planned.category;
        let rows = planned.rows(Order::default());
        let comparison = self
            .comparison()
            .map(|found| &**found)
            .filter(|found| !found.products.is_empty());
        let web_shop = self.scope.online.as_deref();
        Some(CategorySummary {
            version: VERSION,
            note: self.note.clone(),
            is_sample: self.shows_sample(),
            sales: category.range.clone(),
            stores: category.stores.len(),
            web_shop: web_shop.map(excerpt),
            products: Counts::of(planned, &rows),
            offer: Offer::of(planned, &rows),
            today: comparison.map(|comparison| self.against_today(comparison)),
            replay: Replayed::of(&self.replay),
            leaders: leaders(planned, &rows, comparison),
            assumptions: category.assumptions.clone(),
        })
    }

    fn against_today(&self, comparison: &RulesComparison) -> AgainstToday {
        AgainstToday {
            costs: comparison.total,
            products: comparison.products.len(),
            cheaper_today: comparison.cheaper_today().count(),
            unknown_locations: comparison.unknown_stores.len(),
            is_trigger_assumed: self.is_trigger_assumed(),
        }
    }

    /// Nothing once the summary is final.
    pub fn hold(&self) -> Option<Hold> {
        match self.planned() {
            Some(_) if self.is_outdated() => Some(Hold::Outdated),
            Some(planned) if planned.provisional() > 0 => Some(Hold::Provisional),
            Some(_) if self.is_comparing() => Some(Hold::Comparing),
            Some(_) => self.replay.running.as_ref().map(|_| Hold::Replaying),
            None => Some(Hold::Outdated),
        }
    }
}
