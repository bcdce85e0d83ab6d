//! The store table, in and out.

use super::{
    Choices, Import, Read, Remedy, Role,
    header::{import, roles_named},
    roles::Header,
    table::Table,
    write::{Sheet, Value},
};
use crate::{
    scenario::{Inputs, Period, Store, StoreField, check_row_count, limits},
    text::number::{plain, round_to},
};

/// The digits of a mean that stands in for a column. More are truer to the stores, and harder to read in a field.
const FALLBACK_DIGITS: usize = 6;
/// The fewest cells of a store called "Total". With fewer, a total of a short table could pass for a store.
const COMPLETE_ROW_CELLS: usize = 4;

/// The value of each field for a table that lacks its column, in the order of [`StoreField::ALL`].
pub(crate) type Fallbacks = [Option<f64>; StoreField::ALL.len()];

/// A field's default where it has one, and otherwise the mean of the scenario's present stores. Demand has none.
pub(crate) fn fallbacks(inputs: &Inputs) -> Fallbacks {
    StoreField::ALL.map(|field| match field {
        _ if field.has_default() => field.get(&Store::default()),
        _ if field == StoreField::Demand || inputs.store_count() == 0.0 => None,
        _ => {
            let mean = inputs.mean_over_stores(|store| field.get(store).unwrap_or_default());
            Some(round_to(mean, FALLBACK_DIGITS))
        }
    })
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
    let mut stores = Vec::from_iter(table.rows.iter().map(|&row| Store {
        name: table.cell(row, Role::StoreName).text.into(),
        ..Store::default()
    }));
    let mut assumed = Vec::new();
    for (field, &fallback) in StoreField::ALL.into_iter().zip(fallbacks) {
        match table.require(Role::StoreValue(field)) {
            Ok(column) => read_column(table, column, field, period, &mut stores)?,
            Err(missing) if fallback.is_none() && !field.has_default() => {
                return Err(missing.settled_by(Remedy::Fallback(field)));
            }
            Err(_) => {
                let value = fallback.map_or("none".into(), plain);
                assumed.push(format!("{} = {value}", field.key()));
                for store in &mut stores {
                    field.set(store, fallback);
                }
            }
        }
    }
    if !assumed.is_empty() {
        let values = assumed.join(", ");
        let note = format!("For missing columns, every store has {values}.");
        table.notes.push(note);
    }
    Ok(stores)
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

fn read_column(
    table: &mut Table,
    column: usize,
    field: StoreField,
    period: Period,
    stores: &mut [Store],
) -> Read<()> {
    let numbers = table.numbers(column, field.rule())?;
    let factor = conversion(table, column, field, period);
    for (store, &row) in stores.iter_mut().zip(&table.rows) {
        let value = if field.has_default() {
            table.number(row, numbers)?
        } else {
            Some(table.required_number(row, numbers)?)
        };
        field.set(store, value.map(|value| value * factor));
    }
    Ok(())
}

/// The factor that takes a column from the unit of time in its header, if it names one, to `period`.
fn conversion(table: &mut Table, column: usize, field: StoreField, period: Period) -> f64 {
    let Some(stated) = Header::of(table.title(column))
        .period
        .filter(|&stated| stated != period)
    else {
        return 1.0;
    };
    let factor = match field {
        StoreField::Demand | StoreField::HoldingCost => stated.per_year() / period.per_year(),
        StoreField::LeadTime => period.per_year() / stated.per_year(),
        _ => return 1.0,
    };
    table.notes.push(format!(
        "The numbers in {} were converted from {}s to {}s.",
        table.column_name(column),
        stated.name(),
        period.name()
    ));
    factor
}

/// The table that [`read`] takes back.
pub(crate) fn sheet(stores: &[Store]) -> Sheet<'_> {
    let rows = stores.iter().map(|store| {
        let values =
            StoreField::ALL.map(|field| field.get(store).map_or(Value::Text(""), Value::Number));
        [Value::Text(&store.name)]
            .into_iter()
            .chain(values)
            .collect()
    });
    Sheet {
        name: "Stores",
        header: roles().into_iter().map(Role::key).collect(),
        rows: Box::new(rows),
    }
}
