//! Demand rates from a sales history.

use serde::{Deserialize, Serialize};

use super::{
    Assumptions, Forecast, Layout, Misfit, Sale, Sales, Scope, Span, StockOut, Unusable, fit,
    forecast::{ForecastAccount, Past},
    lifetime::{Calendar, Lifetime, lifetimes},
    order_sizes::{Pool, mean_units},
    pooling::{self, Cell},
};
use crate::{
    calendar::{Day, date_of},
    error::{Error, Result},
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
    pub products: Vec<ProductDemand>,
    /// Stores and products that seem to have stopped selling, whether or not they were left out.
    pub stopped_stores: Vec<String>,
    pub stopped_products: Vec<String>,
    pub unusable: Vec<Unusable>,
    /// None where the plain average was asked for.
    pub forecast: Option<ForecastAccount>,
    /// Whether the plain average was asked for, though a forecast predicts this history clearly better.
    pub calls_for_forecast: bool,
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

/// When each product and store was selling, and which of them are used.
struct Lives {
    products: Vec<Lifetime>,
    stores: Vec<Lifetime>,
    calendar: Calendar,
    used: Span,
    drops_stopped: bool,
}

impl Lives {
    /// The whole file shows when things began and ended, whatever range is used.
    fn of(sales: &Sales, scope: &Scope, notes: &mut Vec<String>) -> Result<Self> {
        let periods = scope.periods(sales, notes)?;
        Ok(Self {
            products: lifetimes(sales, sales.products.len(), |line| line.product),
            stores: lifetimes(sales, sales.stores.len(), |line| line.store),
            used: Span::around(&periods),
            calendar: Calendar::new(periods),
            drops_stopped: scope.drops_stopped,
        })
    }

    fn has_stopped(&self, life: &Lifetime) -> bool {
        life.stop.is_some_and(|stop| stop < self.used.end)
    }

    fn keeps(&self, life: &Lifetime) -> bool {
        !(self.drops_stopped && self.has_stopped(life))
    }

    fn keeps_line(&self, line: &Sale) -> bool {
        self.keeps(&self.products[line.product as usize])
            && self.keeps(&self.stores[line.store as usize])
    }

    /// Whether a stock-out falls in time that would otherwise count as on sale.
    fn counts(&self, out: &StockOut) -> bool {
        let lives = [
            &self.products[out.product as usize],
            &self.stores[out.store as usize],
        ];
        self.used.contains(out.day) && lives.iter().all(|life| life.start <= out.day)
    }

    fn is_open(&self, store: usize) -> bool {
        self.keeps(&self.stores[store]) && self.stores[store].start < self.used.end
    }

    fn stopped(&self, names: &[String], lives: &[Lifetime]) -> Vec<String> {
        let stopped = (0..names.len()).filter(|&at| self.has_stopped(&lives[at]));
        stopped.map(|at| names[at].clone()).collect()
    }

    /// One product's units and weeks on sale in each store. Its lines are sorted by store and day.
    fn cells(&self, product: usize, lines: &[Sale], layout: Layout) -> Vec<Cell> {
        let calendar = &self.calendar;
        let is_stated = layout == Layout::TotalsWithZeros;
        let mut cells = vec![Cell::default(); self.stores.len()];
        if !is_stated {
            for (cell, store) in cells.iter_mut().zip(&self.stores) {
                let start = store.start.max(self.products[product].start);
                cell.weeks = (calendar.days() - calendar.days_until(start)) / 7.0;
            }
        }
        for same_day in lines.chunk_by(|a, b| a.store == b.store && a.day == b.day) {
            let Sale { store, day, .. } = same_day[0];
            let cell = &mut cells[store as usize];
            cell.units += same_day
                .iter()
                .map(|line| f64::from(line.units))
                .sum::<f64>();
            if is_stated {
                cell.weeks += f64::from(calendar.periods[calendar.period_of(day)].days()) / 7.0;
            }
        }
        cells
    }

    fn leave_out(&self, stock_outs: &[StockOut], layout: Layout, cells: &mut [Vec<Cell>]) {
        for same_shelf in stock_outs.chunk_by(|a, b| a.product == b.product && a.store == b.store) {
            let days_of = |out: &StockOut| match layout {
                Layout::OrderLines => 1,
                _ => self.calendar.periods[self.calendar.period_of(out.day)].days(),
            };
            let StockOut { product, store, .. } = same_shelf[0];
            let days: Day = same_shelf.iter().map(days_of).sum();
            cells[product as usize][store as usize].weeks -= f64::from(days) / 7.0;
        }
    }
}

/// The rates of all products in all stores, before they are named.
struct Estimate<'a> {
    sales: &'a Sales,
    lives: &'a Lives,
    lines: Vec<&'a [Sale]>,
    cells: Vec<Vec<Cell>>,
    rates: Vec<Vec<f64>>,
    clumping: f64,
    /// By product, and only with a forecast.
    histories: Vec<Vec<f32>>,
    /// Totals by period show no orders.
    orders: Option<Pool>,
}

impl<'a> Estimate<'a> {
    /// The lines of `sales` are sorted by product, store and day.
    fn of(sales: &'a Sales, lives: &'a Lives) -> Self {
        let mut lines = vec![[].as_slice(); sales.products.len()];
        for own in sales.lines.chunk_by(|a, b| a.product == b.product) {
            lines[own[0].product as usize] = own;
        }
        let cells_of = |product| lives.cells(product, lines[product], sales.layout);
        let mut cells = Vec::from_iter((0..lines.len()).map(cells_of));
        lives.leave_out(&sales.stock_outs, sales.layout, &mut cells);
        let clumping = fit::clumping(&sales.lines, sales.layout);
        let rates = pooling::rates(&cells, sales.stores.len(), clumping);
        let orders = (sales.layout == Layout::OrderLines).then(|| Pool::of(&lines));
        Self {
            sales,
            lives,
            lines,
            cells,
            rates,
            clumping,
            histories: Vec::new(),
            orders,
        }
    }

    fn past(&self) -> Past<'_> {
        Past {
            layout: self.sales.layout,
            calendar: &self.lives.calendar,
            products: &self.lives.products,
            stores: &self.lives.stores,
            lines: &self.lines,
            stock_outs: &self.sales.stock_outs,
            rates: &self.rates,
            clumping: self.clumping,
        }
    }

    /// Puts the rates of the coming weeks in place of the averages.
    fn look_ahead(&mut self, horizon_weeks: u32) -> ForecastAccount {
        let outlook = self.past().outlook(horizon_weeks);
        self.rates = outlook.rates;
        self.histories = outlook.histories;
        outlook.account
    }

    fn product(&self, product: usize, shops: &[usize], online: Option<usize>) -> ProductDemand {
        let cells = &self.cells[product];
        let rates = &self.rates[product];
        let life = &self.lives.products[product];
        let store_demand = Vec::from_iter(shops.iter().map(|&store| rates[store]));
        let busiest = store_demand.iter().copied().fold(0.0, f64::max);
        let lines = self.lines[product];
        let layout = self.sales.layout;
        let calendar = &self.lives.calendar;
        let sizes = self.orders.as_ref().map(|pool| pool.sizes(lines));
        let mut misfits = fit::misfits(lines, layout, calendar, life.start, busiest);
        misfits.extend(self.lives.has_stopped(life).then_some(Misfit::Stopped));
        ProductDemand {
            product: self.sales.products[product].clone(),
            units: cells.iter().fold(0.0, |sum, cell| sum + cell.units),
            online_units: online.map_or(0.0, |store| cells[store].units),
            online_demand: online.map_or(0.0, |store| rates[store]),
            store_units: shops.iter().map(|&store| cells[store].units).collect(),
            store_demand,
            units_per_customer: sizes.unwrap_or_default(),
            is_lumpy_for_its_orders: misfits.contains(&Misfit::Lumpy)
                && fit::is_lumpy_for_its_orders(lines, layout, calendar, life.start),
            misfits,
            history: self.histories.get(product).cloned().unwrap_or_default(),
        }
    }
}

impl Demand {
    pub fn estimate(mut sales: Sales, scope: &Scope, notes: &mut Vec<String>) -> Result<Self> {
        check_size(&sales)?;
        let online = scope.web_shop(&sales.stores)?;
        let lives = Lives::of(&sales, scope, notes)?;
        keep_range(&mut sales, lives.used, notes);
        let mut is_listed = vec![sales.layout != Layout::OrderLines; sales.products.len()];
        for line in &sales.lines {
            is_listed[line.product as usize] = true;
        }
        sales.lines.retain(|line| lives.keeps_line(line));
        // Millions of lines are sorted here, so this sort is one of its own.
        sales
            .lines
            .sort_by_key(|line| (line.product, line.store, line.day));

        let looks_ahead = scope.forecast == Forecast::Auto;
        sales
            .stock_outs
            .retain(|out| looks_ahead && lives.counts(out));
        sales.stock_outs.sort_unstable();

        let mut estimate = Estimate::of(&sales, &lives);
        let forecast = looks_ahead.then(|| estimate.look_ahead(scope.horizon_weeks()));
        let calls_for_forecast =
            !looks_ahead && estimate.past().calls_for_forecast(scope.horizon_weeks());
        let is_shop = |store: &usize| Some(*store) != online && lives.is_open(*store);
        let shops = Vec::from_iter((0..sales.stores.len()).filter(is_shop));
        let products = (0..sales.products.len())
            .filter(|&product| is_listed[product] && lives.keeps(&lives.products[product]))
            .map(|product| estimate.product(product, &shops, online))
            .collect();
        let of_all = || fit::misfits(&sales.lines, sales.layout, &lives.calendar, Day::MIN, 0.0);
        if !looks_ahead && sales.products.len() > 1 && of_all().contains(&Misfit::Seasonal) {
            notes.push(
                "Sales as a whole have a strong season, and the rates are averages over it.".into(),
            );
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
        })
    }

    /// Each kind of misfit that occurs under these assumptions, with its number of products.
    #[cfg(feature = "app")]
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

fn keep_range(sales: &mut Sales, range: Span, notes: &mut Vec<String>) {
    let all = sales.lines.len();
    sales.lines.retain(|line| range.contains(line.day));
    let outside = all - sales.lines.len();
    if outside > 0 {
        notes.push(format!(
            "{outside} of the {all} lines are outside the date range."
        ));
    }
}
