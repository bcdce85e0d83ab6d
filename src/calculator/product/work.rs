//! All that the user has on screen: what undo steps through and what the address holds.

use std::{collections::BTreeMap, rc::Rc, sync::Arc};

use serde::{Deserialize, Serialize};

use super::{
    choice::PlanChoice,
    draft::Draft,
    messages::explain,
    origin::Origin,
    today::Today,
    view::{Screen, View},
};
use crate::{
    calculator::typing::TypedText,
    error::{Error, Result},
    optimize::PlanningMethod,
    scenario::{
        Field, Inputs, Period, Policy, Scenario, Store,
        json::write_compact,
        limits,
        link::{Link, damaged, pack_setting, unpack_setting},
    },
};

const DAMAGED_SETTINGS: &str = "Its settings are damaged, or are for other stores. \
    Without that field, the file opens on the best plan.";

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Work {
    pub draft: Draft,
    /// The draft when it was last a valid scenario.
    pub scenario: Scenario,
    pub view: View,
    pub pinned: Option<Pinned>,
    /// The rules that a category's product was opened with.
    pub today: Option<Today>,
    /// Whether the user has entered the own policy as today's rules.
    pub has_typed_rules: bool,
    /// The summary that this work was opened on from a link, to return to after what-ifs.
    pub sent: Option<Rc<Work>>,
}

/// A scenario that is held for comparing, with the choice of its plan.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pinned {
    pub scenario: Scenario,
    pub choice: PlanChoice,
}

impl Pinned {
    pub fn of(work: &Work) -> Self {
        Self {
            scenario: work.scenario.clone(),
            choice: work.view.choice,
        }
    }

    /// The scenario, such that its costs compare with those of one in `period`. That can take a number past its limit.
    pub fn scenario_in(&self, period: Period) -> Result<Scenario> {
        let inputs = Arc::new(self.scenario.in_period(period));
        Scenario::check(inputs.clone()).map_err(|problem| {
            let cause = explain(&problem, &inputs);
            Error::past_limit(format!(
                "The pinned scenario cannot be compared per {}. {cause}",
                period.name()
            ))
        })
    }
}

impl From<Scenario> for Work {
    fn from(scenario: Scenario) -> Self {
        Self {
            draft: Draft::from(&scenario),
            view: View::of(&scenario),
            scenario,
            pinned: None,
            today: None,
            has_typed_rules: false,
            sent: None,
        }
    }
}

/// A form with mistakes in it travels beside the last valid scenario, so that a reload keeps what was typed.
#[derive(Deserialize)]
struct Unfinished {
    /// Left out if they are those of the scenario.
    inputs: Option<Inputs>,
    refused: Vec<(Field, TypedText)>,
}

/// Links hold it as an array of its fields, which the derived reader also takes.
impl Serialize for Unfinished {
    fn serialize<S: serde::Serializer>(
        &self,
        serializer: S,
    ) -> std::result::Result<S::Ok, S::Error> {
        (&self.inputs, &self.refused).serialize(serializer)
    }
}

impl Unfinished {
    fn of(
        Work {
            draft, scenario, ..
        }: &Work,
    ) -> Self {
        let refused = draft
            .typed
            .iter()
            .filter(|(_, typed)| typed.refusal.is_some());
        Self {
            inputs: (*draft.inputs != **scenario).then(|| (*draft.inputs).clone()),
            refused: refused
                .map(|(&field, typed)| (field, typed.clone()))
                .collect(),
        }
    }

    fn pack(&self) -> Option<String> {
        serde_json::to_string(self)
            .ok()
            .map(|json| pack_setting(&json))
    }

    fn unpack(packed: &str) -> Result<Self> {
        serde_json::from_str(&unpack_setting(packed)?).map_err(|_| damaged())
    }

    fn into_draft(self, scenario: &Scenario, origin: Origin) -> Result<Draft> {
        let inputs = self
            .inputs
            .map_or_else(|| scenario.shared_inputs(), Into::into);
        let rows = inputs.stores.len();
        let policy_rows = inputs
            .policy
            .as_ref()
            .map_or(rows, |policy| policy.stores.len());
        // A form may be past the limit of rows: that is one of the mistakes that it keeps.
        if rows > 2 * limits::STORE_ROWS || policy_rows != rows {
            return Err(damaged());
        }
        Ok(Draft::new(
            inputs,
            BTreeMap::from_iter(self.refused),
            origin,
        ))
    }
}

impl Work {
    pub fn set_draft(&mut self, draft: Draft) {
        if let Some(scenario) = &draft.scenario {
            self.scenario = scenario.clone();
        }
        self.has_typed_rules &= draft.inputs.policy.is_some();
        self.draft = draft;
    }

    /// Takes a policy as the rules that the user follows today, in place of any that a category gave.
    pub(super) fn enter_rules(&mut self, rules: Policy) {
        self.today = None;
        self.has_typed_rules = true;
        self.set_draft(self.draft.with_policy(Some(rules)));
    }

    /// Keeps a category's rules with their stores, if these are the same ones.
    pub(super) fn match_rules_to(&mut self, stores: &[Store]) {
        let followed = self
            .today
            .as_ref()
            .and_then(|today| today.following(stores));
        self.today = followed.or(self.today.take());
    }

    /// The method that plans this work.
    pub fn planner(&self) -> PlanningMethod {
        self.view.planner.suited_to(&self.scenario)
    }

    /// Today's rules, while the stores are those that they are for.
    pub fn today_in_force(&self) -> Option<&Today> {
        self.today
            .as_ref()
            .filter(|today| today.fits(&self.scenario))
    }

    /// Whether the own policy is today's rules, unchanged.
    pub fn owns_todays_rules(&self) -> bool {
        let own = self.scenario.policy.as_ref();
        self.today_in_force()
            .is_some_and(|today| today.policy() == own)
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

    pub fn from_file(bytes: &[u8]) -> Result<Self> {
        let work = Self::read(&Link::from_file(bytes)?);
        work.map_err(|cause| {
            if cause == damaged() {
                Error::unreadable(DAMAGED_SETTINGS)
            } else {
                cause
            }
        })
    }

    pub fn to_file(&self) -> String {
        self.link().to_json()
    }

    pub fn read(link: &Link) -> Result<Self> {
        let mut work = Self {
            view: View::read(link)?,
            today: Today::read(link)?,
            ..Self::from(link.scenario.clone())
        };
        if let Some(packed) = link.setting("pin") {
            let scenario = Scenario::from_json(&unpack_setting(packed)?)?;
            work.pinned = Some(Pinned {
                scenario,
                choice: PlanChoice::read(link, "pin_")?,
            });
        }
        let origin = Origin::read(link)?;
        if let Some(packed) = link.setting("draft") {
            let origin = origin.unwrap_or_else(|| work.draft.origin.clone());
            work.set_draft(Unfinished::unpack(packed)?.into_draft(&link.scenario, origin)?);
        } else if let Some(origin) = origin {
            work.set_draft(work.draft.with_origin(origin));
        }
        work.has_typed_rules = link.setting("rules") == Some("entered")
            && work.today.is_none()
            && work.draft.inputs.policy.is_some();
        Ok(work)
    }

    pub fn to_link(&self, base: &str) -> String {
        self.link().at(base)
    }

    pub(super) fn link(&self) -> Link {
        let mut link = Link::to(self.scenario.clone());
        self.draft.origin.write(&mut link);
        self.view.write(&mut link);
        link.set("rules", self.has_typed_rules.then(|| "entered".into()));
        if let Some(today) = &self.today {
            today.write(&mut link);
        }
        if let Some(Pinned { scenario, choice }) = &self.pinned {
            link.set("pin", Some(pack_setting(&write_compact(&**scenario))));
            choice.write(&mut link, "pin_");
        }
        if self.draft.scenario.is_none() {
            link.set("draft", Unfinished::of(self).pack());
        }
        link
    }
}
