//! Questions about a plan: how much it depends on guesses, and what better service would cost.

pub(crate) mod sensitivity;
pub(crate) mod service;
