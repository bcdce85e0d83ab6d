//! Runs the jobs that the category's state waits for, and sends it their answers.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::Dispatch;
use crate::{
    calculator::{
        category::{CategoryAction, CategoryState, replay::ReplayAction},
        job::{Answer, Job},
    },
    category::{BatchAnswer, Pass, Pipeline, Step},
    import::{FileKind, ReadFile},
    shared::Shared,
    web::page::workers::{Event, Lane, Pace, Ticket, submit},
};

/// A longer rest wastes less work while an assumption is being typed, and delays every result as much.
const REST_MS: u32 = 300;
/// With two, one worker has work while the page takes the other's answer.
const FEWEST_WORKERS: usize = 2;
/// More would plan sooner on a large machine, but each has a copy of the engine in memory.
const MOST_WORKERS: usize = 8;

thread_local! {
    static LANES: Vec<Lane> = {
        let cores = gloo::utils::window().navigator().hardware_concurrency() as usize;
        let workers = cores.clamp(FEWEST_WORKERS, MOST_WORKERS);
        (0..workers).map(|_| Lane::new("tables")).collect()
    };
}

#[hook]
pub fn use_awaited_jobs(state: &CategoryState, dispatch: &Dispatch) {
    use_table_job(state.awaited_sample(), dispatch, |answer| {
        CategoryAction::SampleMade(answer.output)
    });
    let file_read = |answer: Answer<ReadFile>| CategoryAction::FileRead(answer.into());
    use_table_job(state.files.awaited(FileKind::Sales), dispatch, file_read);
    use_table_job(state.files.awaited(FileKind::Products), dispatch, file_read);
    use_table_job(state.files.awaited(FileKind::Rules), dispatch, file_read);
    use_pipeline(
        state.pipeline.as_ref(),
        dispatch.on(CategoryAction::BatchDone),
    );
    let replayed = |answer| CategoryAction::Replay(ReplayAction::BatchDone(answer));
    use_pipeline(state.replay.running.as_ref(), dispatch.on(replayed));
}

/// Runs a pipeline's pass for as long as it is the awaited one.
#[hook]
fn use_pipeline(pipeline: Option<&Pipeline>, onanswer: Callback<BatchAnswer>) {
    use_effect_with(pipeline.and_then(Pipeline::awaited).cloned(), move |pass| {
        let crew = pass.clone().map(|pass| Crew::new(pass, onanswer));
        let start = crew.clone().map(|crew| {
            let rest_ms = if crew.pass.step == Step::Plan {
                REST_MS
            } else {
                0
            };
            Timeout::new(rest_ms, move || crew.start())
        });
        move || drop((start, crew))
    });
}

/// Runs a job for as long as it is the awaited one.
#[hook]
fn use_table_job<J>(job: Option<J>, dispatch: &Dispatch, action: fn(Answer<J>) -> CategoryAction)
where
    J: Job,
{
    let dispatch = dispatch.clone();
    use_effect_with(job, move |job| {
        let ticket = job.as_ref().map(|job| {
            let asked = job.clone();
            submit(Pace::Tables, job, move |event| {
                if let Event::Finished(output) = event {
                    let job = asked.clone();
                    dispatch.send(action(Answer { job, output }));
                }
            })
        });
        move || drop(ticket)
    });
}

/// The workers of one pass. Dropping it cancels their jobs.
struct Crew {
    pass: Shared<Pass>,
    next_batch: Cell<usize>,
    /// One for each lane.
    tickets: Vec<RefCell<Option<Ticket>>>,
    onanswer: Callback<BatchAnswer>,
}

impl Crew {
    fn new(pass: Shared<Pass>, onanswer: Callback<BatchAnswer>) -> Rc<Self> {
        let lanes = LANES.with(Vec::len);
        Rc::new(Self {
            pass,
            next_batch: Cell::new(0),
            tickets: (0..lanes).map(|_| RefCell::default()).collect(),
            onanswer,
        })
    }

    fn start(self: &Rc<Self>) {
        for lane in 0..self.tickets.len() {
            self.feed(lane);
        }
    }

    /// Gives a lane the next batch, and the one after that when it is done.
    fn feed(self: &Rc<Self>, lane: usize) {
        let batch = self.next_batch.get();
        if batch == self.pass.batch_count() {
            return;
        }
        self.next_batch.set(batch + 1);
        let crew = Rc::downgrade(self);
        let listener = move |event| {
            if let Event::Finished(outcome) = event
                && let Some(crew) = crew.upgrade()
            {
                crew.feed(lane);
                let pass = crew.pass.clone();
                crew.onanswer.emit(BatchAnswer {
                    pass,
                    batch,
                    outcome,
                });
            }
        };
        let job = self.pass.task(batch);
        let ticket = LANES.with(|lanes| lanes[lane].submit(&job, listener));
        self.tickets[lane].replace(Some(ticket));
    }
}
