//! The calculator for one product: its state, typing, undo, and its workers' jobs.

mod assumed_costs;
pub(crate) mod choice;
pub(crate) mod differences;
pub(crate) mod draft;
mod edit;
pub(crate) mod every_store;
pub(crate) mod examples;
mod field_text;
pub(crate) mod in_force;
pub(crate) mod jobs;
pub(crate) mod labels;
pub(crate) mod messages;
pub(crate) mod new_product;
pub(crate) mod operations;
pub(crate) mod origin;
mod own_inputs;
pub(crate) mod recent;
mod rules_of_thumb;
mod sent;
pub(crate) mod share_list;
pub(crate) mod sliders;
pub(crate) mod state;
pub(crate) mod store_changes;
pub(crate) mod today;
pub(crate) mod unit_cost;
pub(crate) mod view;
pub(crate) mod work;

#[cfg(test)]
mod round_trip_tests;
#[cfg(test)]
mod tests;
