//! The units that a sale can have.

use std::collections::BTreeMap;

use crate::{
    category::{Unusable, bare_code},
    error::Error,
    import::{Role, account::Omission, table::Table},
    scenario::Rule,
};

/// Returns are negative, and a line fits an `i32`.
pub(super) const UNITS: Rule = Rule::Whole(-1e9, 1e9);

/// A product that is sold by weight or length cannot be planned, and stops only itself. `reasons` go by its code.
pub(super) fn leave_out_products(
    table: &mut Table,
    why: Omission,
    reasons: BTreeMap<&str, Error>,
) -> Vec<Unusable> {
    table.leave_out(why, |table, row| {
        reasons.contains_key(bare_code(table.cell(row, Role::Product).text))
    });
    let unusable = |(product, reason): (&str, Error)| Unusable {
        product: product.into(),
        reason,
    };
    reasons.into_iter().map(unusable).collect()
}
