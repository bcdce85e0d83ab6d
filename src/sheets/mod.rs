//! Bytes to a grid of cells and back: CSV, workbooks and HTML. Nothing here knows of the trade.

mod code_pages;
mod delimited;
pub(crate) mod grid;
mod workbook;
pub(crate) mod write;

pub(crate) use grid::too_large;

/// The largest table. Higher limits would admit longer histories, and could exhaust a browser tab's memory.
pub(crate) const MOST_BYTES: usize = 300_000_000;
const MOST_ROWS: usize = 5_000_000;
