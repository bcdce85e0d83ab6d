//! Which inputs are not the user's own yet, because they are an example's or were assumed for a new product.

mod following;
mod setting;
#[cfg(test)]
mod tests;

use super::{
    draft::{Draft, Typed},
    examples::{example, index_of},
    operations::EVERY_STORE,
};
use crate::scenario::{Field, Inputs, Scenario, StoreField, WarehouseField};

/// Values this close are the same one, as an import rounds what it takes over.
const SAME_VALUE: f64 = 1e-5;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Origin {
    source: Source,
    /// The letter of each [`Item`] that still is as the source gave it, and [`NAME`].
    marks: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Source {
    #[default]
    User,
    Example(usize),
    NewProduct(UnitCost),
}

/// A scenario has no unit cost, but the assumed costs follow from it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct UnitCost {
    pub value: f64,
    pub typed: Option<Typed>,
}

/// An input that can carry a mark. Links store its letter, which must stay.
struct Item {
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
const ITEMS: [Item; 14] = [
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

const fn item(letter: char, field: Field, name: &'static str, topic: &'static str) -> Item {
    Item {
        letter,
        field,
        name,
        topic,
    }
}

const fn column(field: StoreField) -> Field {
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

fn is_same(one: Option<f64>, other: Option<f64>) -> bool {
    let is_close = |(one, other): (f64, f64)| (one - other).abs() <= SAME_VALUE * one.abs();
    one.zip(other).is_some_and(is_close)
}

impl Origin {
    /// An example is known by its content, wherever it was opened from.
    pub(super) fn of(scenario: &Scenario) -> Self {
        index_of(scenario).map_or_else(Self::default, |index| Self {
            source: Source::Example(index),
            marks: every_letter().collect(),
        })
    }

    pub(super) fn of_new_product(unit_cost: f64) -> Self {
        Self {
            source: Source::NewProduct(UnitCost {
                value: unit_cost,
                typed: None,
            }),
            marks: NOT_ASKED.into(),
        }
    }

    /// Only a product that was made with "New product" has one.
    pub fn unit_cost(&self) -> Option<&UnitCost> {
        match &self.source {
            Source::NewProduct(unit_cost) => Some(unit_cost),
            _ => None,
        }
    }

    fn is_marked(&self, field: Field) -> bool {
        letter_of(field).is_some_and(|letter| self.marks.contains(letter))
    }

    fn items(&self) -> impl Iterator<Item = &'static Item> {
        ITEMS.iter().filter(|item| self.marks.contains(item.letter))
    }
}

impl Draft {
    /// Whether this is an example as it ships. What the sliders do to it does not count.
    pub fn is_example(&self) -> bool {
        let is_kept = |letter| self.origin.marks.contains(letter) || ON_SLIDERS.contains(letter);
        self.began_as_example() && every_letter().all(is_kept)
    }

    /// If so, [`Self::assumed_names`] are the example's, and otherwise they are rules of thumb.
    pub fn began_as_example(&self) -> bool {
        matches!(self.origin.source, Source::Example(_))
    }

    /// The inputs that are not the user's own yet, as they read within a sentence.
    pub fn assumed_names(&self) -> Vec<&'static str> {
        self.origin.items().map(|item| item.name).collect()
    }

    /// The same in fewer words.
    pub fn assumed_topics(&self) -> Vec<&'static str> {
        let mut topics = Vec::from_iter(self.origin.items().map(|item| item.topic));
        topics.dedup();
        topics
    }

    /// The word beside a field that is not the user's own. An untouched example says so once, and not at each field.
    pub fn mark(&self, field: Field) -> Option<&'static str> {
        if !self.origin.is_marked(field) || self.is_example() {
            None
        } else if self.began_as_example() {
            Some("example")
        } else {
            Some("assumed")
        }
    }

    /// Takes the mark off a field that the user has set. A column keeps it while another row is as it was given.
    pub(super) fn owning(self, field: Field) -> Self {
        let stays = match field {
            Field::Store(row, column) if row != EVERY_STORE && self.origin.is_marked(field) => {
                self.is_given_beyond(row, column)
            }
            _ => false,
        };
        match letter_of(field) {
            Some(letter) if !stays => self.without_mark(letter),
            _ => self,
        }
    }

    pub(super) fn owning_name(self) -> Self {
        self.without_mark(NAME)
    }

    /// After an import, a column keeps its mark only if it came back unchanged, or was filled from the old stores.
    pub(super) fn owning_imported(mut self, before: &Inputs) -> Self {
        for field in StoreField::ALL {
            let stores = &self.inputs.stores;
            let mean = before.mean_over_stores(|store| field.get(store).unwrap_or_default());
            let is_filled = field != StoreField::Demand
                && (stores.iter()).all(|store| is_same(field.get(store), Some(mean)));
            let is_unchanged = stores.len() == before.stores.len()
                && (stores.iter().zip(&before.stores))
                    .all(|(new, old)| is_same(field.get(new), field.get(old)));
            if !is_filled && !is_unchanged {
                self = self.owning(column(field));
            }
        }
        self
    }

    fn without_mark(mut self, letter: char) -> Self {
        self.origin.marks.retain(|mark| mark != letter);
        self
    }

    /// Whether a row other than this one holds a value that the source gave to the column.
    fn is_given_beyond(&self, row: usize, column: StoreField) -> bool {
        let given = match &self.origin.source {
            Source::User => return false,
            Source::Example(index) => example(*index).in_period(self.inputs.period),
            Source::NewProduct(unit_cost) => following::assumed_for(&self.inputs, unit_cost.value),
        };
        let is_given = |other: usize| {
            let field = Field::Store(other, column);
            let is_typed = self.typed.contains_key(&field);
            let mut values = given.stores.iter().map(|store| column.get(store));
            !is_typed && values.any(|value| is_same(value, field.get(&self.inputs)))
        };
        (0..self.inputs.stores.len()).any(|other| other != row && is_given(other))
    }
}
