//! Sharing: a link, or from a disk, where a link is of no use, a copy of the page that opens on the same.

mod button;
mod product;
mod sending;

pub(super) use button::ShareButton;
pub(super) use product::ShareProduct;
