//! A limit on the memory that a file's cells take, in proportion to the file.

use crate::{
    error::Result,
    sheets::{cell::Cell, grid::Grid, refusals::too_spread_out},
};

/// The bytes that any file's cells may take, and those for each byte of the file. More admit emptier sheets, and let a
/// small file take more memory.
const BASE_BYTES: usize = 24_000_000;
const BYTES_PER_FILE_BYTE: usize = 100;

/// The memory that is left for a file's cells. Repeats, merges and far cells let a few bytes stand for billions.
pub(super) struct MemoryBudget(std::cell::Cell<usize>);

impl MemoryBudget {
    pub fn for_file(bytes: usize) -> Self {
        Self(
            bytes
                .saturating_mul(BYTES_PER_FILE_BYTE)
                .saturating_add(BASE_BYTES)
                .into(),
        )
    }

    pub fn spend(&self, bytes: usize) -> Result<()> {
        self.0
            .set(self.0.get().checked_sub(bytes).ok_or_else(too_spread_out)?);
        Ok(())
    }

    /// Puts a cell into a grid, and pays for it.
    pub fn put(&self, grid: &mut Grid, column: usize, cell: Cell) -> Result<()> {
        let before = grid.bytes();
        grid.put(column, cell)?;
        // The spaces that are trimmed off take no memory, but they take time.
        self.spend(cell.text.len().max(grid.bytes() - before))
    }
}
