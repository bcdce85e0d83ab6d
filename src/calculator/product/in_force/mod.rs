//! The one plan that every view and download shows, with the answer that it belongs to.

use std::rc::Rc;

use super::{
    choice::{PlanSource, ServiceTarget},
    jobs::{Price, Solution, Solve},
};
use crate::{
    analysis::service::{Pair, cheapest_meeting},
    optimize::{Effort, Method, Plan, Plans},
    scenario::{Policy, Scenario},
    simulate::Interval,
};

/// The formula is called off if its cost is this share away from the simulated interval. A lower share warns of
/// errors that change no decision, and a higher one lets "Proven" stand over a wrong figure.
const FORMULA_TOLERANCE: f64 = 0.02;

/// From this many store rows times discounts, solving them all takes longer than a frame. A lower number gives more
/// networks a quicker headline, which may change once more when the best discount moves.
const GLANCE_FROM: usize = 600;

/// Plans, with the inputs and the method that they were made by, which the form may have left behind.
#[derive(Clone)]
pub(crate) struct Solved {
    pub network: Scenario,
    pub method: Method,
    pub solution: Rc<Solution>,
    pub source: PlanSource,
    /// Where the discount slider was put, even if another source has since taken over.
    discount: Option<f64>,
    /// The plan in force, if it is not the optimiser's own.
    adjusted: Option<Rc<Plan>>,
}

impl PartialEq for Solved {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.solution, &other.solution)
            && self.source == other.source
            && self.discount == other.discount
            && self.adjusted == other.adjusted
    }
}

impl Solved {
    /// With the optimised plan in force: the one at `discount`, or the best.
    pub fn new(
        network: Scenario,
        method: Method,
        solution: Rc<Solution>,
        discount: Option<f64>,
    ) -> Self {
        Self {
            network,
            method,
            solution,
            source: discount.map_or(PlanSource::Best, PlanSource::Discount),
            discount,
            adjusted: None,
        }
    }

    /// The job that solves only this plan's discount for changed inputs, where that is much quicker than solving all.
    pub fn glance_at(&self, network: &Scenario) -> Option<Solve> {
        let discount = self.plan().policy.discount;
        let discounts = network.discounts_to_try();
        let rows = network.stores.len();
        let is_worthwhile = matches!(self.source, PlanSource::Best | PlanSource::Discount(_))
            && rows == self.network.stores.len()
            && rows * discounts.len() >= GLANCE_FROM
            && discounts.contains(&discount);
        let mut inputs = is_worthwhile.then(|| network.to_inputs())?;
        inputs.discounts = Some(vec![discount]);
        Some(Solve {
            network: Scenario::new(inputs).ok()?,
            method: Method::SEARCH,
        })
    }

    /// With the plan in force that the glance was for, whether or not it beats the one without a discount.
    pub fn of_glance(job: Solve, solution: Rc<Solution>) -> Self {
        let discount = job.network.discounts_to_try().last().copied();
        Self::new(job.network, job.method, solution, discount)
    }

    /// Puts an own policy in force. Its price must be for the same network and on the same basis, or the saving would
    /// compare unlike things.
    pub fn with_own(&self, job: &Price, plan: &Plan) -> Option<Self> {
        let fits = job.network == self.network && job.method == self.basis();
        fits.then(|| Self {
            source: PlanSource::Own,
            adjusted: Some(Rc::new(plan.clone())),
            ..self.clone()
        })
    }

    /// Puts the plan for a target in force. If none meets the target, the best plan stays.
    pub fn with_target(&self, target: ServiceTarget, plan: Option<&Plan>) -> Self {
        let differs = |plan: &&Plan| plan.policy != self.optimised().policy;
        Self {
            source: PlanSource::Target(target),
            adjusted: plan.filter(differs).cloned().map(Rc::new),
            ..self.clone()
        }
    }

    /// The plan in force.
    pub fn plan(&self) -> &Plan {
        self.adjusted.as_deref().unwrap_or(self.optimised())
    }

    pub fn plans(&self) -> &Plans {
        &self.solution.plans
    }

    /// The plan for the discount tried that is nearest to the slider's, or the best if the slider was not moved.
    pub fn optimised(&self) -> &Plan {
        self.plans().at(self.discount)
    }

    pub fn is_adjusted(&self) -> bool {
        self.adjusted.is_some()
    }

    /// Whether it is a simulation's first answer, which will be sharpened.
    pub fn is_rough(&self) -> bool {
        self.method == Method::simulation(Effort::First)
    }

    /// The method that prices other plans as these were priced. The formula's methods all price alike.
    pub fn basis(&self) -> Method {
        basis_of(self.method)
    }

    pub fn price(&self, policy: &Policy) -> Price {
        Price {
            network: self.network.clone(),
            policy: policy.clone(),
            method: self.basis(),
        }
    }

    /// The plans along one curve of cost against service level: those among `pairs`, and the optimum that they omit.
    pub fn curve<'a>(
        &'a self,
        pairs: impl Iterator<Item = &'a Pair> + Clone,
        without_discount: bool,
    ) -> impl Iterator<Item = &'a Plan> + Clone {
        let side = move |pair: &'a Pair| {
            if without_discount {
                &pair.no_discount
            } else {
                &pair.best_discount
            }
        };
        let plans = self.plans();
        let optimum = if without_discount {
            plans.no_discount()
        } else {
            plans.best()
        };
        [optimum].into_iter().chain(pairs.map(side))
    }

    /// The cheapest plan that meets the target; otherwise the best level within reach.
    pub fn meeting<'a>(
        &'a self,
        target: ServiceTarget,
        pairs: impl Iterator<Item = &'a Pair> + Clone,
    ) -> Result<&'a Plan, f64> {
        let plans = self.curve(pairs, target.without_discount);
        cheapest_meeting(&self.network, plans, target.level)
    }

    /// By what share the simulated cost of the plan in force exceeds the formula's, if the formula is clearly off.
    pub fn formula_error(&self, simulated: Interval) -> Option<f64> {
        let formula = self.plan().cost.total;
        let is_off = formula > 0.0 && !is_near(simulated, formula, FORMULA_TOLERANCE);
        is_off.then(|| simulated.mean / formula - 1.0)
    }
}

pub(crate) fn basis_of(method: Method) -> Method {
    if method.is_simulation() {
        method
    } else {
        Method::PROOF
    }
}

/// Whether the formula's figure is within `tolerance`, a share of itself, from the simulated interval.
pub(crate) fn is_near(simulated: Interval, formula: f64, tolerance: f64) -> bool {
    // The last term lets two zeros agree despite rounding error.
    let allowed = simulated.half_width + tolerance * formula.abs() + 1e-9;
    (simulated.mean - formula).abs() <= allowed
}

#[cfg(test)]
mod tests;
