//! The decisions.

use serde::{Deserialize, Serialize};

/// Every decision: the discount, and the stock at the warehouse and in each store.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Policy {
    /// `d`: the share of the price taken off for home delivery.
    pub discount: f64,
    /// `R`: the warehouse orders when its inventory position falls to this.
    pub reorder_point: i32,
    /// One entry for each store row.
    pub stores: Vec<Levels>,
}

/// The decisions for one store.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Levels {
    /// `S`: units on the shelf or on their way to it.
    pub base_stock: u32,
    /// `IC`: the discount is offered with this many units or fewer on the shelf.
    pub critical_level: u32,
}

impl Policy {
    /// A policy with one entry in `stores` for each store row.
    /// [`Scenario::with_policy`](crate::Scenario::with_policy) checks it.
    ///
    /// ```
    /// use omnistock::{Levels, Policy};
    ///
    /// let policy = Policy::new(0.1, 12, vec![Levels::new(2, 1)]);
    /// assert_eq!(policy.reorder_point, 12);
    /// ```
    pub fn new(discount: f64, reorder_point: i32, stores: Vec<Levels>) -> Self {
        Self {
            discount,
            reorder_point,
            stores,
        }
    }
}

impl Levels {
    /// Keep `base_stock` units, and offer the discount with `critical_level` or fewer on the shelf.
    ///
    /// ```
    /// let offer_on_the_last_unit = omnistock::Levels::new(3, 1);
    /// assert_eq!(offer_on_the_last_unit.critical_level, 1);
    /// ```
    pub fn new(base_stock: u32, critical_level: u32) -> Self {
        Self {
            base_stock,
            critical_level,
        }
    }
}
