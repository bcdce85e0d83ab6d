//! The page's logic, free of the browser so that it is tested natively: a half for one product, a half for a category,
//! and what both use.

pub(crate) mod category;
pub(crate) mod erp_export;
pub(crate) mod job;
pub(crate) mod product;
pub(crate) mod table_jobs;
pub(crate) mod typing;
