//! Planning a category's products in batches, which may come back in any order.

use std::{ops::Range, rc::Rc};

use super::ranking::{Column, Order, Planned};
use crate::{
    calculator::{category::PlanProducts, shared::Shared},
    category::{Category, PlannedProduct},
    error::Result,
};

/// Larger batches need fewer trips to the workers; smaller ones give smoother progress and a quicker cancel.
pub(super) const BATCH_PRODUCTS: usize = 16;

#[derive(Clone, Default)]
pub(crate) enum Run {
    /// For both files, or for valid assumptions.
    #[default]
    Waiting,
    Running(Running),
    Cancelled(Rc<Category>),
    Done {
        planned: Shared<Planned>,
        order: Order,
    },
}

#[derive(Clone)]
pub(crate) struct Running {
    /// Made anew at each start, so that it tells this run's answers from those of an earlier one.
    batches: Shared<Batches>,
    /// For each batch that has come back, the outcome of each of its products.
    outcomes: Vec<Option<Rc<[Result<PlannedProduct>]>>>,
}

/// The jobs of one run.
pub(crate) struct Batches {
    category: Rc<Category>,
}

pub(crate) struct BatchAnswer {
    pub batches: Shared<Batches>,
    pub batch: usize,
    pub output: Result<Vec<Result<PlannedProduct>>>,
}

impl Batches {
    pub fn count(&self) -> usize {
        self.category.entries.len().div_ceil(BATCH_PRODUCTS)
    }

    pub fn job(&self, batch: usize) -> PlanProducts {
        let scenario = |entry| self.category.scenario(entry);
        PlanProducts {
            scenarios: self.entries(batch).map(scenario).collect(),
        }
    }

    fn entries(&self, batch: usize) -> Range<usize> {
        let first = batch * BATCH_PRODUCTS;
        first..self.category.entries.len().min(first + BATCH_PRODUCTS)
    }
}

impl Running {
    pub fn products(&self) -> usize {
        self.batches.category.entries.len()
    }

    pub fn products_done(&self) -> usize {
        self.outcomes
            .iter()
            .flatten()
            .map(|batch| batch.len())
            .sum()
    }

    /// The whole result, once every batch has come back.
    fn planned(&self) -> Option<Planned> {
        if self.outcomes.iter().any(Option::is_none) {
            return None;
        }
        let batches = self.outcomes.iter().flatten();
        Some(Planned {
            category: self.batches.category.clone(),
            outcomes: batches.flat_map(|batch| batch.iter()).cloned().collect(),
        })
    }
}

impl Run {
    pub(super) fn start(category: impl Into<Rc<Category>>) -> Self {
        let batches = Shared::new(Batches {
            category: category.into(),
        });
        let outcomes = vec![None; batches.count()];
        Self::Running(Running { batches, outcomes })
    }

    pub fn awaited(&self) -> Option<&Shared<Batches>> {
        match self {
            Self::Running(running) => Some(&running.batches),
            _ => None,
        }
    }

    pub(super) fn receive(&mut self, answer: BatchAnswer) {
        let Self::Running(running) = self else {
            return;
        };
        if running.batches != answer.batches {
            return;
        }
        // A worker's failure becomes the reason of each product in its batch, and the other batches go on.
        let products = running.batches.entries(answer.batch).len();
        let outcomes = answer
            .output
            .unwrap_or_else(|failure| vec![Err(failure); products]);
        running.outcomes[answer.batch] = Some(outcomes.into());
        if let Some(planned) = running.planned() {
            *self = Self::Done {
                planned: Shared::new(planned),
                order: Order::default(),
            };
        }
    }

    pub(super) fn cancel(&mut self) {
        if let Self::Running(running) = self {
            *self = Self::Cancelled(running.batches.category.clone());
        }
    }

    pub(super) fn start_again(&mut self) {
        if let Self::Cancelled(category) = self {
            *self = Self::start(category.clone());
        }
    }

    pub(super) fn sort_by(&mut self, column: Column) {
        if let Self::Done { order, .. } = self {
            *order = order.after_choosing(column);
        }
    }
}
