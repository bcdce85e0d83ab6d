//! All that the user has on screen: what undo steps through and what the address holds.

use std::collections::BTreeMap;

use super::{
    draft::{Draft, Typed},
    view::{Screen, View},
};
use crate::{
    error::Result,
    scenario::{
        Field, Inputs, Period, Rule, Scenario,
        json::write_compact,
        limits,
        link::{Link, damaged, pack_setting, unpack_setting},
    },
    text::number::plain,
};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Work {
    pub draft: Draft,
    /// The draft when it was last a valid scenario.
    pub scenario: Scenario,
    pub view: View,
    pub pinned: Option<Pinned>,
}

/// A scenario that is held for comparing, with its discount slider.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pinned {
    pub scenario: Scenario,
    pub discount: Option<f64>,
}

impl Pinned {
    /// What to optimise, so that its costs compare with those of a scenario in `period`.
    pub fn network_in(&self, period: Period) -> Scenario {
        self.scenario.in_period(period).bare()
    }
}

impl From<Scenario> for Work {
    fn from(scenario: Scenario) -> Self {
        Self {
            draft: Draft::from(&scenario),
            view: View::of(&scenario),
            scenario,
            pinned: None,
        }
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

    /// The same work on another screen.
    pub fn on(&self, screen: Screen) -> Self {
        Self {
            view: View {
                screen,
                ..self.view.clone()
            },
            ..self.clone()
        }
    }

    pub fn from_link(address: &str) -> Result<Self> {
        Self::read(&Link::parse(address)?)
    }

    pub fn read(link: &Link) -> Result<Self> {
        let mut work = Self {
            view: View::read(link)?,
            ..Self::from(link.scenario.clone())
        };
        if let Some(packed) = link.setting("pin") {
            let scenario = Scenario::from_json(&unpack_setting(packed)?)?;
            work.pinned = Some(Pinned {
                scenario,
                discount: link.number("pin_discount", Rule::Share)?,
            });
        }
        if let Some(packed) = link.setting("draft") {
            let (inputs, typed): Unfinished =
                serde_json::from_str(&unpack_setting(packed)?).map_err(|_| damaged())?;
            let inputs = inputs.map_or_else(|| link.scenario.shared_inputs(), Into::into);
            let rows = inputs.stores.len();
            if rows > 2 * limits::STORE_ROWS
                || inputs
                    .policy
                    .as_ref()
                    .is_some_and(|policy| policy.stores.len() != rows)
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
        link.set(
            "pin",
            self.pinned
                .as_ref()
                .map(|pinned| pack_setting(&write_compact(&*pinned.scenario))),
        );
        link.set(
            "pin_discount",
            self.pinned
                .as_ref()
                .and_then(|pinned| pinned.discount)
                .map(plain),
        );
        if self.draft.scenario.is_none() {
            let inputs =
                (*self.draft.inputs != *self.scenario).then(|| (*self.draft.inputs).clone());
            let refused = self
                .draft
                .typed
                .iter()
                .filter(|(_, typed)| typed.refusal.is_some());
            let unfinished: Unfinished = (
                inputs,
                refused
                    .map(|(&field, typed)| (field, typed.clone()))
                    .collect(),
            );
            link.set(
                "draft",
                serde_json::to_string(&unfinished)
                    .ok()
                    .map(|json| pack_setting(&json)),
            );
        }
        link.at(base)
    }

    /// The link for the address bar, which also keeps what was sent through a reload.
    pub fn to_address(&self, base: &str, sent: Option<&Self>) -> String {
        self.to_link(base)
            + &sent
                .map(|sent| format!("&sent={}", pack_setting(&sent.to_link(""))))
                .unwrap_or_default()
    }
}
