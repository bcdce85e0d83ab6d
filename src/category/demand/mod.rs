//! Demand rates from a sales history.

mod estimate;
mod lives;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use self::{estimate::Estimate, lives::Lives};
use super::{
    Assumptions, Forecast, Layout, Misfit, Note, Sales, Scope, Span, Unusable, fit,
    forecast::ForecastAccount, order_sizes::mean_units,
};
use crate::{
    calendar::{Day, date_of},
    error::{Error, Result},
    optimize::PlanningMethod,
    scenario::{OrderSize, limits},
};

/// Products times stores. Every pair gets a rate, so more would take too much memory.
const MOST_PAIRS: usize = 10_000_000;
/// Customers clearly buy several units from this mean on, once so many units have been sold. Lower values bring the
/// slower simulation to categories where it changes little.
const CLEARLY_SEVERAL: f64 = 1.25;
const TELLING_UNITS: f64 = 10.0;

/// Days as ISO dates, both included.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct DateRange {
    pub from: String,
    pub to: String,
}

impl DateRange {
    pub fn of(span: Span) -> Self {
        Self {
            from: date_of(span.first).to_string(),
            to: date_of(span.end - 1).to_string(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Demand {
    pub range: DateRange,
    /// Every store in the file, the web shop too.
    pub all_stores: Vec<String>,
    /// The stores that the products have rates for.
    pub stores: Vec<String>,
    pub products: Vec<Arc<ProductDemand>>,
    /// Stores and products that seem to have stopped selling, whether or not they were left out.
    pub stopped_stores: Vec<String>,
    pub stopped_products: Vec<String>,
    pub unusable: Vec<Unusable>,
    /// None where the plain average was asked for.
    pub forecast: Option<ForecastAccount>,
    /// Whether the plain average was asked for, though a forecast predicts this history clearly better.
    pub calls_for_forecast: bool,
    pub notes: Vec<Note>,
}

/// Rates are units a week. Counts are net of returns.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ProductDemand {
    pub product: String,
    pub units: f64,
    pub online_units: f64,
    pub online_demand: f64,
    /// In the order of [`Demand::stores`].
    pub store_units: Vec<f64>,
    pub store_demand: Vec<f64>,
    /// From its order lines. Empty if every customer buys one unit, or the history holds totals.
    pub units_per_customer: Vec<OrderSize>,
    /// Where the paper's model fits it badly.
    pub misfits: Vec<Misfit>,
    /// Whether the sizes of its orders leave its lumps unexplained.
    pub is_lumpy_for_its_orders: bool,
    /// With a forecast, its units a week in each of at most 104 equal stretches of [`Demand::range`].
    pub history: Vec<f32>,
}

impl ProductDemand {
    pub fn clearly_sells_several(&self) -> bool {
        self.units >= TELLING_UNITS && mean_units(&self.units_per_customer) >= CLEARLY_SEVERAL
    }

    /// The units per customer that it is planned with.
    pub fn order_sizes<'a>(&'a self, given: &'a Assumptions) -> &'a [OrderSize] {
        if given.units_per_customer.is_empty() && given.is_simulated() {
            &self.units_per_customer
        } else {
            &given.units_per_customer
        }
    }

    /// The misfits that remain, as a simulation follows some of what the formulas cannot.
    pub fn misfits_under(&self, given: &Assumptions) -> Vec<Misfit> {
        let follows_orders = mean_units(self.order_sizes(given)) > 1.0;
        let remains = |misfit: &Misfit| match misfit {
            Misfit::SeveralUnitsPerOrder => !follows_orders,
            Misfit::Lumpy => !follows_orders || self.is_lumpy_for_its_orders,
            Misfit::FastMover => !given.has_trucks_or_packs(),
            _ => true,
        };
        self.misfits.iter().copied().filter(remains).collect()
    }
}

impl Demand {
    pub fn estimate(mut sales: Sales, scope: &Scope) -> Result<Self> {
        let mut notes = Vec::new();
        check_size(&sales)?;
        let online = scope.web_shop(&sales.stores)?;
        let lives = Lives::of(&sales, scope, &mut notes)?;
        notes.extend(keep_range(&mut sales, lives.used));
        let mut is_listed = vec![sales.layout != Layout::OrderLines; sales.products.len()];
        for line in &sales.lines {
            is_listed[line.product as usize] = true;
        }
        let looks_ahead = scope.forecast == Forecast::Auto;
        keep_and_sort(&mut sales, &lives, looks_ahead);

        let mut estimate = Estimate::of(&sales, &lives);
        let forecast = looks_ahead.then(|| estimate.look_ahead(scope.horizon_weeks()));
        let calls_for_forecast =
            !looks_ahead && estimate.past().calls_for_forecast(scope.horizon_weeks());
        let is_shop = |store: &usize| Some(*store) != online && lives.is_open(*store);
        let shops = Vec::from_iter((0..sales.stores.len()).filter(is_shop));
        let products = (0..sales.products.len())
            .filter(|&product| is_listed[product] && lives.keeps(&lives.products[product]))
            .map(|product| estimate.product(product, &shops, online).into())
            .collect();
        let of_all = || fit::misfits(&sales.lines, sales.layout, &lives.calendar, Day::MIN, 0.0);
        if !looks_ahead && sales.products.len() > 1 && of_all().contains(&Misfit::Seasonal) {
            notes.push(Note::StrongSeason);
        }
        Ok(Self {
            range: DateRange::of(lives.used),
            products,
            stores: shops
                .iter()
                .map(|&store| sales.stores[store].clone())
                .collect(),
            stopped_stores: lives.stopped(&sales.stores, &lives.stores),
            stopped_products: lives.stopped(&sales.products, &lives.products),
            all_stores: sales.stores,
            unusable: sales.unusable,
            forecast,
            calls_for_forecast,
            notes,
        })
    }

    /// Each kind of misfit that occurs under these assumptions, with its number of products.
    pub fn misfit_counts(&self, given: &Assumptions) -> Vec<(Misfit, usize)> {
        let products = self.products.iter();
        let found = Vec::from_iter(products.flat_map(|product| product.misfits_under(given)));
        let with_count = |misfit: &Misfit| {
            let count = found.iter().filter(|&other| other == misfit).count();
            (count > 0).then_some((*misfit, count))
        };
        let kinds = <Misfit as strum::VariantArray>::VARIANTS.iter();
        kinds.filter_map(with_count).collect()
    }

    /// What a reader who sees no single product should look into.
    pub fn warnings(&self, scope: &Scope, given: &Assumptions) -> Vec<Note> {
        let mut notes = Vec::from_iter(scope.online.is_none().then_some(Note::NoWebShop));
        notes.extend(self.calls_for_forecast.then_some(Note::ForecastWouldHelp));
        let are_left_out = scope.drops_stopped;
        if !self.stopped_stores.is_empty() {
            let stores = self.stopped_stores.clone();
            notes.push(Note::StoresStopped {
                stores,
                are_left_out,
            });
        }
        if !self.stopped_products.is_empty() {
            let products = self.stopped_products.clone();
            notes.push(Note::ProductsStopped {
                products,
                are_left_out,
            });
        }
        for (misfit, products) in self.misfit_counts(given) {
            notes.extend((misfit != Misfit::Stopped).then_some(Note::Misfits { misfit, products }));
        }
        notes
    }

    /// If the method is not the one that was asked for, or not the one that the sales call for.
    pub fn method_note(&self, given: &Assumptions) -> Option<Note> {
        if given.is_simulated() {
            return (given.method == Some(PlanningMethod::Proven))
                .then_some(Note::SimulatedInstead);
        }
        let products = self.products_selling_several();
        (products > 0).then_some(Note::LargerOrders { products })
    }

    /// The number of products for which a simulation matters, as their customers buy several units.
    pub fn products_selling_several(&self) -> usize {
        let products = self.products.iter();
        products
            .filter(|product| product.clearly_sells_several())
            .count()
    }
}

fn check_size(sales: &Sales) -> Result<()> {
    let products = sales.products.len();
    let stores = sales.stores.len();
    let limit = limits::STORE_ROWS;
    if stores > limit || products.saturating_mul(stores) > MOST_PAIRS {
        return Err(Error::past_limit(format!(
            "There are {products} products in {stores} stores. \
            The limit is {limit} stores, and 10 million products times stores."
        )));
    }
    Ok(())
}

/// Only a forecast leaves out the time out of stock.
fn keep_and_sort(sales: &mut Sales, lives: &Lives, looks_ahead: bool) {
    sales.lines.retain(|line| lives.keeps_line(line));
    sales
        .lines
        .sort_by_key(|line| (line.product, line.store, line.day));
    sales
        .stock_outs
        .retain(|out| looks_ahead && lives.counts(out));
    sales.stock_outs.sort_unstable();
}

fn keep_range(sales: &mut Sales, range: Span) -> Option<Note> {
    let all = sales.lines.len();
    sales.lines.retain(|line| range.contains(line.day));
    let outside = all - sales.lines.len();
    (outside > 0).then_some(Note::LinesOutsideRange { outside, all })
}
