//! Which products take part in a replay, and what is noted of the others.

use ordered_float::OrderedFloat;

use super::{CoverRule, FollowedProduct, Histories, ReplaySetup};
use crate::{
    category::{ForecastAccount, Layout, Note, Reason},
    shared::Shared,
};

/// The products that every arm follows.
pub(crate) struct Selection {
    pub setup: Shared<ReplaySetup>,
    pub products: Vec<FollowedProduct>,
    pub cover_rule: CoverRule,
    pub(super) forecast: Option<ForecastAccount>,
    pub(super) notes: Vec<Note>,
}

impl Selection {
    /// `followed` has one for each of the histories.
    pub fn of(histories: &Histories, followed: Vec<Option<FollowedProduct>>) -> Self {
        let mut products = Vec::new();
        let mut unplanned = Vec::new();
        let mut without_rules = Vec::new();
        let mut faulty = Vec::new();
        let mut first_fault = None;
        for (history, followed) in histories.products.iter().zip(followed) {
            match (followed, &history.rules) {
                (None, _) => unplanned.push(history.code.clone()),
                (Some(one), Some(Err(Reason::NoRules))) => without_rules.push(one.product.code),
                (Some(one), Some(Err(reason))) => {
                    faulty.push(one.product.code);
                    first_fault.get_or_insert(reason.clone());
                }
                (Some(one), _) => products.push(one),
            }
        }
        let left_out = [
            (!unplanned.is_empty()).then_some(Note::NeverPlanned {
                products: unplanned,
            }),
            (!without_rules.is_empty()).then_some(Note::WithoutRules {
                products: without_rules,
            }),
            first_fault.map(|reason| Note::UnusableRules {
                products: faulty,
                reason,
            }),
        ];
        let mut notes = Vec::from_iter(left_out.into_iter().flatten());
        notes.extend_from_slice(&histories.notes);
        let is_spread = histories.setup.layout != Layout::OrderLines && !products.is_empty();
        notes.extend(is_spread.then_some(Note::TotalsSpread));
        Self {
            setup: histories.setup.clone(),
            cover_rule: cheapest_cover(&products),
            products,
            forecast: histories.forecast(),
            notes,
        }
    }
}

/// Chosen in hindsight, so that it flatters the rule and not us.
fn cheapest_cover(products: &[FollowedProduct]) -> CoverRule {
    let grid = CoverRule::grid();
    let total = |rule: usize| {
        products
            .iter()
            .map(|one| one.cover_costs[rule])
            .sum::<f64>()
    };
    let cheapest = (0..grid.len()).min_by_key(|&rule| OrderedFloat(total(rule)));
    grid[cheapest.unwrap_or_default()]
}
