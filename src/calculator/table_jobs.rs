//! The work that the page hands to the spreadsheet worker.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::{job::Job, upload::Upload};
use crate::{
    category::{
        Demand, Product, Rules, Scope,
        sample::{self, SampleFiles},
    },
    error::Result,
    export::PlanBook,
    import::{
        Import, products, rules, sales,
        stores::{self, Fallbacks},
    },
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

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReadSales {
    pub upload: Upload,
    pub scope: Scope,
}

impl Job for ReadSales {
    const NAME: &str = "read sales";
    type Output = Import<Rc<Demand>>;

    fn run(self, _: Progress) -> Result<Self::Output> {
        Ok(sales::read(&self.upload.bytes, &self.upload.choices)
            .and_then(|sales, notes| Demand::estimate(sales, &self.scope, notes).map(Rc::new)))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReadProducts {
    pub upload: Upload,
}

impl Job for ReadProducts {
    const NAME: &str = "read products";
    type Output = Import<Rc<Vec<Product>>>;

    fn run(self, _: Progress) -> Result<Self::Output> {
        Ok(products::read(&self.upload.bytes, &self.upload.choices)
            .and_then(|products, _| Ok(products.into())))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReadRules {
    pub upload: Upload,
}

impl Job for ReadRules {
    const NAME: &str = "read rules";
    type Output = Import<Rc<Rules>>;

    fn run(self, _: Progress) -> Result<Self::Output> {
        Ok(rules::read(&self.upload.bytes, &self.upload.choices)
            .and_then(|rules, _| Ok(rules.into())))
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
