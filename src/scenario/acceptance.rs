//! The acceptance curve: how many store customers take home delivery at each discount.

use serde::{Deserialize, Serialize};

/// A point of the acceptance curve `a(d)`. In JSON it is the pair `[discount, share]`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "[f64; 2]", into = "[f64; 2]")]
pub struct AcceptancePoint {
    /// The share of the price that is taken off.
    pub discount: f64,
    /// The share of store customers who then accept home delivery.
    pub share: f64,
}

impl From<[f64; 2]> for AcceptancePoint {
    fn from([discount, share]: [f64; 2]) -> Self {
        Self { discount, share }
    }
}

impl From<AcceptancePoint> for [f64; 2] {
    fn from(point: AcceptancePoint) -> Self {
        [point.discount, point.share]
    }
}

/// `a(d)`: straight between the points, and flat outside them.
pub(super) fn share_at(curve: &[AcceptancePoint], discount: f64) -> f64 {
    let next = curve.partition_point(|point| point.discount <= discount);
    match (curve[..next].last(), curve.get(next)) {
        (Some(below), Some(above)) => {
            let along = (discount - below.discount) / (above.discount - below.discount);
            (below.share + (above.share - below.share) * along).min(above.share)
        }
        (Some(end), None) | (None, Some(end)) => end.share,
        (None, None) => 0.0,
    }
}
