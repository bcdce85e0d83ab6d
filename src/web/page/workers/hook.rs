//! A job as a value in a component: it runs when it changes, and an outdated run is dropped.

use std::{cell::RefCell, rc::Rc};

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::lane::{Event, Lane, Ticket};
use crate::{calculator::jobs::Job, error::Error};

/// How soon a job is needed. Each pace has a worker of its own, so that slow work never delays a slider.
#[derive(Clone, Copy)]
pub enum Pace {
    AtOnce,
    /// After the inputs have rested.
    Background,
    /// Slow work that the user asked for.
    OnRequest,
    /// Spreadsheets, whose program is downloaded on first use.
    Tables,
}

thread_local! {
    static LANES: [Lane; 4] = ["engine", "engine", "engine", "tables"].map(Lane::new);
}

impl Pace {
    fn rest_ms(self) -> Option<u32> {
        match self {
            Self::AtOnce | Self::OnRequest | Self::Tables => None,
            Self::Background => Some(250),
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

pub struct Task<J: Job> {
    /// The last job that was answered, which may be outdated.
    pub last: Option<(J, Rc<J::Output>)>,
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
    let last = here.zip((*output).clone());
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

#[hook]
pub fn use_job<J>(pace: Pace, job: Option<J>) -> Task<J>
where
    J: Job,
{
    let last = use_state(|| None::<(J, Rc<J::Output>)>);
    let error = use_state(|| None::<(J, Error)>);
    let progress = use_state_eq(|| None::<f64>);
    let is_present = |other: &J| job.as_ref() == Some(other);
    let output = last
        .as_ref()
        .filter(|last| is_present(&last.0))
        .map(|last| last.1.clone());

    let (set_last, set_error, set_progress, is_answered) = (
        last.setter(),
        error.setter(),
        progress.setter(),
        output.is_some(),
    );
    use_effect_with(job.clone(), move |job| {
        set_progress.set(None);
        let ticket = Rc::new(RefCell::new(None));
        let timer = job.clone().filter(|_| !is_answered).and_then(|job| {
            let slot = Rc::downgrade(&ticket);
            let start = move || {
                let asked = job.clone();
                let listener = move |event| match event {
                    Event::Progress(share) => set_progress.set(Some(share)),
                    Event::Finished(Ok(output)) => {
                        set_last.set(Some((asked.clone(), Rc::new(output))))
                    }
                    Event::Finished(Err(error)) => set_error.set(Some((asked.clone(), error))),
                };
                if let Some(slot) = slot.upgrade() {
                    slot.replace(Some(submit(pace, &job, listener)));
                }
            };
            let Some(rest) = pace.rest_ms() else {
                start();
                return None;
            };
            Some(Timeout::new(rest, start))
        });
        move || drop((timer, ticket))
    });

    let error = error
        .as_ref()
        .filter(|error| output.is_none() && is_present(&error.0))
        .map(|error| error.1.clone());
    let progress = progress.filter(|_| job.is_some() && output.is_none() && error.is_none());
    Task {
        last: (*last).clone(),
        output,
        error,
        progress,
    }
}
