//! Bringing tables in and sending them out.

mod export;
mod picker;
mod preview;

pub(super) use export::ExportButtons;
pub(super) use picker::Picker;
pub(super) use preview::{column_choices, notes, questions};
