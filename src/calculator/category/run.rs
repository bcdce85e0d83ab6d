//! Planning a category's products: all by formula, and then by simulation where that is the method.
//!
//! Batches may come back in any order. Each pass makes its own, which tells its answers from those of an earlier one.

use std::rc::Rc;

use super::{
    batches::{BatchAnswer, Batches, Pass},
    ranking::{Column, Order, Planned},
};
use crate::{
    category::{Category, PlannedProduct},
    error::Result,
    shared::Shared,
};

#[derive(Clone, Default)]
pub(crate) enum Run {
    /// For both files, or for valid assumptions.
    #[default]
    Waiting,
    Running(Running),
    Cancelled(Rc<Category>),
    /// Every product has a result, though some may be provisional.
    Done(Results),
}

/// The pass by formula.
#[derive(Clone)]
pub(crate) struct Running {
    batches: Shared<Batches>,
    /// For each batch that has come back, the outcome of each of its products.
    outcomes: Vec<Option<Rc<[Result<PlannedProduct>]>>>,
}

#[derive(Clone)]
pub(crate) struct Results {
    pub planned: Shared<Planned>,
    pub order: Order,
    /// The pass that is replacing provisional results.
    pub simulating: Option<Shared<Batches>>,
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
        let outcomes = batches.flat_map(|batch| batch.iter()).cloned().collect();
        Some(Planned::by_formula(self.batches.category.clone(), outcomes))
    }
}

impl Results {
    fn new(planned: Planned) -> Self {
        let mut results = Self {
            planned: Shared::new(planned),
            order: Order::default(),
            simulating: None,
        };
        results.simulate_the_rest();
        results
    }

    fn simulate_the_rest(&mut self) {
        let entries = self.planned.provisional_by_falling_cost();
        if self.simulating.is_none() && !entries.is_empty() {
            let batches = Batches::by_simulation(self.planned.category.clone(), entries);
            self.simulating = Some(Shared::new(batches));
        }
    }

    fn receive(&mut self, answer: BatchAnswer) {
        let batches = answer.batches.clone();
        let entries = batches.entries(answer.batch);
        let planned = Rc::make_mut(&mut self.planned.0);
        for (&entry, outcome) in entries.iter().zip(answer.outcomes()) {
            planned.settle(entry, outcome);
        }
        if planned.provisional() == 0 {
            self.simulating = None;
        }
    }
}

impl Run {
    pub(super) fn start(category: impl Into<Rc<Category>>) -> Self {
        let batches = Shared::new(Batches::by_formula(category.into()));
        let outcomes = vec![None; batches.count()];
        Self::Running(Running { batches, outcomes })
    }

    pub fn awaited(&self) -> Option<&Shared<Batches>> {
        match self {
            Self::Running(running) => Some(&running.batches),
            Self::Done(results) => results.simulating.as_ref(),
            _ => None,
        }
    }

    pub(super) fn receive(&mut self, answer: BatchAnswer) {
        if self.awaited() != Some(&answer.batches) {
            return;
        }
        match self {
            Self::Running(running) => {
                let batch = answer.batch;
                running.outcomes[batch] = Some(answer.outcomes().into());
                if let Some(planned) = running.planned() {
                    *self = Self::Done(Results::new(planned));
                }
            }
            Self::Done(results) => results.receive(answer),
            _ => {}
        }
    }

    /// What has been simulated stays.
    pub(super) fn cancel(&mut self) {
        match self {
            Self::Running(running) => *self = Self::Cancelled(running.batches.category.clone()),
            Self::Done(results) => results.simulating = None,
            _ => {}
        }
    }

    pub(super) fn start_again(&mut self) {
        match self {
            Self::Cancelled(category) => *self = Self::start(category.clone()),
            Self::Done(results) => results.simulate_the_rest(),
            _ => {}
        }
    }

    pub(super) fn sort_by(&mut self, column: Column) {
        if let Self::Done(results) = self {
            results.order = results.order.after_choosing(column);
        }
    }
}
