//! What the user sets becomes their own, and loses its mark.

use super::{
    draft::Draft,
    every_store::EVERY_STORE,
    origin::{column, is_same},
};
use crate::{
    import::fallbacks::Fallbacks,
    scenario::{Field, Inputs, StoreField},
};

impl Draft {
    /// Takes the mark off a field that the user has set. A column keeps it while another row is as it was given.
    pub(super) fn owning(mut self, field: Field) -> Self {
        let stays = match field {
            Field::Store(row, column) if row != EVERY_STORE && self.origin.is_marked(field) => {
                self.is_given_beyond(row, column)
            }
            _ => false,
        };
        if !stays {
            self.origin.unmark(field);
        }
        self
    }

    pub(super) fn owning_name(mut self) -> Self {
        self.origin.unmark_name();
        self
    }

    /// After an import, a column keeps its mark only if it came back unchanged, or was filled from the old stores.
    pub(super) fn owning_imported(mut self, before: &Inputs) -> Self {
        let fallbacks = Fallbacks::of(&before.stores);
        let known = fallbacks.known(&self.inputs.stores);
        for field in StoreField::ALL {
            let stores = &self.inputs.stores;
            let is_filled = (stores.iter().zip(fallbacks.values(field, &known)))
                .all(|(store, filled)| is_same(field.get(store), filled));
            let is_unchanged = stores.len() == before.stores.len()
                && (stores.iter().zip(&before.stores))
                    .all(|(new, old)| is_same(field.get(new), field.get(old)));
            if !is_filled && !is_unchanged {
                self.origin.unmark(column(field));
            }
        }
        self
    }

    /// Whether a row other than this one holds a value that the source gave to the column.
    fn is_given_beyond(&self, row: usize, column: StoreField) -> bool {
        let Some(given) = self.origin.given(&self.inputs) else {
            return false;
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
