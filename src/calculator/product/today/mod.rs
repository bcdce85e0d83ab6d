//! Today's rules for one product, which travel in its link, and what a plan saves against them.
//!
//! The own policy cannot hold them alone, as they have their own order quantity and packs.

pub(crate) mod saving;
#[cfg(test)]
mod tests;

use crate::{
    category::{ProductRules, StoreRule},
    error::Result,
    scenario::{
        Inputs, Policy, Rule, Scenario, Store,
        link::{Link, damaged, pack_setting, unpack_setting},
        same_stores,
    },
    text::number::plain,
};

const LINK_KEY: &str = "today";

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Today {
    /// The product as it was opened, with the rules as its policy, order quantity and case packs.
    under_rules: Scenario,
    /// Of one order to the supplier.
    pub ordering_cost: f64,
}

/// The link that opens a product with today's rules as its own policy.
///
/// `under_rules` is the same product with those rules as its policy, order quantity and case packs.
pub(crate) fn link_with_today(
    product: &Scenario,
    under_rules: &Scenario,
    ordering_cost: f64,
    is_simulated: bool,
) -> Result<String> {
    // A store that keeps less than one of the plan's packs cannot be an own policy. The saving is shown all the same.
    let with_own = product.with_policy(under_rules.own_policy()?.clone());
    let mut link = Link::to(with_own.unwrap_or_else(|_| product.clone()));
    link.set("method", is_simulated.then(|| "simulation".into()));
    let today = Today {
        under_rules: under_rules.clone(),
        ordering_cost,
    };
    today.write(&mut link);
    Ok(link.at(""))
}

impl Today {
    pub fn policy(&self) -> Option<&Policy> {
        self.under_rules.policy.as_ref()
    }

    pub fn order_quantity(&self) -> u32 {
        self.under_rules.warehouse.order_quantity
    }

    /// Whether these are still the stores that the rules are for. Their demand and costs may have changed.
    pub fn fits(&self, inputs: &Inputs) -> bool {
        let before = &self.under_rules.stores;
        let mut pairs = before.iter().zip(&inputs.stores);
        before.len() == inputs.stores.len()
            && pairs.all(|(before, now)| before.name == now.name && before.count == now.count)
    }

    /// The rules for the same stores in another order or spelling. Nothing if stores have come or gone.
    pub fn following(&self, stores: &[Store]) -> Option<Self> {
        let before = &self.under_rules;
        let rows =
            same_stores(&before.stores, stores).filter(|rows| rows.len() == before.stores.len())?;
        let mut inputs = before.with_stores(Vec::from_iter(
            rows.iter().map(|&row| before.stores[row].clone()),
        ));
        for (store, now) in inputs.stores.iter_mut().zip(stores) {
            store.name.clone_from(&now.name);
        }
        Some(Self {
            under_rules: Scenario::new(inputs).ok()?,
            ordering_cost: self.ordering_cost,
        })
    }

    /// The setting is numbers: the ordering cost, the order quantity, the reorder point, and then each store's base
    /// stock and pack.
    pub fn write(&self, link: &mut Link) {
        let Some(policy) = self.policy().filter(|_| self.fits(&link.scenario)) else {
            return;
        };
        let mut text = format!(
            "{} {} {}",
            plain(self.ordering_cost),
            self.order_quantity(),
            policy.reorder_point
        );
        for (levels, store) in policy.stores.iter().zip(&self.under_rules.stores) {
            text += &format!(" {} {}", levels.base_stock, store.case_pack);
        }
        link.set(LINK_KEY, Some(pack_setting(&text)));
    }

    pub fn read(link: &Link) -> Result<Option<Self>> {
        let Some(packed) = link.setting(LINK_KEY) else {
            return Ok(None);
        };
        let today = Self::parse(&unpack_setting(packed)?, &link.scenario);
        today.map(Some).ok_or_else(damaged)
    }

    fn parse(text: &str, product: &Scenario) -> Option<Self> {
        let mut numbers = text.split(' ');
        let ordering_cost = numbers.next()?.parse().ok()?;
        let mut rules = ProductRules {
            order_quantity: numbers.next()?.parse().ok()?,
            reorder_point: numbers.next()?.parse().ok()?,
            stores: Vec::new(),
        };
        for _ in &product.stores {
            rules.stores.push(StoreRule {
                base_stock: numbers.next()?.parse().ok()?,
                pack: numbers.next()?.parse().ok()?,
            });
        }
        let is_sound = numbers.next().is_none() && Rule::Amount.allows(ordering_cost);
        let under_rules = Scenario::new(rules.applied_to(product))
            .ok()
            .filter(|_| is_sound)?;
        Some(Self {
            under_rules,
            ordering_cost,
        })
    }
}
