//! From counts and time on sale to each product's rates and warnings.

use super::{ProductDemand, lives::Lives};
use crate::category::{
    Layout, Misfit, Sale, Sales, fit,
    forecast::{ForecastAccount, Past},
    order_sizes::Pool,
    pooling::{self, StoreSales},
};

/// The rates of all products in all stores, before they are named.
pub(super) struct Estimate<'a> {
    sales: &'a Sales,
    lives: &'a Lives,
    lines: Vec<&'a [Sale]>,
    cells: Vec<Vec<StoreSales>>,
    rates: Vec<Vec<f64>>,
    clumping: f64,
    /// By product, and only with a forecast.
    histories: Vec<Vec<f32>>,
    /// Totals by period show no orders.
    orders: Option<Pool>,
}

impl<'a> Estimate<'a> {
    /// The lines of `sales` are sorted by product, store and day.
    pub fn of(sales: &'a Sales, lives: &'a Lives) -> Self {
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

    pub fn past(&self) -> Past<'_> {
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
    pub fn look_ahead(&mut self, horizon_weeks: u32) -> ForecastAccount {
        let outlook = self.past().outlook(horizon_weeks);
        self.rates = outlook.rates;
        self.histories = outlook.histories;
        outlook.account
    }

    pub fn product(&self, product: usize, shops: &[usize], online: Option<usize>) -> ProductDemand {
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
