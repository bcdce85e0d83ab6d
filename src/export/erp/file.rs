//! Plans as the file of one ERP system: which rules go in, and what cannot go in.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::systems::{DEFAULT_WAREHOUSE, ErpChoices, ErpRule};
use crate::{
    category::{Product, ProductRules, Reason, Rules, StoreFinder},
    error::{Error, Result},
    export::plans::{ExportedPlans, ExportedProduct, Reorder},
    sheets::write::{Format, Sheet, write_for_import},
    text::excerpt,
};

/// The system that plans are written for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(in crate::export) struct Destination {
    pub choices: ErpChoices,
    pub today: Option<Rules>,
}

/// What goes into a system's file.
pub(in crate::export) struct ErpFile<'a> {
    pub plans: &'a ExportedPlans,
    pub choices: &'a ErpChoices,
    /// The warehouse's name, if the choices or today's rules give one.
    pub named_warehouse: Option<&'a str>,
    /// In the order of the plans' stores.
    pub store_names: Vec<&'a str>,
    /// The products that have a row.
    pub products: Vec<FileProduct<'a>>,
}

pub(in crate::export) struct FileProduct<'a> {
    pub plan: &'a ExportedProduct,
    /// Its rules today, if only changes are wanted and it has any.
    today: Option<ProductRules>,
}

impl<'a> ErpFile<'a> {
    pub fn new(
        plans: &'a ExportedPlans,
        Destination { choices, today }: &'a Destination,
    ) -> Result<Self> {
        let in_rules = today.as_ref().map(|today| today.warehouse.as_str());
        let mut names = [choices.warehouse.trim()].into_iter().chain(in_rules);
        let mut file = Self {
            plans,
            choices,
            named_warehouse: names.find(|name| !name.is_empty()),
            store_names: store_names(plans, today.as_ref()),
            products: plans
                .products
                .iter()
                .map(|plan| FileProduct { plan, today: None })
                .collect(),
        };
        file.check_locations()?;
        if choices.only_changes {
            let missing =
                || Error::invalid("Without today's rules, it is not known which rules change.");
            file.keep_changes(today.as_ref().ok_or_else(missing)?);
        }
        Ok(file)
    }

    pub fn warehouse(&self) -> &'a str {
        self.named_warehouse.unwrap_or(DEFAULT_WAREHOUSE)
    }

    pub fn write(&self, format: Format) -> Result<Vec<u8>> {
        let erp = self.choices.erp;
        let rows = self
            .products
            .iter()
            .flat_map(|product| erp.rows(&self.rules_to_write(product)));
        let sheet = Sheet {
            name: erp.sheet_name(),
            header: erp.header().into(),
            rows: Box::new(rows),
        };
        write_for_import(format, sheet)
    }

    fn check_locations(&self) -> Result<()> {
        let system = self.choices.erp.name();
        let mut names = HashSet::from([self.warehouse().to_lowercase()]);
        for (store, location) in self.plans.stores.iter().zip(&self.store_names) {
            let name = excerpt(location);
            if store.count > 1 {
                return Err(Error::invalid(format!(
                    "“{name}” stands for {} stores, and {system} needs a row for each real location. \
                     Give each store a row and a name of its own.",
                    store.count
                )));
            }
            if !names.insert(location.trim().to_lowercase()) {
                return Err(Error::invalid(format!(
                    "Two locations are named “{name}”, and {system} could not tell them apart. \
                     Give each store and the warehouse a name of its own."
                )));
            }
        }
        Ok(())
    }

    fn keep_changes(&mut self, today: &Rules) {
        let index = today.index(&self.plans.listed);
        let stores = self.plans.store_labels();
        let with_today = |plan: &'a ExportedProduct| {
            let product = Product {
                code: plan.code.clone(),
                name: plan.name.clone(),
                category: String::new(),
                terms: Err(Reason::NotListed),
            };
            FileProduct {
                plan,
                today: index.of(&product, &stores),
            }
        };
        let products = self.plans.products.iter().map(with_today);
        let changed = products.filter(|product| !self.rules_to_write(product).is_empty());
        self.products = changed.collect();
    }

    /// A product's rules, less those that can be left as they are `today`.
    fn rules_to_write(&self, FileProduct { plan, today }: &FileProduct<'a>) -> Vec<ErpRule<'a>> {
        let rules = self.rules(plan);
        let Some(today) = today else {
            return rules;
        };
        let changed = Vec::from_iter(
            rules
                .iter()
                .zip(reorders_of(today))
                .filter(|(rule, before)| rule.reorder != *before)
                .map(|(rule, _)| *rule),
        );
        if self.choices.erp.replaces_whole_products() && !changed.is_empty() {
            rules
        } else {
            changed
        }
    }

    /// The warehouse's rule, and then each store's.
    fn rules(&self, plan: &'a ExportedProduct) -> Vec<ErpRule<'a>> {
        let lowest = self.choices.erp.why_not_below_zero().map_or(-1, |_| 0);
        let mut rules = vec![ErpRule {
            product: &plan.code,
            location: self.warehouse(),
            supplied_from: None,
            reorder: Some(Reorder {
                point: plan.policy.reorder_point.max(lowest).into(),
                quantity: plan.order_quantity,
            }),
        }];
        for (row, levels) in plan.policy.stores.iter().enumerate() {
            rules.push(ErpRule {
                product: &plan.code,
                location: self.store_names[row],
                supplied_from: Some(self.warehouse()),
                reorder: Reorder::in_store(levels.base_stock, self.plans.stores[row].case_pack),
            });
        }
        rules
    }
}

/// Today's rules have the system's own name for a store, such as "Leeds/Stock" for the "Leeds" of the sales.
fn store_names<'a>(plans: &'a ExportedPlans, today: Option<&'a Rules>) -> Vec<&'a str> {
    let mut names = Vec::from_iter(plans.stores.iter().map(|store| store.name.as_str()));
    let finder = StoreFinder::new(&plans.store_labels());
    for location in today.iter().flat_map(|today| &today.stores) {
        if let Some(row) = finder.find(location) {
            names[row] = location;
        }
    }
    names
}

/// In the order of [`ErpFile::rules`].
fn reorders_of(today: &ProductRules) -> impl Iterator<Item = Option<Reorder>> {
    let warehouse = Reorder {
        point: today.reorder_point.into(),
        quantity: today.order_quantity,
    };
    let stores = today
        .stores
        .iter()
        .map(|store| Reorder::in_store(store.base_stock, store.pack));
    std::iter::once(Some(warehouse)).chain(stores)
}
