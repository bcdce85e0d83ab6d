//! The category's part of the page's state: its files, its assumptions, and the pipeline that plans from them.
//!
//! The state says which jobs it waits for. The page runs them and sends their answers back as actions, and an answer
//! that is no longer awaited is dropped. None of this is part of undo, or of the address.

pub(crate) mod assumptions;
pub(crate) mod forecast;
mod keeping;
pub(crate) mod kept;
pub(crate) mod operations;
pub(crate) mod ranking;
pub(crate) mod replay;
pub(crate) mod run;
mod sample;
mod state;
pub(crate) mod summary;
mod versioned;

#[cfg(test)]
mod tests;

use self::{
    assumptions::Assume, kept::KeepAction, ranking::Column, replay::ReplayAction,
    summary::LONGEST_NOTE,
};
use super::job::Answer;
use crate::{
    category::{Assumptions, BatchAnswer, Pipeline, Scope, sample::SampleFiles},
    error::Result,
    import::{
        FileKind, ReadFile,
        upload::{ReadingChange, Upload},
    },
    shared::Shared,
};

pub(crate) use self::state::{CategoryState, Sample, ScopeChange, Tab};

pub(crate) enum CategoryAction {
    Give(FileKind, Upload),
    NotOpened(FileKind),
    Choose(FileKind, ReadingChange),
    FileRead(Box<Answer<ReadFile>>),
    RemoveRules,
    Rescope(ScopeChange),
    /// A field's text is refused, for this reason, or none is any more.
    Refusal(Option<String>),
    TrySample,
    SampleMade(Result<SampleFiles>),
    Assume(Assume),
    /// An assumptions file, or a sentence that says why it was not opened.
    OpenAssumptions(std::result::Result<Assumptions, String>),
    BatchDone(BatchAnswer),
    Cancel,
    /// Starts a cancelled run again, or goes on with a cancelled simulation.
    Plan,
    /// Sorts the ranking by a column, or the other way if it is sorted by that column already.
    SortBy(Column),
    ShowRatesOf(usize),
    Replay(ReplayAction),
    ShowTab(Tab),
    Note(String),
    Keep(Box<KeepAction>),
}

impl From<KeepAction> for CategoryAction {
    fn from(action: KeepAction) -> Self {
        Self::Keep(action.into())
    }
}

impl CategoryState {
    /// Whether the answer is still to come or to change. A replay does not count.
    pub fn is_busy(&self) -> bool {
        let is_reading = FileKind::ALL
            .iter()
            .any(|&kind| self.files[kind].is_awaited());
        self.is_restoring()
            || self.awaited_sample().is_some()
            || is_reading
            || self.step().is_some()
    }

    pub fn apply(&mut self, action: CategoryAction) {
        self.change(action);
        self.update_pipeline();
        self.update_replay();
    }

    fn change(&mut self, action: CategoryAction) {
        match action {
            CategoryAction::Give(kind, upload) => {
                if kind == FileKind::Sales {
                    self.leave_sample();
                    self.rescope(Scope::default());
                    self.replay.forget_sales();
                }
                self.files.give(kind, upload);
            }
            CategoryAction::NotOpened(kind) => self.files.lose(kind),
            CategoryAction::Choose(kind, change) => self.files.change(kind, change),
            CategoryAction::FileRead(answer) => self.files.receive(answer.job, answer.output),
            CategoryAction::RemoveRules => self.files.remove(FileKind::Rules),
            CategoryAction::Rescope(change) => self.rescope(change.applied_to(self.scope.clone())),
            CategoryAction::TrySample => self.sample = Sample::Awaited,
            CategoryAction::SampleMade(files) => self.receive_sample(files),
            CategoryAction::Refusal(refusal) => self.refusal = refusal,
            CategoryAction::Assume(change) => {
                self.assumptions_replaced += usize::from(matches!(change, Assume::Defaults));
                change.apply_to(&mut self.assumptions);
            }
            CategoryAction::OpenAssumptions(Ok(assumptions)) => {
                self.assumptions = assumptions;
                self.assumptions_replaced += 1;
                self.assumptions_file_problem = None;
            }
            CategoryAction::OpenAssumptions(Err(why)) => self.assumptions_file_problem = Some(why),
            CategoryAction::BatchDone(answer) => {
                self.with_pipeline(|pipeline| pipeline.receive(answer))
            }
            CategoryAction::Cancel => self.with_pipeline(Pipeline::cancel),
            CategoryAction::Plan => self.with_pipeline(Pipeline::resume),
            CategoryAction::SortBy(column) => self.order = self.order.after_choosing(column),
            CategoryAction::ShowRatesOf(product) => self.rates_of = Some(product),
            CategoryAction::Replay(action) => self.replay.apply(action),
            CategoryAction::ShowTab(tab) => self.tab = tab,
            CategoryAction::Note(note) => self.note = note.chars().take(LONGEST_NOTE).collect(),
            CategoryAction::Keep(action) => self.keep(*action),
        }
    }

    fn with_pipeline(&mut self, act: impl FnOnce(&mut Pipeline)) {
        if let Some(pipeline) = &mut self.pipeline {
            act(pipeline);
        }
    }
}
