//! What a grid of cells means: stores, sales, products or rules. See `docs/tables.md`.
//!
//! [`parse`] reads a single text, and [`roles`] knows what a header can name. A [`table`] finds its header, gives its
//! columns their roles, and tells data from totals and remarks. The four readers build on those.

pub(crate) mod account;
mod category_files;
mod choices;
pub(crate) mod fallbacks;
mod parse;
mod preview;
pub(crate) mod products;
mod refusal;
mod roles;
pub(crate) mod rules;
pub(crate) mod sales;
pub(crate) mod stores;
mod table;
#[cfg(test)]
mod tests;
pub(crate) mod upload;

pub(crate) use account::Account;
pub(crate) use category_files::{
    CategoryFiles, FileContent, FileKind, FileReading, GivenFile, ReadFile,
};
pub(crate) use choices::{Blanks, Choices, Column, Filter, Sign, Treatment, Trigger};
pub(crate) use parse::dates::DateOrder;
pub(crate) use preview::{Import, Preview};
pub(crate) use refusal::{Read, Refusal, Remedy};
pub(crate) use roles::Role;
