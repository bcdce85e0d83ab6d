//! The command that estimates demand from a sales history.

use serde::Serialize;

use super::{
    ForecastJson, Style, arguments::History, category::inputs::Given, files, report::table,
};
use crate::{
    category::{DateRange, Misfit, Note, Pipeline, ProductDemand, Request, Step, done},
    error::Result,
    text::{counted, measured},
};

/// With more products, a row for each store would flood the terminal, so stores are in the JSON only.
const MOST_PRODUCTS_BY_STORE: usize = 50;

impl History {
    /// Runs a pipeline's first step, whose faults are those of the sales.
    pub(super) fn forecast(&self, request: Request) -> Result<Pipeline> {
        let mut pipeline = Pipeline::new(request);
        let outcome = pipeline.run_through(Step::Forecast, &mut |_, _| {});
        outcome.map_err(|error| files::in_file(&self.sales, error))?;
        Ok(pipeline)
    }
}

/// All that is noted of a pipeline's demand.
pub(super) fn notes_on(pipeline: &Pipeline) -> Vec<Note> {
    let demand = done(&pipeline.demand);
    let Request {
        scope, assumptions, ..
    } = pipeline.request();
    [demand.notes.clone(), demand.warnings(scope, assumptions)].concat()
}

/// Typed, as a JSON value for each product and store would take hundreds of megabytes.
#[derive(Serialize)]
struct Estimate<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    forecast: Option<ForecastJson>,
    from: &'a str,
    notes: &'a [String],
    stopped_products: &'a [String],
    stopped_stores: &'a [String],
    to: &'a str,
    products: Vec<ProductRates<'a>>,
}

#[derive(Serialize)]
struct ProductRates<'a> {
    product: &'a str,
    units: i64,
    online_units: i64,
    online_demand: f64,
    warnings: &'a [Misfit],
    stores: Vec<StoreRate<'a>>,
}

#[derive(Serialize)]
struct StoreRate<'a> {
    store: &'a str,
    units: i64,
    demand: f64,
}

pub(super) fn demand(history: &History, style: Style) -> Result<String> {
    let Given { request, reports } = history.read()?;
    let pipeline = history.forecast(request)?;
    let notes = reports.print(&notes_on(&pipeline));
    let demand = done(&pipeline.demand);
    let DateRange { from, to } = &demand.range;
    let rates = demand
        .products
        .iter()
        .map(|found| ProductRates::new(found, &demand.stores));
    let estimate = Estimate {
        forecast: demand.forecast.as_ref().map(Into::into),
        from,
        notes: &notes,
        stopped_products: &demand.stopped_products,
        stopped_stores: &demand.stopped_stores,
        to,
        products: rates.collect(),
    };
    let has_web_shop = history.online.is_some();
    style.show(&estimate, |estimate| estimate.readable(has_web_shop))
}

impl<'a> ProductRates<'a> {
    fn new(found: &'a ProductDemand, stores: &'a [String]) -> Self {
        let stores = stores.iter().enumerate().map(|(at, store)| StoreRate {
            store,
            units: found.store_units[at] as i64,
            demand: found.store_demand[at],
        });
        Self {
            product: &found.product,
            units: found.units as i64,
            online_units: found.online_units as i64,
            online_demand: found.online_demand,
            warnings: &found.misfits,
            stores: stores.collect(),
        }
    }

    fn demand(&self) -> f64 {
        let in_stores: f64 = self.stores.iter().map(|store| store.demand).sum();
        self.online_demand + in_stores
    }
}

impl Estimate<'_> {
    fn readable(&self, has_web_shop: bool) -> String {
        let mut rows = Vec::new();
        for one in &self.products {
            let mut add = |store: &str, units: i64, rate: f64, warnings: &[Misfit]| {
                rows.push(vec![
                    one.product.into(),
                    store.into(),
                    units.to_string(),
                    format!("{rate:.4}"),
                    Misfit::list(warnings),
                ]);
            };
            add("(all)", one.units, one.demand(), one.warnings);
            if has_web_shop {
                add("(online)", one.online_units, one.online_demand, &[]);
            }
            if self.products.len() <= MOST_PRODUCTS_BY_STORE {
                for store in &one.stores {
                    add(store.store, store.units, store.demand, &[]);
                }
            }
        }
        let Self { from, to, .. } = self;
        let units: i64 = self.products.iter().map(|one| one.units).sum();
        let products = counted(self.products.len(), "product");
        let rates = table(&["Product", "Store", "Units", "A week", "Warnings"], rows);
        let summary = self
            .forecast
            .as_ref()
            .map_or(String::new(), |used| format!("\n{}", used.summary));
        let units = measured(units as f64, "unit");
        format!("{units} of {products}, from {from} to {to}.{summary}\n\n{rates}")
    }
}
