//! The store table, in and out.

use std::collections::BTreeMap;

use super::{
    Choices, Import, Read, Refusal, Remedy, Role,
    fallbacks::Fallbacks,
    parse::{durations::Duration, words::has_any},
    roles::Header,
    table::{
        Table,
        contents::is_money,
        numbers::NOT_MONEY,
        start::{import, roles_named},
    },
};
use crate::{
    error::Error,
    scenario::{Field, Period, Store, StoreField, check_row_count, limits},
    sheets::write::{Sheet, Value},
    text::{agreeing, number::plain, some_names},
};

/// The fewest cells of a store called "Total". With fewer, a total of a short table could pass for a store.
const COMPLETE_ROW_CELLS: usize = 4;

/// The fields that most scenarios leave alone. They get a column only when they are in use.
pub(crate) const SUPPLY_FIELDS: [StoreField; 2] =
    [StoreField::DeliveryInterval, StoreField::CasePack];

/// Whether a table of these stores has a column for the field.
pub(crate) fn is_wanted(stores: &[Store], field: StoreField) -> bool {
    stores
        .iter()
        .any(|store| !is_unused(field, field.get(store)))
        || !SUPPLY_FIELDS.contains(&field)
}

fn is_unused(field: StoreField, value: Option<f64>) -> bool {
    SUPPLY_FIELDS.contains(&field) && value == field.get(&Store::default())
}

pub(crate) fn roles() -> Vec<Role> {
    [Role::StoreName]
        .into_iter()
        .chain(StoreField::ALL.map(Role::StoreValue))
        .collect()
}

pub(crate) fn read(
    bytes: &[u8],
    choices: &Choices,
    period: Period,
    fallbacks: &Fallbacks,
) -> Import<Vec<Store>> {
    import(
        bytes,
        choices,
        |grid, row| roles_named(grid, row, &roles(), choices),
        |table| read_rows(table, period, fallbacks),
    )
}

fn read_rows(table: &mut Table, period: Period, fallbacks: &Fallbacks) -> Read<Vec<Store>> {
    table.assign(&roles())?;
    keep_store_rows(table)?;
    check_names(table)?;
    let mut stores = Vec::from_iter(table.rows.iter().map(|&row| Store {
        name: table.cell(row, Role::StoreName).text.into(),
        ..Store::default()
    }));
    let mut missing = Vec::new();
    for field in StoreField::ALL {
        match table.column(Role::StoreValue(field)) {
            Some(column) => set_column(
                &mut stores,
                field,
                read_column(table, column, field, period)?,
            ),
            None => missing.push(field),
        }
    }
    let known = fallbacks.known(&stores);
    for &field in &missing {
        let values = fallbacks.values(field, &known);
        let is_in_doubt = field == StoreField::Demand
            && fallbacks.given[field as usize].is_none()
            && has_unused_column(table);
        if is_in_doubt || (!field.has_default() && values.contains(&None)) {
            let column = table.require(Role::StoreValue(field));
            column.map_err(|refusal| refusal.settled_by(Remedy::Fallback(field)))?;
        }
        set_column(&mut stores, field, values);
    }
    missing.retain(|&field| is_wanted(&stores, field));
    table
        .notes
        .extend(missing_column_notes(&missing, &known, fallbacks, period));
    table.notes.extend(namesakes_note(&stores));
    Ok(stores)
}

fn set_column(stores: &mut [Store], field: StoreField, values: Vec<Option<f64>>) {
    for (store, value) in stores.iter_mut().zip(values) {
        field.set(store, value);
    }
}

/// Such a column may be the demand under a header that is not known, which the present demand must not stand in for.
fn has_unused_column(table: &Table) -> bool {
    let mut titles = table.grid.texts(table.header).enumerate();
    titles.any(|(column, title)| !title.is_empty() && !table.has_role(column))
}

fn missing_column_notes(
    missing: &[StoreField],
    known: &[Option<&Store>],
    fallbacks: &Fallbacks,
    period: Period,
) -> Vec<String> {
    let mut kept = Vec::new();
    let mut of_new_stores = Vec::new();
    let mut of_all = Vec::new();
    for &field in missing {
        let name = Role::StoreValue(field).words();
        let given = fallbacks.given[field as usize];
        let value = given.or(fallbacks.for_new_store(field));
        let amount = value.map_or("none".into(), |value| {
            Field::Store(0, field).with_period(plain(value), period)
        });
        if given.is_some() || known.iter().all(Option::is_none) {
            of_all.push(format!("{name} {amount}"));
            continue;
        }
        if known.contains(&None) {
            of_new_stores.push(format!("{name} {amount}"));
        }
        kept.push(name);
    }
    let note = |who: &str, items: Vec<String>| {
        let columns = agreeing(items.len(), "a missing column", "missing columns");
        (!items.is_empty()).then(|| format!("For {columns}, {who} {}.", items.join(", ")))
    };
    let notes = [
        note("a store that is already there keeps its", kept),
        note("a new store has", of_new_stores),
        note("every store has", of_all),
    ];
    notes.into_iter().flatten().collect()
}

/// Points out the names that several rows have, whatever their case.
pub(crate) fn namesakes_note(stores: &[Store]) -> Option<String> {
    let mut rows = BTreeMap::<String, Vec<usize>>::new();
    for (row, store) in stores.iter().enumerate() {
        rows.entry(store.label(row).trim().to_lowercase())
            .or_default()
            .push(row);
    }
    let shared = rows.values().filter(|rows| rows.len() > 1);
    let names = some_names(shared.map(|rows| stores[rows[0]].label(rows[0])));
    (!names.is_empty()).then(|| {
        format!(
            "More than one row is called {names}. Each is planned as a store of its own, \
            so remove a row that is there twice, or give it another name."
        )
    })
}

fn keep_store_rows(table: &mut Table) -> Read<()> {
    // Looking for sums takes quadratic time, so a table far past the limit is refused first.
    if table.rows.len() > 2 * limits::STORE_ROWS {
        check_row_count(table.rows.len())?;
    }
    // A store may be called "Total": then its row is complete, and is not the sum of the others.
    let is_optional = |role| matches!(role, Role::StoreValue(field) if field.has_default());
    let is_needed = |&role: &Role| table.column(role).is_some() && !is_optional(role);
    let needed = roles().into_iter().filter(is_needed).count();
    let complete = needed.max(COMPLETE_ROW_CELLS);
    table.keep_data_rows(|table, row| {
        table.grid.filled(row).count() >= complete && !table.adds_up(row)
    })?;
    Ok(check_row_count(table.rows.len())?)
}

fn check_names(table: &Table) -> Read<()> {
    let Some(column) = table.column(Role::StoreName) else {
        return Ok(());
    };
    let is_faulty = |&&row: &&usize| table.grid.cell(row, column).fault().is_some();
    let allowed = "the store's name, not an error or a formula without a result";
    match table.rows.iter().find(is_faulty) {
        Some(&row) => Err(table.refuse(row, column, allowed).into()),
        None => Ok(()),
    }
}

/// Refuses a column whose numbers are not in the field's unit, and cannot be converted to it.
fn check_unit(table: &Table, column: usize, field: StoreField) -> Read<()> {
    use StoreField::{Demand, HoldingCost, LostSaleCost, TransportCost};
    let header = Header::of(table.title(column));
    let is_cost = matches!(field, HoldingCost | LostSaleCost | TransportCost);
    let refusal = |error| Refusal::from(error).settled_by(Remedy::Fallback(field));
    let shows_money = |&&row: &&usize| !is_cost && is_money(table.grid.cell(row, column));
    if let Some(&row) = table.rows.iter().find(shows_money) {
        return Err(refusal(table.refuse(row, column, NOT_MONEY)));
    }
    let problem = if header.is_percent && is_cost {
        "holds percentages, but must be money for each unit"
    } else if header.is_percent {
        "holds percentages, but must be units"
    } else if header.is_money && !is_cost {
        "holds money, but must be units"
    } else if field == Demand && is_over_unclear_time(&header) {
        "does not say what time each number covers. Put that in the header, \
         as in “Units sold (52 weeks)” or “Weekly demand”"
    } else {
        return Ok(());
    };
    let message = format!(
        "For the {}, {} {problem}.",
        Role::StoreValue(field).words(),
        table.column_name(column)
    );
    Err(refusal(
        Error::invalid(message).at(table.grid.place(table.header, column)),
    ))
}

/// Such as "Sales YTD", "Units sold 2024" or "Average sales (52 weeks)".
fn is_over_unclear_time(header: &Header) -> bool {
    let has = |list| has_any(header.words(), list);
    let is_counted = header.whole.contains(char::is_numeric);
    match header.time {
        Some(time) => has("date") || (is_counted && time.count > 1.0 && has("avg average mean")),
        None => is_counted || has("ytd mtd qtd total last past"),
    }
}

/// The field's value in each row.
fn read_column(
    table: &mut Table,
    column: usize,
    field: StoreField,
    period: Period,
) -> Read<Vec<Option<f64>>> {
    check_unit(table, column, field)?;
    match field {
        StoreField::LeadTime => read_lead_times(table, column, period),
        StoreField::DeliveryInterval => read_intervals(table, column, period),
        _ => read_numbers(table, column, field, period),
    }
}

fn read_lead_times(table: &mut Table, column: usize, period: Period) -> Read<Vec<Option<f64>>> {
    let times = table.lead_times(column, period)?;
    if let Some(unit) = times.unit_in_use(table) {
        note_conversion(table, column, unit, period);
    }
    let read = |&row: &usize| match times.read(table, row)? {
        None => Err(table
            .refuse(row, column, &StoreField::LeadTime.rule().describe())
            .into()),
        time => Ok(time),
    };
    table.rows.iter().map(read).collect()
}

fn read_intervals(table: &mut Table, column: usize, period: Period) -> Read<Vec<Option<f64>>> {
    let intervals = table.intervals(column, period)?;
    if table.median(column).is_some() {
        note_conversion(table, column, intervals.unit, period);
    }
    let read = |&row: &usize| Ok(intervals.read(table, row)?);
    table.rows.iter().map(read).collect()
}

fn read_numbers(
    table: &mut Table,
    column: usize,
    field: StoreField,
    period: Period,
) -> Read<Vec<Option<f64>>> {
    let numbers = table.numbers(column, field.rule())?;
    let factor = conversion(table, column, field, period);
    let read = |&row: &usize| {
        let value = if field.has_default() {
            table.number(row, numbers)?
        } else {
            Some(table.required_number(row, numbers)?)
        };
        Ok(value.map(|value| value * factor))
    };
    table.rows.iter().map(read).collect()
}

/// The factor that takes a column from the unit of time in its header, if it names one, to `period`.
fn conversion(table: &mut Table, column: usize, field: StoreField, period: Period) -> f64 {
    let is_rate = matches!(field, StoreField::Demand | StoreField::HoldingCost);
    let Some(stated) = Header::of(table.title(column)).time.filter(|_| is_rate) else {
        return 1.0;
    };
    note_conversion(table, column, stated, period);
    stated.period.per_year() / period.per_year() / stated.count
}

fn note_conversion(table: &mut Table, column: usize, stated: Duration, period: Period) {
    if stated != Duration::new(1.0, period) {
        table.notes.push(format!(
            "The numbers in {} were converted from {} to {}s.",
            table.column_name(column),
            stated.name(),
            period.name()
        ));
    }
}

/// The table that [`read`] takes back.
pub(crate) fn sheet(stores: &[Store]) -> Sheet<'_> {
    let mut fields = StoreField::ALL.to_vec();
    fields.retain(|&field| is_wanted(stores, field));
    let keys = fields.iter().map(|field| field.key());
    let header = [Role::StoreName.key()].into_iter().chain(keys).collect();
    let rows = stores.iter().map(move |store| {
        let value = |field: &StoreField| field.get(store).map_or(Value::Text(""), Value::Number);
        let values = fields.iter().map(value);
        [Value::Text(&store.name)]
            .into_iter()
            .chain(values)
            .collect()
    });
    Sheet {
        name: "Stores",
        header,
        rows: Box::new(rows),
    }
}
