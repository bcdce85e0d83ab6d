//! The sentences about a category that the page, the command line and the library share.

mod forecast;
mod misfits;
mod notes;
mod reasons;
pub(crate) mod replay;

pub(crate) use notes::FrontEnd;
