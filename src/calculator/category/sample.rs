//! The sample: three files and their replay, from one click.

use super::{CategoryState, FileKind, Sample, kept::Files};
use crate::{
    calculator::table_jobs::MakeSample,
    category::{
        Scope,
        sample::{SampleFiles, WEB_SHOP},
    },
    error::Result,
    import::{
        Trigger,
        upload::{ReadingChange, Upload},
    },
};

const SALES: &str = "Sample sales";
const PRODUCTS: &str = "Sample products";
const RULES: &str = "Sample rules";

impl CategoryState {
    pub fn awaited_sample(&self) -> Option<MakeSample> {
        (self.sample == Sample::Awaited).then_some(MakeSample {})
    }

    pub fn shows_sample(&self) -> bool {
        self.has_file_named(FileKind::Sales, SALES)
    }

    fn has_file_named(&self, kind: FileKind, name: &str) -> bool {
        self.files[kind]
            .upload
            .as_ref()
            .is_some_and(|upload| upload.name == name)
    }

    pub(super) fn receive_sample(&mut self, files: Result<SampleFiles>) {
        if self.sample != Sample::Awaited {
            return;
        }
        match files {
            Ok(files) => {
                self.give_all(as_uploads(files));
                self.replay.is_wanted = true;
            }
            Err(error) => self.sample = Sample::Failed(error),
        }
    }

    /// The sample's prices and rules must not be taken for those of the user's own sales.
    pub(super) fn leave_sample(&mut self) {
        if self.has_file_named(FileKind::Products, PRODUCTS) {
            self.files.remove(FileKind::Products);
        }
        if self.has_file_named(FileKind::Rules, RULES) {
            self.files.remove(FileKind::Rules);
        }
    }
}

fn as_uploads(files: SampleFiles) -> Files {
    let trigger = ReadingChange::Trigger(Some(Trigger::Below));
    Files {
        sales: Some(Upload::new(SALES, files.sales)),
        scope: Scope {
            online: Some(WEB_SHOP.into()),
            ..Scope::default()
        },
        products: Some(Upload::new(PRODUCTS, files.products)),
        rules: Some(Upload::new(RULES, files.rules).with(trigger)),
    }
}
