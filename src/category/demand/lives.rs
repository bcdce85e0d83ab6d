//! The time in which each product could be bought in each store.

use crate::{
    calendar::Day,
    category::{
        Layout, Note, Sale, Sales, Scope, Span, StockOut,
        lifetime::{Calendar, Lifetime, lifetimes},
        pooling::StoreSales,
    },
    error::Result,
};

/// When each product and store was selling, and which of them are used.
pub(super) struct Lives {
    pub products: Vec<Lifetime>,
    pub stores: Vec<Lifetime>,
    pub calendar: Calendar,
    pub used: Span,
    drops_stopped: bool,
}

impl Lives {
    /// The whole file shows when things began and ended, whatever range is used.
    pub fn of(sales: &Sales, scope: &Scope, notes: &mut Vec<Note>) -> Result<Self> {
        let periods = scope.periods(sales, notes)?;
        Ok(Self {
            products: lifetimes(sales, sales.products.len(), |line| line.product),
            stores: lifetimes(sales, sales.stores.len(), |line| line.store),
            used: Span::around(&periods),
            calendar: Calendar::new(periods),
            drops_stopped: scope.drops_stopped,
        })
    }

    pub fn has_stopped(&self, life: &Lifetime) -> bool {
        life.stop.is_some_and(|stop| stop < self.used.end)
    }

    pub fn keeps(&self, life: &Lifetime) -> bool {
        !(self.drops_stopped && self.has_stopped(life))
    }

    pub fn keeps_line(&self, line: &Sale) -> bool {
        self.keeps(&self.products[line.product as usize])
            && self.keeps(&self.stores[line.store as usize])
    }

    /// Whether a stock-out falls in time that would otherwise count as on sale.
    pub fn counts(&self, out: &StockOut) -> bool {
        let lives = [
            &self.products[out.product as usize],
            &self.stores[out.store as usize],
        ];
        self.used.contains(out.day) && lives.iter().all(|life| life.start <= out.day)
    }

    pub fn is_open(&self, store: usize) -> bool {
        self.keeps(&self.stores[store]) && self.stores[store].start < self.used.end
    }

    pub fn stopped(&self, names: &[String], lives: &[Lifetime]) -> Vec<String> {
        let stopped = (0..names.len()).filter(|&at| self.has_stopped(&lives[at]));
        stopped.map(|at| names[at].clone()).collect()
    }

    /// One product's units and weeks on sale in each store. Its lines are sorted by store and day.
    pub fn cells(&self, product: usize, lines: &[Sale], layout: Layout) -> Vec<StoreSales> {
        let calendar = &self.calendar;
        let is_stated = layout == Layout::TotalsWithZeros;
        let mut cells = vec![StoreSales::default(); self.stores.len()];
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

    pub fn leave_out(
        &self,
        stock_outs: &[StockOut],
        layout: Layout,
        cells: &mut [Vec<StoreSales>],
    ) {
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
