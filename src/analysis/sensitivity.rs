//! How much the answer depends on inputs that are guesses.

use serde::{Deserialize, Serialize};

use crate::progress::Progress;
use crate::{
    model::{Network, Offer},
    optimize::{Method, solve_anyway},
    scenario::{Inputs, Policy},
    threads,
};

/// How far each input is moved down and up.
const FACTORS: [f64; 2] = [0.8, 1.2];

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
pub(crate) struct Outcome {
    pub factor: f64,
    pub saving: f64,
    pub discount: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Swing {
    pub input: Input,
    pub low: Outcome,
    pub high: Outcome,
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
        let (house, stores) = (&mut scaled.warehouse, scaled.stores.iter_mut());
        let values: Vec<&mut f64> = match self {
            Self::Demand => stores
                .map(|store| &mut store.demand)
                .chain([&mut house.online_demand])
                .collect(),
            Self::Acceptance => scaled
                .acceptance
                .iter_mut()
                .map(|point| &mut point.share)
                .collect(),
            Self::LostSaleCost => stores.map(|store| &mut store.lost_sale_cost).collect(),
            Self::HoldingCosts => stores
                .map(|store| &mut store.holding_cost)
                .chain([&mut house.holding_cost])
                .collect(),
            Self::LeadTimes => stores
                .map(|store| &mut store.lead_time)
                .chain([&mut house.lead_time])
                .collect(),
        };
        let most = if self == Self::Acceptance {
            1.0
        } else {
            f64::INFINITY
        };
        values
            .into_iter()
            .for_each(|value| *value = (*value * factor).min(most));
        scaled
    }
}

/// Optimises again with each input moved down and up. The scenario itself must be solvable.
pub(crate) fn swings(inputs: &Inputs, method: Method, progress: Progress) -> Vec<Swing> {
    let outcome = |run: usize| {
        let factor = FACTORS[run % 2];
        let plans = solve_anyway(
            &Input::ALL[run / 2].scaled(inputs, factor),
            method,
            &mut |_| {},
        );
        Outcome {
            factor,
            saving: plans.saving_of(plans.best()),
            discount: plans.best().policy.discount,
        }
    };
    let outcomes = threads::map(2 * Input::ALL.len(), outcome, progress);
    Input::ALL
        .into_iter()
        .zip(outcomes.chunks(2))
        .map(|(input, sides)| Swing {
            input,
            low: sides[0],
            high: sides[1],
        })
        .collect()
}

/// The factor on the extra acceptance `a(d) − a(0)` at which `policy`, left as it is, costs as much as `reference`.
///
/// `None` if it saves nothing to begin with, or still saves when the discount persuades nobody.
pub(crate) fn break_even(inputs: &Inputs, policy: &Policy, reference: f64) -> Option<f64> {
    const STEPS: u32 = 20;
    let (offer, unpersuaded) = (
        Offer::at(inputs, policy.discount),
        inputs.acceptance_at(0.0),
    );
    let mut network = Network::new(inputs, offer);
    let mut saves_at = |factor: f64| {
        network.offer.acceptance = unpersuaded + factor * (offer.acceptance - unpersuaded);
        network
            .settle(&policy.stores, policy.reorder_point, 0.0)
            .cost
            < reference * (1.0 - 1e-12)
    };
    // The cost need not fall steadily with acceptance, so the first crossing is found before it is narrowed.
    let step = (0..=STEPS)
        .rev()
        .find(|&step| !saves_at(f64::from(step) / f64::from(STEPS)))
        .filter(|&step| step < STEPS)?;
    let [mut losing, mut saving] = [step, step + 1].map(|step| f64::from(step) / f64::from(STEPS));
    while saving - losing > 1e-10 {
        let middle = losing.midpoint(saving);
        if saves_at(middle) {
            saving = middle
        } else {
            losing = middle
        }
    }
    Some(losing)
}
