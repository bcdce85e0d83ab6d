//! The account of an import, in words.

use crate::{
    import::{Account, account::SalesFound},
    text::{counted, measured, number::plain},
};

/// The notes say which rows were left out, and which columns were not used.
pub(super) fn lines(account: &Account) -> Vec<String> {
    let mut of_lines = format!(
        "{} read, {} used",
        counted(account.lines_read, "line"),
        account.lines_used
    );
    for one in &account.left_out {
        of_lines += &format!(", {} left out {}", one.lines, one.reason);
    }
    let mut lines = vec![
        of_lines + ".",
        format!("Columns used: {}.", account.columns_used.join(", ")),
    ];
    lines.extend(account.sales.as_ref().map(found));
    lines
}

fn found(sales: &SalesFound) -> String {
    let check = match sales.stated_units {
        Some(stated) if sales.agrees_with_total => format!(
            " The file's own total of {} is accounted for.",
            plain(stated)
        ),
        _ => String::new(),
    };
    format!(
        "Found {} of {} in {}, from {} to {}.{check}",
        measured(sales.units as f64, "unit"),
        counted(sales.products, "product"),
        counted(sales.stores, "store"),
        sales.range.from,
        sales.range.to,
    )
}
