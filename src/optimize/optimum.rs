//! What the optimiser returns.

use serde::{Deserialize, Serialize};

use super::{saving, solver::undercuts};
use crate::{
    model::{Cost, Evaluation, WarehouseMeasures},
    scenario::{Inputs, Policy, packed},
};

/// The cheapest policy, against the cheapest without a discount.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Optimum {
    /// The cheapest policy over all discounts.
    pub best: Evaluation,
    /// The cheapest policy with a discount of 0.
    pub no_discount: Evaluation,
    /// The share of the cost of `no_discount` that `best` saves.
    pub saving: f64,
    /// The least cost for each discount tried, by rising discount.
    pub by_discount: Vec<DiscountCost>,
    /// No policy that the scenario allows costs less than this under the model. It is within 0.1% of `best`, unless an
    /// extreme scenario used up the work budget. [`optimize`](crate::optimize()) gives it unless it simulates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<f64>,
    /// After planning by simulation, half the width of the 95% interval of the cost of `best`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub half_width: Option<f64>,
    /// The same for `saving`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub saving_half_width: Option<f64>,
}

/// The least cost at one discount.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DiscountCost {
    /// A share of the price.
    pub discount: f64,
    /// Money per period.
    pub cost: f64,
    /// As [`Optimum::lower_bound`], for policies with this discount.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<f64>,
    /// As [`Optimum::half_width`], for this cost.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub half_width: Option<f64>,
}

/// An evaluation with the stores added up, small enough to keep for every discount.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Plan {
    #[serde(with = "packed")]
    pub policy: Policy,
    pub cost: Cost,
    pub warehouse: WarehouseMeasures,
    /// Units that stores lose per period.
    pub lost: f64,
    /// Units that their customers have delivered per period.
    pub switched: f64,
    /// Units on the shelves and in the warehouse.
    pub units: f64,
    /// No policy with this discount costs less.
    pub lower_bound: Option<f64>,
    /// Given if the figures are simulated.
    pub noise: Option<Noise>,
}

/// Half the widths of 95% intervals, in money per period.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Noise {
    pub cost: f64,
    /// Of what the plan saves against the plan without a discount.
    pub gain: f64,
}

impl Plan {
    pub fn of(inputs: &Inputs, evaluation: &Evaluation) -> Self {
        Self {
            policy: evaluation.policy.clone(),
            cost: evaluation.cost,
            warehouse: evaluation.warehouse,
            lost: inputs.sum_over_stores(|row, _| evaluation.stores[row].lost),
            switched: inputs.sum_over_stores(|row, _| evaluation.stores[row].switched),
            units: inputs.sum_over_stores(|row, _| evaluation.stores[row].on_hand)
                + evaluation.warehouse.on_hand,
            lower_bound: None,
            noise: None,
        }
    }
}

/// The best plan found for each discount.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Plans {
    /// By rising discount, from 0.
    pub by_discount: Vec<Plan>,
}

impl Plans {
    /// Of equal costs, the one with the lowest discount.
    pub fn best(&self) -> &Plan {
        let mut best = self.no_discount();
        for plan in &self.by_discount {
            if undercuts(plan.cost.total, best.cost.total) {
                best = plan;
            }
        }
        best
    }

    pub fn no_discount(&self) -> &Plan {
        &self.by_discount[0]
    }

    /// The plan for the nearest discount tried, or the best if none is chosen.
    pub fn at(&self, discount: Option<f64>) -> &Plan {
        let nearest = discount.and_then(|discount| {
            let distance = |plan: &Plan| (plan.policy.discount - discount).abs();
            self.by_discount
                .iter()
                .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        });
        nearest.unwrap_or_else(|| self.best())
    }

    pub fn saving_of(&self, plan: &Plan) -> f64 {
        saving(plan.cost.total, self.no_discount().cost.total)
    }

    /// The lowest of the discounts' bounds, if each has one.
    pub fn lower_bound(&self) -> Option<f64> {
        let mut lowest = f64::INFINITY;
        for plan in &self.by_discount {
            lowest = lowest.min(plan.lower_bound?);
        }
        Some(lowest)
    }

    /// `best` and `no_discount` are the evaluations of those two plans.
    pub fn optimum(&self, best: Evaluation, no_discount: Evaluation) -> Optimum {
        let cost = |plan: &Plan| DiscountCost {
            discount: plan.policy.discount,
            cost: plan.cost.total,
            lower_bound: plan.lower_bound,
            half_width: plan.noise.map(|noise| noise.cost),
        };
        let noise = self.best().noise;
        let reference = no_discount.cost.total.max(f64::MIN_POSITIVE);
        Optimum {
            best,
            no_discount,
            saving: self.saving_of(self.best()),
            by_discount: self.by_discount.iter().map(cost).collect(),
            lower_bound: self.lower_bound(),
            half_width: noise.map(|noise| noise.cost),
            saving_half_width: noise.map(|noise| noise.gain / reference),
        }
    }
}

/// The share of `cost` that might still be saved, rounded up so that the claim stays true; 0 if it is all rounding.
pub(crate) fn gap(cost: f64, lower_bound: f64) -> f64 {
    /// A gap is shown in hundredths of a percent.
    const STEPS: f64 = 1e4;
    let gap = saving(lower_bound, cost);
    if gap <= super::EXACT_GAP {
        0.0
    } else {
        (gap * STEPS).ceil() / STEPS
    }
}
