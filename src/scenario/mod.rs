//! The inputs: their fields, limits and checks, and their JSON and link forms.

mod acceptance;
mod check;
mod checked;
mod field;
mod inputs;
pub(crate) mod json;
pub(crate) mod limits;
pub(crate) mod link;
pub(crate) mod packed;
mod period;
mod read;

pub use acceptance::AcceptancePoint;
pub(crate) use check::{Problem, check_row_count};
pub use checked::Scenario;
pub(crate) use field::{Field, Rule, StoreField, WarehouseField};
pub(crate) use inputs::matching_rows;
pub use inputs::{Inputs, Levels, Policy, Store, Warehouse};
pub use period::Period;
