//! Collecting the rows by product and location.

use std::collections::{HashMap, hash_map::Entry};

use super::{columns::ROLES, levels::StatedRule};
use crate::{
    category::{RuledProduct, RuledStore, Rules},
    error::{Error, Result},
    import::{
        Role,
        parse::words::{name_key, normal_form},
        table::Table,
    },
};

/// The rules so far, and where each was first stated.
#[derive(Default)]
pub(super) struct Gathered<'a> {
    pub rules: Rules,
    products: HashMap<&'a str, usize>,
    /// A location's place in [`Rules::stores`], by its cell and by the name that its spellings share.
    stores_by_cell: HashMap<&'a str, u32>,
    stores_by_key: HashMap<String, u32>,
    /// The sales' spelling of each such name.
    sales_names: HashMap<String, &'a str>,
    /// By product and store. The warehouse is no store.
    first_rows: HashMap<(usize, Option<u32>), usize>,
    pub repeats: Vec<usize>,
}

impl<'a> Gathered<'a> {
    pub fn new(table: &Table<'a>) -> Self {
        let names = table.choices.sales_stores.iter();
        Self {
            sales_names: names.map(|name| (name_key(name), name.as_str())).collect(),
            ..Self::default()
        }
    }

    pub fn add(
        &mut self,
        table: &Table<'a>,
        row: usize,
        code: &'a str,
        is_warehouse: bool,
        stated: StatedRule,
    ) {
        let product = self.product(code);
        let store = (!is_warehouse).then(|| self.store(table.cell(row, Role::Location).text));
        let rows = &mut self.rules.products[product];
        match self.first_rows.entry((product, store)) {
            Entry::Vacant(place) => _ = place.insert(row),
            Entry::Occupied(first) => {
                match check_repeat(table, *first.get(), row) {
                    Ok(()) => self.repeats.push(row),
                    Err(fault) => rows.fault = Some(fault),
                }
                return;
            }
        }
        match (stated, store) {
            (StatedRule::Rule(rule), Some(store)) => rows.stores.push(RuledStore { store, rule }),
            (StatedRule::Rule(rule), None) => rows.warehouse = Some(rule),
            (StatedRule::Unusable(fault), _) => rows.fault = Some(fault),
            (StatedRule::NoRule, _) => {}
        }
    }

    fn product(&mut self, code: &'a str) -> usize {
        *self.products.entry(code).or_insert_with(|| {
            self.rules.products.push(RuledProduct {
                code: normal_form(code),
                ..RuledProduct::default()
            });
            self.rules.products.len() - 1
        })
    }

    fn store(&mut self, cell: &'a str) -> u32 {
        *self.stores_by_cell.entry(cell).or_insert_with(|| {
            *self
                .stores_by_key
                .entry(name_key(cell))
                .or_insert_with_key(|key| {
                    let in_sales = self.sales_names.get(key).map(|&name| name.into());
                    self.rules
                        .stores
                        .push(in_sales.unwrap_or_else(|| normal_form(cell)));
                    self.rules.stores.len() as u32 - 1
                })
        })
    }
}

/// Two rows for one product and location must agree.
fn check_repeat(table: &Table, first: usize, row: usize) -> Result<()> {
    let labels = [Role::Product, Role::Location, Role::LocationType];
    let mut figures = ROLES.into_iter().filter(|role| !labels.contains(role));
    if figures.all(|role| table.cell(first, role).text == table.cell(row, role).text) {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "Rows {} and {} of the rules are for the same location, with different figures.",
        table.grid.row_number(first),
        table.grid.row_number(row)
    )))
}
