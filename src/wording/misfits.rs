//! The signs that the model fits a product badly.

use crate::{
    category::{Category, CategoryProduct, Misfit, PerProduct},
    scenario::{Inputs, Scenario},
};

impl Misfit {
    pub fn list(misfits: &[Self]) -> String {
        Vec::from_iter(misfits.iter().map(|misfit| misfit.name())).join(", ")
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::SeveralUnitsPerOrder => "several units per order",
            Self::Lumpy => "lumpy demand",
            Self::Seasonal => "strong season",
            Self::FastMover => "fast mover",
            Self::FewSales => "too few sales to tell",
            Self::Stopped => "seems to have stopped selling",
        }
    }

    /// The warning in full, for a reader who sees one product alone.
    pub fn sentences(self) -> String {
        let finding = match self {
            Self::SeveralUnitsPerOrder => "Customers buy several units of this product at a time.",
            Self::Lumpy => "This product's demand is lumpy.",
            Self::Seasonal => "This product has a strong season.",
            Self::FastMover => "This product is a fast mover.",
            Self::FewSales => "This product has sold little.",
            Self::Stopped => "This product seems to have stopped selling.",
        };
        format!("{finding} {}", self.meaning())
    }

    /// What it means for the plan.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::SeveralUnitsPerOrder => {
                "The model assumes one, so shelves will run out more often than planned."
            }
            Self::Lumpy => {
                "Sales vary far more than chance would have them, so the planned stock is on the low side."
            }
            Self::Seasonal => {
                "One rate does not fit the whole year. Plan each season from its own date range."
            }
            Self::FastMover => {
                "A store sells more than five a week, and would hardly reorder one by one."
            }
            Self::FewSales => "With fewer than ten sales, the rates are rough.",
            Self::Stopped => "Its rate is too high if it has gone, and too low if it comes back.",
        }
    }
}

impl CategoryProduct {
    /// In full sentences.
    pub fn warnings(&self) -> String {
        Vec::from_iter(self.misfits.iter().map(|misfit| misfit.sentences())).join(" ")
    }
}

impl Category {
    /// An entry's scenario, with its warnings as the note, for whoever sees that product alone.
    pub fn noted_scenario(&self, entry: usize) -> PerProduct<Scenario> {
        let inputs = Inputs {
            note: self.entries[entry].warnings(),
            ..self.scenario(entry)?.to_inputs()
        };
        Ok(Scenario::new(inputs)?)
    }
}
