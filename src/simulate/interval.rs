//! 95% intervals from independent replications.

use serde::{Deserialize, Serialize};

pub(super) const REPLICATIONS: usize = 32;
/// The 97.5% point of Student's t with 31 degrees of freedom.
const T_QUANTILE: f64 = 2.039_513;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Interval {
    pub mean: f64,
    pub half_width: f64,
}

impl Interval {
    /// From one value for each replication, by Welford's update.
    pub(super) fn of(samples: impl Iterator<Item = f64>) -> Self {
        let mut count = 0.0;
        let mut mean = 0.0;
        let mut squares = 0.0;
        for sample in samples {
            let step = sample - mean;
            count += 1.0;
            mean += step / count;
            squares += step * (sample - mean);
        }
        Self {
            mean,
            half_width: T_QUANTILE * (squares / (count * (count - 1.0))).sqrt(),
        }
    }

    /// The ratio of two means, by the delta method; 0 if the second is 0.
    pub(super) fn of_ratio(above: &[f64], below: &[f64]) -> Self {
        let mean_above = Self::of(above.iter().copied()).mean;
        let mean_below = Self::of(below.iter().copied()).mean;
        if mean_below <= 0.0 {
            return Self::default();
        }
        let mean = mean_above / mean_below;
        let residual = |(above, below): (&f64, &f64)| (above - mean * below) / mean_below;
        Self {
            mean,
            ..Self::of(above.iter().zip(below).map(residual))
        }
    }
}
