//! The category's part of the page's state: its files, its assumptions, and the pipeline that plans from them.
//!
//! The state says which jobs it waits for. The page runs them and sends their answers back as actions, and an answer
//! that is no longer awaited is dropped. None of this is part of undo, or of the address.

pub(crate) mod assumptions;
pub(crate) mod forecast;
pub(crate) mod kept;
pub(crate) mod operations;
pub(crate) mod ranking;
pub(crate) mod replay;
pub(crate) mod run;
mod sample;
pub(crate) mod summary;
mod versioned;

#[cfg(test)]
mod tests;

use strum::VariantArray;

use self::{
    assumptions::Assume,
    kept::{KeepAction, Keeping},
    ranking::{Column, Order},
    replay::{ReplayAction, ReplayState},
    summary::LONGEST_NOTE,
};
use super::job::Answer;
use crate::{
    category::{Assumptions, BatchAnswer, Pipeline, Product, Scope, sample::SampleFiles},
    error::Result,
    import::{
        CategoryFiles, FileKind, ReadFile,
        upload::{ReadingChange, Upload},
    },
    shared::Shared,
};

pub(crate) use self::sample::Sample;

pub(crate) enum CategoryAction {
    Give(FileKind, Upload),
    NotOpened(FileKind),
    Choose(FileKind, ReadingChange),
    FileRead(Box<Answer<ReadFile>>),
    RemoveRules,
    Rescope(Scope),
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

#[derive(Clone, Default)]
pub(crate) struct CategoryState {
    pub files: CategoryFiles,
    /// The part of the sales that is used.
    pub scope: Scope,
    pub sample: Sample,
    /// As they stand in the form, where they may contradict each other.
    pub assumptions: Assumptions,
    /// Why the last assumptions file was not opened.
    pub assumptions_file_problem: Option<String>,
    /// From the first sales on.
    pub pipeline: Option<Pipeline>,
    /// The results that stay on show until the pipeline has a demand again.
    outdated: Option<Pipeline>,
    /// Stands in for the list until one is given. It is always the same one, so that no request differs by it.
    no_products: Shared<Vec<Product>>,
    pub order: Order,
    pub replay: ReplayState,
    pub tab: Tab,
    /// What the sender says to whoever gets the summary.
    pub note: String,
    pub keeping: Keeping,
    /// How often all files were replaced at once: by the sample, by those that were kept, or by none.
    pub fresh_starts: usize,
    /// The product whose forecast and rates the user asked for, as an index into the demand's products.
    rates_of: Option<usize>,
}

/// What is shown below the answer.
#[derive(Clone, Copy, Default, PartialEq, VariantArray)]
pub(crate) enum Tab {
    #[default]
    Products,
    Changes,
    Replay,
    Demand,
}

impl From<KeepAction> for CategoryAction {
    fn from(action: KeepAction) -> Self {
        Self::Keep(action.into())
    }
}

impl CategoryState {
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
            CategoryAction::Rescope(scope) => self.rescope(scope),
            CategoryAction::TrySample => self.sample = Sample::Awaited,
            CategoryAction::SampleMade(files) => self.receive_sample(files),
            CategoryAction::Assume(change) => change.apply_to(&mut self.assumptions),
            CategoryAction::OpenAssumptions(Ok(assumptions)) => {
                self.assumptions = assumptions;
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

    fn rescope(&mut self, scope: Scope) {
        self.files.set_web_shop(scope.online.clone());
        self.scope = scope;
    }

    fn with_pipeline(&mut self, act: impl FnOnce(&mut Pipeline)) {
        if let Some(pipeline) = &mut self.pipeline {
            act(pipeline);
        }
    }
}
