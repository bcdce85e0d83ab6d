//! The jobs that lead from a scenario and the user's choice to the plan in force.

use std::rc::Rc;

use yew::prelude::*;

use super::answer::{EngineAnswer, use_answer};
use crate::{
    analysis::service::Pair,
    calculator::product::{
        choice::{PlanChoice, PlanSource, ServiceTarget},
        in_force::{Solved, basis_of},
        jobs::{Price, ServicePlans},
    },
    error::Error,
    optimize::{Effort, Plan, PlanningMethod},
    scenario::Scenario,
    web::page::workers::{AnsweredJob, Pace, use_job},
};

#[derive(Default)]
pub struct PlanRequest<'a> {
    /// The scenario with its own policy, unless the form holds a mistake.
    pub scenario: Option<&'a Scenario>,
    /// The same without the policy, if it can be optimised.
    pub network: Option<&'a Scenario>,
    pub planner: PlanningMethod,
    pub choice: PlanChoice,
    /// Whether the curve of service levels is wanted for its own sake.
    pub shows_service: bool,
}

pub struct Planning {
    pub answer: EngineAnswer,
    /// The last answer whose plan in force was known. Every view shows this one, so they cannot disagree.
    pub in_force: Option<Solved>,
    /// Whether `in_force` is for the present inputs and choice.
    pub is_current: bool,
    /// Whether `in_force` waits for the search for a target's plan.
    pub awaits_target: bool,
    /// The own policy as it was last priced, in force or not.
    pub own: Option<Rc<Plan>>,
    pub is_own_pending: bool,
    /// What the plan in force saves against the own policy, from when both were last priced alike.
    pub gain_over_own: Option<f64>,
    pub service: ServiceLevels,
    pub error: Option<Error>,
}

#[hook]
pub fn use_planning(request: PlanRequest<'_>) -> Planning {
    let PlanRequest {
        scenario, choice, ..
    } = request;
    let answer = use_answer(request.network, request.planner, choice.discount);
    let has_own = scenario.is_some_and(|scenario| scenario.policy.is_some());
    let source = choice.source(has_own);
    let pricing = use_job(Pace::AtOnce, own_price(&request, &answer));
    let service = use_service_levels(&answer, source, &request);

    let optimised = answer.solved.as_ref();
    let chosen = optimised.and_then(|solved| match source {
        PlanSource::Best | PlanSource::Discount(_) => Some(solved.clone()),
        PlanSource::Own => {
            let priced = pricing.last.as_ref().filter(|_| pricing.output.is_some())?;
            solved.with_own(&priced.job, &priced.output.plan)
        }
        PlanSource::Target(target) => {
            let found = service.found.as_ref()?;
            Some(solved.with_target(target, found.as_ref().ok()))
        }
    });
    let is_chosen = chosen.is_some();
    let last_chosen = use_mut_ref(|| None);
    // A mistake in the form hides the own policy, but does not take it out of force.
    if is_chosen && (scenario.is_some() || last_chosen.borrow().is_none()) {
        last_chosen.replace(chosen);
    }
    let in_force = last_chosen.borrow().clone().or_else(|| optimised.cloned());

    let gain_over_own = use_gain_over_own(in_force.as_ref(), pricing.last.as_ref());

    let is_target = matches!(source, PlanSource::Target(_));
    let is_own_pending = has_own && pricing.is_pending();
    let target_error = service.error.clone().filter(|_| is_target);
    Planning {
        in_force,
        is_current: answer.is_current && is_chosen,
        awaits_target: is_target && !is_chosen,
        own: pricing.last.map(|last| Rc::new(last.output.plan.clone())),
        is_own_pending,
        gain_over_own: gain_over_own.filter(|_| has_own),
        error: answer.error.clone().or(pricing.error).or(target_error),
        answer,
        service,
    }
}

#[hook]
fn use_gain_over_own(in_force: Option<&Solved>, own: Option<&AnsweredJob<Price>>) -> Option<f64> {
    let last = use_mut_ref(|| None);
    if let Some((solved, priced)) = in_force.zip(own)
        && let Some(own) = solved.with_own(&priced.job, &priced.output.plan)
    {
        last.replace(Some(own.plan().cost.total - solved.plan().cost.total));
    }
    *last.borrow()
}

/// Prices the own policy on the basis of the answer. It has a price even where there is no optimum.
fn own_price(request: &PlanRequest, answer: &EngineAnswer) -> Option<Price> {
    let scenario = request.scenario?;
    let method = if answer.is_final {
        request.planner.without_heuristic().with(Effort::Full)
    } else {
        request.planner.without_heuristic().with(Effort::First)
    };
    Some(Price {
        policy: scenario.policy.clone()?,
        network: scenario.bare(),
        method: basis_of(method),
    })
}

/// What is known of cost against service level, for the final answer to the present inputs.
#[derive(Clone, PartialEq)]
pub struct ServiceLevels {
    pub curve: Option<Rc<Vec<Pair>>>,
    /// The plan for the target, or else the best level within reach.
    pub found: Option<Result<Plan, f64>>,
    pub is_pending: bool,
    pub progress: Option<f64>,
    pub error: Option<Error>,
}

#[hook]
fn use_service_levels(
    answer: &EngineAnswer,
    source: PlanSource,
    request: &PlanRequest<'_>,
) -> ServiceLevels {
    let is_in_force = matches!(source, PlanSource::Target(_));
    let is_wanted = |solved: &&Solved| {
        is_in_force || (request.shows_service && solved.network.store_demand() > 0.0)
    };
    let solved = answer
        .solved
        .as_ref()
        .filter(|_| answer.is_final)
        .filter(is_wanted);
    let job = |target: Option<ServiceTarget>| {
        solved.map(|solved| ServicePlans {
            network: solved.network.clone(),
            target: target.map(|target| target.level),
            method: solved.basis(),
        })
    };
    let target = request.choice.target;
    let curve = use_job(Pace::Background, job(None));
    let nearby = use_job(Pace::OnRequest, target.and_then(|_| job(target)));

    let found = solved.zip(target).and_then(|(solved, target)| {
        let pairs = nearby
            .output
            .as_ref()?
            .iter()
            .chain(curve.output.as_ref()?.iter());
        Some(solved.meeting(target, pairs).cloned())
    });
    ServiceLevels {
        found,
        is_pending: curve.is_pending() || (target.is_some() && nearby.is_pending()),
        progress: nearby.progress.or(curve.progress),
        error: curve.error.or(nearby.error),
        curve: curve.output,
    }
}
