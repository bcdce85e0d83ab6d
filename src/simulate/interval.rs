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
        let (mut count, mut mean, mut squares) = (0.0, 0.0, 0.0);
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
    pub(super) fn of_ratio(samples: impl Iterator<Item = [f64; 2]> + Clone) -> Self {
        let [above, below] =
            [0, 1].map(|part| Self::of(samples.clone().map(|sample| sample[part])).mean);
        if below <= 0.0 {
            return Self::default();
        }
        let mean = above / below;
        Self {
            mean,
            half_width: Self::of(samples.map(|sample| (sample[0] - mean * sample[1]) / below))
                .half_width,
        }
    }
}
