//! "How you operate": late deliveries, customers who buy several, sets, trucks and packs.
//!
//! The planner gives only the exceptions. The share that is on time, or that buys one, is the rest.

use super::{
    draft::Draft,
    every_store::EVERY_STORE,
    share_list::{LEAST_REST, ShareList, ValueShare},
};
use crate::{
    import::stores::{SUPPLY_FIELDS, is_wanted},
    scenario::{Field, Period, StoreField, limits},
    text::number::round_to,
};

/// The share of a new exception, if that much is left.
const NEW_SHARE: f64 = 0.1;

pub(crate) enum OperationsChange {
    Add(ShareList),
    Remove(ShareList, usize),
    SoldInSets(bool),
}

impl OperationsChange {
    pub(super) fn apply_to(self, draft: &Draft) -> Draft {
        match self {
            Self::Add(list) => list.add(draft),
            Self::Remove(list, at) => list.balance(&list.remove(draft, at)),
            Self::SoldInSets(is_so) => draft.edit(|inputs| inputs.sold_in_sets = is_so),
        }
    }
}

impl ShareList {
    /// The point that holds the rest. One that is being typed in stays an exception, as 0 may be on its way to 0.5.
    fn place_of_rest(self, draft: &Draft) -> Option<usize> {
        let is_rest = |(at, point): (usize, &ValueShare)| {
            let is_typed = |field| draft.typed.contains_key(&field);
            point.value == self.usual_value()
                && !is_typed(self.value_field(at))
                && !is_typed(self.share_field(at))
        };
        self.points(&draft.inputs)
            .iter()
            .enumerate()
            .position(is_rest)
    }

    /// The places of the points that the form shows.
    pub fn exceptions(self, draft: &Draft) -> Vec<usize> {
        let rest = self.place_of_rest(draft);
        let places = 0..self.points(&draft.inputs).len();
        places.filter(|&at| Some(at) != rest).collect()
    }

    /// The share that the exceptions leave, which is below 0 if they claim too much.
    pub fn rest(self, draft: &Draft) -> f64 {
        let share = |at| self.share_field(at).get(&draft.inputs);
        let claimed: f64 = self.exceptions(draft).into_iter().filter_map(share).sum();
        let rest = 1.0 - claimed;
        if rest.abs() < LEAST_REST {
            0.0
        } else {
            round_to(rest, 12)
        }
    }

    /// The rest needs a point too.
    pub fn is_full(self, draft: &Draft) -> bool {
        self.exceptions(draft).len() + 1 >= limits::LIST_POINTS
    }

    /// Adds an exception of a week, or of a unit, more than the largest.
    fn add(self, draft: &Draft) -> Draft {
        let step = match self {
            Self::Delays => draft.inputs.period.per_year() / Period::Week.per_year(),
            Self::OrderSizes => 1.0,
        };
        let values = self
            .points(&draft.inputs)
            .into_iter()
            .map(|point| point.value);
        let rest = self.rest(draft);
        let point = ValueShare {
            value: round_to(values.fold(self.usual_value(), f64::max) + step, 3),
            share: if rest > 0.0 {
                rest.min(NEW_SHARE)
            } else {
                NEW_SHARE
            },
        };
        self.balance(&draft.edit(|inputs| self.push(inputs, point)))
    }

    fn remove(self, draft: &Draft, removed: usize) -> Draft {
        let mut inputs = (*draft.inputs).clone();
        if self.value_field(removed).get(&inputs).is_some() {
            match self {
                Self::Delays => _ = inputs.warehouse.supplier_delays.remove(removed),
                Self::OrderSizes => _ = inputs.units_per_customer.remove(removed),
            }
        }
        draft.renumbered(inputs, |field| match Self::holding(field) {
            Some((list, at)) if list != self || at < removed => Some(field),
            Some((_, at)) if at == removed => None,
            Some((_, at)) if field == self.value_field(at) => Some(self.value_field(at - 1)),
            Some((_, at)) => Some(self.share_field(at - 1)),
            None => Some(field),
        })
    }

    /// Makes the shares add up, if they can. A list without exceptions is left empty.
    pub(super) fn balance(self, draft: &Draft) -> Draft {
        let share = self.rest(draft);
        let needs_rest = share > 0.0 && !self.exceptions(draft).is_empty();
        let value = self.usual_value();
        match (self.place_of_rest(draft), needs_rest) {
            (Some(at), true) => {
                draft.edit(|inputs| _ = self.share_field(at).set(inputs, Some(share)))
            }
            (Some(at), false) => self.remove(draft, at),
            (None, true) => draft.edit(|inputs| self.push(inputs, ValueShare { value, share })),
            (None, false) => draft.clone(),
        }
    }
}

/// Whether a field is one of those under "How you operate".
pub(crate) fn covers(field: Field) -> bool {
    let is_supply =
        matches!(field, Field::Store(EVERY_STORE, column) if SUPPLY_FIELDS.contains(&column));
    is_supply || ShareList::holding(field).is_some()
}

/// The columns of the store table. One that is being typed in stays, as a pack of 1 may be on its way to 12.
pub(crate) fn store_columns(draft: &Draft) -> Vec<StoreField> {
    let is_typed = |column| {
        let is_cell = |typed: &Field| match *typed {
            Field::Store(row, field) => field == column && row != EVERY_STORE,
            _ => false,
        };
        draft.typed.keys().any(is_cell)
    };
    let is_shown = |&field: &StoreField| is_wanted(&draft.inputs.stores, field) || is_typed(field);
    StoreField::ALL.into_iter().filter(is_shown).collect()
}

#[cfg(test)]
mod tests;
