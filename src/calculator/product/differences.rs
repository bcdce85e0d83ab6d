//! The inputs in which two scenarios differ. Both must be in the same period.

use super::{
    labels::{full_name, label},
    share_list::ShareList,
};
use crate::{
    calculator::typing::{show, show_list},
    scenario::{AcceptancePoint, Field, Inputs, Rule, StoreField, WarehouseField, matching_rows},
    text::{listed, number::DecimalMark},
};

/// A field that differs in more stores than this is given as one mean. More would say more, in a longer table.
const STORES_LISTED: usize = 4;

struct Difference {
    name: String,
    old: String,
    new: String,
}

/// A field of a store that both scenarios have.
struct StoreValue {
    /// In the new scenario.
    row: usize,
    old: Option<f64>,
    new: Option<f64>,
}

struct ComparedInputs<'a> {
    old: &'a Inputs,
    new: &'a Inputs,
    mark: DecimalMark,
}

/// The cells of a table with a row for each difference: its name, its old value and its new one.
pub(crate) fn differences(old: &Inputs, new: &Inputs, mark: DecimalMark) -> Vec<[String; 3]> {
    let compared = ComparedInputs { old, new, mark };
    let mut found = compared.outside_stores();
    let old_rows = matching_rows(&old.stores, &new.stores);
    for field in StoreField::ALL {
        found.extend(compared.in_stores(field, &old_rows));
    }
    found.push(Difference {
        name: "Stores that only one has".into(),
        old: stores_only_in(old, new),
        new: stores_only_in(new, old),
    });
    found.retain(|difference| difference.old != difference.new);
    let cells = |Difference { name, old, new }| [name, old, new];
    found.into_iter().map(cells).collect()
}

impl ComparedInputs<'_> {
    fn outside_stores(&self) -> Vec<Difference> {
        let compare = |name: &str, read: &dyn Fn(&Inputs) -> String| Difference {
            name: name.into(),
            old: read(self.old),
            new: read(self.new),
        };
        let mut found = vec![compare("Currency", &|inputs| inputs.currency.clone())];
        let warehouse = WarehouseField::ALL.map(Field::Warehouse);
        for field in [Field::Price, Field::HomeDeliveryCost]
            .into_iter()
            .chain(warehouse)
        {
            found.push(compare(label(field).name, &|inputs| {
                self.amount(field, field.get(inputs))
            }));
        }
        found.push(compare("Who accepts", &|inputs| self.acceptance(inputs)));
        found.push(compare("Discounts to try", &|inputs| {
            self.discounts(inputs)
        }));
        found.push(compare("Late deliveries", &|inputs| {
            self.exceptions(ShareList::Delays, inputs)
        }));
        found.push(compare("Customers who buy several", &|inputs| {
            self.exceptions(ShareList::OrderSizes, inputs)
        }));
        found.push(compare("Sold only in whole sets", &|inputs| {
            if inputs.sold_in_sets { "yes" } else { "no" }.into()
        }));
        found
    }

    /// `old_rows` gives, for each new row, the row that it was.
    fn in_stores(&self, field: StoreField, old_rows: &[Option<usize>]) -> Vec<Difference> {
        let value = |row: usize| {
            Some(StoreValue {
                row,
                old: field.get(&self.old.stores[old_rows[row]?]),
                new: field.get(&self.new.stores[row]),
            })
        };
        let amount = |value| self.amount(Field::Store(0, field), value);
        let differs = |value: &StoreValue| amount(value.old) != amount(value.new);
        let changed = Vec::from_iter((0..old_rows.len()).filter_map(value).filter(differs));
        if changed.len() > STORES_LISTED {
            return vec![self.mean_of(field, &changed)];
        }
        let difference = |value: &StoreValue| Difference {
            name: full_name(Field::Store(value.row, field), self.new),
            old: amount(value.old),
            new: amount(value.new),
        };
        changed.iter().map(difference).collect()
    }

    fn mean_of(&self, field: StoreField, changed: &[StoreValue]) -> Difference {
        let name = label(Field::Store(0, field)).name;
        let rows = changed.len();
        let mean = |side: fn(&StoreValue) -> Option<f64>| {
            let sum: Option<f64> = changed.iter().map(side).sum();
            self.amount(Field::Store(0, field), sum.map(|sum| sum / rows as f64))
        };
        Difference {
            name: format!("{name}, mean of the {rows} rows that differ"),
            old: mean(|value| value.old),
            new: mean(|value| value.new),
        }
    }

    fn amount(&self, field: Field, value: Option<f64>) -> String {
        let with_period =
            |value| field.with_period(show(value, Rule::Amount, self.mark), self.new.period);
        value.map_or("none".into(), with_period)
    }

    fn acceptance(&self, inputs: &Inputs) -> String {
        let point = |point: &AcceptancePoint| {
            let share = show(point.share, Rule::Share, self.mark);
            let discount = show(point.discount, Rule::Share, self.mark);
            format!("{share}% at {discount}% off")
        };
        Vec::from_iter(inputs.acceptance.iter().map(point)).join("; ")
    }

    fn exceptions(&self, list: ShareList, inputs: &Inputs) -> String {
        let words = list.in_words(inputs, self.mark);
        if words.is_empty() {
            "none".into()
        } else {
            words
        }
    }

    fn discounts(&self, inputs: &Inputs) -> String {
        match &inputs.discounts {
            Some(list) => show_list(list, self.mark),
            None => "each whole percent".into(),
        }
    }
}

fn stores_only_in(inputs: &Inputs, other: &Inputs) -> String {
    let other_rows = matching_rows(&other.stores, &inputs.stores);
    let unmatched = (0..other_rows.len()).filter(|&row| other_rows[row].is_none());
    let names = Vec::from_iter(unmatched.map(|row| inputs.stores[row].label(row)));
    listed(&names, STORES_LISTED)
}
