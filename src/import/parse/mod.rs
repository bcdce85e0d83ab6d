//! What a single text says, without regard to its table.

pub(super) mod dates;
pub(super) mod durations;
pub(super) mod time_units;
pub(super) mod words;
