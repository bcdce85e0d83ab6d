//! Small components that know nothing of scenarios.

mod blocks;
mod controls;
mod number;
mod pager;
mod popover;
mod tabs;

pub(super) use blocks::{alert, bar, card, scrolling, text_row, text_table, waiting};
pub(super) use controls::{
    FileButton, Select, checkbox, filtered, focus, progress_bar, typed_text,
};
pub(super) use number::{NumberBox, TextBox, labelled};
pub(super) use pager::{Pager, STORES_PER_PAGE, use_pager};
pub(super) use popover::Popover;
pub(super) use tabs::Tabs;
