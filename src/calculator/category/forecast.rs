//! A product's sales beside its forecast.

use super::CategoryState;
use crate::{calendar::read_iso, category::ProductDemand};

/// Units a week on a day, which is counted from 1970-01-01.
pub(crate) struct RateOn {
    pub day: f64,
    pub units_a_week: f64,
}

/// One product's past, and what is expected of it.
pub(crate) struct Outlook {
    pub title: String,
    pub sales: Vec<RateOn>,
    /// At the start and the end of the horizon.
    pub forecast: [RateOn; 2],
}

impl CategoryState {
    /// An index into the demand's products: the user's choice, or else the best seller.
    pub fn chosen_product(&self) -> Option<usize> {
        let products = &self.demand()?.products;
        let all = 0..products.len();
        let chosen = self.rates_of.filter(|chosen| all.contains(chosen));
        chosen.or_else(|| all.min_by(|&a, &b| products[b].units.total_cmp(&products[a].units)))
    }

    /// Of the chosen product. The plain average comes without a history, and has none.
    pub fn outlook(&self) -> Option<Outlook> {
        let demand = self.demand()?;
        let sold = &demand.products[self.chosen_product()?];
        let first = f64::from(read_iso(&demand.range.from).ok()?);
        let end = f64::from(read_iso(&demand.range.to).ok()? + 1);
        let stretch = (end - first) / sold.history.len() as f64;
        let sales = sold.history.iter().enumerate().map(|(at, &rate)| RateOn {
            day: (first + (at as f64 + 0.5) * stretch).floor(),
            units_a_week: rate.into(),
        });
        let horizon_days = 7.0 * f64::from(demand.forecast.as_ref()?.horizon);
        let units_a_week = sold.online_demand + sold.store_demand.iter().sum::<f64>();
        (!sold.history.is_empty()).then(|| Outlook {
            title: self.title_of(sold),
            sales: sales.collect(),
            forecast: [end, end + horizon_days - 1.0].map(|day| RateOn { day, units_a_week }),
        })
    }

    fn title_of(&self, sold: &ProductDemand) -> String {
        let code = &sold.product;
        let list = self.files.products.as_deref().map_or(&[][..], |list| list);
        match list.iter().find(|listed| listed.code == *code) {
            Some(listed) if listed.title() != code => format!("{} ({code})", listed.title()),
            _ => format!("Product {code}"),
        }
    }
}
