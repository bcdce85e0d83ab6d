//! The page's side of its workers.

mod hook;
mod lane;

pub(super) use hook::{Pace, use_job, use_small_job};
pub(super) use lane::on_crash;
