//! The unit cost of a product that was made with "New product".

use crate::{
    calculator::typing::{self, TypedText},
    scenario::Rule,
    text::number::DecimalMark,
};

/// A scenario has no unit cost, but the assumed costs follow from it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct UnitCost {
    pub value: f64,
    pub typed: Option<TypedText>,
}

impl UnitCost {
    pub fn text(&self, mark: DecimalMark) -> String {
        match &self.typed {
            Some(typed) => typed.text.clone(),
            None => typing::show(self.value, Rule::Amount, mark),
        }
    }

    /// What is wrong with the typed text, as a sentence.
    pub fn mistake(&self) -> Option<String> {
        let refusal = self.typed.as_ref()?.refusal.as_ref()?;
        Some(format!("Unit cost {refusal}"))
    }

    /// A text that is refused or deleted leaves the value as it was.
    pub(super) fn type_in(&mut self, text: String, mark: DecimalMark) {
        let read = typing::read_above_zero(&text, mark);
        self.value = *read.as_ref().unwrap_or(&self.value);
        let refusal = read.err();
        self.typed = (!text.trim().is_empty()).then_some(TypedText { text, refusal });
    }
}
