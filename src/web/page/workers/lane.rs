//! One worker with its queue. It starts on demand, and restarts when it fails or is stuck on an outdated job.

use std::{
    cell::RefCell,
    collections::VecDeque,
    rc::{Rc, Weak},
};

use gloo::{events::EventListener, timers::callback::Timeout};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use crate::{
    calculator::job::Job,
    error::{Error, ErrorKind, Result},
    web::protocol::{Reply, Request, decode, encode},
};

/// How long an outdated job may run on. Waiting for a short one is cheaper than a restart.
const GRACE_MS: u32 = 60;
/// A second try outlasts a worker that was killed. More would only delay the news of a job that always fails.
const TRIES: u32 = 2;

#[wasm_bindgen]
extern "C" {
    /// Defined in `static/boot.js`.
    #[wasm_bindgen(catch, js_namespace = omnistock, js_name = startWorker)]
    async fn start_worker(program: &str) -> std::result::Result<JsValue, JsValue>;
}

thread_local! {
    static ON_CRASH: RefCell<Callback<()>> = RefCell::default();
}

/// Sets what to do when any worker fails.
pub fn on_crash(callback: Callback<()>) {
    ON_CRASH.set(callback);
}

pub enum Event<T> {
    Progress(f64),
    Finished(Result<T>),
}

type Listener = dyn Fn(Event<JsValue>);

struct QueuedJob {
    request: JsValue,
    /// Owned by the job's [`Ticket`].
    listener: Weak<Listener>,
    failures: u32,
}

impl QueuedJob {
    fn is_wanted(&self) -> bool {
        self.listener.strong_count() > 0
    }
}

struct RunningWorker {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl Drop for RunningWorker {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

#[derive(Default, PartialEq)]
enum Phase {
    #[default]
    Stopped,
    Starting,
    Idle,
    /// Working on the front of the queue.
    Busy,
}

#[derive(Default)]
struct Inner {
    phase: Phase,
    running: Option<RunningWorker>,
    queue: VecDeque<QueuedJob>,
    grace: Option<Timeout>,
}

impl Inner {
    /// Counts a failure against the present job, and takes it out if that was its last try.
    fn count_failure(&mut self) -> Option<QueuedJob> {
        let queued = self.queue.front_mut()?;
        queued.failures += 1;
        if queued.failures < TRIES {
            return None;
        }
        self.queue.pop_front()
    }
}

#[derive(Clone)]
pub struct Lane {
    program: &'static str,
    inner: Rc<RefCell<Inner>>,
}

/// Dropping it cancels the job: its listener is never called again.
pub struct Ticket {
    listener: Option<Rc<Listener>>,
    lane: Lane,
}

impl Drop for Ticket {
    fn drop(&mut self) {
        self.listener = None;
        let mut inner = self.lane.inner.borrow_mut();
        if inner.phase == Phase::Busy
            && inner.grace.is_none()
            && inner
                .queue
                .front()
                .is_some_and(|queued| !queued.is_wanted())
        {
            let lane = self.lane.clone();
            inner.grace = Some(Timeout::new(GRACE_MS, move || lane.restart()));
        }
    }
}

impl Lane {
    pub fn new(program: &'static str) -> Self {
        Self {
            program,
            inner: Rc::default(),
        }
    }

    pub fn submit<J: Job>(&self, job: &J, listener: impl Fn(Event<J::Output>) + 'static) -> Ticket {
        let listener: Rc<Listener> = Rc::new(move |event| match event {
            Event::Progress(share) => listener(Event::Progress(share)),
            Event::Finished(outcome) => listener(Event::Finished(outcome.and_then(decode))),
        });
        let request = encode(&Request {
            name: J::NAME.into(),
            job: encode(job),
        });
        self.inner.borrow_mut().queue.push_back(QueuedJob {
            request,
            listener: Rc::downgrade(&listener),
            failures: 0,
        });
        self.advance();
        Ticket {
            listener: Some(listener),
            lane: self.clone(),
        }
    }

    fn advance(&self) {
        let mut inner = self.inner.borrow_mut();
        if inner.phase == Phase::Busy {
            return;
        }
        inner.queue.retain(QueuedJob::is_wanted);
        match (&inner.phase, inner.queue.front(), &inner.running) {
            (Phase::Idle, Some(queued), Some(running)) => {
                let sent = running.worker.post_message(&queued.request);
                inner.phase = Phase::Busy;
                if sent.is_err() {
                    let lane = self.clone();
                    spawn_local(async move { lane.fail() });
                }
            }
            (Phase::Stopped, Some(_), _) => {
                inner.phase = Phase::Starting;
                spawn_local(self.clone().start());
            }
            _ => {}
        }
    }

    async fn start(self) {
        let Ok(worker) = start_worker(self.program)
            .await
            .map(Worker::unchecked_from_js)
        else {
            return self.fail();
        };
        let receiver = self.clone();
        let watcher = self.clone();
        let on_message = move |event: &web_sys::Event| {
            let message = event.unchecked_ref::<MessageEvent>().data();
            match decode(message) {
                Ok(reply) => receiver.receive(reply),
                Err(_) => receiver.fail(),
            }
        };
        let _listeners = [
            EventListener::new(&worker, "message", on_message),
            EventListener::new(&worker, "error", move |_| watcher.fail()),
        ];
        self.inner.borrow_mut().running = Some(RunningWorker { worker, _listeners });
    }

    fn receive(&self, reply: Reply) {
        let event = match reply {
            Reply::Ready => None,
            Reply::Progress(share) => Some(Event::Progress(share)),
            Reply::Done(output) => Some(Event::Finished(Ok(output))),
            Reply::Refused(error) => Some(Event::Finished(Err(error))),
        };
        let mut inner = self.inner.borrow_mut();
        let listener = inner
            .queue
            .front()
            .and_then(|queued| queued.listener.upgrade());
        if let Some(Event::Finished(_)) = event {
            inner.queue.pop_front();
        }
        if !matches!(event, Some(Event::Progress(_))) {
            inner.phase = Phase::Idle;
            inner.grace = None;
        }
        drop(inner);
        if let Some((listener, event)) = listener.zip(event) {
            listener(event);
        }
        self.advance();
    }

    /// Tries the present job again on a new worker, unless it keeps failing.
    fn fail(&self) {
        let given_up = self.inner.borrow_mut().count_failure();
        self.restart();
        ON_CRASH.with_borrow(Callback::clone).emit(());
        if let Some(listener) = given_up.and_then(|queued| queued.listener.upgrade()) {
            listener(Event::Finished(Err(Error::new(
                ErrorKind::System,
                "The calculation failed twice. Change an input, or reload the page, to try again.",
            ))));
        }
    }

    fn restart(&self) {
        let mut inner = self.inner.borrow_mut();
        inner.phase = Phase::Stopped;
        inner.running = None;
        inner.grace = None;
        drop(inner);
        self.advance();
    }
}
