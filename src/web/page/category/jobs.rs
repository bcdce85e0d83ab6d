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
        category::{CategoryAction, CategoryState, batches::Pass},
        job::{Answer, Job},
    },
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
    use_table_job(state.sales.awaited().cloned(), dispatch, |answer| {
        CategoryAction::SalesRead(answer.into())
    });
    use_table_job(state.products.awaited().cloned(), dispatch, |answer| {
        CategoryAction::ProductsRead(answer.into())
    });
    use_table_job(state.rules.awaited().cloned(), dispatch, |answer| {
        CategoryAction::RulesRead(answer.into())
    });
    use_pass(state.run.awaited().cloned(), dispatch);
    use_pass(state.awaited_pricing().cloned(), dispatch);
}

/// Runs a pass for as long as it is the awaited one.
#[hook]
fn use_pass<P>(batches: Option<Shared<P>>, dispatch: &Dispatch)
where
    P: Pass,
{
    let dispatch = dispatch.clone();
    use_effect_with(batches, move |batches| {
        let crew = batches.clone().map(|batches| Crew::new(batches, dispatch));
        let rest = crew
            .clone()
            .map(|crew| Timeout::new(REST_MS, move || crew.start()));
        move || drop((rest, crew))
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
struct Crew<P> {
    batches: Shared<P>,
    next_batch: Cell<usize>,
    /// One for each lane.
    tickets: Vec<RefCell<Option<Ticket>>>,
    dispatch: Dispatch,
}

impl<P: Pass> Crew<P> {
    fn new(batches: Shared<P>, dispatch: Dispatch) -> Rc<Self> {
        let lanes = LANES.with(Vec::len);
        Rc::new(Self {
            batches,
            next_batch: Cell::new(0),
            tickets: (0..lanes).map(|_| RefCell::default()).collect(),
            dispatch,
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
        if batch == self.batches.count() {
            return;
        }
        self.next_batch.set(batch + 1);
        let crew = Rc::downgrade(self);
        let listener = move |event| {
            if let Event::Finished(output) = event
                && let Some(crew) = crew.upgrade()
            {
                crew.feed(lane);
                let batches = crew.batches.clone();
                crew.dispatch.send(P::answer(batches, batch, output));
            }
        };
        let job = self.batches.job(batch);
        let ticket = LANES.with(|lanes| lanes[lane].submit(&job, listener));
        self.tickets[lane].replace(Some(ticket));
    }
}
