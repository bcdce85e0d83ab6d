//! A step, cut into batches that may be run in any order.

use super::{Outcome, Task};
use crate::{error::Result, shared::Shared};

/// In the order in which they run.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) enum Step {
    Forecast,
    Plan,
    /// Replaces provisional plans.
    Simulate,
    PriceRules,
    /// For each day on which a replay plans.
    ForecastPast,
    /// Plans on those days, and follows the later sales under every arm.
    Follow,
    /// Follows them again, week by week, under the weeks-of-cover rule that was cheapest.
    FollowCover,
}

pub(crate) struct Pass {
    pub step: Step,
    /// The products or days that the step goes through.
    items: Vec<usize>,
    batch_size: usize,
    task_for: Box<MakeTask>,
}

type MakeTask = dyn Fn(&[usize]) -> Task + Send + Sync;

/// The pass tells it from an answer to an earlier one.
pub(crate) struct BatchAnswer {
    pub pass: Shared<Pass>,
    pub batch: usize,
    pub outcome: Result<Outcome>,
}

impl Pass {
    pub(super) fn new(
        step: Step,
        items: impl IntoIterator<Item = usize>,
        batch_size: usize,
        task_for: impl Fn(&[usize]) -> Task + Send + Sync + 'static,
    ) -> Self {
        Self {
            step,
            items: items.into_iter().collect(),
            batch_size,
            task_for: Box::new(task_for),
        }
    }

    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    pub fn batch_count(&self) -> usize {
        self.items.len().div_ceil(self.batch_size)
    }

    pub(super) fn items(&self, batch: usize) -> &[usize] {
        self.items
            .chunks(self.batch_size)
            .nth(batch)
            .unwrap_or_default()
    }

    pub fn task(&self, batch: usize) -> Task {
        (self.task_for)(self.items(batch))
    }
}

/// A pass with the answers that it has had.
#[derive(Clone)]
pub(super) struct Running {
    pub pass: Shared<Pass>,
    answers: Vec<Option<Shared<Result<Outcome>>>>,
    pub items_done: usize,
}

/// What a batch of so many items came to.
pub(super) struct Finished {
    pub items: usize,
    pub outcome: Result<Outcome>,
}

impl Running {
    pub fn new(pass: Pass) -> Self {
        Self {
            answers: vec![None; pass.batch_count()],
            pass: Shared::new(pass),
            items_done: 0,
        }
    }

    pub fn receive(&mut self, batch: usize, outcome: Result<Outcome>) {
        if self.answers[batch].replace(Shared::new(outcome)).is_none() {
            self.items_done += self.pass.items(batch).len();
        }
    }

    pub fn is_done(&self) -> bool {
        self.items_done == self.pass.item_count()
    }

    pub fn into_batches(self) -> impl Iterator<Item = Finished> {
        let answers = self.answers.into_iter().flatten().enumerate();
        answers.map(move |(batch, outcome)| Finished {
            items: self.pass.items(batch).len(),
            outcome: outcome.into_inner(),
        })
    }
}
