//! The work that the page hands to the spreadsheet worker.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::job::Job;
use crate::{
    category::{
        Outcome, Task,
        sample::{self, SampleFiles},
    },
    error::Result,
    export::PlanBook,
    import::{FileContent, Import, ReadFile, fallbacks::Fallbacks, stores, upload::Upload},
    progress::Progress,
    scenario::{Period, Store},
    sheets::write::{Format, write},
};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReadStores {
    pub upload: Upload,
    pub period: Period,
    pub fallbacks: Fallbacks,
}

impl Job for ReadStores {
    const NAME: &str = "read stores";
    type Output = Import<Vec<Store>>;

    fn run(self, _: Progress) -> Result<Self::Output> {
        Ok(stores::read(
            &self.upload.bytes,
            &self.upload.choices,
            self.period,
            &self.fallbacks,
        ))
    }
}

impl Job for ReadFile {
    const NAME: &str = "read a category's file";
    type Output = Import<FileContent>;

    fn run(self, _: Progress) -> Result<Self::Output> {
        Ok(self.read())
    }
}

impl Job for Task {
    const NAME: &str = "a category's batch";
    type Output = Outcome;

    fn run(self, _: Progress) -> Result<Outcome> {
        Task::run(self)
    }
}

/// Writes plans, a store table, or both.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Export {
    pub plans: Option<PlanBook>,
    pub stores: Option<Vec<Store>>,
    pub format: Format,
}

impl Job for Export {
    const NAME: &str = "export";
    type Output = ByteBuf;

    fn run(self, _: Progress) -> Result<ByteBuf> {
        let stores = self.stores.as_deref().map(stores::sheet);
        match &self.plans {
            Some(plans) => plans.write(self.format, stores),
            None => write(self.format, stores.into_iter().collect()),
        }
        .map(ByteBuf::from)
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct MakeSample {}

impl Job for MakeSample {
    const NAME: &str = "make sample";
    type Output = SampleFiles;

    fn run(self, _: Progress) -> Result<SampleFiles> {
        Ok(sample::files())
    }
}
