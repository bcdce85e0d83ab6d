//! The page's side of its workers.

mod hook;
mod lane;

pub(super) use hook::{AnsweredJob, Pace, Task, submit, use_job, use_small_job};
pub(super) use lane::{Event, Lane, Ticket, on_crash};
