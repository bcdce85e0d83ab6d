//! Why a file cannot be read, and what to do about it.

use crate::{error::Error, text::excerpt};

pub(super) fn not_a_table() -> Error {
    Error::unreadable(
        "The file is not a table: it must be CSV, TSV, xlsx, xls, ods, or a web page with a table. \
         Open it in a spreadsheet, and save it as xlsx or csv.",
    )
}

pub(super) fn unreadable(cause: impl ToString) -> Error {
    let cause = excerpt(&cause.to_string());
    Error::unreadable(format!(
        "The workbook is damaged, protected by a password, or not xlsx, xls or ods ({cause}). \
         Open it, and save it as xlsx or csv."
    ))
}

pub(super) fn encrypted() -> Error {
    Error::unreadable(
        "The workbook is protected by a password. Open it, and save it as xlsx or csv without one.",
    )
}

pub(super) fn too_spread_out() -> Error {
    Error::past_limit(
        "The sheet's cells lie too far apart, or are repeated or merged over too large a range. \
         Copy the table alone to a new workbook, or save it as csv.",
    )
}
