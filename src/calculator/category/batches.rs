//! A pass over a category's products, cut into jobs.

use std::rc::Rc;

use super::{CategoryAction, PlanProducts};
use crate::{
    calculator::job::Job,
    category::{Category, PlannedProduct},
    error::Result,
    optimize::Method,
    scenario::Scenario,
    shared::Shared,
};

/// Larger batches need fewer trips to the workers; smaller ones give smoother progress and a quicker cancel.
pub(super) const BATCH_PRODUCTS: usize = 16;
/// The same for simulation, which takes longer.
pub(super) const SIMULATED_BATCH_PRODUCTS: usize = 8;

/// Work that the engine workers share out, a batch at a time.
pub(crate) trait Pass: Sized + 'static {
    type Job: Job;

    fn count(&self) -> usize;

    fn job(&self, batch: usize) -> Self::Job;

    /// The action that brings a batch's answer to the state.
    fn answer(
        pass: Shared<Self>,
        batch: usize,
        output: Result<<Self::Job as Job>::Output>,
    ) -> CategoryAction;
}

pub(crate) struct Batches {
    pub(super) category: Rc<Category>,
    method: Method,
    /// In the order in which they are planned.
    entries: Vec<usize>,
    size: usize,
}

pub(crate) struct BatchAnswer {
    pub batches: Shared<Batches>,
    pub batch: usize,
    pub output: Result<Vec<Result<PlannedProduct>>>,
}

impl Batches {
    pub(super) fn by_formula(category: Rc<Category>) -> Self {
        Self {
            entries: (0..category.entries.len()).collect(),
            method: Method::BRIEF,
            size: BATCH_PRODUCTS,
            category,
        }
    }

    pub(super) fn by_simulation(category: Rc<Category>, entries: Vec<usize>) -> Self {
        Self {
            entries,
            method: category.method(),
            size: SIMULATED_BATCH_PRODUCTS,
            category,
        }
    }

    pub(super) fn entries(&self, batch: usize) -> &[usize] {
        self.entries
            .chunks(self.size)
            .nth(batch)
            .unwrap_or_default()
    }
}

impl Pass for Batches {
    type Job = PlanProducts;

    fn count(&self) -> usize {
        self.entries.len().div_ceil(self.size)
    }

    fn job(&self, batch: usize) -> PlanProducts {
        let is_provisional = self.method != self.category.method();
        let scenario = |&entry: &usize| {
            let scenario = self.category.scenario(entry)?;
            if is_provisional {
                Scenario::new(scenario.nearest_for_formulas())
            } else {
                Ok(scenario)
            }
        };
        PlanProducts {
            scenarios: self.entries(batch).iter().map(scenario).collect(),
            method: self.method,
        }
    }

    fn answer(
        batches: Shared<Self>,
        batch: usize,
        output: Result<Vec<Result<PlannedProduct>>>,
    ) -> CategoryAction {
        CategoryAction::BatchPlanned(BatchAnswer {
            batches,
            batch,
            output,
        })
    }
}

impl BatchAnswer {
    /// A worker's failure becomes the reason of each product in its batch, and the other batches go on.
    pub(super) fn outcomes(self) -> Vec<Result<PlannedProduct>> {
        let products = self.batches.entries(self.batch).len();
        self.output
            .unwrap_or_else(|failure| vec![Err(failure); products])
    }
}
