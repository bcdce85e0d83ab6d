//! The work that the page hands to the spreadsheet worker.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::jobs::Job;
use crate::progress::Progress;
use crate::{
    category::{Demand, Product, Scope, sample},
    error::Result,
    scenario::{Period, Store},
    tables::{
        Choices, Import,
        export::PlanBook,
        products, sales,
        stores::{self, Fallbacks},
        write::{Format, write},
    },
};

/// A file or pasted text, with the user's word on how to read it.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Upload {
    pub name: String,
    pub bytes: Rc<ByteBuf>,
    pub choices: Choices,
}

impl Upload {
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            name: name.into(),
            bytes: ByteBuf::from(bytes).into(),
            choices: Choices::default(),
        }
    }
}

impl PartialEq for Upload {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.bytes, &other.bytes) && self.choices == other.choices
    }
}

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
    /// The sales and the product list.
    type Output = [String; 2];

    fn run(self, _: Progress) -> Result<[String; 2]> {
        Ok(sample::files())
    }
}
