//! Bytes to a grid of cells and back: CSV, workbooks and HTML. Nothing here knows of the trade.

pub(crate) mod cell;
mod code_pages;
mod delimited;
pub(crate) mod grid;
pub(crate) mod guard;
mod read;
mod refusals;
mod workbook;
pub(crate) mod write;

pub(crate) use grid::{MOST_BYTES, too_large};
pub(crate) use read::read;
pub(crate) use workbook::SERIAL_OF_1970;
