//! Reading today's rules, with what the sales tell of the stores and the products' codes.

use super::CategoryState;
use crate::calculator::{
    table_jobs::ReadRules,
    upload::{ReadingChange, Upload},
};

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

    pub(super) fn choose_for_rules(&mut self, choice: ReadingChange) {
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

    /// Whether the rules' file leaves open when the system reorders, and the user has not said.
    pub fn is_trigger_assumed(&self) -> bool {
        self.rules
            .present()
            .is_some_and(|import| import.preview.is_trigger_assumed)
    }
}
