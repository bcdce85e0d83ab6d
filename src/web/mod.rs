//! The programs that run in the browser. Not part of the library's interface.

#[cfg(feature = "page")]
mod page;
mod protocol;
mod worker;

use self::worker::{handler, serve};
use crate::{
    calculator::{
        erp_export::ExportForErp,
        product::{
            jobs::{BreakEven, CheckBySimulation, Price, ServicePlans, Solve, Swings, VaryLevels},
            today::saving::CompareToday,
        },
        table_jobs::{Export, MakeSample, ReadStores},
    },
    category::Task,
    import::ReadFile,
};

/// Runs the page.
#[cfg(feature = "page")]
pub fn show_page() {
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        yew::Renderer::<page::App>::with_root(root).render();
    }
}

// The workers' entry points are inline so that only the program that calls one compiles its code.

/// Runs an engine worker.
#[inline]
pub fn serve_engine() {
    serve(vec![
        handler::<Solve>(),
        handler::<Price>(),
        handler::<CompareToday>(),
        handler::<VaryLevels>(),
        handler::<CheckBySimulation>(),
        handler::<BreakEven>(),
        handler::<Swings>(),
        handler::<ServicePlans>(),
    ]);
}

/// Runs a worker for files and categories, whose program loads on first use.
#[inline]
pub fn serve_tables() {
    serve(vec![
        handler::<ReadStores>(),
        handler::<ReadFile>(),
        handler::<Export>(),
        handler::<ExportForErp>(),
        handler::<MakeSample>(),
        handler::<Task>(),
    ]);
}
