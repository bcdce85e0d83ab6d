//! A quick check of the formula's cost by simulation, for the readable tables.

use crate::{
    model::Evaluation,
    optimize::Optimum,
    scenario::Inputs,
    simulate::{Comparison, Experiment, Interval, enough_customers},
};

/// More customers find smaller errors, and delay every table.
const CUSTOMERS: u64 = 1_000_000;
/// Long lead times need more customers. A higher limit checks more scenarios, and may take seconds.
const MOST_CUSTOMERS: u64 = 2_000_000;
/// The share by which the formula may be off. Lower warns of errors too small to matter; higher passes some that do.
const TOLERANCE: f64 = 0.02;
/// A half-width above this share of the cost confirms nothing. Lower withholds more verdicts; higher gives weak ones.
const NOISY_HALF_WIDTH: f64 = 0.05;
/// Lets two zeros agree despite rounding error.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(super) enum Check {
    Holds,
    Off {
        /// Which policy it is, such as "this policy".
        subject: &'static str,
        formula: f64,
        simulated: Interval,
    },
    TooNoisy,
    TooLarge,
}

impl Check {
    pub fn of_policy(inputs: &Inputs, found: &Evaluation) -> Self {
        Self::run(inputs, found, "this policy")
    }

    /// The saving is only as true as the cost without a discount, so that is checked too.
    pub fn of_optimum(inputs: &Inputs, found: &Optimum) -> Self {
        match Self::of_policy(inputs, &found.best) {
            Self::Holds => Self::run(inputs, &found.no_discount, "the policy without a discount"),
            doubt => doubt,
        }
    }

    fn run(inputs: &Inputs, found: &Evaluation, subject: &'static str) -> Self {
        let customers = enough_customers(inputs, CUSTOMERS);
        match Experiment::new(inputs, customers, 0) {
            Ok(experiment) if customers <= MOST_CUSTOMERS => {
                let policy = &found.policy;
                let simulated = Comparison::run(&experiment, policy, policy, &mut |_| {}).cost;
                Self::judge(subject, found.cost.total, simulated)
            }
            _ => Self::TooLarge,
        }
    }

    fn judge(subject: &'static str, formula: f64, simulated: Interval) -> Self {
        let beyond_noise = (simulated.mean - formula).abs() - simulated.half_width;
        if beyond_noise > TOLERANCE * formula + ROUNDING {
            Self::Off {
                subject,
                formula,
                simulated,
            }
        } else if simulated.half_width > NOISY_HALF_WIDTH * simulated.mean + ROUNDING {
            Self::TooNoisy
        } else {
            Self::Holds
        }
    }

    pub fn is_off(self) -> bool {
        matches!(self, Self::Off { .. })
    }

    /// What the reader must know about the cost shown. Nothing if the formula holds.
    pub fn remark(self) -> Option<String> {
        Some(match self {
            Self::Holds => return None,
            Self::Off { subject, formula, simulated } => format!(
                "The formula is {} here: in simulation {subject} costs {:.2} ± {:.2}, not {formula:.2}. \
                Use --method simulation.",
                how_far_off(formula, simulated.mean),
                simulated.mean,
                simulated.half_width
            ),
            Self::TooNoisy => {
                "The formula's cost could not be checked: a quick simulation is too noisy to tell.".into()
            }
            Self::TooLarge => {
                "The formula's cost was not checked: the scenario is too large for a quick simulation.".into()
            }
        })
    }
}

fn how_far_off(formula: f64, simulated: f64) -> String {
    if formula <= ROUNDING {
        return "off".into();
    }
    format!("{:.1}% off", 100.0 * (simulated / formula - 1.0).abs())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_error_beyond_the_tolerance_and_the_noise_is_off() {
        let judge = |mean, half_width| Check::judge("it", 100.0, Interval { mean, half_width });
        assert!(matches!(judge(102.9, 1.0), Check::Holds));
        assert!(judge(103.1, 1.0).is_off());
        assert!(judge(96.9, 1.0).is_off());
        assert!(matches!(judge(110.0, 9.0), Check::TooNoisy));
        assert!(judge(130.0, 9.0).is_off());
        assert!(matches!(
            Check::judge("it", 0.0, Interval::default()),
            Check::Holds
        ));
    }
}
