//! Reading today's rules, with what the sales tell of the stores and the products' codes.

use super::{CategoryState, source::Source};
use crate::{
    calculator::{
        table_jobs::ReadRules,
        upload::{Choice, Upload},
    },
    tables::Trigger,
};

const SAMPLE_NAME: &str = "Sample rules";

impl CategoryState {
    pub(super) fn read_rules(&mut self, mut upload: Upload) {
        if let Some(sales) = self.sales.present()
            && let Ok(demand) = &sales.content
        {
            let choices = &mut upload.choices;
            choices.other_codes.clone_from(&sales.preview.codes);
            choices.sales_stores.clone_from(&demand.all_stores);
            choices.web_shop = self.sales.job().and_then(|job| job.scope.online.clone());
        }
        self.rules.ask(ReadRules { upload });
    }

    pub(super) fn choose_for_rules(&mut self, choice: Choice) {
        if let Some(job) = self.rules.job() {
            self.read_rules(job.upload.with(choice));
        }
    }

    /// Has the rules read again if the sales now tell something else.
    pub(super) fn match_rules_to_sales(&mut self) {
        if let Some(job) = self.rules.job() {
            self.read_rules(job.upload.clone());
        }
    }

    pub(super) fn read_sample_rules(&mut self, csv: String) {
        let trigger = Choice::Trigger(Some(Trigger::Below));
        self.read_rules(Upload::new(SAMPLE_NAME, csv).with(trigger));
    }

    /// The sample's rules are folded out of sight, and must not be compared with the user's own sales.
    pub(super) fn leave_sample(&mut self) {
        let name = self.rules.job().map(|job| job.upload.name.as_str());
        if name == Some(SAMPLE_NAME) {
            self.rules = Source::default();
        }
    }
}
