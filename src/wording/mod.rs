//! The sentences that the page, the command line and the library share.

pub(crate) mod replay;
