//! In a large network, the headline does not wait for every discount: the one on show is solved first.

use yew::prelude::*;

use super::planning::Planning;
use crate::{
    calculator::product::{in_force::Solved, work::Work},
    optimize::PlanningMethod,
    web::page::workers::{Pace, use_job},
};

/// The plan at the discount on show, for inputs whose full answer has not come yet.
#[hook]
pub fn use_glance(work: &Work, planning: &Planning) -> Option<Solved> {
    let is_wanted = work.planner() == PlanningMethod::Proven
        && work.today.is_none()
        && !planning.answer.is_current
        && planning.error.is_none();
    let before = planning.in_force.as_ref().filter(|_| is_wanted);
    let question = before.cloned().zip(work.draft.network.clone());
    let job = use_memo(question, |question| {
        let (before, network) = question.as_ref()?;
        before.glance_at(network)
    });
    let task = use_job(Pace::Glance, (*job).clone());

    // The last glance stays through a drag, as it is newer than the last full answer.
    let last = use_mut_ref(|| None);
    match ((*job).clone(), task.output) {
        (Some(job), Some(solution)) => _ = last.replace(Some(Solved::of_glance(job, solution))),
        (Some(_), None) => {}
        (None, _) => _ = last.take(),
    }
    last.borrow().clone()
}
