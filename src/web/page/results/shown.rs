//! The plan in force, with all that its sections need.

use std::rc::Rc;

use super::{planning::Planning, today::TodayTask};
use crate::{
    calculator::product::{in_force::Solved, jobs::CheckBySimulation, work::Work},
    web::page::{Dispatch, workers::Task},
};

#[derive(Clone, Copy)]
pub struct Shown<'a> {
    pub solved: &'a Solved,
    pub planning: &'a Planning,
    pub today: &'a TodayTask,
    /// The check of the formula by simulation.
    pub check: &'a Task<CheckBySimulation>,
    /// Whether the last check found the formula off. That may have been for earlier inputs.
    pub doubts_formula: bool,
    pub work: &'a Work,
    pub dispatch: &'a Dispatch,
    pub is_busy: bool,
    /// Whether a field is refused, so that the plan is not for what the page shows.
    pub is_held: bool,
    /// Whether the plan in force is final, so that slower work on it can start.
    pub is_settled: bool,
    /// Whether only the discount on show has been solved so far.
    pub is_glance: bool,
}

impl Shown<'_> {
    /// Whether `solved` holds the final plans for the present inputs.
    pub fn is_final(&self) -> bool {
        let answer = &self.planning.answer;
        let is_shown = |latest: &Solved| Rc::ptr_eq(&latest.solution, &self.solved.solution);
        answer.is_final && answer.solved.as_ref().is_some_and(is_shown)
    }

    pub fn can_download(&self) -> bool {
        !self.is_busy && !self.solved.is_rough()
    }
}
