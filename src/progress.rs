//! How long work reports its progress.

/// Receives the share of the work that is done, from 0 to 1.
pub(crate) type Progress<'a> = &'a mut dyn FnMut(f64);
