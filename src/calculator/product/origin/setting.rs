//! The marks in a link: `assumed=`, their letters, `_` and their source.

use super::{GivenBy, Origin, every_letter};
use crate::{
    calculator::product::{examples::EXAMPLES, unit_cost::UnitCost},
    error::Result,
    scenario::{
        Rule,
        link::{Link, damaged, pack_setting, unpack_setting},
    },
    text::number::plain,
};

const KEY: &str = "assumed";
const EXAMPLE: &str = "example";

impl Origin {
    /// Nothing if the link has no such setting.
    pub(in crate::calculator::product) fn read(link: &Link) -> Result<Option<Self>> {
        let Some(setting) = link.setting(KEY) else {
            return Ok(None);
        };
        let (letters, giver) = setting.split_once('_').ok_or_else(damaged)?;
        let given_by = match giver.strip_prefix(EXAMPLE) {
            Some(number) => GivenBy::Example(read_example(number)?),
            None => GivenBy::NewProduct(read_unit_cost(giver)?),
        };
        let marks = every_letter().filter(|&letter| letters.contains(letter));
        Ok(Some(Self {
            given_by,
            marks: marks.collect(),
        }))
    }

    /// Adds the setting, unless nothing is marked or the scenario says it all.
    pub(in crate::calculator::product) fn write(&self, link: &mut Link) {
        if self.items().next().is_none() || *self == Self::of(&link.scenario) {
            return;
        }
        let given_by = match &self.given_by {
            GivenBy::User => return,
            GivenBy::Example(index) => format!("{EXAMPLE}{}", index + 1),
            GivenBy::NewProduct(unit_cost) => write_unit_cost(unit_cost),
        };
        link.set(KEY, Some(format!("{}_{given_by}", self.marks)));
    }
}

fn read_example(number: &str) -> Result<usize> {
    let index = number.parse::<usize>().ok().and_then(|n| n.checked_sub(1));
    index.filter(|&at| at < EXAMPLES.len()).ok_or_else(damaged)
}

/// A text that was refused follows the last good value, so that a reload keeps it.
fn write_unit_cost(UnitCost { value, typed }: &UnitCost) -> String {
    let refused = typed.as_ref().filter(|typed| typed.refusal.is_some());
    match refused.and_then(|typed| serde_json::to_string(typed).ok()) {
        Some(json) => format!("{}_{}", plain(*value), pack_setting(&json)),
        None => plain(*value),
    }
}

fn read_unit_cost(text: &str) -> Result<UnitCost> {
    let (number, typed) = match text.split_once('_') {
        Some((number, packed)) => {
            let typed = serde_json::from_str(&unpack_setting(packed)?).map_err(|_| damaged())?;
            (number, Some(typed))
        }
        None => (text, None),
    };
    match number.parse() {
        Ok(value) if value > 0.0 && Rule::Amount.allows(value) => Ok(UnitCost { value, typed }),
        _ => Err(damaged()),
    }
}
