//! The inputs: their fields, limits and checks, and their JSON and link forms.

mod acceptance;
mod check;
mod checked;
mod field;
mod inputs;
pub(crate) mod json;
pub(crate) mod limits;
pub(crate) mod link;
pub(crate) mod mail;
mod numbers;
mod operations;
pub(crate) mod packed;
mod period;
mod policy;
mod read;
mod rows;
mod rule;
mod settings;

pub use acceptance::AcceptancePoint;
pub(crate) use check::{Problem, check_row_count};
pub use checked::Scenario;
pub(crate) use field::Field;
pub use inputs::{Inputs, Store, Warehouse};
pub(crate) use numbers::{StoreField, WarehouseField};
pub use operations::{OrderSize, SupplierDelay};
pub use period::Period;
pub use policy::{Levels, Policy};
pub(crate) use rows::{matching_rows, same_stores};
pub(crate) use rule::Rule;
