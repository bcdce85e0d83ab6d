//! The command that estimates demand from a sales history.

use serde::Serialize;

use super::{
    Style,
    arguments::History,
    files::{self, Noted},
    report::table,
};
use crate::{
    category::{
        Assumptions, DateRange, Demand, Forecast, ForecastAccount, Misfit, ProductDemand, Scope,
    },
    error::Result,
    import::{Choices, sales},
    text::{counted, some_names},
};

/// With more products, a row for each store would flood the terminal, so stores are in the JSON only.
const MOST_PRODUCTS_BY_STORE: usize = 50;

impl History {
    pub(super) fn read(&self) -> Result<Noted<Demand>> {
        let found = self.read_quietly(&[], &Assumptions::default())?;
        found.report(&self.sales);
        Ok(found)
    }

    /// `other_codes` are those of the product list, which show the column of the product's code.
    pub(super) fn read_quietly(
        &self,
        other_codes: &[String],
        assumptions: &Assumptions,
    ) -> Result<Noted<Demand>> {
        let choices = self.choices(other_codes);
        let scope = self.scope(assumptions, Forecast::Average);
        files::read_table_quietly(&self.sales, "--column", |bytes| {
            sales::read(bytes, &choices).and_then(|sales, notes| {
                let demand = Demand::estimate(sales, &scope, notes)?;
                notes.extend(self.warnings(&demand, assumptions));
                Ok(demand)
            })
        })
    }

    pub(super) fn choices(&self, other_codes: &[String]) -> Choices {
        let mut choices = Choices {
            dates: self.dates,
            period: self.period,
            blanks: self.blanks,
            sign: self.sign,
            other_codes: other_codes.to_vec(),
            ..self.reading.choices()
        };
        choices
            .filters
            .extend([self.sale.as_slice(), &self.returns].concat());
        choices
    }

    /// A flag outranks the assumptions, and those outrank the command's `default`.
    pub(super) fn scope(&self, assumptions: &Assumptions, default: Forecast) -> Scope {
        Scope {
            online: self.online.clone(),
            from: self.from.clone(),
            to: self.to.clone(),
            drops_stopped: self.drop_stopped,
            forecast: self.forecast.or(assumptions.forecast).unwrap_or(default),
            horizon: self.horizon.or(assumptions.horizon),
        }
    }

    pub(super) fn web_shop_warning(&self) -> Option<String> {
        let warning = "Every store was taken as a shop with shelves. --online names the web shop.";
        self.online.is_none().then(|| warning.into())
    }

    fn warnings(&self, demand: &Demand, assumptions: &Assumptions) -> Vec<String> {
        let mut warnings = Vec::from_iter(self.web_shop_warning());
        if demand.calls_for_forecast {
            let hint = "The rates are the plain average. \
                A forecast predicted this history clearly better, and --forecast auto uses it.";
            warnings.push(hint.into());
        }
        warnings.extend(self.stopped_warning("Stores", &demand.stopped_stores));
        warnings.extend(self.stopped_warning("Products", &demand.stopped_products));
        for (misfit, count) in demand.misfit_counts(assumptions) {
            if misfit != Misfit::Stopped {
                let products = counted(count, "product");
                warnings.push(format!(
                    "{products}: {}. {}",
                    misfit.name(),
                    misfit.meaning()
                ));
            }
        }
        warnings
    }

    fn stopped_warning(&self, what: &str, names: &[String]) -> Option<String> {
        if names.is_empty() {
            return None;
        }
        let names = some_names(names);
        let action = if self.drop_stopped {
            "They were left out."
        } else {
            "--drop-stopped leaves them out."
        };
        Some(format!(
            "{what} that seem to have stopped selling: {names}. {action}"
        ))
    }
}

/// Typed, as a JSON value for each product and store would take hundreds of megabytes.
#[derive(Serialize)]
struct Estimate<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    forecast: Option<&'a ForecastAccount>,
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
    let Noted {
        content: demand,
        notes,
        ..
    } = history.read()?;
    let DateRange { from, to } = &demand.range;
    let rates = |found| ProductRates::new(found, &demand.stores);
    let estimate = Estimate {
        forecast: demand.forecast.as_ref(),
        from,
        notes: &notes,
        stopped_products: &demand.stopped_products,
        stopped_stores: &demand.stopped_stores,
        to,
        products: demand.products.iter().map(rates).collect(),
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
        format!("{units} units of {products}, from {from} to {to}.{summary}\n\n{rates}")
    }
}
