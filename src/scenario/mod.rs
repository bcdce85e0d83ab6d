//! The inputs: their fields, limits and checks, and their JSON and link forms.

mod check;
mod field;
mod inputs;
pub(crate) mod json;
pub(crate) mod limits;
pub(crate) mod link;
mod period;
mod read;

use std::{ops::Deref, sync::Arc};

use serde::{Deserialize, Serialize};

pub(crate) use check::check_row_count;
pub(crate) use field::{Field, Rule, StoreField, WarehouseField};
pub(crate) use inputs::{Inputs, Store, Warehouse, matching_rows};
pub use inputs::{Levels, Policy};
pub(crate) use period::Period;

use crate::error::{Error, Result};

/// One product with its warehouse and stores, checked against every rule and limit. Cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario(pub(crate) Checked);

impl Scenario {
    /// Reads scenario JSON, as `docs/formats.md` describes it.
    pub fn from_json(text: &str) -> Result<Self> {
        Checked::from_json(text).map(Self)
    }

    /// Writes the JSON that [`Scenario::from_json`] reads.
    pub fn to_json(&self) -> String {
        self.0.to_json()
    }

    /// Reads the scenario in a link, whatever page the link points to.
    pub fn from_link(link: &str) -> Result<Self> {
        link::Link::parse(link).map(|link| Self(link.scenario))
    }

    /// A link that opens this scenario in the page at the address `base`.
    pub fn to_link(&self, base: &str) -> String {
        link::Link::to(self.0.clone()).at(base)
    }
}

/// Inputs that have passed [`Inputs::problems`]. Its serde form is for messages between the page and its workers only.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Checked(Arc<Inputs>);

impl Checked {
    pub fn new(inputs: impl Into<Arc<Inputs>>) -> Result<Self> {
        let inputs = inputs.into();
        inputs.problems().into_iter().next().map_or(Ok(Self(inputs)), Err)
    }

    pub fn from_json(text: &str) -> Result<Self> {
        Self::new(read::inputs(&json::parse(text)?)?)
    }

    /// Reads a saved file, which may also hold a link.
    pub fn from_file(bytes: &[u8]) -> Result<Self> {
        if bytes.len() > limits::SCENARIO_FILE_BYTES {
            json::check_length(bytes.len())?;
        }
        let text = crate::text::decode_json(bytes)?;
        let is_link = !text.contains('{') && text.contains("#s=");
        if is_link { Ok(link::Link::parse(&text)?.scenario) } else { Self::from_json(&text) }
    }

    /// Without the name, note and own policy, on which no best plan depends.
    pub fn bare(&self) -> Self {
        Self(Arc::new(Inputs { name: String::new(), note: String::new(), policy: None, ..(*self.0).clone() }))
    }

    /// The same scenario, stated in another period.
    pub fn in_period(&self, period: Period) -> Self {
        let mut inputs = (*self.0).clone();
        if inputs.period != period {
            inputs.convert_to(period);
        }
        Self(inputs.into())
    }

    pub fn inputs(&self) -> Arc<Inputs> {
        self.0.clone()
    }

    pub fn own_policy(&self) -> Result<&Policy> {
        self.policy.as_ref().ok_or_else(|| {
            Error::new(
                "policy is missing. It must give a discount, a reorder_point and stores; `optimize --json` prints one.",
            )
        })
    }
}

impl PartialEq for Checked {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl Deref for Checked {
    type Target = Inputs;

    fn deref(&self) -> &Inputs {
        &self.0
    }
}
