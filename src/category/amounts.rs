//! The assumed amounts of money. Their defaults are meant for euros and dollars, so they follow the size of the prices.

use super::{Assumptions, Note, Product, derive::short};

/// The typical prices at which the defaults hold as they are.
const USUAL_PRICES: std::ops::RangeInclusive<f64> = 20.0..=10_000.0;

impl Assumptions {
    /// Those that are still at a default which nobody has stated, each with its key.
    pub(super) fn unstated_amounts(&mut self) -> impl Iterator<Item = (&'static str, &mut f64)> {
        let usual = Self::default();
        let stated = &self.stated;
        let amounts = [
            (
                "home_delivery_cost",
                &mut self.home_delivery_cost,
                usual.home_delivery_cost,
            ),
            (
                "store_transport_cost",
                &mut self.store_transport_cost,
                usual.store_transport_cost,
            ),
            (
                "warehouse_transport_cost",
                &mut self.warehouse_transport_cost,
                usual.warehouse_transport_cost,
            ),
            (
                "ordering_cost",
                &mut self.ordering_cost,
                usual.ordering_cost,
            ),
        ];
        amounts.into_iter().filter_map(|(key, amount, default)| {
            (*amount == default && !stated.contains(&key)).then_some((key, amount))
        })
    }

    /// Sets a number as the user's own, even if it equals its default.
    pub(crate) fn state(&mut self, key: &'static str) {
        if self.unstated_amounts().any(|(other, _)| other == key) {
            self.stated.push(key);
        }
    }

    /// With the unstated amounts in the size of this typical price.
    pub(crate) fn fitted_to(mut self, price: f64) -> Self {
        for (_, amount) in self.unstated_amounts() {
            *amount = short(*amount * scale_for(price));
        }
        self.stated.clear();
        self
    }

    pub(crate) fn scaling_note(&self, list: &[Product]) -> Option<Note> {
        let typical_price = typical_price(list);
        let scale = scale_for(typical_price);
        let is_scaled = scale != 1.0 && self.clone().unstated_amounts().next().is_some();
        is_scaled.then_some(Note::AmountsScaled {
            scale,
            typical_price,
        })
    }
}

/// The median of the products that have a cost and a margin, or 0 if none has.
pub(super) fn typical_price(list: &[Product]) -> f64 {
    let terms = list.iter().flat_map(|product| &product.terms);
    let usable = terms.filter(|terms| 0.0 < terms.unit_cost && terms.unit_cost < terms.price);
    let mut prices = Vec::from_iter(usable.map(|terms| terms.price));
    prices.sort_by(f64::total_cmp);
    prices.get(prices.len() / 2).copied().unwrap_or_default()
}

/// The nearest power of ten by which a usual price becomes this one.
fn scale_for(price: f64) -> f64 {
    let exponent = if price > *USUAL_PRICES.end() {
        libm::log10(price / USUAL_PRICES.end()).ceil()
    } else if price > 0.0 && price < *USUAL_PRICES.start() {
        libm::log10(price / USUAL_PRICES.start()).floor()
    } else {
        0.0
    };
    short(libm::exp10(exponent))
}
