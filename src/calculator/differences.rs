//! The inputs in which two scenarios differ. Both must be in the same period.

use super::{
    entry::{show, show_list},
    labels::{full_name, label},
};
use crate::scenario::AcceptancePoint;
use crate::{
    scenario::{Field, Inputs, Rule, StoreField, WarehouseField, matching_rows},
    text::{listed, number::DecimalMark},
};

/// A field that differs in more stores than this is given as one mean.
const STORES_LISTED: usize = 4;

/// Each difference as its name, its old value and its new one.
pub(crate) fn differences(old: &Inputs, new: &Inputs, mark: DecimalMark) -> Vec<[String; 3]> {
    let text =
        |value: Option<f64>| value.map_or("none".into(), |value| show(value, Rule::Amount, mark));
    let mut found = Vec::new();
    let mut compare =
        |name: String, read: &dyn Fn(&Inputs) -> String| found.push([name, read(old), read(new)]);
    compare("Currency".into(), &|inputs| inputs.currency.clone());
    for field in [Field::Price, Field::HomeDeliveryCost]
        .into_iter()
        .chain(WarehouseField::ALL.map(Field::Warehouse))
    {
        compare(label(field).name.into(), &|inputs| text(field.get(inputs)));
    }
    let point = |point: &AcceptancePoint| {
        format!(
            "{}% at {}% off",
            show(point.share, Rule::Share, mark),
            show(point.discount, Rule::Share, mark)
        )
    };
    compare("Who accepts".into(), &|inputs| {
        Vec::from_iter(inputs.acceptance.iter().map(point)).join("; ")
    });
    compare("Discounts to try".into(), &|inputs| {
        inputs
            .discounts
            .as_ref()
            .map_or("each whole percent".into(), |list| show_list(list, mark))
    });

    let matches = matching_rows(&old.stores, &new.stores);
    let pairs = Vec::from_iter(
        matches
            .iter()
            .enumerate()
            .filter_map(|(row, old_row)| Some(((*old_row)?, row))),
    );
    for field in StoreField::ALL {
        let values = |&(old_row, row): &(usize, usize)| {
            [field.get(&old.stores[old_row]), field.get(&new.stores[row])]
        };
        let changed = Vec::from_iter(
            pairs
                .iter()
                .filter(|pair| text(values(pair)[0]) != text(values(pair)[1])),
        );
        if changed.len() <= STORES_LISTED {
            found.extend(changed.iter().map(|pair| {
                [
                    full_name(Field::Store(pair.1, field), new),
                    text(values(pair)[0]),
                    text(values(pair)[1]),
                ]
            }));
        } else {
            let mean = |side: usize| {
                text(
                    changed
                        .iter()
                        .map(|pair| values(pair)[side])
                        .sum::<Option<f64>>()
                        .map(|sum| sum / changed.len() as f64),
                )
            };
            found.push([
                format!(
                    "{}, mean of the {} rows that differ",
                    label(Field::Store(0, field)).name,
                    changed.len()
                ),
                mean(0),
                mean(1),
            ]);
        }
    }
    let unmatched = |inputs: &Inputs, other: &Inputs| {
        let rows = matching_rows(&other.stores, &inputs.stores)
            .into_iter()
            .enumerate()
            .filter(|(_, found)| found.is_none());
        listed(
            &Vec::from_iter(rows.map(|(row, _)| inputs.stores[row].label(row))),
            STORES_LISTED,
        )
    };
    found.push([
        "Stores that only one has".into(),
        unmatched(old, new),
        unmatched(new, old),
    ]);
    found.retain(|[_, old, new]| old != new);
    found
}
