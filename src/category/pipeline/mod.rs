//! The one sequence of steps from a category's tables to its results.
//!
//! A pipeline says which [`Pass`] it awaits, and takes the answers to its batches. [`Pipeline::run`] answers them on
//! all cores, and the page hands them to its workers. A new request keeps the results that it leaves true.

mod pass;
mod planning;
mod replaying;
mod request;
mod task;

use std::sync::Arc;

pub(crate) use self::{
    pass::{BatchAnswer, Pass, Step},
    planning::Planned,
    request::{Goal, Request, Settings},
    task::{Outcome, Task},
};
use self::{
    pass::{Finished, Running},
    replaying::Replaying,
};
use super::{Category, Demand, Replay, RulesComparison};
use crate::{
    error::{Error, Result},
    shared::Shared,
    threads,
};

#[derive(Clone)]
pub(crate) struct Pipeline {
    request: Request,
    pub demand: Option<Shared<Demand>>,
    pub category: Option<Shared<Category>>,
    /// Once every product has a result, though some may be provisional.
    pub planned: Option<Shared<Planned>>,
    pub comparison: Option<Shared<RulesComparison>>,
    replaying: Option<Replaying>,
    /// Why it cannot go on.
    pub failure: Option<Error>,
    running: Option<Running>,
}

impl Pipeline {
    pub fn new(request: Request) -> Self {
        let mut pipeline = Self::idle(request);
        pipeline.resume();
        pipeline
    }

    fn idle(request: Request) -> Self {
        Self {
            request,
            demand: None,
            category: None,
            planned: None,
            comparison: None,
            replaying: None,
            failure: None,
            running: None,
        }
    }

    pub fn request(&self) -> &Request {
        &self.request
    }

    pub fn ask(&mut self, request: Request) {
        if request == self.request {
            return;
        }
        let old = std::mem::replace(self, Self::idle(request));
        let mut still_holds = None;
        if self.request.has_demand_of(&old.request) {
            self.demand = old.demand;
            still_holds = Some(Step::Forecast);
        }
        if self.request.has_plans_of(&old.request) {
            self.category = old.category;
            self.planned = old.planned;
            still_holds = Some(Step::Simulate);
        }
        self.running = old
            .running
            .filter(|running| Some(running.pass.step) <= still_holds);
        self.resume();
    }

    pub fn awaited(&self) -> Option<&Shared<Pass>> {
        Some(&self.running.as_ref()?.pass)
    }

    pub fn step(&self) -> Option<Step> {
        Some(self.awaited()?.step)
    }

    /// Of the awaited pass.
    pub fn items_done(&self) -> usize {
        self.running
            .as_ref()
            .map_or(0, |running| running.items_done)
    }

    pub fn share_done(&self) -> Option<f64> {
        Some(self.items_done() as f64 / self.awaited()?.item_count() as f64)
    }

    pub fn replay(&self) -> Option<&Shared<Replay>> {
        match &self.replaying {
            Some(Replaying::Done(replay)) => Some(replay),
            _ => None,
        }
    }

    /// Finished steps stay, and so do the products that were simulated.
    pub fn cancel(&mut self) {
        self.running = None;
    }

    /// Starts the first step that has no result, unless one is running.
    pub fn resume(&mut self) {
        while self.running.is_none() && self.failure.is_none() {
            match self.next_pass() {
                Ok(Some(pass)) => self.running = Some(Running::new(pass)),
                Ok(None) => return,
                Err(failure) => self.failure = Some(failure),
            }
            // A pass over no products needs no answer.
            self.finish_if_done();
        }
    }

    fn next_pass(&mut self) -> Result<Option<Pass>> {
        let request = &self.request;
        if let Goal::Replay(choices) = &request.goal {
            if self.replaying.is_none() {
                self.replaying = Some(Replaying::start(request, choices)?);
            }
            return Ok(self
                .replaying
                .as_ref()
                .and_then(|replaying| replaying.pass(request)));
        }
        let Some(demand) = &self.demand else {
            return Ok(Some(forecast(request)));
        };
        if request.goal == Goal::Demand {
            return Ok(None);
        }
        let settings = request.settings;
        let category = self.category.get_or_insert_with(|| {
            let assumptions = request.assumptions_in_force(Some(demand));
            Shared::new(Category::new(demand, &request.products, assumptions))
        });
        Ok(match (&self.planned, &request.rules) {
            (None, _) => Some(planning::plan(category.clone(), settings)),
            (Some(planned), _) if planned.provisional() > 0 => {
                Some(planning::simulate(planned, settings))
            }
            (Some(planned), Some(rules)) if self.comparison.is_none() => {
                Some(planning::price_rules(planned.clone(), rules, settings))
            }
            _ => None,
        })
    }

    /// An answer that is no longer awaited is dropped.
    pub fn receive(
        &mut self,
        BatchAnswer {
            pass,
            batch,
            outcome,
        }: BatchAnswer,
    ) {
        let Some(running) = self.running.as_mut().filter(|running| running.pass == pass) else {
            return;
        };
        if let Some(planned) = self
            .planned
            .as_mut()
            .filter(|_| pass.step == Step::Simulate)
        {
            let entries = pass.items(batch);
            let finished = Finished {
                items: entries.len(),
                outcome: outcome.clone(),
            };
            Arc::make_mut(&mut planned.0).settle(entries, finished.plans());
        }
        running.receive(batch, outcome);
        self.finish_if_done();
        self.resume();
    }

    fn finish_if_done(&mut self) {
        if let Some(running) = self.running.take_if(|running| running.is_done()) {
            self.failure = self.finish(running.pass.step, running.into_batches()).err();
        }
    }

    fn finish(&mut self, step: Step, mut batches: impl Iterator<Item = Finished>) -> Result<()> {
        let request = &self.request;
        match step {
            Step::Forecast => {
                if let Some(Outcome::Demand(demand)) =
                    batches.next().map(|batch| batch.outcome).transpose()?
                {
                    self.demand = demand;
                }
            }
            Step::Plan => {
                let outcomes = batches.flat_map(Finished::plans).collect();
                let planned =
                    |category| Shared::new(Planned::new(category, outcomes, request.settings));
                self.planned = self.category.clone().map(planned);
            }
            // Its plans are taken in as they come.
            Step::Simulate => {}
            Step::PriceRules => {
                if let (Some(planned), Some(rules)) = (&self.planned, &request.rules) {
                    let prices = Vec::from_iter(batches.flat_map(Finished::prices));
                    self.comparison = Some(Shared::new(planned.category.compare(
                        rules,
                        &planned.outcomes,
                        &prices,
                    )));
                }
            }
            Step::ForecastPast | Step::Follow | Step::FollowCover => {
                let after = self
                    .replaying
                    .take()
                    .map(|replaying| replaying.after(batches, request));
                self.replaying = after.transpose()?;
            }
        }
        Ok(())
    }

    /// Runs every step up to `last` on all cores. `progress` gets the share of each that is done.
    pub fn run_through(&mut self, last: Step, progress: &mut dyn FnMut(Step, f64)) -> Result<()> {
        while let Some(pass) = self.awaited().filter(|pass| pass.step <= last).cloned() {
            let run = |batch| pass.task(batch).run();
            let outcomes = threads::map(pass.batch_count(), run, &mut |share| {
                progress(pass.step, share)
            });
            for (batch, outcome) in outcomes.into_iter().enumerate() {
                let pass = pass.clone();
                self.receive(BatchAnswer {
                    pass,
                    batch,
                    outcome,
                });
            }
        }
        self.failure.clone().map_or(Ok(()), Err)
    }

    pub fn run(&mut self, progress: &mut dyn FnMut(Step, f64)) -> Result<()> {
        self.run_through(Step::FollowCover, progress)
    }
}

fn forecast(request: &Request) -> Pass {
    let sales = request.sales.clone();
    let scope = request.scope_in_force();
    Pass::new(Step::Forecast, [0], 1, move |_| Task::Forecast {
        sales: sales.clone(),
        scope: scope.clone(),
    })
}

/// The result of a step that [`Pipeline::run_through`] has passed without an error.
pub(crate) fn done<T>(result: &Option<T>) -> &T {
    result
        .as_ref()
        .expect("a step that does not fail leaves its result")
}
