//! The work that the page hands to its engine workers.

use serde::{Deserialize, Serialize};

use crate::{
    analysis::{
        sensitivity::{self, Swing},
        service::{self, Pair},
    },
    calculator::job::Job,
    error::{Error, Result},
    model::StoreMeasures,
    optimize::{Effort, Method, Plan, Plans},
    progress::Progress,
    scenario::{AcceptancePoint, Inputs, Levels, Policy, Scenario},
    simulate::{self, Comparison, Experiment, planning},
};

/// Work up to this size takes about a millisecond. A larger size saves more trips to the worker, and holds up the page.
const TINY_WORK: f64 = 15_000.0;
/// The critical-level chart reaches this many steps to each side of the plan. Further out, costs rise so steeply that
/// they flatten the part where the decision lies.
const LEVEL_STEPS: u32 = 6;
/// The same where each point costs a simulation.
const SIMULATED_LEVEL_STEPS: u32 = 4;
/// A step of that chart grows by a unit for every so many units of stock.
const STOCK_PER_STEP: u32 = 60;
/// Past this, a check would take the page more than a few minutes.
const MOST_CUSTOMERS: u64 = 100_000_000;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Solve {
    pub network: Scenario,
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
        let plans = planning::solve(&self.network, self.method, progress)?;
        Ok(Solution {
            plans,
            without_offer: self.cost_without_offer(),
        })
    }
}

impl Solve {
    fn cost_without_offer(&self) -> Option<f64> {
        // A slider does not wait for a second search by simulation.
        let is_rough = self.method == Method::simulation(Effort::First);
        if is_rough || self.network.acceptance_at(0.0) <= 0.0 {
            return None;
        }
        let nobody = AcceptancePoint {
            discount: 0.0,
            share: 0.0,
        };
        let inputs = Inputs {
            acceptance: vec![nobody],
            discounts: None,
            ..(*self.network).clone()
        };
        let plans = planning::solve(&inputs, self.method, &mut |_| {}).ok()?;
        Some(plans.best().cost.total)
    }
}

/// Prices a policy that is given.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Price {
    pub network: Scenario,
    pub policy: Policy,
    pub method: Method,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct PricedPlan {
    pub plan: Plan,
    /// What happens in a single store of each row.
    pub stores: Vec<StoreMeasures>,
}

impl Job for Price {
    const NAME: &str = "price";
    type Output = PricedPlan;

    fn run(self, _: Progress) -> Result<PricedPlan> {
        let priced = planning::price(&self.network, &self.policy, self.method)?;
        Ok(PricedPlan {
            plan: priced.plan(&self.network),
            stores: priced.mean.stores,
        })
    }
}

/// The network's cost as one row's critical level varies, at its base stock and one unit either side.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct VaryLevels {
    pub network: Scenario,
    pub policy: Policy,
    pub row: usize,
    pub method: Method,
}

impl VaryLevels {
    /// Whether it takes about a millisecond or less.
    pub fn is_tiny(&self) -> bool {
        let stock = |levels: &Levels| f64::from(levels.base_stock) + 3.0;
        let table = 30.0 * (self.network.total_demand() * self.network.warehouse.lead_time).sqrt();
        let points = self.policy.stores.get(self.row).map_or(0.0, stock);
        let work_per_point = self.policy.stores.iter().map(stock).sum::<f64>() + table;
        !self.method.is_simulation() && points * work_per_point < TINY_WORK
    }

    /// The points of one line, around the planned critical level.
    fn line(&self, base_stock: u32, planned: Levels) -> Vec<Levels> {
        let steps = if self.method.is_simulation() {
            SIMULATED_LEVEL_STEPS
        } else {
            LEVEL_STEPS
        };
        let step = planned.base_stock / STOCK_PER_STEP + 1;
        let centre = planned.critical_level.min(base_stock);
        let is_shown = |level: &u32| {
            let distance = level.abs_diff(centre);
            distance.is_multiple_of(step) && distance / step <= steps
        };
        let levels = |critical_level| Levels {
            base_stock,
            critical_level,
        };
        (0..=base_stock).filter(is_shown).map(levels).collect()
    }
}

impl Job for VaryLevels {
    const NAME: &str = "vary levels";
    /// A line for the planned base stock, and for each neighbour that the store allows.
    type Output = Vec<Vec<(Levels, f64)>>;

    fn run(self, _: Progress) -> Result<Self::Output> {
        let Some(&planned) = self.policy.stores.get(self.row) else {
            return Ok(Vec::new());
        };
        let store = &self.network.stores[self.row];
        let stock = planned.base_stock;
        let stocks = (stock.saturating_sub(1)..=stock + 1)
            .filter(|&other| other == stock || store.allows(other));
        let lines = Vec::from_iter(stocks.map(|stock| self.line(stock, planned)));
        let levels = lines.concat();
        let costs =
            planning::level_costs(&self.network, &self.policy, self.row, &levels, self.method)?;
        let mut costs = costs.into_iter();
        let with_costs = |line: Vec<Levels>| line.into_iter().zip(&mut costs).collect();
        Ok(lines.into_iter().map(with_costs).collect())
    }
}

/// Simulates a plan and the plan without a discount.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct CheckBySimulation {
    pub network: Scenario,
    pub policy: Policy,
    pub reference: Policy,
    pub customers: u64,
    pub seed: u64,
}

impl Job for CheckBySimulation {
    const NAME: &str = "check";
    type Output = Comparison;

    fn run(self, progress: Progress) -> Result<Comparison> {
        check_fits_page(&self.network)?;
        let experiment = Experiment::new(
            &self.network,
            simulate::enough_customers(&self.network, self.customers),
            self.seed,
        )?;
        Ok(Comparison::run(
            &experiment,
            &self.policy,
            &self.reference,
            progress,
        ))
    }
}

fn check_fits_page(inputs: &Inputs) -> Result<()> {
    if simulate::fewest_customers(inputs) > MOST_CUSTOMERS {
        return Err(Error::past_limit(
            "This network has too many customers within its lead times to simulate in the page. \
             The command line can.",
        ));
    }
    Ok(())
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct BreakEven {
    pub network: Scenario,
    pub policy: Policy,
    pub reference: f64,
    pub method: Method,
}

impl Job for BreakEven {
    const NAME: &str = "break even";
    type Output = Option<f64>;

    fn run(self, _: Progress) -> Result<Option<f64>> {
        sensitivity::break_even(&self.network, &self.policy, self.reference, self.method)
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Swings {
    pub network: Scenario,
    pub method: Method,
}

impl Job for Swings {
    const NAME: &str = "swings";
    type Output = Vec<Swing>;

    fn run(self, progress: Progress) -> Result<Vec<Swing>> {
        sensitivity::swings(&self.network, self.method, progress)
    }
}

/// Plans along the curve of cost against service level, or around a target on it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ServicePlans {
    pub network: Scenario,
    pub target: Option<f64>,
    pub method: Method,
}

impl Job for ServicePlans {
    const NAME: &str = "service plans";
    type Output = Vec<Pair>;

    fn run(self, progress: Progress) -> Result<Vec<Pair>> {
        match self.target {
            Some(target) => service::around(&self.network, target, self.method, progress),
            None => service::curve(&self.network, self.method, progress),
        }
    }
}
