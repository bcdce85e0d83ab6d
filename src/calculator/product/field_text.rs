//! A field's text: what typing it does to the form, and what the field shows.

use super::{
    draft::Draft,
    every_store::{EVERY_STORE, range, set_value, value_of},
    share_list::ShareList,
};
use crate::{
    calculator::typing::{self, TypedText},
    scenario::{Field, Inputs, Rule, StoreField, WarehouseField},
    text::number::{DecimalMark, round_to},
};

/// More digits in a suggested amount are more exact, and more to type.
const SUGGESTED_DIGITS: usize = 4;

impl Draft {
    /// The form after a keystroke, which has turned the field's text into `text`. It is made from the form `before`
    /// this run of keystrokes, so that a text that is refused or deleted leaves nothing of itself behind.
    pub(super) fn retyped(
        &self,
        before: &Self,
        field: Field,
        text: String,
        mark: DecimalMark,
    ) -> Self {
        let empty_is_a_choice = field.can_be_empty()
            && !self.has_refused_text(field)
            && range(field, &before.inputs).is_none();
        if text.trim().is_empty() && !empty_is_a_choice {
            return before.without_refused_text(field);
        }
        before.type_into(field, text, mark)
    }

    fn has_refused_text(&self, field: Field) -> bool {
        self.typed
            .get(&field)
            .is_some_and(|typed| typed.refusal.is_some())
    }

    fn without_refused_text(&self, field: Field) -> Self {
        let mut typed = (*self.typed).clone();
        typed.retain(|&other, typed| other != field || typed.refusal.is_none());
        Self::new(self.inputs.clone(), typed, self.origin.clone())
    }
    pub fn type_into(&self, field: Field, text: String, mark: DecimalMark) -> Self {
        let mut inputs = (*self.inputs).clone();
        let is_empty = text.trim().is_empty();
        let outcome = match field {
            Field::Currency => {
                inputs.currency = text.trim().to_ascii_uppercase();
                Ok(())
            }
            Field::Discounts => typing::read_list(&text, mark)
                .map(|list| inputs.discounts = (!is_empty).then_some(list)),
            _ => {
                let value = if is_empty && field.can_be_empty() {
                    Ok(None)
                } else {
                    typing::read(&text, field.rule(), mark).map(Some)
                };
                value
                    .map(|value| set_value(field, &mut inputs, value))
                    .map_err(|why| amount_instead(field, &text, &inputs, mark).unwrap_or(why))
            }
        };
        let mut typed = self.typed_still_true_of(&inputs);
        if let (Field::Store(EVERY_STORE, column), Ok(())) = (field, &outcome) {
            typed.retain(|&cell, _| !matches!(cell, Field::Store(_, other) if other == column));
        }
        let is_accepted = outcome.is_ok();
        typed.insert(
            field,
            TypedText {
                text,
                refusal: outcome.err(),
            },
        );
        let draft = Self::new(inputs.into(), typed, self.origin.clone());
        match ShareList::holding(field) {
            Some((list, _)) => list.balance(&draft),
            None if is_accepted => draft.owning(field),
            None => draft,
        }
    }

    pub fn text(&self, field: Field, mark: DecimalMark) -> String {
        match (self.typed.get(&field), field) {
            (Some(typed), _) => typed.text.clone(),
            (_, Field::Currency) => self.inputs.currency.clone(),
            (_, Field::Discounts) => match self.inputs.discounts.as_deref() {
                Some([]) => "0".into(),
                list => typing::show_list(list.unwrap_or_default(), mark),
            },
            _ => value_of(field, &self.inputs)
                .map(|value| typing::show(value, field.rule(), mark))
                .unwrap_or_default(),
        }
    }

    /// How a field's typed text was read, if that could be in doubt.
    pub fn reading(&self, field: Field, mark: DecimalMark) -> Option<String> {
        let text = &self.typed.get(&field)?.text;
        match field {
            Field::Discounts => typing::clarify_list(text, mark),
            _ => typing::clarify(text, mark),
        }
    }
}

/// The refusal of a percentage in a field for a cost, with the amount that it would be of the price.
///
/// It is not taken so, as it may as well be meant of the unit cost or the margin.
fn amount_instead(field: Field, text: &str, inputs: &Inputs, mark: DecimalMark) -> Option<String> {
    let of_price = typing::percentage(text, mark)? * inputs.price;
    let (per, basis, amount) = match field {
        Field::Store(_, StoreField::HoldingCost)
        | Field::Warehouse(WarehouseField::HoldingCost) => {
            let per = format!(" a {}", inputs.period.name());
            (per, "the price a year", of_price / inputs.period.per_year())
        }
        Field::HomeDeliveryCost
        | Field::Store(_, StoreField::LostSaleCost | StoreField::TransportCost)
        | Field::Warehouse(WarehouseField::TransportCost) => (String::new(), "the price", of_price),
        _ => return None,
    };
    let shown = typing::show(round_to(amount, SUGGESTED_DIGITS), Rule::Amount, mark);
    let allowed = format!("an amount of money{per}. For that share of {basis}, type {shown}");
    Rule::Amount
        .allows(amount)
        .then(|| typing::refusal(text, &allowed))
}
