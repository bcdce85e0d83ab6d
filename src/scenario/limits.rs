//! The limits that `docs/formats.md` states.

pub(crate) const STORE_ROWS: usize = 5_000;
pub(crate) const STORES: u32 = 20_000;
/// A store's demand over its own lead time.
pub(crate) const STORE_LOAD: f64 = 500.0;
pub(crate) const BASE_STOCK: u32 = 1_000;
/// The network's demand over the warehouse lead time.
pub(crate) const NETWORK_LOAD: f64 = 100_000.0;
pub(crate) const ORDER_QUANTITY: u32 = 100_000;
pub(crate) const REORDER_POINT: i32 = 1_000_000;
pub(crate) const ANY_NUMBER: f64 = 1e12;
/// In `units_per_customer` and in `supplier_delays`.
pub(crate) const LIST_POINTS: usize = 20;
/// For one customer, and in one pack.
pub(crate) const UNITS_AT_ONCE: u32 = 100;
pub(crate) const DISCOUNTS: usize = 101;
/// Discounts to try, times the sum of the rows' loads.
pub(crate) const SEARCH_SIZE: f64 = 1_000_000.0;
pub(crate) const CUSTOMERS: u64 = 10_000_000_000;
pub(crate) const SCENARIO_BYTES: usize = 5_000_000;
/// UTF-16 takes twice the bytes.
pub(crate) const SCENARIO_FILE_BYTES: usize = 2 * SCENARIO_BYTES + 2;

/// Whether a product of inputs is past its limit by more than the rounding that a change of period brings.
pub(crate) fn exceeds(value: f64, limit: f64) -> bool {
    value > limit * (1.0 + 1e-12)
}
