//! The engine's answer for a scenario, as the components read it.

use std::rc::Rc;

use yew::prelude::*;

use crate::{
    calculator::{
        jobs::{Solution, Solve},
        view::View,
    },
    error::Error,
    optimize::{Plan, Plans},
    scenario::Checked,
    web::page::workers::{Pace, use_job},
};

/// Plans together with the inputs that they were made for, which the form may have left behind.
#[derive(Clone)]
pub struct Solved {
    pub network: Checked,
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
    pub is_current: bool,
    pub progress: Option<f64>,
    pub error: Option<Error>,
}

#[hook]
pub fn use_solved(network: Option<&Checked>, view: &View) -> Answer {
    let search = use_job(Pace::AtOnce, network.map(|network| Solve { network: network.clone() }));
    Answer {
        solved: search.last.map(|(job, solution)| Solved { network: job.network, solution, discount: view.discount }),
        is_current: search.output.is_some(),
        progress: search.progress,
        error: search.error,
    }
}
