//! The engine's answer for a scenario, as the components read it.

use std::rc::Rc;

use yew::prelude::*;

use crate::{
    calculator::jobs::{Solution, Solve},
    error::Error,
    optimize::{Method, Plan, Plans},
    scenario::Scenario,
    web::page::workers::{Answered, Pace, use_job},
};

/// Plans together with the inputs that they were made for, which the form may have left behind.
#[derive(Clone)]
pub struct Solved {
    pub network: Scenario,
    pub solution: Rc<Solution>,
    /// Where the discount slider was put.
    pub discount: Option<f64>,
}

impl PartialEq for Solved {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.solution, &other.solution) && self.discount == other.discount
    }
}

impl Solved {
    pub fn plans(&self) -> &Plans {
        &self.solution.plans
    }

    /// The plan at the slider's discount.
    pub fn plan(&self) -> &Plan {
        self.plans().at(self.discount)
    }
}

pub struct Answer {
    /// The last answer. It stays on screen until there is a newer one.
    pub solved: Option<Solved>,
    /// Our own method's answer, where `solved` is that of the paper's.
    pub ours: Option<Solved>,
    pub is_current: bool,
    /// Whether nothing more will come for these inputs.
    pub is_final: bool,
    pub progress: Option<f64>,
    pub proof_progress: Option<f64>,
    pub error: Option<Error>,
}

/// The search's answer at once, and the proven one when the inputs have rested.
#[hook]
pub fn use_solved(
    network: Option<&Scenario>,
    discount: Option<f64>,
    uses_paper_method: bool,
) -> Answer {
    let job = |method, is_wanted: bool| {
        network.filter(|_| is_wanted).map(|network| Solve {
            network: network.clone(),
            method,
        })
    };
    let search = use_job(Pace::AtOnce, job(Method::Search, true));
    let is_found = search.output.is_some();
    let proof = use_job(Pace::Background, job(Method::Proof, is_found));
    let paper = use_job(Pace::AtOnce, job(Method::Paper, uses_paper_method));

    let solved = |last: Answered<Solve>| Solved {
        network: last.job.network,
        solution: last.output,
        discount,
    };
    let searched_network = search.last.as_ref().map(|last| &last.job.network);
    let proven = proof
        .last
        .filter(|last| Some(&last.job.network) == searched_network);
    let ours = proven.or(search.last).map(solved);
    let papers = paper.last.filter(|_| uses_paper_method).map(solved);
    let is_current = is_found && (paper.output.is_some() || !uses_paper_method);
    Answer {
        ours: ours.clone().filter(|_| papers.is_some()),
        solved: papers.or(ours),
        is_current,
        is_final: is_current && proof.output.is_some(),
        progress: search.progress.or(paper.progress),
        proof_progress: proof.progress,
        error: search.error.or(paper.error).or(proof.error),
    }
}
