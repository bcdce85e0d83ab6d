//! Small components that know nothing of scenarios.

mod blocks;
mod controls;
mod date_box;
mod latest;
mod number_box;
mod own_text;
mod pager;
mod popover;
mod refusals;
mod tabs;
mod text_box;

pub(super) use blocks::{alert, bar, card, scrolling, text_row, text_table, waiting};
pub(super) use controls::{
    FileButton, Select, checkbox, filtered, focus, progress_bar, typed_text,
};
pub(super) use date_box::DateBox;
pub(super) use latest::{Latest, use_latest};
pub(super) use number_box::NumberBox;
pub(super) use pager::{Pager, STORES_PER_PAGE, use_pager};
pub(super) use popover::Popover;
pub(super) use refusals::{Refusals, ResultButton, use_refusal, use_view_refusals};
pub(super) use tabs::Tabs;
pub(super) use text_box::{TextBox, labelled};
