//! Bringing tables in and sending them out.

mod account;
mod choices;
mod export;
mod filters;
mod picker;
mod preview;
mod questions;
mod reading;
mod rules;

pub(super) use account::{account_details, account_line, sales_chart};
pub(super) use choices::ReadingChoices;
pub(super) use export::ExportButtons;
pub(super) use picker::{Picker, pasted_cells};
pub(super) use preview::column_choices;
pub(super) use reading::Subject;
