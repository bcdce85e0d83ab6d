//! The work that the page hands to its engine workers.

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use crate::{
    error::Result,
    model::{self, Network, Offer},
    optimize::{self, Method, Plan, Plans, Progress},
    scenario::{Checked, Inputs, Levels, Policy},
};

/// A question that carries all it needs, so that a worker holds no state and can be stopped at any time.
pub(crate) trait Job: Serialize + DeserializeOwned + Clone + PartialEq + 'static {
    const NAME: &str;
    type Output: Serialize + DeserializeOwned + 'static;

    fn run(self, progress: Progress) -> Result<Self::Output>;
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Solve {
    pub network: Checked,
    pub method: Method,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Solution {
    pub plans: Plans,
    /// The least cost if delivery is never offered, where some would accept it without a discount.
    pub without_offer: Option<f64>,
}

impl Job for Solve {
    const NAME: &str = "solve";
    type Output = Solution;

    fn run(self, progress: Progress) -> Result<Solution> {
        let plans = optimize::solve(&self.network, self.method, progress)?;
        let without_offer = (self.network.acceptance_at(0.0) > 0.0).then(|| {
            let inputs = Inputs { acceptance: vec![[0.0, 0.0]], discounts: None, ..(*self.network).clone() };
            optimize::solve(&inputs, self.method, &mut |_| {}).ok().map(|plans| plans.best().cost.total)
        });
        Ok(Solution { plans, without_offer: without_offer.flatten() })
    }
}

/// Prices the user's own policy.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Price {
    pub network: Checked,
    pub policy: Policy,
}

impl Job for Price {
    const NAME: &str = "price";
    type Output = Plan;

    fn run(self, _: Progress) -> Result<Plan> {
        Ok(Plan::of(&self.network, &model::evaluate(&self.network, &self.policy)))
    }
}

/// The network's cost as one row's critical level varies, at its base stock and one unit either side.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct VaryLevels {
    pub network: Checked,
    pub policy: Policy,
    pub row: usize,
}

impl Job for VaryLevels {
    const NAME: &str = "vary levels";
    /// A line for each base stock.
    type Output = Vec<Vec<(Levels, f64)>>;

    fn run(self, _: Progress) -> Result<Self::Output> {
        const POINTS: u32 = 24;
        let Self { network: inputs, policy: Policy { discount, reorder_point, mut stores }, row } = self;
        let Some(&planned) = stores.get(row) else { return Ok(Vec::new()) };
        let mut network = Network::new(&inputs, Offer::at(&inputs, discount));
        let line = |base_stock: u32| {
            let stride = base_stock / POINTS + 1;
            let shown =
                |level: &u32| level.is_multiple_of(stride) || [planned.critical_level, base_stock].contains(level);
            let point = |critical_level| {
                stores[row] = Levels { base_stock, critical_level };
                (stores[row], network.settle(&stores, reorder_point, 0.0).cost)
            };
            (0..=base_stock).filter(shown).map(point).collect()
        };
        let most = (planned.base_stock + 1).min(crate::scenario::limits::BASE_STOCK);
        Ok((planned.base_stock.saturating_sub(1)..=most).map(line).collect())
    }
}
