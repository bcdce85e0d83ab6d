//! The category's part of the page's state: its files, its assumptions, and the plans that follow from them.
//!
//! The state says which jobs it waits for. The page runs them and sends their answers back as actions, and an answer
//! that is no longer awaited is dropped. None of this is part of undo, or of the address.

pub(crate) mod assumptions;
pub(crate) mod batches;
mod codes;
pub(crate) mod forecast;
mod job;
pub(crate) mod kept;
pub(crate) mod operations;
pub(crate) mod ranking;
pub(crate) mod replay;
mod rules;
pub(crate) mod run;
mod sample;
pub(crate) mod source;
pub(crate) mod summary;
pub(crate) mod today;
mod versioned;

#[cfg(test)]
mod tests;

use strum::VariantArray;

use self::{
    assumptions::Assume,
    batches::BatchAnswer,
    kept::{KeepAction, Keeping},
    ranking::Column,
    replay::{ReplayAction, ReplayState},
    run::Run,
    source::Source,
    summary::LONGEST_NOTE,
    today::{Comparing, PricesAnswer},
};
use super::{
    job::Answer,
    table_jobs::{ReadProducts, ReadRules, ReadSales},
    upload::{ReadingChange, Upload},
};
use crate::{
    category::{Assumptions, Category, Demand, Product, Rules, Scope, sample::SampleFiles},
    error::Result,
    optimize::PlanningMethod,
};

pub(crate) use job::PlanProducts;
pub(crate) use sample::Sample;

pub(crate) enum CategoryAction {
    GiveSales(Upload),
    SalesNotOpened,
    ChooseForSales(ReadingChange),
    Rescope(Scope),
    SalesRead(Box<Answer<ReadSales>>),
    GiveProducts(Upload),
    ProductsNotOpened,
    ChooseForProducts(ReadingChange),
    ProductsRead(Box<Answer<ReadProducts>>),
    GiveRules(Upload),
    RulesNotOpened,
    ChooseForRules(ReadingChange),
    RulesRead(Box<Answer<ReadRules>>),
    RemoveRules,
    RulesPriced(PricesAnswer),
    TrySample,
    SampleMade(Result<SampleFiles>),
    Assume(Assume),
    /// An assumptions file, or a sentence that says why it was not opened.
    OpenAssumptions(std::result::Result<Assumptions, String>),
    BatchPlanned(BatchAnswer),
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
    pub sales: Source<ReadSales, Demand>,
    pub products: Source<ReadProducts, Vec<Product>>,
    /// Today's min/max rules, which are optional.
    pub rules: Source<ReadRules, Rules>,
    pub sample: Sample,
    /// As they stand in the form, where they may contradict each other.
    pub assumptions: Assumptions,
    /// Why the last assumptions file was not opened.
    pub assumptions_file_problem: Option<String>,
    pub run: Run,
    /// The comparison with today's rules, if there are any and the plans are final.
    pub today: Option<Comparing>,
    pub replay: ReplayState,
    pub tab: Tab,
    /// What the sender says to whoever gets the summary.
    pub note: String,
    pub keeping: Keeping,
    /// How often all files were replaced at once: by the sample, by those that were kept, or by none.
    pub fresh_starts: usize,
    /// The product whose forecast and rates the user asked for, as an index into the demand's products.
    rates_of: Option<usize>,
    /// Whether the list's codes have been tried on the sales since the user last changed either, which is done once.
    has_matched_sales: bool,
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
    /// Whether the answer is still to come or to change. A replay does not count.
    pub fn is_busy(&self) -> bool {
        let is_reading = self.sales.awaited().is_some() || self.products.awaited().is_some();
        let is_fetching = self.is_restoring() || self.sample == Sample::Awaited;
        is_fetching || is_reading || self.run.awaited().is_some() || self.is_comparing()
    }

    /// Whether any results come from other files, or other choices, than those now given.
    pub fn is_outdated(&self) -> bool {
        !self.sales.is_current() || !self.products.is_current()
    }

    pub fn products_selling_several(&self) -> usize {
        let demand = self.sales.content();
        demand.map_or(0, |demand| demand.products_selling_several())
    }

    /// Until the user chooses a method, it is simulation where that matters.
    pub fn assumptions_in_force(&self) -> Assumptions {
        let mut assumptions = self.assumptions.clone();
        assumptions.forecast = Some(self.forecast());
        if assumptions.method.is_none() && self.products_selling_several() > 0 {
            assumptions.method = Some(PlanningMethod::Simulation);
        }
        assumptions
    }

    pub fn apply(&mut self, action: CategoryAction) {
        let before = self.clone();
        let is_reading = matches!(
            action,
            CategoryAction::SalesRead(_) | CategoryAction::ProductsRead(_)
        );
        self.change(action);
        self.follow_forecast();
        let has_new_job =
            self.sales.job() != before.sales.job() || self.products.job() != before.products.job();
        if has_new_job {
            self.has_matched_sales = false;
        }
        if has_new_job || is_reading {
            self.exchange_codes();
        }
        self.match_rules_to_sales();
        if !self.has_inputs_of(&before) {
            self.run = self.category().map(Run::start).unwrap_or_default();
        }
        self.update_today();
        self.update_replay();
    }

    fn change(&mut self, action: CategoryAction) {
        match action {
            CategoryAction::GiveSales(upload) => {
                self.leave_sample();
                self.read_sales(upload, Scope::default());
            }
            CategoryAction::SalesNotOpened => self.sales.lose_file(),
            CategoryAction::ChooseForSales(choice) => self.choose_for_sales(choice),
            CategoryAction::Rescope(scope) => {
                if let Some(job) = self.sales.job() {
                    self.read_sales(job.upload.clone(), scope);
                }
            }
            CategoryAction::SalesRead(answer) => self.sales.receive(*answer),
            CategoryAction::GiveProducts(upload) => self.read_products(upload),
            CategoryAction::ProductsNotOpened => self.products.lose_file(),
            CategoryAction::ChooseForProducts(choice) => {
                if let Some(job) = self.products.job() {
                    self.read_products(job.upload.with(choice));
                }
            }
            CategoryAction::ProductsRead(answer) => self.products.receive(*answer),
            CategoryAction::GiveRules(upload) => self.read_rules(upload),
            CategoryAction::RulesNotOpened => self.rules.lose_file(),
            CategoryAction::ChooseForRules(choice) => self.choose_for_rules(choice),
            CategoryAction::RulesRead(answer) => self.rules.receive(*answer),
            CategoryAction::RemoveRules => self.rules = Source::default(),
            CategoryAction::RulesPriced(answer) => self.receive_prices(answer),
            CategoryAction::TrySample => self.sample = Sample::Awaited,
            CategoryAction::SampleMade(files) => self.receive_sample(files),
            CategoryAction::Assume(change) => change.apply_to(&mut self.assumptions),
            CategoryAction::OpenAssumptions(Ok(assumptions)) => {
                self.assumptions = assumptions;
                self.assumptions_file_problem = None;
            }
            CategoryAction::OpenAssumptions(Err(why)) => self.assumptions_file_problem = Some(why),
            CategoryAction::BatchPlanned(answer) => self.run.receive(answer),
            CategoryAction::Cancel => self.run.cancel(),
            CategoryAction::Plan => self.run.start_again(),
            CategoryAction::SortBy(column) => self.run.sort_by(column),
            CategoryAction::ShowRatesOf(product) => self.rates_of = Some(product),
            CategoryAction::Replay(action) => self.replay.apply(action),
            CategoryAction::ShowTab(tab) => self.tab = tab,
            CategoryAction::Note(note) => self.note = note.chars().take(LONGEST_NOTE).collect(),
            CategoryAction::Keep(action) => self.keep(*action),
        }
    }

    fn read_sales(&mut self, upload: Upload, scope: Scope) {
        let scope = self.with_forecast(scope);
        self.sales.ask(ReadSales { upload, scope });
    }

    fn choose_for_sales(&mut self, choice: ReadingChange) {
        if let Some(job) = self.sales.job() {
            self.read_sales(job.upload.with(choice), job.scope.clone());
        }
    }

    fn read_products(&mut self, upload: Upload) {
        self.products.ask(ReadProducts { upload });
    }

    /// Compares all that [`Self::category`] reads.
    fn has_inputs_of(&self, other: &Self) -> bool {
        self.sales.content() == other.sales.content()
            && self.products.content() == other.products.content()
            && self.assumptions == other.assumptions
    }

    /// What there is to plan, once both files have been read and the assumptions are valid.
    fn category(&self) -> Option<Category> {
        let demand = self.sales.content()?;
        let products = self.products.content()?;
        self.assumptions.check().ok()?;
        Some(Category::new(demand, products, self.assumptions_in_force()))
    }
}
