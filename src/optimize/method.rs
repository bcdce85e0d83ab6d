//! How a plan is found, and how much work that may take.

use serde::{Deserialize, Serialize};

use crate::scenario::Inputs;

/// How a plan is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PlanningMethod {
    /// By the paper's formulas, in which every customer buys one unit.
    #[default]
    Proven,
    /// By simulation, with each product's units per customer from its order lines.
    Simulation,
    /// By the formulas and the paper's heuristic. It is for one product, and a category refuses it.
    #[doc(hidden)]
    Paper,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Effort {
    /// For each of thousands of products, or each point of a curve. The formulas' search is checked by a little of the
    /// proof, and a simulation gives only the best plan and the one without a discount.
    Brief,
    /// For a slider's first answer. By formula that is nearly always the optimum.
    First,
    /// By formula, this includes the proof for every discount.
    Full,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Method {
    pub kind: PlanningMethod,
    pub effort: Effort,
}

impl PlanningMethod {
    pub(crate) const fn with(self, effort: Effort) -> Method {
        Method { kind: self, effort }
    }

    /// Itself, unless the formulas cannot follow the inputs.
    pub(crate) fn suited_to(self, inputs: &Inputs) -> Self {
        if inputs.needs_simulation() {
            Self::Simulation
        } else {
            self
        }
    }

    /// The formulas' own search in the place of the paper's, whose costs are on the same basis.
    pub(crate) fn without_heuristic(self) -> Self {
        match self {
            Self::Paper => Self::Proven,
            other => other,
        }
    }
}

impl Method {
    pub const BRIEF: Self = PlanningMethod::Proven.with(Effort::Brief);
    pub const SEARCH: Self = PlanningMethod::Proven.with(Effort::First);
    pub const PROOF: Self = PlanningMethod::Proven.with(Effort::Full);
    pub const PAPER: Self = PlanningMethod::Paper.with(Effort::Full);

    pub const fn simulation(effort: Effort) -> Self {
        PlanningMethod::Simulation.with(effort)
    }

    pub fn suited_to(self, inputs: &Inputs) -> Self {
        self.kind.suited_to(inputs).with(self.effort)
    }

    pub fn is_simulation(self) -> bool {
        self.kind == PlanningMethod::Simulation
    }
}
