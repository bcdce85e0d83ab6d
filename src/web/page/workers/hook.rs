//! A job as a value in a component: it runs when it changes, and an outdated run is dropped.

use std::{cell::RefCell, rc::Rc};

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::lane::{Event, Lane, Ticket};
use crate::{
    calculator::{job::Job, product::messages::in_page_words},
    error::Error,
};

/// A longer rest wastes less background work while the inputs change, and delays its results as much.
const BACKGROUND_REST_MS: u32 = 250;

/// How soon a job is needed. Each pace has a worker of its own, so that slow work never delays a slider.
#[derive(Clone, Copy)]
pub enum Pace {
    /// A small part of a job that is needed at once, which must not queue behind the whole.
    Glance,
    AtOnce,
    /// After the inputs have rested.
    Background,
    /// Slow work that the user asked for.
    OnRequest,
    /// Spreadsheets, whose program is downloaded on first use.
    Tables,
}

thread_local! {
    /// One for each [`Pace`], in its order.
    static LANES: [Lane; 5] = ["engine", "engine", "engine", "engine", "tables"].map(Lane::new);
}

impl Pace {
    fn rest_ms(self) -> Option<u32> {
        match self {
            Self::Glance | Self::AtOnce | Self::OnRequest | Self::Tables => None,
            Self::Background => Some(BACKGROUND_REST_MS),
        }
    }
}

/// Runs a job once, for a click. It is cancelled when the ticket is dropped.
pub fn submit<J: Job>(
    pace: Pace,
    job: &J,
    listener: impl Fn(Event<J::Output>) + 'static,
) -> Ticket {
    LANES.with(|lanes| lanes[pace as usize].submit(job, listener))
}

pub struct AnsweredJob<J: Job> {
    pub job: J,
    pub output: Rc<J::Output>,
}

impl<J: Job> Clone for AnsweredJob<J> {
    fn clone(&self) -> Self {
        Self {
            job: self.job.clone(),
            output: self.output.clone(),
        }
    }
}

pub struct Task<J: Job> {
    /// The last job that was answered, which may be outdated.
    pub last: Option<AnsweredJob<J>>,
    /// The answer to the present job.
    pub output: Option<Rc<J::Output>>,
    pub error: Option<Error>,
    /// Given once the present job has run for a noticeable time.
    pub progress: Option<f64>,
}

impl<J: Job> Task<J> {
    pub fn is_pending(&self) -> bool {
        self.output.is_none() && self.error.is_none()
    }
}

/// As [`use_job`] at once, but a job that `is_tiny` runs here: a trip to the worker would cost a frame.
#[hook]
pub fn use_small_job<J>(job: Option<J>, is_tiny: bool) -> Task<J>
where
    J: Job,
{
    let here = job.clone().filter(|_| is_tiny);
    let output = use_memo(here.clone(), |job| {
        job.clone()?.run(&mut |_| {}).ok().map(Rc::new)
    });
    let task = use_job(Pace::AtOnce, job.filter(|_| output.is_none()));
    let last = here
        .zip((*output).clone())
        .map(|(job, output)| AnsweredJob { job, output });
    if last.is_some() {
        Task {
            last,
            output: (*output).clone(),
            error: None,
            progress: None,
        }
    } else {
        task
    }
}

/// Why a job was not answered.
struct FailedJob<J> {
    job: J,
    error: Error,
}

#[hook]
pub fn use_job<J>(pace: Pace, job: Option<J>) -> Task<J>
where
    J: Job,
{
    let last = use_state(|| None::<AnsweredJob<J>>);
    let failure = use_state(|| None::<FailedJob<J>>);
    let progress = use_state_eq(|| None::<f64>);
    let is_present = |other: &J| job.as_ref() == Some(other);
    let output = match &*last {
        Some(last) if is_present(&last.job) => Some(last.output.clone()),
        _ => None,
    };

    let set_last = last.setter();
    let set_failure = failure.setter();
    let set_progress = progress.setter();
    let is_answered = output.is_some();
    use_effect_with(job.clone(), move |job| {
        set_progress.set(None);
        let submission = job.clone().filter(|_| !is_answered).map(|job| {
            Submission::new(pace, job.clone(), move |event| match event {
                Event::Progress(share) => set_progress.set(Some(share)),
                Event::Finished(Ok(output)) => {
                    let job = job.clone();
                    let output = Rc::new(output);
                    set_last.set(Some(AnsweredJob { job, output }));
                }
                Event::Finished(Err(error)) => {
                    let job = job.clone();
                    let error = Error::new(error.kind(), in_page_words(&error));
                    set_failure.set(Some(FailedJob { job, error }));
                }
            })
        });
        move || drop(submission)
    });

    let error = failure
        .as_ref()
        .filter(|failure| !is_answered && is_present(&failure.job))
        .map(|failure| failure.error.clone());
    let is_running = job.is_some() && !is_answered && error.is_none();
    Task {
        last: (*last).clone(),
        output,
        error,
        progress: progress.filter(|_| is_running),
    }
}

/// A job that is submitted after its pace's rest. Dropping it cancels the job, whether that has started or not.
struct Submission {
    _rest: Option<Timeout>,
    _ticket: Rc<RefCell<Option<Ticket>>>,
}

impl Submission {
    fn new<J: Job>(pace: Pace, job: J, listener: impl Fn(Event<J::Output>) + 'static) -> Self {
        let ticket = Rc::new(RefCell::new(None));
        let slot = Rc::downgrade(&ticket);
        let start = move || {
            if let Some(slot) = slot.upgrade() {
                slot.replace(Some(submit(pace, &job, listener)));
            }
        };
        let rest = match pace.rest_ms() {
            Some(rest_ms) => Some(Timeout::new(rest_ms, start)),
            None => {
                start();
                None
            }
        };
        Self {
            _rest: rest,
            _ticket: ticket,
        }
    }
}
