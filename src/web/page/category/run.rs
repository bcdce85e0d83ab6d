//! Plans a category's products on several workers.

use std::{cell::RefCell, rc::Rc};

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::Shared;
use crate::{
    calculator::jobs::PlanProducts,
    category::{Category, PlannedProduct},
    error::{Error, Result},
    web::page::workers::{Event, Lane, Ticket},
};

/// Small enough for smooth progress and a quick cancel.
const BATCH: usize = 16;
const REST_MS: u32 = 300;

thread_local! {
    static LANES: Vec<Lane> = {
        let cores = gloo::utils::window().navigator().hardware_concurrency() as usize;
        (0..cores.clamp(2, 8)).map(|_| Lane::new("engine")).collect()
    };
}

pub struct Planned {
    pub category: Rc<Category>,
    /// One for each entry.
    pub outcomes: Vec<Result<PlannedProduct>>,
}

#[derive(Clone)]
pub enum Status {
    /// For the files.
    Waiting,
    /// With so many products done, of so many.
    Running(usize, usize),
    Cancelled,
    Done(Shared<Planned>),
}

pub struct RunHandle {
    pub status: Status,
    pub set_wanted: Callback<bool>,
}

struct Run {
    category: Rc<Category>,
    outcomes: Vec<Result<PlannedProduct>>,
    handed_out: usize,
    done: usize,
    /// One for each lane.
    tickets: Vec<Option<Ticket>>,
    report: UseStateSetter<Status>,
}

/// Starts again whenever the category changes.
#[hook]
pub fn use_run(category: Option<Shared<Category>>) -> RunHandle {
    let (status, cancelled) = (use_state(|| Status::Waiting), use_state(|| None));
    let (report, is_cancelled) = (
        status.setter(),
        category.is_some() && *cancelled == category,
    );
    use_effect_with(
        (category.clone(), is_cancelled),
        move |(category, is_cancelled)| {
            report.set(match category {
                None => Status::Waiting,
                Some(_) if *is_cancelled => Status::Cancelled,
                Some(category) => Status::Running(0, category.0.entries.len()),
            });
            let running = category
                .clone()
                .filter(|_| !is_cancelled)
                .map(|Shared(category)| {
                    let (lanes, outcomes) = (
                        LANES.with(Vec::len),
                        vec![Err(Error::invalid("")); category.entries.len()],
                    );
                    let run = Rc::new(RefCell::new(Run {
                        category,
                        outcomes,
                        handed_out: 0,
                        done: 0,
                        tickets: (0..lanes).map(|_| None).collect(),
                        report,
                    }));
                    let started = run.clone();
                    (
                        run,
                        Timeout::new(REST_MS, move || {
                            (0..lanes).for_each(|lane| feed(&started, lane))
                        }),
                    )
                });
            move || drop(running)
        },
    );
    RunHandle {
        status: (*status).clone(),
        set_wanted: Callback::from(move |is_wanted: bool| {
            cancelled.set(category.clone().filter(|_| !is_wanted))
        }),
    }
}

/// Gives a lane the next batch, and the one after that when it is done.
fn feed(shared: &Rc<RefCell<Run>>, lane: usize) {
    let mut run = shared.borrow_mut();
    let (total, weak) = (run.category.entries.len(), Rc::downgrade(shared));
    let batch = run.handed_out..total.min(run.handed_out + BATCH);
    if batch.is_empty() {
        return;
    }
    run.handed_out = batch.end;
    let job = PlanProducts {
        scenarios: batch
            .clone()
            .map(|entry| run.category.scenario(entry))
            .collect(),
    };
    let listener = move |event: Event<Vec<Result<PlannedProduct>>>| {
        let (Event::Finished(found), Some(shared)) = (event, weak.upgrade()) else {
            return;
        };
        let mut run = shared.borrow_mut();
        run.outcomes[batch.clone()]
            .clone_from_slice(&found.unwrap_or_else(|failure| vec![Err(failure); batch.len()]));
        run.done += batch.len();
        let planned = (run.done == total).then(|| Planned {
            category: run.category.clone(),
            outcomes: std::mem::take(&mut run.outcomes),
        });
        let (report, status) = (
            run.report.clone(),
            planned.map_or(Status::Running(run.done, total), |planned| {
                Status::Done(Shared(planned.into()))
            }),
        );
        drop(run);
        feed(&shared, lane);
        report.set(status);
    };
    run.tickets[lane] = Some(LANES.with(|lanes| lanes[lane].submit(&job, listener)));
}
