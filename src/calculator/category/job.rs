//! The category's work for the engine workers.

use serde::{Deserialize, Serialize};

use crate::{
    calculator::job::Job,
    category::{self, PlannedProduct},
    error::Result,
    optimize::Method,
    progress::Progress,
    scenario::Scenario,
};

/// A batch of a category's products. One that has no scenario keeps its reason.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct PlanProducts {
    pub scenarios: Vec<Result<Scenario>>,
    pub method: Method,
}

impl Job for PlanProducts {
    const NAME: &str = "plan products";
    type Output = Vec<Result<PlannedProduct>>;

    fn run(self, _: Progress) -> Result<Self::Output> {
        Ok(self
            .scenarios
            .into_iter()
            .map(|scenario| category::plan(&scenario?, self.method))
            .collect())
    }
}
