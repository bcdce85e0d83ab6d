//! The engine's plans for a network: a first answer at once, and the final one when the inputs have rested.

use yew::prelude::*;

use crate::{
    calculator::product::{in_force::Solved, jobs::Solve},
    error::Error,
    optimize::{Effort, Method, PlanningMethod},
    scenario::Scenario,
    web::page::workers::{AnsweredJob, Pace, use_job},
};

pub struct EngineAnswer {
    /// The last answer, with the optimised plan in force. It stays until there is a newer one.
    pub solved: Option<Solved>,
    /// Our own method's answer, where `solved` is that of the paper's.
    pub ours: Option<Solved>,
    pub is_current: bool,
    /// Whether nothing more will come for these inputs.
    pub is_final: bool,
    pub progress: Option<f64>,
    /// Of the proof, or of the sharpening of a simulation.
    pub final_progress: Option<f64>,
    pub error: Option<Error>,
}

#[hook]
pub fn use_answer(
    network: Option<&Scenario>,
    planner: PlanningMethod,
    discount: Option<f64>,
) -> EngineAnswer {
    let job = |method, is_wanted: bool| {
        network.filter(|_| is_wanted).map(|network| Solve {
            network: network.clone(),
            method,
        })
    };
    let is_paper = planner == PlanningMethod::Paper;
    let planner = planner.without_heuristic();
    let first = use_job(Pace::AtOnce, job(planner.with(Effort::First), true));
    let is_found = first.output.is_some();
    let thorough = use_job(Pace::Background, job(planner.with(Effort::Full), is_found));
    let paper = use_job(Pace::AtOnce, job(Method::PAPER, is_paper));

    let solved = |AnsweredJob::<Solve> { job, output }| {
        Solved::new(job.network, job.method, output, discount)
    };
    let improves_on_first = |last: &AnsweredJob<Solve>| {
        first.last.as_ref().is_some_and(|first| {
            let has_same_basis =
                first.job.method.is_simulation() == last.job.method.is_simulation();
            has_same_basis && first.job.network == last.job.network
        })
    };
    let ours = thorough
        .last
        .filter(improves_on_first)
        .or(first.last)
        .map(solved);
    let papers = paper.last.filter(|_| is_paper).map(solved);
    let is_current = is_found && (paper.output.is_some() || !is_paper);
    EngineAnswer {
        ours: ours.clone().filter(|_| papers.is_some()),
        solved: papers.or(ours),
        is_current,
        is_final: is_current && thorough.output.is_some(),
        progress: first.progress.or(paper.progress),
        final_progress: thorough.progress,
        error: first.error.or(paper.error).or(thorough.error),
    }
}
