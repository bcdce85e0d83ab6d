//! From a sales history and a product list to a plan for every product. See `docs/category.md`.

mod assumptions;
mod assumptions_file;
mod demand;
mod derive;
mod fit;
mod forecast;
mod in_memory;
mod lifetime;
mod matching;
mod order_sizes;
mod places;
mod plan;
mod pooling;
mod product;
mod replay;
mod rules;
mod sales;
pub(crate) mod sample;
mod scope;

pub use assumptions::Assumptions;
pub use forecast::Forecast;
pub(crate) use forecast::{ForecastAccount, HORIZONS};
pub use in_memory::{
    CategoryInputs, CategoryPlan, ListedProduct, OrderLine, ProductPlan, Unplanned, plan_category,
};
pub(crate) use {
    assumptions_file::Assumption,
    demand::DateRange,
    derive::short,
    matching::{bare_code, loose},
    plan::{PlannedProduct, plan, total_half_width},
    replay::{
        Arm, CoverRule, ProductReplay, Replay, ReplayInputs, ReplayResult,
        USUAL_WEEKS_BETWEEN_PLANS, replay,
    },
    rules::{
        ComparedCosts, ComparedProduct, LocationRule, PricedToday, ProductRules, RuledProduct,
        RuledStore, Rules, RulesComparison, StoreFinder, StoreRule, price_today,
    },
};
pub(crate) use {
    demand::{Demand, ProductDemand},
    fit::Misfit,
    plan::{Category, Ranked},
    product::{ONLY_PRODUCT, Product, Terms},
    sales::{Layout, Sale, Sales, Span, StockOut, Unusable},
    scope::Scope,
};
