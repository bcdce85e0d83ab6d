//! The fields that set a column for all stores at once.

use crate::{
    calculator::typing::show,
    import::fallbacks::common_value,
    scenario::{Field, Inputs, Rule, Store},
    text::number::{DecimalMark, round_to},
};

/// The row of a field that stands for all stores at once. It is the same number natively and in wasm.
pub(crate) const EVERY_STORE: usize = u32::MAX as usize;
/// More digits in the ends of a range are more exact, and no longer fit its field.
const RANGE_DIGITS: usize = 3;

/// The values of a column. A store without a shelf limit counts as infinite.
pub(crate) struct ColumnRange {
    low: f64,
    high: f64,
}

/// Nothing unless this is a field for every store, and the stores differ in it.
pub(crate) fn range(field: Field, inputs: &Inputs) -> Option<ColumnRange> {
    let Field::Store(EVERY_STORE, column) = field else {
        return None;
    };
    let values = (inputs.stores.iter()).map(|store| column.get(store).unwrap_or(f64::INFINITY));
    let low = values.clone().reduce(f64::min)?;
    let high = values.reduce(f64::max)?;
    (low < high).then_some(ColumnRange { low, high })
}

impl ColumnRange {
    /// Such as "0.25–1.6".
    pub fn text(&self, mark: DecimalMark) -> String {
        let end = |value: f64| {
            let rounded = if value < 100.0 {
                round_to(value, RANGE_DIGITS)
            } else {
                value.round()
            };
            show(rounded, Rule::Amount, mark)
        };
        if self.high.is_finite() {
            format!("{}–{}", end(self.low), end(self.high))
        } else {
            format!("{} or more", end(self.low))
        }
    }
}

/// As [`Field::get`]. A field for every store has a value only if all agree.
pub(super) fn value_of(field: Field, inputs: &Inputs) -> Option<f64> {
    match field {
        Field::Store(EVERY_STORE, field) => common_value(&inputs.stores, field),
        _ => field.get(inputs),
    }
}

/// As [`Field::set`], also for a field for every store.
pub(super) fn set_value(field: Field, inputs: &mut Inputs, value: Option<f64>) {
    match field {
        Field::Store(EVERY_STORE, field) => {
            let set = |store: &mut Store| field.set(store, value);
            inputs.stores.iter_mut().for_each(set);
        }
        _ => _ = field.set(inputs, value),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        calculator::product::{
            draft::Draft,
            examples::example,
            state::{Edit, State},
        },
        scenario::StoreField,
        text::number::DecimalMark::{Comma, Point},
    };

    const DEMAND: Field = Field::Store(EVERY_STORE, StoreField::Demand);

    fn after(field: Field, texts: &[&str]) -> Draft {
        let mut state = State::new("", Point);
        for &text in texts {
            state.apply(Edit::Type(field, text.into()).into());
        }
        state.work.draft
    }

    #[test]
    fn stores_that_differ_have_a_range() {
        assert_eq!(range(DEMAND, &example(0)).unwrap().text(Comma), "0,25–1,6");
        assert!(range(DEMAND, &after(DEMAND, &["2"]).inputs).is_none());
        let limit = Field::Store(EVERY_STORE, StoreField::MaxStock);
        assert_eq!(range(limit, &example(2)).unwrap().text(Point), "2 or more");
    }

    #[test]
    fn deleting_what_was_typed_over_a_range_brings_it_back() {
        let draft = after(DEMAND, &["2", "2x", "2", ""]);
        assert_eq!(draft.scenario, Some(example(0)));
        assert!(draft.origin.is_example());
    }

    #[test]
    fn only_a_mistake_of_one_row_needs_the_table() {
        let rows = |row, text| {
            let draft = after(Field::Store(row, StoreField::HoldingCost), &[text]);
            assert!(!draft.problems.is_empty());
            Vec::from_iter(draft.rows_with_mistakes())
        };
        assert_eq!([rows(3, "0"), rows(3, "x")], [[3], [3]]);
        assert!(rows(EVERY_STORE, "0").is_empty() && rows(EVERY_STORE, "x").is_empty());
    }
}
