//! Which location is the warehouse.

use std::collections::HashSet;

use crate::{
    category::StoreFinder,
    error::{Error, ErrorKind},
    import::{
        Read, Refusal, Remedy, Role,
        parse::words::{has_any, name_key, normal_form, plain_words},
        table::Table,
    },
    text::{agreeing, excerpt, listed},
};

/// How many locations an error names. More make the right one likelier to be there, and bury the sentence.
const LOCATIONS_IN_ERROR: usize = 12;

const WAREHOUSE_WORDS: &str = "warehouse wh whs whse dc cdc rdc ndc central centraal distribution depot hub \
    lager zentrallager hauptlager magazijn distributiecentrum entrepot almacen magazzino armazem magazyn";
/// ERPNext and Business Central say that a location buys, where a store is sent its stock.
const BUYING_WORDS: &str = "purchase einkauf inkoop achat compra";

/// The cells that mark the warehouse's rows.
pub(super) struct WarehouseRows<'a> {
    locations: Vec<&'a str>,
    /// If the types told. A store may have the warehouse's name.
    types: Option<HashSet<&'a str>>,
}

impl<'a> WarehouseRows<'a> {
    pub fn find(table: &mut Table<'a>) -> Read<Self> {
        let all = distinct(table, Role::Location, |_| true);
        let chosen = table.choices.warehouse.as_ref();
        // The name may be meant for an export, so types that leave no doubt outrank it.
        match (Self::by_type(table, WAREHOUSE_WORDS), chosen) {
            (Some(typed), _) if is_one(&typed.locations) => return Ok(typed),
            (_, Some(name)) => return Self::named(name, &all),
            (Some(typed), None) => return Err(several(&typed.locations)),
            (None, None) => {}
        }
        let buyers = Self::by_type(table, BUYING_WORDS).map(|found| found.locations);
        let locations = match buyers.filter(|buyers| is_one(buyers)) {
            Some(buyer) => buyer,
            None => by_name(table, &all)?,
        };
        table.notes.push(format!(
            "“{}” was taken to be the warehouse.",
            excerpt(locations[0])
        ));
        Ok(Self {
            locations,
            types: None,
        })
    }

    pub fn name(&self) -> &str {
        self.locations.first().copied().unwrap_or_default()
    }

    pub fn has_row(&self, table: &Table, row: usize) -> bool {
        let location_type = table.cell(row, Role::LocationType).text;
        self.locations
            .contains(&table.cell(row, Role::Location).text)
            && self
                .types
                .as_ref()
                .is_none_or(|types| types.contains(location_type))
    }

    fn named(name: &str, all: &[&'a str]) -> Read<Self> {
        let locations = called(name, all);
        if locations.is_empty() {
            let message = format!(
                "No location is called “{}”. The rules have {}.",
                excerpt(name),
                names(all)
            );
            return Err(refusal(ErrorKind::Missing, message));
        }
        Ok(Self {
            locations,
            types: None,
        })
    }

    fn by_type(table: &Table<'a>, words: &str) -> Option<Self> {
        let types = distinct(table, Role::LocationType, |_| true).into_iter();
        let types = HashSet::from_iter(types.filter(|text| has_any(&plain_words(text), words)));
        let has_type = |row| types.contains(table.cell(row, Role::LocationType).text);
        let locations = distinct(table, Role::Location, has_type);
        (!locations.is_empty()).then_some(Self {
            locations,
            types: Some(types),
        })
    }
}

/// The one that is called a warehouse, or is the web shop, or is no store in the sales.
fn by_name<'a>(table: &Table, all: &[&'a str]) -> Read<Vec<&'a str>> {
    let sales_stores = &table.choices.sales_stores;
    let finder = StoreFinder::new(sales_stores);
    let keys = HashSet::<String>::from_iter(sales_stores.iter().map(|store| name_key(store)));
    let is_store = |name: &&str| keys.contains(&name_key(name)) || finder.find(name).is_some();
    let others = Vec::from_iter(all.iter().copied().filter(|name| !is_store(name)));
    let sounds_like_it = |name: &&str| has_any(&plain_words(name), WAREHOUSE_WORDS);
    let sounding = Vec::from_iter(others.iter().copied().filter(sounds_like_it));
    let web_shop = table
        .choices
        .web_shop
        .as_ref()
        .map_or(Vec::new(), |name| called(name, all));
    let likeliest = [sounding, web_shop, others]
        .into_iter()
        .find(|found| !found.is_empty());
    match likeliest {
        Some(found) if is_one(&found) => Ok(found),
        Some(found) => Err(several(&found)),
        None => {
            let message = format!(
                "No location seems to be the warehouse: {} {}.",
                names(all),
                agreeing(all.len(), "sells as a store", "sell as stores")
            );
            Err(refusal(ErrorKind::Missing, message))
        }
    }
}

/// The cells that spell this name, or failing that, hold it as an ERP writes it.
fn called<'a>(name: &str, all: &[&'a str]) -> Vec<&'a str> {
    let key = name_key(name);
    let spellings = Vec::from_iter(all.iter().copied().filter(|cell| name_key(cell) == key));
    if !spellings.is_empty() {
        return spellings;
    }
    let finder = StoreFinder::new(&[normal_form(name)]);
    all.iter()
        .copied()
        .filter(|cell| finder.find(cell).is_some())
        .collect()
}

fn distinct<'a>(table: &Table<'a>, role: Role, admits: impl Fn(usize) -> bool) -> Vec<&'a str> {
    let mut seen = HashSet::new();
    let rows = table.rows.iter().filter(|&&row| admits(row));
    let texts = rows.map(|&row| table.cell(row, role).text);
    texts.filter(|&text| seen.insert(text)).collect()
}

/// Whether these are spellings of one name.
fn is_one(locations: &[&str]) -> bool {
    locations
        .iter()
        .all(|other| name_key(other) == name_key(locations[0]))
}

fn names(locations: &[&str]) -> String {
    listed(
        &Vec::from_iter(locations.iter().map(|name| excerpt(name))),
        LOCATIONS_IN_ERROR,
    )
}

fn several(locations: &[&str]) -> Refusal {
    let message = format!("Any of {} could be the warehouse.", names(locations));
    refusal(ErrorKind::Ambiguous, message)
}

fn refusal(kind: ErrorKind, message: String) -> Refusal {
    Refusal::from(Error::new(kind, message)).settled_by(Remedy::Warehouse)
}
