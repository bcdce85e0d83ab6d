//! The columns of a table of rules.

use super::levels::LevelColumns;
use crate::import::{Read, Role, roles::Header, table::Table};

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

/// Gives the product's column.
pub(super) fn assign_columns(table: &mut Table) -> Read<usize> {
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
    Ok(product)
}
