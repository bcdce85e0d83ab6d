//! The page's replay: what it would be asked, whether it is wanted, and its last answer.

use crate::{
    category::{
        BatchAnswer, Pipeline, Replay, ReplayChoices, Request, Step, USUAL_WEEKS_BETWEEN_PLANS,
    },
    error::Result,
    shared::Shared,
};

/// The part of the progress bar that the past forecasts get.
const FORECAST_SHARE: f64 = 0.3;

pub(crate) enum ReplayAction {
    /// Replays as soon as every file has been read.
    Run,
    Cancel,
    StartOn(Option<String>),
    RemakeEvery(u32),
    BatchDone(BatchAnswer),
}

#[derive(Clone)]
pub(crate) struct FinishedReplay {
    request: Request,
    pub every: u32,
    pub outcome: Result<Shared<Replay>>,
}

#[derive(Clone)]
pub(crate) struct ReplayState {
    pub choices: ReplayChoices,
    /// None while a file is missing, unread or refused.
    present: Option<Request>,
    pub(super) is_wanted: bool,
    pub running: Option<Pipeline>,
    /// It stays on show when it goes out of date.
    pub last: Option<FinishedReplay>,
}

impl Default for ReplayState {
    fn default() -> Self {
        Self {
            choices: ReplayChoices {
                start: None,
                every: USUAL_WEEKS_BETWEEN_PLANS,
            },
            present: None,
            is_wanted: false,
            running: None,
            last: None,
        }
    }
}

impl FinishedReplay {
    pub fn is_simulated(&self) -> bool {
        self.request.assumptions.is_simulated()
    }
}

impl ReplayState {
    /// Whether the last answer is that of the present inputs.
    pub fn is_current(&self) -> bool {
        self.last
            .as_ref()
            .is_some_and(|last| Some(&last.request) == self.present.as_ref())
    }

    pub fn is_wanted_or_current(&self) -> bool {
        self.is_wanted || self.is_current()
    }

    pub fn can_run(&self) -> bool {
        self.present.is_some()
    }

    pub fn share_done(&self) -> Option<f64> {
        let pipeline = self.running.as_ref()?;
        let of_step = pipeline.share_done()?;
        Some(match pipeline.step()? {
            Step::ForecastPast => FORECAST_SHARE * of_step,
            Step::Follow => FORECAST_SHARE + (1.0 - FORECAST_SHARE) * of_step,
            _ => 1.0,
        })
    }

    pub(super) fn apply(&mut self, action: ReplayAction) {
        match action {
            ReplayAction::Run => self.is_wanted = true,
            ReplayAction::Cancel => self.is_wanted = false,
            ReplayAction::StartOn(start) => self.choices.start = start,
            ReplayAction::RemakeEvery(weeks) => self.choices.every = weeks,
            ReplayAction::BatchDone(answer) => {
                if let Some(pipeline) = &mut self.running {
                    pipeline.receive(answer);
                }
            }
        }
    }

    /// Another history has other dates, so the start that was chosen goes too.
    pub(super) fn forget_sales(&mut self) {
        self.choices.start = None;
        self.last = None;
    }

    /// A replay that is under way starts again when an input changes. One that is done only goes out of date.
    pub(super) fn follow(&mut self, present: Option<Request>) {
        let wanted = present.clone().filter(|_| self.is_wanted);
        if self.running.as_ref().map(Pipeline::request) != wanted.as_ref() {
            self.running = wanted.map(Pipeline::new);
        }
        self.present = present;
        let Some(ended) = self
            .running
            .take_if(|pipeline| pipeline.awaited().is_none())
        else {
            return;
        };
        let outcome = match &ended.failure {
            Some(failure) => Some(Err(failure.clone())),
            None => ended
                .replay()
                .map(|replay| replay.check().map(|()| replay.clone())),
        };
        self.last = outcome.map(|outcome| FinishedReplay {
            request: ended.request().clone(),
            every: self.choices.every,
            outcome,
        });
        self.is_wanted = false;
    }
}
