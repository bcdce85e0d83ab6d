//! Finding the rules of a product and of a store, whose names an ERP may write in its own way.

use std::sync::{Arc, Mutex, PoisonError};

use super::{LocationRule, ProductRules, RuledProduct, Rules, StoreRule};
use crate::{
    category::{PerProduct, Product, Reason, loose, places::Places},
    scenario::limits,
};

/// Tells which store of the sales a location is.
pub(crate) struct StoreFinder {
    by_name: Places,
    by_loose_name: Places,
}

impl StoreFinder {
    pub fn new(stores: &[String]) -> Self {
        Self {
            by_name: Places::of(stores.iter().cloned()),
            by_loose_name: Places::of(stores.iter().map(|store| loose_name(store))),
        }
    }

    /// Odoo writes a store as "Leeds/Stock", and ERPNext as "Leeds - ACME".
    pub fn find(&self, location: &str) -> Option<usize> {
        let loosely = |name: &str| self.by_loose_name.get(&loose_name(name));
        let without_stock = || {
            let (store, shelf) = location.rsplit_once('/')?;
            loosely(store).filter(|_| shelf.trim().eq_ignore_ascii_case("stock"))
        };
        let without_company = || {
            let (store, company) = location.rsplit_once(" - ")?;
            loosely(store).filter(|_| company.chars().all(char::is_uppercase))
        };
        (self.by_name.get(location))
            .or_else(|| loosely(location))
            .or_else(without_stock)
            .or_else(without_company)
    }
}

fn loose_name(name: &str) -> String {
    loose(&Vec::from_iter(name.split_whitespace()).join(" "))
}

/// For each of [`Rules::stores`], its place among `stores`.
struct StoreMatch {
    stores: Vec<String>,
    places: Vec<Option<usize>>,
}

pub(crate) struct RuleIndex<'a> {
    rules: &'a Rules,
    by_code: Places,
    by_loose_code: Places,
    /// Product after product is looked up with the same stores, and matching their names is the slow part.
    last_match: Mutex<Option<Arc<StoreMatch>>>,
}

impl<'a> RuleIndex<'a> {
    pub(super) fn new(rules: &'a Rules) -> Self {
        let codes = || rules.products.iter().map(|product| &product.code);
        Self {
            rules,
            by_code: Places::of(codes().cloned()),
            by_loose_code: Places::of(codes().map(|code| loose(code))),
            last_match: Mutex::new(None),
        }
    }

    /// Keeps the rows of `007` from `7` where both are products, and rows by name from products that share it.
    pub(super) fn among<'p>(mut self, products: impl IntoIterator<Item = &'p Product>) -> Self {
        let claims = self.claims(products);
        self.by_loose_code.withhold(|place| claims[place] > 1);
        self
    }

    /// For each of [`Rules::products`], how many of `products` it stands for.
    fn claims<'p>(&self, products: impl IntoIterator<Item = &'p Product>) -> Vec<usize> {
        let mut claims = vec![0; self.rules.products.len()];
        for product in products {
            if let Some(place) = self.place_of(product) {
                claims[place] += 1;
            }
        }
        claims
    }

    /// A rule for each of `stores`, or nothing if the product has no rules that can be followed.
    pub fn of(&self, product: &Product, stores: &[String]) -> Option<ProductRules> {
        self.rules_or_reason(product, stores).ok()
    }

    pub fn rules_or_reason(
        &self,
        product: &Product,
        stores: &[String],
    ) -> PerProduct<ProductRules> {
        let rows = self.rows_of(product).ok_or(Reason::NoRules)?;
        if let Some(fault) = &rows.fault {
            return Err(fault.clone().into());
        }
        let warehouse = rows.warehouse.ok_or(Reason::NoWarehouseRule)?;
        if warehouse.reorder_point < -1 {
            let reorder_point = warehouse.reorder_point;
            return Err(Reason::ReorderPointTooLow { reorder_point });
        }
        let rule_of = |rule: Option<LocationRule>| rule.map_or(StoreRule::UNSTOCKED, StoreRule::of);
        let rules = Vec::from_iter(self.by_store(rows, stores)?.into_iter().map(rule_of));
        if let Some(at) = rules
            .iter()
            .position(|rule| rule.base_stock > limits::BASE_STOCK)
        {
            return Err(Reason::MaximumTooHigh {
                store: stores[at].clone(),
                maximum: rules[at].base_stock,
            });
        }
        Ok(ProductRules {
            reorder_point: warehouse.reorder_point,
            order_quantity: warehouse.order_quantity,
            stores: rules,
        })
    }

    pub fn has_rows_of(&self, product: &Product) -> bool {
        self.place_of(product).is_some()
    }

    /// The codes in the rules that stand for none of `products`.
    pub fn unknown_products<'p>(
        &self,
        products: impl IntoIterator<Item = &'p Product>,
    ) -> Vec<String> {
        let claimed = self.rules.products.iter().zip(self.claims(products));
        let unknown = claimed.filter(|&(_, claims)| claims == 0);
        unknown.map(|(product, _)| product.code.clone()).collect()
    }

    /// The product's place in [`Rules::products`].
    fn place_of(&self, product: &Product) -> Option<usize> {
        let loosely = |label: &str| {
            self.by_loose_code
                .get(&loose(label))
                .filter(|_| !label.is_empty())
        };
        (self.by_code.get(&product.code))
            .or_else(|| loosely(&product.code))
            .or_else(|| loosely(&product.name))
    }

    pub(super) fn rows_of(&self, product: &Product) -> Option<&'a RuledProduct> {
        Some(&self.rules.products[self.place_of(product)?])
    }

    /// The product's row for each of `stores`.
    pub(super) fn by_store(
        &self,
        rows: &RuledProduct,
        stores: &[String],
    ) -> PerProduct<Vec<Option<LocationRule>>> {
        let matched = self.matched(stores);
        let mut rules = vec![None; stores.len()];
        for row in &rows.stores {
            if let Some(at) = matched.places[row.store as usize]
                && rules[at]
                    .replace(row.rule)
                    .is_some_and(|other| other != row.rule)
            {
                let store = stores[at].clone();
                return Err(Reason::TwoRules { store });
            }
        }
        Ok(rules)
    }

    fn matched(&self, stores: &[String]) -> Arc<StoreMatch> {
        let mut last = self
            .last_match
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        last.take_if(|last| last.stores != stores);
        let match_anew = || {
            let finder = StoreFinder::new(stores);
            Arc::new(StoreMatch {
                stores: stores.to_vec(),
                places: self
                    .rules
                    .stores
                    .iter()
                    .map(|name| finder.find(name))
                    .collect(),
            })
        };
        last.get_or_insert_with(match_anew).clone()
    }
}
