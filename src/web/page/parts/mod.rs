//! Parts of the page that live in a second wasm program, which keeps them out of the first load.
//!
//! The page renders a [`LazyPart`]. The other program draws into its element, and the two talk in text.

mod guest;
mod host;

use strum::{EnumString, IntoStaticStr};

pub(in crate::web) use guest::offer;
pub(super) use host::LazyPart;

#[derive(Clone, Copy, PartialEq, EnumString, IntoStaticStr)]
pub(super) enum Part {
    /// Takes nothing. Sends a link to each product that is to be opened.
    Category,
    /// Takes the fragment of a category's link. Sends nothing.
    CategoryBrief,
    /// Takes the form's inputs as JSON. Sends the new stores as JSON, or nothing on Cancel.
    StoreImport,
}
