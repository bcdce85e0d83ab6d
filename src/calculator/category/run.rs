//! The page's pipeline: what it is asked, and how far it has come.

use super::CategoryState;
use crate::{
    category::{
        Assumptions, Demand, Goal, Pipeline, Planned, Request, RulesComparison, Settings, Step,
    },
    error::Error,
    import::FileKind,
    shared::Shared,
};

pub(crate) enum Run<'a> {
    /// For both files, or for valid assumptions.
    Waiting,
    Running {
        done: usize,
        products: usize,
    },
    Cancelled,
    /// Every product has a result, though some may be provisional.
    Done(&'a Shared<Planned>),
}

impl CategoryState {
    pub(super) fn update_pipeline(&mut self) {
        let Some(request) = self.request() else {
            return;
        };
        let Some(pipeline) = &mut self.pipeline else {
            self.pipeline = Some(Pipeline::new(request));
            return;
        };
        let mut before = pipeline.clone();
        pipeline.ask(request);
        if pipeline.demand.is_some() {
            self.outdated = None;
        } else if before.demand.is_some() {
            before.cancel();
            self.outdated = Some(before);
        }
    }

    /// Sales that are still being read, or were refused, leave the earlier ones in place with their scope.
    pub(super) fn request(&self) -> Option<Request> {
        let files = &self.files;
        let scope = match &self.pipeline {
            Some(pipeline) if !files[FileKind::Sales].is_current() => &pipeline.request().scope,
            _ => &self.scope,
        };
        let can_plan = files.products.is_some() && self.assumptions.check().is_ok();
        Some(Request {
            sales: files.sales.clone()?,
            scope: scope.clone(),
            products: files
                .products
                .clone()
                .unwrap_or_else(|| self.no_products.clone()),
            rules: files.rules_in_force().cloned(),
            assumptions: self.assumptions.clone(),
            settings: Settings::PAGE,
            goal: if can_plan { Goal::Plans } else { Goal::Demand },
        })
    }

    /// The pipeline whose results are on show.
    fn shown(&self) -> Option<&Pipeline> {
        self.outdated.as_ref().or(self.pipeline.as_ref())
    }

    pub fn step(&self) -> Option<Step> {
        self.pipeline.as_ref()?.step()
    }

    pub fn run(&self) -> Run<'_> {
        let Some(pipeline) = self.shown() else {
            return Run::Waiting;
        };
        match (&pipeline.planned, &pipeline.category) {
            (Some(planned), _) => Run::Done(planned),
            (None, Some(category)) if self.step().is_some() => Run::Running {
                done: pipeline.items_done(),
                products: category.entries.len(),
            },
            (None, Some(_)) if self.outdated.is_none() => Run::Cancelled,
            _ => Run::Waiting,
        }
    }

    pub fn planned(&self) -> Option<&Shared<Planned>> {
        self.shown()?.planned.as_ref()
    }

    pub fn demand(&self) -> Option<&Shared<Demand>> {
        self.shown()?.demand.as_ref()
    }

    pub fn comparison(&self) -> Option<&Shared<RulesComparison>> {
        self.shown()?.comparison.as_ref()
    }

    /// Why the sales, though they were read, give no demand.
    pub fn forecast_failure(&self) -> Option<&Error> {
        let failure = self.pipeline.as_ref()?.failure.as_ref();
        failure.filter(|_| self.files[FileKind::Sales].is_current())
    }

    pub fn is_reading_sales(&self) -> bool {
        self.files[FileKind::Sales].is_awaited() || self.step() == Some(Step::Forecast)
    }

    pub fn have_sales_failed(&self) -> bool {
        self.files[FileKind::Sales].has_failed() || self.forecast_failure().is_some()
    }

    pub fn is_demand_current(&self) -> bool {
        !self.is_reading_sales() && !self.have_sales_failed()
    }

    /// Whether any results come from other files, or other choices, than those now given.
    pub fn is_outdated(&self) -> bool {
        !self.is_demand_current()
            || !self.files[FileKind::Products].is_current()
            || self.refusal.is_some()
    }

    /// Whether today's rules are being read or priced.
    pub fn is_comparing(&self) -> bool {
        self.files[FileKind::Rules].is_awaited() || self.step() == Some(Step::PriceRules)
    }

    /// As the form shows them and their file holds them: with the amounts that the prices call for.
    pub fn assumptions_shown(&self) -> Assumptions {
        Assumptions {
            forecast: self.assumptions.forecast,
            method: self.assumptions.method,
            ..self.assumptions_in_force()
        }
    }

    pub fn assumptions_in_force(&self) -> Assumptions {
        let list = self.files.products.as_ref().unwrap_or(&self.no_products);
        Settings::PAGE.completing(
            &self.assumptions,
            list,
            self.demand().map(|demand| &**demand),
        )
    }

    /// Whether the rules' file leaves open when the system reorders, and the user has not said.
    pub fn is_trigger_assumed(&self) -> bool {
        let reading = self.files[FileKind::Rules].present();
        reading.is_some_and(|reading| reading.preview.is_trigger_assumed)
    }
}

impl CategoryState {
    pub(super) fn update_replay(&mut self) {
        self.replay.is_wanted &= !self.blocks_replay();
        self.replay.follow(self.replay_request());
    }

    /// Whether a file that a replay needs has come to nothing.
    pub fn blocks_replay(&self) -> bool {
        let rules_failed = self.has_rules() && self.files[FileKind::Rules].has_failed();
        self.have_sales_failed() || self.files[FileKind::Products].has_failed() || rules_failed
    }

    /// Whether rules were given, whatever became of them.
    pub fn has_rules(&self) -> bool {
        self.files[FileKind::Rules].upload.is_some() || self.files.rules.is_some()
    }

    fn replay_request(&self) -> Option<Request> {
        if self.is_outdated() || (self.has_rules() && self.files.rules_in_force().is_none()) {
            return None;
        }
        let mut request = self
            .request()
            .filter(|request| request.goal == Goal::Plans)?;
        // Simulating every product at every planning day is so slow that only a field of operations brings it.
        request.assumptions.method = None;
        // It changes no figure, so naming it leaves a replay current.
        request.assumptions.currency.clear();
        request.goal = Goal::Replay(self.replay.choices.clone());
        Some(request)
    }
}
