//! All that the user has on screen: what undo steps through and what the address holds.

use std::collections::BTreeMap;

use super::{
    draft::{Draft, Typed},
    view::View,
};
use crate::{
    error::Result,
    scenario::{
        Checked, Field, Inputs, limits,
        link::{Link, damaged, pack_setting, unpack_setting},
    },
};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Work {
    pub draft: Draft,
    /// The draft when it was last a valid scenario.
    pub scenario: Checked,
    pub view: View,
}

impl From<Checked> for Work {
    fn from(scenario: Checked) -> Self {
        Self { draft: Draft::from(&scenario), view: View::of(&scenario), scenario }
    }
}

/// A form with mistakes in it travels beside the last valid scenario, so that a reload keeps what was typed.
type Unfinished = (Option<Inputs>, Vec<(Field, Typed)>);

impl Work {
    pub fn set_draft(&mut self, draft: Draft) {
        if let Some(scenario) = &draft.scenario {
            self.scenario = scenario.clone();
        }
        self.draft = draft;
    }

    pub fn from_link(address: &str) -> Result<Self> {
        let link = Link::parse(address)?;
        let mut work = Self { view: View::read(&link)?, ..Self::from(link.scenario.clone()) };
        if let Some(packed) = link.setting("draft") {
            let (inputs, typed): Unfinished = serde_json::from_str(&unpack_setting(packed)?).map_err(|_| damaged())?;
            let inputs = inputs.map_or_else(|| link.scenario.inputs(), Into::into);
            let rows = inputs.stores.len();
            if rows > 2 * limits::STORE_ROWS || inputs.policy.as_ref().is_some_and(|policy| policy.stores.len() != rows)
            {
                return Err(damaged());
            }
            work.set_draft(Draft::new(inputs, BTreeMap::from_iter(typed)));
        }
        Ok(work)
    }

    pub fn to_link(&self, base: &str) -> String {
        let mut link = Link::to(self.scenario.clone());
        self.view.write(&mut link);
        if self.draft.scenario.is_none() {
            let inputs = (*self.draft.inputs != *self.scenario).then(|| (*self.draft.inputs).clone());
            let refused = self.draft.typed.iter().filter(|(_, typed)| typed.refusal.is_some());
            let unfinished: Unfinished = (inputs, refused.map(|(&field, typed)| (field, typed.clone())).collect());
            link.set("draft", serde_json::to_string(&unfinished).ok().map(|json| pack_setting(&json)));
        }
        link.at(base)
    }
}
