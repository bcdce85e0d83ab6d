//! The reorder rules that a retailer follows today. See `docs/rules.md`.

mod comparison;
mod index;
mod pricing;
mod stock;

use serde::{Deserialize, Serialize};

use super::Product;
use crate::{
    error::Error,
    scenario::{Inputs, Levels, Policy, Store},
};

pub(crate) use self::{
    comparison::{ComparedCosts, ComparedProduct, RulesComparison},
    index::{RuleIndex, StoreFinder},
    pricing::PricedToday,
    stock::StockBalance,
};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Rules {
    /// The warehouse's name in the ERP.
    pub warehouse: String,
    /// Every location but the warehouse.
    pub stores: Vec<String>,
    pub products: Vec<RuledProduct>,
}

/// The rows of one product.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct RuledProduct {
    pub code: String,
    pub warehouse: Option<LocationRule>,
    pub stores: Vec<RuledStore>,
    /// Why its rows cannot be followed, such as two that disagree.
    pub fault: Option<Error>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct RuledStore {
    /// Its place in [`Rules::stores`].
    pub store: u32,
    pub rule: LocationRule,
}

/// A location orders `order_quantity` when its stock, with what is on order, falls to `reorder_point`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct LocationRule {
    pub reorder_point: i32,
    /// At least 1.
    pub order_quantity: u32,
    pub on_hand: Option<i32>,
}

/// A product's rules in the model's terms. They are a policy with no discount and critical levels of 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ProductRules {
    pub reorder_point: i32,
    pub order_quantity: u32,
    pub stores: Vec<StoreRule>,
}

/// The store orders a pack whenever a whole one fits under its base stock.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct StoreRule {
    pub base_stock: u32,
    pub pack: u32,
}

impl Rules {
    /// `products` are all that may be looked up, so that none gets the rows of another with a like code.
    pub fn index<'p>(&self, products: impl IntoIterator<Item = &'p Product>) -> RuleIndex<'_> {
        RuleIndex::new(self).among(products)
    }

    /// The locations that are none of `stores`.
    pub fn unknown_stores(&self, stores: &[String]) -> Vec<String> {
        let finder = StoreFinder::new(stores);
        let unknown = self
            .stores
            .iter()
            .filter(|name| finder.find(name).is_none());
        unknown.cloned().collect()
    }
}

impl ProductRules {
    /// Those that a network's own policy, order quantity and packs stand for.
    pub fn of(network: &Inputs) -> Option<Self> {
        let policy = network.policy.as_ref()?;
        let rule = |(levels, store): (&Levels, &Store)| StoreRule {
            base_stock: levels.base_stock,
            pack: store.case_pack,
        };
        Some(Self {
            reorder_point: policy.reorder_point,
            order_quantity: network.warehouse.order_quantity,
            stores: policy
                .stores
                .iter()
                .zip(&network.stores)
                .map(rule)
                .collect(),
        })
    }

    pub fn policy(&self) -> Policy {
        let stores = self
            .stores
            .iter()
            .map(|rule| Levels::new(rule.base_stock, 0));
        Policy::new(0.0, self.reorder_point, stores.collect())
    }

    /// The network with these rules as its own policy, order quantity and packs. Its stock limits go, as they bind a
    /// plan and not today's rules.
    pub fn applied_to(&self, network: &Inputs) -> Inputs {
        let mut today = network.clone();
        today.policy = Some(self.policy());
        today.warehouse.order_quantity = self.order_quantity;
        for (store, rule) in today.stores.iter_mut().zip(&self.stores) {
            store.case_pack = rule.pack;
            store.min_stock = 0;
            store.max_stock = None;
        }
        today
    }
}

impl StoreRule {
    const UNSTOCKED: Self = Self {
        base_stock: 0,
        pack: 1,
    };

    /// A shelf never falls below nothing, so a store with a negative reorder point never orders.
    fn of(rule: LocationRule) -> Self {
        u32::try_from(rule.reorder_point).map_or(Self::UNSTOCKED, |reorder_point| Self {
            base_stock: reorder_point + rule.order_quantity,
            pack: rule.order_quantity,
        })
    }
}
