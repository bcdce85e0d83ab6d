//! How much the answer depends on inputs that are guesses.

use serde::{Deserialize, Serialize};

use super::for_variations;
use crate::{
    error::Result,
    model::{Network, Offer},
    optimize::Method,
    progress::Progress,
    scenario::{AcceptancePoint, Inputs, Policy},
    simulate::planning::{price, solve_anyway},
    threads,
};

/// What each input is multiplied by, down and then up. A wider swing covers worse guesses, and says less of near ones.
const FACTORS: [f64; 2] = [0.8, 1.2];
/// The steps in which the break-even is first looked for. More could find a narrower dip in the saving, and each prices
/// the policy once.
const BREAK_EVEN_STEPS: u32 = 20;
/// How narrowly the break-even is then bracketed. Each halving prices the policy once.
const BREAK_EVEN_PRECISION: f64 = 1e-10;
/// The same under simulation, whose noise is larger than this.
const SIMULATED_PRECISION: f64 = 0.01;
/// A smaller share of the cost is rounding, and no saving.
const LEAST_SAVING: f64 = 1e-12;

/// A kind of input, which is moved everywhere in the network at once.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Input {
    Demand,
    Acceptance,
    LostSaleCost,
    HoldingCosts,
    LeadTimes,
}

/// The optimum after one input is multiplied by `factor`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ScaledOptimum {
    pub factor: f64,
    pub saving: f64,
    pub discount: f64,
}

/// How the optimum moves when one input is lowered and raised.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Swing {
    pub input: Input,
    pub low: ScaledOptimum,
    pub high: ScaledOptimum,
}

impl Input {
    const ALL: [Self; 5] = [
        Self::Demand,
        Self::Acceptance,
        Self::LostSaleCost,
        Self::HoldingCosts,
        Self::LeadTimes,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Demand => "Demand",
            Self::Acceptance => "Acceptance",
            Self::LostSaleCost => "Lost-sale cost",
            Self::HoldingCosts => "Holding costs",
            Self::LeadTimes => "Lead times",
        }
    }

    fn scaled(self, inputs: &Inputs, factor: f64) -> Inputs {
        let mut scaled = inputs.clone();
        let house = &mut scaled.warehouse;
        let stores = scaled.stores.iter_mut();
        match self {
            Self::Demand => {
                house.online_demand *= factor;
                stores.for_each(|store| store.demand *= factor);
            }
            Self::Acceptance => {
                for point in &mut scaled.acceptance {
                    point.share = (point.share * factor).min(1.0);
                }
            }
            Self::LostSaleCost => stores.for_each(|store| store.lost_sale_cost *= factor),
            Self::HoldingCosts => {
                house.holding_cost *= factor;
                stores.for_each(|store| store.holding_cost *= factor);
            }
            Self::LeadTimes => {
                house.lead_time *= factor;
                stores.for_each(|store| store.lead_time *= factor);
            }
        }
        scaled
    }
}

/// Optimises again with each input moved down and up. The scenario itself must be solvable.
pub(crate) fn swings(inputs: &Inputs, method: Method, progress: Progress) -> Result<Vec<Swing>> {
    let method = for_variations(inputs, method);
    let optimise = |run: usize| {
        let input = Input::ALL[run / FACTORS.len()];
        let factor = FACTORS[run % FACTORS.len()];
        let plans = solve_anyway(&input.scaled(inputs, factor), method, &mut |_| {})?;
        Ok(ScaledOptimum {
            factor,
            saving: plans.saving_of(plans.best()),
            discount: plans.best().policy.discount,
        })
    };
    let optima = threads::map(Input::ALL.len() * FACTORS.len(), optimise, progress);
    let optima: Vec<ScaledOptimum> = optima.into_iter().collect::<Result<_>>()?;
    let (by_input, _) = optima.as_chunks();
    let swings = Input::ALL.into_iter().zip(by_input);
    Ok(swings
        .map(|(input, &[low, high])| Swing { input, low, high })
        .collect())
}

/// The factor on the extra acceptance `a(d) − a(0)` at which `policy`, left as it is, costs as much as `reference`.
///
/// `None` if it saves nothing to begin with, or still saves when the discount persuades nobody.
pub(crate) fn break_even(
    inputs: &Inputs,
    policy: &Policy,
    reference: f64,
    method: Method,
) -> Result<Option<f64>> {
    let offer = Offer::at(inputs, policy.discount);
    let unpersuaded = inputs.acceptance_at(0.0);
    let acceptance_at = |factor: f64| unpersuaded + factor * (offer.acceptance - unpersuaded);
    let saves = |cost: f64| cost < reference * (1.0 - LEAST_SAVING);
    if method.suited_to(inputs).is_simulation() {
        // What can be priced once can be priced at any acceptance.
        price(inputs, policy, method)?;
        let mut varied = inputs.clone();
        let saves_at = |factor| {
            varied.acceptance = vec![AcceptancePoint {
                discount: 0.0,
                share: acceptance_at(factor),
            }];
            price(&varied, policy, method).is_ok_and(|found| saves(found.mean.cost.total))
        };
        return Ok(crossing(saves_at, SIMULATED_PRECISION));
    }
    let mut network = Network::new(inputs, offer);
    let saves_at = |factor| {
        network.offer.acceptance = acceptance_at(factor);
        saves(
            network
                .settle(&policy.stores, policy.reorder_point, 0.0)
                .cost,
        )
    };
    Ok(crossing(saves_at, BREAK_EVEN_PRECISION))
}

/// The highest factor below 1 at which the saving ends.
fn crossing(mut saves_at: impl FnMut(f64) -> bool, precision: f64) -> Option<f64> {
    // The cost need not fall steadily with acceptance, so the first crossing is found before it is narrowed.
    let factor_at = |step: u32| f64::from(step) / f64::from(BREAK_EVEN_STEPS);
    let step = (0..=BREAK_EVEN_STEPS).rfind(|&step| !saves_at(factor_at(step)))?;
    if step == BREAK_EVEN_STEPS {
        return None;
    }
    let mut losing = factor_at(step);
    let mut saving = factor_at(step + 1);
    while saving - losing > precision {
        let middle = losing.midpoint(saving);
        if saves_at(middle) {
            saving = middle;
        } else {
            losing = middle;
        }
    }
    Some(losing)
}
