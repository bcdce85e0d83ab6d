//! From a sales history and a product list to a plan for every product. See `docs/category.md`.
//!
//! Every front end goes through [`Pipeline`].

mod amounts;
mod assumptions;
mod assumptions_file;
mod demand;
mod derive;
mod fit;
mod forecast;
mod lifetime;
mod matching;
mod notes;
mod order_sizes;
mod packed_lines;
mod pipeline;
mod places;
mod plan;
mod pooling;
mod product;
mod replay;
mod rules;
mod sales;
pub(crate) mod sample;
mod scope;

pub use self::{assumptions::Assumptions, forecast::Forecast};
pub(crate) use self::{
    assumptions_file::Assumption,
    demand::{DateRange, Demand, ProductDemand},
    derive::short,
    fit::Misfit,
    forecast::{
        Blend, ESTIMATORS, Estimator, ForecastAccount, ForecastChoice, HORIZONS, PARTS,
        RECENT_HALF_LIFE,
    },
    matching::{bare_code, loose},
    notes::{MovedDay, Note, PerProduct, Reason},
    pipeline::{
        BatchAnswer, Goal, Outcome, Pass, Pipeline, Planned, Request, Settings, Step, Task, done,
    },
    plan::{Category, PlannedProduct, Ranked, plan, total_half_width},
    product::{CategoryProduct, ONLY_PRODUCT, Product, Terms},
    replay::{
        Arm, CoverRule, ProductReplay, Replay, ReplayChoices, ReplayResult,
        USUAL_WEEKS_BETWEEN_PLANS,
    },
    rules::{
        ComparedCosts, ComparedProduct, LocationRule, PricedToday, ProductRules, RuledProduct,
        RuledStore, Rules, RulesComparison, StoreFinder, StoreRule,
    },
    sales::{Layout, Sale, Sales, Span, StockOut, Unusable},
    scope::Scope,
};
