//! An ERP's reorder rules: a row for each product and location. See `docs/rules.md`.

mod levels;
pub(super) mod vocabulary;
mod warehouse;

use std::collections::{HashMap, hash_map::Entry};

use self::{levels::LevelColumns, warehouse::Warehouse};
use super::{
    Choices, Import, Read, Role,
    header::{import, roles_named},
    names::{name_key, normal_form},
    rows::names_total,
    table::Table,
    titles::Header,
};
use crate::{
    category::{LocationRule, RuledProduct, RuledStore, Rules, bare_code},
    error::{Error, ErrorKind, Result},
};

pub(crate) const ROLES: [Role; 10] = [
    Role::Product,
    Role::Location,
    Role::LocationType,
    Role::ReorderPoint,
    Role::Min,
    Role::Max,
    Role::OrderQuantity,
    Role::OrderMultiple,
    Role::OnHand,
    Role::ReorderingPolicy,
];

/// [`Choices::sales_stores`] and [`Choices::web_shop`] help to tell the warehouse from the stores.
pub(crate) fn read(bytes: &[u8], choices: &Choices) -> Import<Rules> {
    import(
        bytes,
        choices,
        |grid, row| roles_named(grid, row, &ROLES, choices),
        read_rows,
    )
}

fn read_rows(table: &mut Table) -> Read<Rules> {
    table.assign(&ROLES)?;
    if table.column(Role::Product).is_none() && table.choices.column_for(Role::Product).is_none() {
        // ERPNext heads an item's code so. Elsewhere an ID is the row's own, and a better header has won.
        let id = table
            .grid
            .texts(table.header)
            .position(|title| Header::of(title).whole == "id");
        table.columns.insert(Role::Product, id);
    }
    let product = table.require(Role::Product)?;
    table.require(Role::Location)?;
    LevelColumns::require(table)?;
    let product_rows = product_rows(table, product);
    table.keep_data_rows(|table, row| {
        let location = table.cell(row, Role::Location).text;
        !location.is_empty() && !names_total(location)
    })?;
    table.leave_out("as having no location and no rule", |table, row| {
        let roles = [Role::Location, Role::ReorderPoint, Role::Min, Role::Max];
        roles
            .into_iter()
            .all(|role| table.cell(row, role).text.is_empty())
    });
    if table.rows.is_empty() {
        return Err(Error::new(
            ErrorKind::Missing,
            "The table lists products, but no rules.",
        )
        .into());
    }
    for &row in &table.rows {
        check_label(table, product_rows[row], Role::Product)?;
        check_label(table, row, Role::Location)?;
    }
    let levels = LevelColumns::prepare(table)?;
    let warehouse = Warehouse::find(table)?;
    let mut gathered = Gathered::new(table);
    gathered.rules.warehouse = normal_form(warehouse.name());
    for &row in &table.rows {
        let code = bare_code(table.grid.cell(product_rows[row], product).text);
        let is_warehouse = warehouse.has_row(table, row);
        gathered.add(
            table,
            row,
            code,
            is_warehouse,
            levels.read(table, row, is_warehouse)?,
        );
    }
    levels.note_empty_shelves(table, &warehouse);
    table.note_rows("as a repeated rule", &gathered.repeats);
    table
        .rows
        .retain(|row| gathered.repeats.binary_search(row).is_err());
    Ok(gathered.rules)
}

/// For each row of the grid, the row that names its product. ERPNext and grouped reports name it only once.
fn product_rows(table: &mut Table, product: usize) -> Vec<usize> {
    let mut rows = Vec::from_iter(0..table.grid.len());
    let is_blank = |row: usize| table.grid.cell(row, product).text.is_empty();
    let blanks = table.rows.iter().filter(|&&row| is_blank(row)).count();
    let is_grouped =
        Header::of(table.title(product)).whole == "id" || 2 * blanks >= table.rows.len();
    if blanks > 0 && is_grouped {
        for row in (table.header + 2..rows.len()).filter(|&row| is_blank(row)) {
            rows[row] = rows[row - 1];
        }
        table
            .notes
            .push("A row without a product was taken to be of the product above.".into());
    }
    rows
}

fn check_label(table: &Table, row: usize, role: Role) -> Read<()> {
    let cell = table.cell(row, role);
    if cell.text.is_empty() || cell.fault().is_some() {
        let allowed = format!("a {}'s code or name", role.words());
        return Err(table.refuse(row, table.require(role)?, &allowed).into());
    }
    Ok(())
}

/// What a row says.
#[derive(Clone, PartialEq)]
enum Stated {
    Rule(LocationRule),
    NoRule,
    /// A kind of rule that has no levels, and why.
    Unusable(Error),
}

/// The rules so far, and where each was first stated.
#[derive(Default)]
struct Gathered<'a> {
    rules: Rules,
    products: HashMap<&'a str, usize>,
    /// A location's place in [`Rules::stores`], by its cell and by the name that its spellings share.
    stores_by_cell: HashMap<&'a str, u32>,
    stores_by_key: HashMap<String, u32>,
    /// The sales' spelling of each such name.
    sales_names: HashMap<String, &'a str>,
    /// By product and store. The warehouse is no store.
    first_rows: HashMap<(usize, Option<u32>), usize>,
    repeats: Vec<usize>,
}

impl<'a> Gathered<'a> {
    fn new(table: &Table<'a>) -> Self {
        let names = table.choices.sales_stores.iter();
        Self {
            sales_names: names.map(|name| (name_key(name), name.as_str())).collect(),
            ..Self::default()
        }
    }

    fn add(
        &mut self,
        table: &Table<'a>,
        row: usize,
        code: &'a str,
        is_warehouse: bool,
        stated: Stated,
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
            (Stated::Rule(rule), Some(store)) => rows.stores.push(RuledStore { store, rule }),
            (Stated::Rule(rule), None) => rows.warehouse = Some(rule),
            (Stated::Unusable(fault), _) => rows.fault = Some(fault),
            (Stated::NoRule, _) => {}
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
