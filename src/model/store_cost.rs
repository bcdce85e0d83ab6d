//! What a store costs. [`StoreCost::of`] is the definition, for the formulas and the simulator alike.
//!
//! The optimiser's scan has its own arrangement of it for speed, which a test there ties to the definition.

use super::StoreMeasures;
use crate::scenario::{Inputs, Store};

/// A discount with what follows from it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Offer {
    /// `d`: a share of the price.
    pub discount: f64,
    /// `a(d)`
    pub acceptance: f64,
    /// What a switched customer costs: the money off and the delivery.
    pub fee: f64,
    money_off: f64,
    delivery_cost: f64,
}

impl Offer {
    pub fn at(inputs: &Inputs, discount: f64) -> Self {
        let money_off = discount * inputs.price;
        Self {
            discount,
            acceptance: inputs.acceptance_at(discount),
            fee: money_off + inputs.home_delivery_cost,
            money_off,
            delivery_cost: inputs.home_delivery_cost,
        }
    }

    /// The money taken off for this many switched customers.
    pub(super) fn discounts(self, switched: f64) -> f64 {
        self.money_off * switched
    }

    /// The cost of delivering to this many switched customers.
    pub(super) fn home_delivery(self, switched: f64) -> f64 {
        self.delivery_cost * switched
    }

    /// The sum of a [`StoreCost`]'s parts, with the two that a switched customer causes taken as one fee.
    #[inline]
    pub fn store_cost(self, store: &Store, flows: &StoreMeasures) -> f64 {
        let parts = StoreCost::of(store, self, flows);
        parts.holding + self.fee * flows.switched + parts.lost_sales + parts.transport
    }
}

/// Money per period, in the parts that [`Cost`](super::Cost) reports.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StoreCost {
    pub holding: f64,
    pub lost_sales: f64,
    pub discounts: f64,
    pub home_delivery: f64,
    /// From the warehouse to the store, or to its switched customers.
    pub transport: f64,
}

impl StoreCost {
    /// Prices a store's flows per period. The cost is linear in them, so they may also be those of a whole row.
    #[inline]
    pub fn of(store: &Store, offer: Offer, flows: &StoreMeasures) -> Self {
        Self {
            holding: store.holding_cost * flows.on_hand,
            lost_sales: store.lost_sale_cost * flows.lost,
            discounts: offer.discounts(flows.switched),
            home_delivery: offer.home_delivery(flows.switched),
            transport: store.transport_cost * (flows.sold + flows.switched),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_total_is_the_sum_of_the_parts() {
        let inputs = Inputs {
            price: 200.0,
            home_delivery_cost: 8.0,
            ..Inputs::default()
        };
        let store = Store {
            holding_cost: 20.0,
            lost_sale_cost: 100.0,
            transport_cost: 4.0,
            ..Store::default()
        };
        let flows = StoreMeasures {
            on_hand: 1.5,
            sold: 1.0,
            switched: 0.75,
            lost: 0.25,
        };
        let offer = Offer::at(&inputs, 0.25);
        let parts = StoreCost {
            holding: 30.0,
            lost_sales: 25.0,
            discounts: 37.5,
            home_delivery: 6.0,
            transport: 7.0,
        };
        assert_eq!(StoreCost::of(&store, offer, &flows), parts);
        assert_eq!(
            offer.store_cost(&store, &flows),
            30.0 + 25.0 + 37.5 + 6.0 + 7.0
        );
    }
}
