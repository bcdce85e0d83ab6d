//! The page's replay: what it would be asked, whether it is wanted, and its last answer.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::CategoryState;
use crate::{
    calculator::{job::Job, table_jobs::ReadSales},
    category::{self, Assumptions, Product, Replay, ReplayInputs, Rules},
    error::Result,
    import::sales,
    progress::Progress,
    shared::Shared,
};

pub(crate) enum ReplayAction {
    /// Replays as soon as every file has been read.
    Run,
    Cancel,
    StartOn(Option<String>),
    RemakeEvery(u32),
    Replayed(Box<Question>, Result<Rc<Replay>>),
}

/// All that a replay depends on, in a form that is quick to compare.
#[derive(Clone, PartialEq)]
pub(crate) struct Question {
    sales: ReadSales,
    products: Shared<Vec<Product>>,
    rules: Option<Shared<Rules>>,
    pub assumptions: Assumptions,
    start: Option<String>,
    pub every: u32,
}

impl Question {
    pub fn job(&self) -> ReplayHistory {
        ReplayHistory {
            sales: self.sales.clone(),
            products: self.products.to_vec(),
            rules: self.rules.as_deref().cloned(),
            assumptions: self.assumptions.clone(),
            start: self.start.clone(),
            every: self.every,
        }
    }
}

/// It reads the sales again, as the page keeps only their rates.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReplayHistory {
    sales: ReadSales,
    products: Vec<Product>,
    rules: Option<Rules>,
    assumptions: Assumptions,
    start: Option<String>,
    every: u32,
}

impl Job for ReplayHistory {
    const NAME: &str = "replay";
    type Output = Rc<Replay>;

    fn run(self, progress: Progress) -> Result<Rc<Replay>> {
        let upload = &self.sales.upload;
        let read = sales::read(&upload.bytes, &upload.choices);
        let sales = read.content.map_err(|refusal| refusal.error)?;
        let inputs = ReplayInputs {
            scope: self.sales.scope,
            products: self.products,
            assumptions: self.assumptions,
            rules: self.rules,
            start: self.start,
            every: self.every,
        };
        category::replay(&sales, &inputs, progress).map(Rc::new)
    }
}

#[derive(Clone)]
pub(crate) struct Answered {
    pub question: Question,
    pub outcome: Result<Shared<Replay>>,
}

#[derive(Clone)]
pub(crate) struct ReplayState {
    /// The first day, if the user has chosen one.
    pub start: Option<String>,
    /// The weeks between plans, or 0 if they are never remade.
    pub every: u32,
    /// None while a file is missing, unread or refused.
    present: Option<Question>,
    is_wanted: bool,
    last: Option<Answered>,
}

impl Default for ReplayState {
    fn default() -> Self {
        Self {
            start: None,
            every: category::USUAL_WEEKS_BETWEEN_PLANS,
            present: None,
            is_wanted: false,
            last: None,
        }
    }
}

impl ReplayState {
    pub fn awaited(&self) -> Option<&Question> {
        self.present.as_ref().filter(|_| self.is_wanted)
    }

    /// The last answer, which stays on show when it goes out of date.
    pub fn last(&self) -> Option<&Answered> {
        self.last.as_ref()
    }

    /// Whether the last answer is that of the present inputs.
    pub fn is_current(&self) -> bool {
        self.last()
            .is_some_and(|last| Some(&last.question) == self.present.as_ref())
    }

    pub fn is_wanted_or_current(&self) -> bool {
        self.is_wanted || self.is_current()
    }

    pub fn can_run(&self) -> bool {
        self.present.is_some()
    }

    pub(super) fn apply(&mut self, action: ReplayAction) {
        match action {
            ReplayAction::Run => self.is_wanted = true,
            ReplayAction::Cancel => self.is_wanted = false,
            ReplayAction::StartOn(start) => self.start = start,
            ReplayAction::RemakeEvery(weeks) => self.every = weeks,
            ReplayAction::Replayed(question, outcome) => self.receive(*question, outcome),
        }
    }

    fn receive(&mut self, question: Question, outcome: Result<Rc<Replay>>) {
        if self.awaited() == Some(&question) {
            let outcome = outcome.map(Shared);
            self.last = Some(Answered { question, outcome });
            self.is_wanted = false;
        }
    }

    /// Another history has other dates, so the start that was chosen goes too.
    fn forget_other_sales(&mut self, sales: &ReadSales) {
        let is_other = |old: &Question| !Rc::ptr_eq(&old.sales.upload.bytes, &sales.upload.bytes);
        let last = self.last().map(|last| &last.question);
        if self.present.as_ref().or(last).is_some_and(is_other) {
            self.start = None;
            self.last = None;
        }
    }
}

impl CategoryState {
    /// A replay that is under way starts again when an input changes. One that is done only goes out of date.
    pub(super) fn update_replay(&mut self) {
        if let Some(sales) = self.sales.job() {
            self.replay.forget_other_sales(sales);
        }
        self.replay.present = self.replay_question();
        if self.blocks_replay() {
            self.replay.is_wanted = false;
        }
    }

    /// Whether a file that a replay needs has come to nothing.
    pub fn blocks_replay(&self) -> bool {
        let rules_failed = self.replays_rules() && self.rules.has_failed();
        self.sales.has_failed() || self.products.has_failed() || rules_failed
    }

    /// Whether rules were given, whatever became of them.
    pub fn replays_rules(&self) -> bool {
        self.rules.job().is_some() || self.rules.content().is_some()
    }

    fn replay_question(&self) -> Option<Question> {
        if self.is_outdated() || (self.replays_rules() && !self.rules.is_current()) {
            return None;
        }
        let mut assumptions = self.assumptions.clone();
        assumptions.check().ok()?;
        // Simulating every product at every planning day is so slow that only a field of operations brings it.
        assumptions.method = None;
        // It changes no figure, so naming it leaves a replay current.
        assumptions.currency.clear();
        Some(Question {
            sales: self.sales.job()?.clone(),
            products: self.products.content()?.clone(),
            rules: self.rules.content().cloned(),
            assumptions,
            start: self.replay.start.clone(),
            every: self.replay.every,
        })
    }
}
