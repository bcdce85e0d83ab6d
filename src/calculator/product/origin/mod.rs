//! Which inputs are not the user's own yet, because they are an example's or were assumed for a new product.

mod setting;
#[cfg(test)]
mod tests;

use super::{
    every_store::EVERY_STORE,
    examples::{example, index_of},
    rules_of_thumb::assumed_for,
    unit_cost::UnitCost,
};
use crate::{
    error::Error,
    scenario::{Field, Inputs, Problem, Scenario, StoreField, WarehouseField},
    text::number::{DecimalMark, readable},
};

/// Values this close are the same one, as an import rounds what it takes over.
const SAME_VALUE: f64 = 1e-5;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Origin {
    given_by: GivenBy,
    /// The letter of each [`MarkedInput`] that still is as the source gave it, and [`NAME`].
    marks: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
enum GivenBy {
    #[default]
    User,
    Example(usize),
    NewProduct(UnitCost),
}

/// An input that can carry a mark. Links store its letter, which must stay.
struct MarkedInput {
    letter: char,
    field: Field,
    name: &'static str,
    /// A word for several items, where there is room for one line only.
    topic: &'static str,
}

const NAME: char = 'n';
/// What "New product" does not ask for.
const NOT_ASKED: &str = "lhxtqwbmda";
/// What the sliders change.
const ON_SLIDERS: &str = "hw";
const ACCEPTANCE: Field = Field::AcceptanceShare(0);

#[rustfmt::skip]
const ITEMS: [MarkedInput; 14] = [
    item('p', Field::Price, "price", "price"),
    item('s', column(StoreField::Demand), "stores and their demand", "stores"),
    item('o', Field::Warehouse(WarehouseField::OnlineDemand), "online demand", "online demand"),
    item('u', Field::Warehouse(WarehouseField::LeadTime), "supplier lead time", "lead times"),
    item('l', column(StoreField::LeadTime), "store lead time", "lead times"),
    item('h', column(StoreField::HoldingCost), "store holding cost", "costs"),
    item('w', Field::Warehouse(WarehouseField::HoldingCost), "warehouse holding cost", "costs"),
    item('x', column(StoreField::LostSaleCost), "cost of a lost sale", "costs"),
    item('b', Field::Warehouse(WarehouseField::BackorderCost), "backorder cost", "costs"),
    item('t', column(StoreField::TransportCost), "store transport cost", "costs"),
    item('m', Field::Warehouse(WarehouseField::TransportCost), "warehouse transport cost", "costs"),
    item('d', Field::HomeDeliveryCost, "home delivery cost", "costs"),
    item('q', Field::Warehouse(WarehouseField::OrderQuantity), "order quantity", "order quantity"),
    item('a', ACCEPTANCE, "share of customers who accept", "who accepts"),
];

const fn item(letter: char, field: Field, name: &'static str, topic: &'static str) -> MarkedInput {
    MarkedInput {
        letter,
        field,
        name,
        topic,
    }
}

pub(super) const fn column(field: StoreField) -> Field {
    Field::Store(EVERY_STORE, field)
}

/// A column of the stores has one mark, and so has the acceptance curve.
fn letter_of(field: Field) -> Option<char> {
    let field = match field {
        Field::Store(_, field) => column(field),
        Field::AcceptanceDiscount(_) | Field::AcceptanceShare(_) => ACCEPTANCE,
        _ => field,
    };
    let item = ITEMS.iter().find(|item| item.field == field)?;
    Some(item.letter)
}

fn every_letter() -> impl Iterator<Item = char> {
    ITEMS.iter().map(|item| item.letter).chain([NAME])
}

pub(super) fn is_same(one: Option<f64>, other: Option<f64>) -> bool {
    let is_close = |(one, other): (f64, f64)| (one - other).abs() <= SAME_VALUE * one.abs();
    one.zip(other).is_some_and(is_close)
}

impl Origin {
    /// An example is known by its content, wherever it was opened from.
    pub(super) fn of(scenario: &Scenario) -> Self {
        index_of(scenario).map_or_else(Self::default, |index| Self {
            given_by: GivenBy::Example(index),
            marks: every_letter().collect(),
        })
    }

    pub(super) fn of_new_product(unit_cost: f64) -> Self {
        Self {
            given_by: GivenBy::NewProduct(UnitCost {
                value: unit_cost,
                typed: None,
            }),
            marks: NOT_ASKED.into(),
        }
    }

    /// Only a product that was made with "New product" has one.
    pub fn unit_cost(&self) -> Option<&UnitCost> {
        match &self.given_by {
            GivenBy::NewProduct(unit_cost) => Some(unit_cost),
            _ => None,
        }
    }

    pub(super) fn is_marked(&self, field: Field) -> bool {
        letter_of(field).is_some_and(|letter| self.marks.contains(letter))
    }

    /// What the source gave, in the period of `inputs`. A new product's follows from their price and demand.
    pub(super) fn given(&self, inputs: &Inputs) -> Option<Inputs> {
        match &self.given_by {
            GivenBy::User => None,
            GivenBy::Example(index) => Some(example(*index).in_period(inputs.period)),
            GivenBy::NewProduct(unit_cost) => Some(assumed_for(inputs, unit_cost.value)),
        }
    }

    pub(super) fn type_unit_cost(&mut self, text: String, mark: DecimalMark) {
        if let GivenBy::NewProduct(unit_cost) = &mut self.given_by {
            unit_cost.type_in(text, mark);
        }
    }

    pub(super) fn unmark(&mut self, field: Field) {
        let letter = letter_of(field);
        self.marks.retain(|mark| Some(mark) != letter);
    }

    pub(super) fn unmark_name(&mut self) {
        self.marks.retain(|mark| mark != NAME);
    }

    /// Whether this is an example as it ships. What the sliders do to it does not count.
    pub fn is_example(&self) -> bool {
        let is_kept = |letter| self.marks.contains(letter) || ON_SLIDERS.contains(letter);
        self.began_as_example() && every_letter().all(is_kept)
    }

    /// If so, [`Self::assumed_names`] are the example's, and otherwise they are rules of thumb.
    pub fn began_as_example(&self) -> bool {
        matches!(self.given_by, GivenBy::Example(_))
    }

    /// The inputs that are not the user's own yet, as they read within a sentence.
    pub fn assumed_names(&self) -> Vec<&'static str> {
        self.items().map(|item| item.name).collect()
    }

    /// The same in fewer words.
    pub fn assumed_topics(&self) -> Vec<&'static str> {
        let mut topics = Vec::from_iter(self.items().map(|item| item.topic));
        topics.dedup();
        topics
    }

    /// The word beside a field that is not the user's own. An untouched example says so once, and not at each field.
    pub fn mark(&self, field: Field) -> Option<&'static str> {
        if !self.is_marked(field) || self.is_example() {
            None
        } else if self.began_as_example() {
            Some("example")
        } else {
            Some("assumed")
        }
    }

    /// What keeps the assumed costs from being worked out.
    pub(super) fn problem(&self, inputs: &Inputs) -> Option<Problem> {
        let unit_cost = self.unit_cost()?;
        if let Some(mistake) = unit_cost.mistake() {
            return Some(Error::invalid(mistake).into());
        }
        let needs_margin = self.is_marked(column(StoreField::LostSaleCost));
        (needs_margin && inputs.price <= unit_cost.value).then(|| {
            let text = format!(
                "is {}, but must be above the unit cost of {}: a lost sale is assumed to cost the margin.",
                readable(inputs.price),
                readable(unit_cost.value),
            );
            Problem::invalid(Field::Price, text)
        })
    }

    fn items(&self) -> impl Iterator<Item = &'static MarkedInput> {
        ITEMS.iter().filter(|item| self.marks.contains(item.letter))
    }
}
