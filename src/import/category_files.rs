//! A category's files, from their uploads to their tables. Each shows the others which column holds the product's code.
//!
//! The files say which readings they await. [`CategoryFiles::read_awaited`] does them at once, and the page hands them
//! to a worker.

use std::{collections::HashSet, ops::Index};

use serde::{Deserialize, Serialize};

use super::{
    Import, Preview, Refusal, Remedy, Role, products, rules, sales,
    upload::{ReadingChange, Upload},
};
use crate::{
    category::{Product, Rules, Sales, loose},
    error::{Error, Result},
    shared::Shared,
};

/// With a smaller share of the products matched, the sales are read again. A higher share finds a better column more
/// often, and reads a large file twice more often.
const FEW_MATCHED: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum FileKind {
    Sales,
    Products,
    Rules,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReadFile {
    pub kind: FileKind,
    pub upload: Upload,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum FileContent {
    Sales(Sales),
    Products(Vec<Product>),
    Rules(Rules),
}

/// What a reader made of a file, whether it took it or refused it.
#[derive(Clone)]
pub(crate) struct FileReading {
    pub upload: Upload,
    pub preview: Shared<Preview>,
    pub refusal: Option<Refusal>,
}

#[derive(Clone, Default)]
pub(crate) struct GivenFile {
    /// The present file, and how it is to be read.
    pub upload: Option<Upload>,
    /// The last one, which stays on show while the next is awaited.
    pub reading: Option<FileReading>,
    /// Why a worker gave no reading of the present file.
    pub failure: Option<Error>,
}

/// Each table is the last that was read well: a file that is refused leaves it in place, out of date.
#[derive(Clone, Default)]
pub(crate) struct CategoryFiles {
    given: [GivenFile; FileKind::ALL.len()],
    pub sales: Option<Shared<Sales>>,
    pub products: Option<Shared<Vec<Product>>>,
    pub rules: Option<Shared<Rules>>,
    web_shop: Option<String>,
    /// Whether the list's codes have been tried on the sales since either last changed, which is done once.
    has_matched_sales: bool,
}

impl FileKind {
    /// In the order in which they are best read.
    pub const ALL: [Self; 3] = [Self::Sales, Self::Products, Self::Rules];
}

impl ReadFile {
    pub fn read(&self) -> Import<FileContent> {
        let Upload { bytes, choices, .. } = &self.upload;
        match self.kind {
            FileKind::Sales => sales::read(bytes, choices).map(FileContent::Sales),
            FileKind::Products => products::read(bytes, choices).map(FileContent::Products),
            FileKind::Rules => rules::read(bytes, choices).map(FileContent::Rules),
        }
    }
}

impl GivenFile {
    /// The reading of the present file, once it has come.
    pub fn present(&self) -> Option<&FileReading> {
        self.reading
            .as_ref()
            .filter(|reading| Some(&reading.upload) == self.upload.as_ref())
    }

    pub fn is_awaited(&self) -> bool {
        self.upload.is_some() && self.failure.is_none() && self.present().is_none()
    }

    /// Whether the table is that of the present file, as it is now to be read.
    pub fn is_current(&self) -> bool {
        self.present()
            .is_some_and(|reading| reading.refusal.is_none())
    }

    /// Whether the last file that was given has come to nothing, so that any table is an older one.
    pub fn has_failed(&self) -> bool {
        !self.is_current() && !self.is_awaited()
    }

    fn lacks_code_column(&self) -> bool {
        let remedy = self
            .present()
            .and_then(|reading| reading.refusal.as_ref()?.remedy);
        remedy == Some(Remedy::Column(Role::Product))
    }

    fn ask(&mut self, upload: Upload) {
        if self.upload.as_ref() != Some(&upload) {
            self.upload = Some(upload);
            self.failure = None;
        }
    }

    fn change(&mut self, change: ReadingChange) {
        if let Some(upload) = &self.upload {
            self.ask(upload.with(change));
        }
    }
}

impl Index<FileKind> for CategoryFiles {
    type Output = GivenFile;

    fn index(&self, kind: FileKind) -> &GivenFile {
        &self.given[kind as usize]
    }
}

impl CategoryFiles {
    pub fn give(&mut self, kind: FileKind, upload: Upload) {
        self.given[kind as usize].ask(upload);
        self.has_matched_sales &= kind == FileKind::Rules;
        self.tell_each_other();
    }

    pub fn change(&mut self, kind: FileKind, change: ReadingChange) {
        if let Some(upload) = &self[kind].upload {
            self.give(kind, upload.with(change));
        }
    }

    /// For a file that could not even be opened.
    pub fn lose(&mut self, kind: FileKind) {
        self.given[kind as usize] = GivenFile::default();
    }

    pub fn remove(&mut self, kind: FileKind) {
        self.lose(kind);
        match kind {
            FileKind::Sales => self.sales = None,
            FileKind::Products => self.products = None,
            FileKind::Rules => self.rules = None,
        }
    }

    /// It tells the rules which of their locations is no store.
    pub fn set_web_shop(&mut self, name: Option<String>) {
        self.web_shop = name;
        self.tell_each_other();
    }

    pub fn awaited(&self, kind: FileKind) -> Option<ReadFile> {
        let upload = self[kind]
            .upload
            .clone()
            .filter(|_| self[kind].is_awaited())?;
        Some(ReadFile { kind, upload })
    }

    /// A reading that is no longer awaited is dropped.
    pub fn receive(&mut self, asked: ReadFile, outcome: Result<Import<FileContent>>) {
        if self.awaited(asked.kind).as_ref() != Some(&asked) {
            return;
        }
        let file = &mut self.given[asked.kind as usize];
        let Import { preview, content } = match outcome {
            Ok(import) => import,
            Err(failure) => return file.failure = Some(failure),
        };
        file.reading = Some(FileReading {
            upload: asked.upload,
            preview: Shared::new(preview),
            refusal: content.as_ref().err().cloned(),
        });
        match content {
            Ok(FileContent::Sales(sales)) => self.sales = Some(Shared::new(sales)),
            Ok(FileContent::Products(products)) => self.products = Some(Shared::new(products)),
            Ok(FileContent::Rules(rules)) => self.rules = Some(Shared::new(rules)),
            Err(_) => {}
        }
        self.tell_each_other();
    }

    pub fn read_awaited(&mut self) {
        while let Some(asked) = FileKind::ALL
            .into_iter()
            .find_map(|kind| self.awaited(kind))
        {
            let import = asked.read();
            self.receive(asked, Ok(import));
        }
    }

    /// Never rules from before a change, or from before a file that failed.
    pub fn rules_in_force(&self) -> Option<&Shared<Rules>> {
        self.rules
            .as_ref()
            .filter(|_| self[FileKind::Rules].is_current())
    }

    /// Has the list read with the sales' codes, then the sales with the list's if few match, and the rules with both.
    fn tell_each_other(&mut self) {
        let [sales, products, _] = &mut self.given;
        let has_codes = sales.is_current() || sales.lacks_code_column();
        if let Some(reading) = sales.present().filter(|_| has_codes) {
            products.change(ReadingChange::OtherCodes(reading.preview.codes.clone()));
        }
        if let Some(codes) = self.codes_for_sales() {
            self.has_matched_sales = true;
            self.given[FileKind::Sales as usize].change(ReadingChange::OtherCodes(codes));
        }
        if let Some(upload) = self.rules_with_what_is_known() {
            self.given[FileKind::Rules as usize].ask(upload);
        }
    }

    fn codes_for_sales(&self) -> Option<Vec<String>> {
        let [sales, products, _] = &self.given;
        let list = products.present().filter(|_| !self.has_matched_sales)?;
        let is_worth_it = match (&self.sales, &self.products) {
            (Some(sold), Some(listed)) if sales.is_current() && products.is_current() => {
                few_match(sold, listed)
            }
            _ => sales.lacks_code_column(),
        };
        is_worth_it.then(|| list.preview.codes.clone())
    }

    fn rules_with_what_is_known(&self) -> Option<Upload> {
        let mut upload = self[FileKind::Rules].upload.clone()?;
        let sales = self
            .sales
            .as_ref()
            .filter(|_| self[FileKind::Sales].is_current())?;
        let choices = &mut upload.choices;
        choices.other_codes = match &self.products {
            Some(list) => list.iter().map(|product| product.code.clone()).collect(),
            None => sales.products.clone(),
        };
        choices.sales_stores.clone_from(&sales.stores);
        choices.web_shop.clone_from(&self.web_shop);
        Some(upload)
    }
}

fn few_match(sales: &Sales, list: &[Product]) -> bool {
    let labels = list.iter().flat_map(|one| [&one.code, &one.name]);
    let listed = HashSet::<String>::from_iter(labels.map(|label| loose(label)));
    let matched = sales
        .products
        .iter()
        .filter(|code| listed.contains(&loose(code)));
    (matched.count() as f64) < FEW_MATCHED * sales.products.len().min(list.len()) as f64
}
