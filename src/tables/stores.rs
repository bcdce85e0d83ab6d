//! The store table, in and out.

use super::{
    Choices, Import, Role,
    roles::Header,
    table::{Table, import, roles_named},
    write::{Sheet, Value},
};
use super::{Read, Refusal, Remedy};
use crate::{
    scenario::{Inputs, Period, Store, StoreField, check_row_count, limits},
    text::number::{plain, round_to},
};

/// The value of each field for a table that lacks its column, in the order of [`StoreField::ALL`].
pub(crate) type Fallbacks = [Option<f64>; 8];

/// A field's default where it has one, and otherwise the mean of the scenario's present stores. Demand has none.
pub(crate) fn fallbacks(inputs: &Inputs) -> Fallbacks {
    StoreField::ALL.map(|field| match field {
        _ if field.has_default() => field.get(&Store::default()),
        _ if field == StoreField::Demand || inputs.store_count() == 0.0 => None,
        _ => Some(round_to(
            inputs.mean_over_stores(|store| field.get(store).unwrap_or_default()),
            6,
        )),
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
    // A store may be called "Total": then its row is complete, and is not the sum of the others.
    let filled = |table: &Table, row| {
        table
            .grid
            .texts(row)
            .filter(|text| !text.is_empty())
            .count()
    };
    let needed = table
        .columns
        .iter()
        .filter(|(role, column)| {
            column.is_some() && !matches!(role, Role::StoreValue(field) if field.has_default())
        })
        .count();
    if table.rows.len() > 2 * limits::STORE_ROWS {
        check_row_count(table.rows.len())?;
    }
    table
        .keep_data_rows(|table, row| filled(table, row) >= needed.max(4) && !table.adds_up(row))?;
    check_row_count(table.rows.len())?;

    let mut stores = Vec::from_iter(table.rows.iter().map(|&row| Store {
        name: table.cell(row, Role::StoreName).text.into(),
        ..Store::default()
    }));
    let mut assumed = Vec::new();
    for (field, &fallback) in StoreField::ALL.into_iter().zip(fallbacks) {
        let role = Role::StoreValue(field);
        let Some(column) = table.column(role) else {
            if fallback.is_none() && !field.has_default() {
                table
                    .require(role)
                    .map_err(|missing: Refusal| missing.settled_by(Remedy::Fallback(field)))?;
            }
            assumed.push(format!(
                "{} = {}",
                field.key(),
                fallback.map_or("none".into(), plain)
            ));
            stores
                .iter_mut()
                .for_each(|store| field.set(store, fallback));
            continue;
        };
        let (numbers, factor) = (
            table.numbers(&[column], field.rule())?,
            conversion(table, column, field, period),
        );
        for (store, &row) in stores.iter_mut().zip(&table.rows) {
            let value = if field.has_default() {
                table.number(row, column, numbers)?
            } else {
                Some(table.required_number(row, column, numbers)?)
            };
            field.set(store, value.map(|value| value * factor));
        }
    }
    if !assumed.is_empty() {
        table.notes.push(format!(
            "For missing columns, every store has {}.",
            assumed.join(", ")
        ));
    }
    table.note_unused_columns(&[]);
    Ok(stores)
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
