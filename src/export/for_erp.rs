//! Plans as the file of one ERP system: which rules go in, and what cannot go in.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::{
    PlanBook, ProductPlan,
    erp::{DEFAULT_WAREHOUSE, ErpChoices, LocationRule, Reorder},
};
use crate::{
    category::{Product, ProductRules, Rules, StoreFinder},
    error::{Error, Result},
    sheets::write::{Format, Sheet, write_for_import},
    text::excerpt,
};

/// The system that a book is written for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Destination {
    pub choices: ErpChoices,
    today: Option<Rules>,
}

/// What goes into a system's file.
pub(super) struct ErpFile<'a> {
    pub book: &'a PlanBook,
    pub choices: &'a ErpChoices,
    /// The warehouse's name, if the choices or today's rules give one.
    pub named_warehouse: Option<&'a str>,
    /// In the order of the book's stores.
    pub store_names: Vec<&'a str>,
    /// The products that have a row.
    pub products: Vec<Listed<'a>>,
}

pub(super) struct Listed<'a> {
    pub plan: &'a ProductPlan,
    /// Its rules today, if only changes are wanted and it has any.
    today: Option<ProductRules>,
}

impl PlanBook {
    /// Makes [`Self::write`] give the one sheet that a system imports.
    pub fn for_erp(self, choices: ErpChoices, today: Option<&Rules>) -> Self {
        let destination = Destination {
            choices,
            today: today.cloned(),
        };
        Self {
            destination: Some(destination),
            ..self
        }
    }

    fn store_labels(&self) -> Vec<String> {
        self.stores.iter().map(|store| store.name.clone()).collect()
    }

    /// What the user must know of a system's file. The plain export has nothing to add.
    pub fn notes(&self, format: Format) -> Result<Vec<String>> {
        match &self.destination {
            Some(destination) => Ok(ErpFile::new(self, destination)?.notes(format)),
            None => Ok(Vec::new()),
        }
    }
}

impl<'a> ErpFile<'a> {
    pub fn new(
        book: &'a PlanBook,
        Destination { choices, today }: &'a Destination,
    ) -> Result<Self> {
        let in_rules = today.as_ref().map(|today| today.warehouse.as_str());
        let mut names = [choices.warehouse.trim()].into_iter().chain(in_rules);
        let mut file = Self {
            book,
            choices,
            named_warehouse: names.find(|name| !name.is_empty()),
            store_names: store_names(book, today.as_ref()),
            products: book
                .products
                .iter()
                .map(|plan| Listed { plan, today: None })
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
        for (store, location) in self.book.stores.iter().zip(&self.store_names) {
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
        let index = today.index(&self.book.listed);
        let stores = self.book.store_labels();
        let with_today = |plan: &'a ProductPlan| {
            let product = Product {
                code: plan.code.clone(),
                name: plan.name.clone(),
                category: String::new(),
                terms: Err(Error::invalid("Only its code and name are known.")),
            };
            Listed {
                plan,
                today: index.of(&product, &stores),
            }
        };
        let products = self.book.products.iter().map(with_today);
        let changed = products.filter(|product| !self.rules_to_write(product).is_empty());
        self.products = changed.collect();
    }

    /// A product's rules, less those that can be left as they are `today`.
    fn rules_to_write(&self, Listed { plan, today }: &Listed<'a>) -> Vec<LocationRule<'a>> {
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
    fn rules(&self, plan: &'a ProductPlan) -> Vec<LocationRule<'a>> {
        let lowest = self.choices.erp.why_not_below_zero().map_or(-1, |_| 0);
        let mut rules = vec![LocationRule {
            product: &plan.code,
            location: self.warehouse(),
            supplied_from: None,
            reorder: Some(Reorder {
                point: plan.policy.reorder_point.max(lowest).into(),
                quantity: plan.order_quantity,
            }),
        }];
        for (row, levels) in plan.policy.stores.iter().enumerate() {
            rules.push(LocationRule {
                product: &plan.code,
                location: self.store_names[row],
                supplied_from: Some(self.warehouse()),
                reorder: in_store(levels.base_stock, self.book.stores[row].case_pack),
            });
        }
        rules
    }
}

/// Today's rules have the system's own name for a store, such as "Leeds/Stock" for the "Leeds" of the sales.
fn store_names<'a>(book: &'a PlanBook, today: Option<&'a Rules>) -> Vec<&'a str> {
    let mut names = Vec::from_iter(book.stores.iter().map(|store| store.name.as_str()));
    let finder = StoreFinder::new(&book.store_labels());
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
        .map(|store| in_store(store.base_stock, store.pack));
    std::iter::once(Some(warehouse)).chain(stores)
}

/// A store orders a pack whenever a whole one fits under its base stock.
fn in_store(base_stock: u32, pack: u32) -> Option<Reorder> {
    (base_stock > 0).then(|| Reorder {
        point: i64::from(base_stock) - i64::from(pack),
        quantity: pack,
    })
}
