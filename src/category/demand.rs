//! Demand rates from a sales history.

use serde::{Deserialize, Serialize};

use super::{
    Layout, Misfit, Sale, Sales, fit,
    lifetime::{Calendar, Lifetime, lifetimes},
    pooling::{self, Cell},
};
use crate::{
    calendar::{Day, date_of, read_iso},
    error::{Error, Result},
    scenario::limits,
    text::excerpt,
};

/// Products times stores: every pair gets a rate.
const MOST_PAIRS: usize = 10_000_000;

/// Which part of the history to use.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Scope {
    /// The store that is the web shop.
    pub online: Option<String>,
    /// The first and the last day, as ISO dates.
    pub from: Option<String>,
    pub to: Option<String>,
    pub drops_stopped: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Demand {
    /// The first and last day used, as ISO dates.
    pub range: [String; 2],
    /// Every store in the file, the web shop too.
    pub all_stores: Vec<String>,
    /// The stores that the products have rates for.
    pub stores: Vec<String>,
    pub products: Vec<ProductDemand>,
    /// Stores and products that seem to have stopped selling, whether or not they were left out.
    pub stopped_stores: Vec<String>,
    pub stopped_products: Vec<String>,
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
    pub misfits: Vec<Misfit>,
}

impl Demand {
    pub fn estimate(mut sales: Sales, scope: &Scope, notes: &mut Vec<String>) -> Result<Self> {
        let (products, stores) = (sales.products.len(), sales.stores.len());
        if stores > limits::STORE_ROWS || products.saturating_mul(stores) > MOST_PAIRS {
            let limit = limits::STORE_ROWS;
            return Err(Error::past_limit(format!(
                "There are {products} products in {stores} stores. The limit is {limit} stores, and 10 million products times stores."
            )));
        }
        let online = scope
            .online
            .as_deref()
            .map(|name| find_store(&sales.stores, name))
            .transpose()?;
        // The whole file shows when things began and ended, whatever range is used.
        let (product_lives, store_lives) = (
            lifetimes(&sales, products, |line| line.product),
            lifetimes(&sales, stores, |line| line.store),
        );
        let calendar = Calendar::new(periods_in(&sales, scope)?);
        let [first, end] = [
            calendar.periods[0][0],
            calendar.periods[calendar.periods.len() - 1][1],
        ];
        let has_stopped = |life: &Lifetime| life.stop.is_some_and(|stop| stop < end);
        let is_kept = |life: &Lifetime| !(scope.drops_stopped && has_stopped(life));
        let all_lines = sales.lines.len();
        sales.lines.retain(|line| (first..end).contains(&line.day));
        if sales.lines.len() < all_lines {
            notes.push(format!(
                "{} of the {all_lines} lines are outside the date range.",
                all_lines - sales.lines.len()
            ));
        }
        let mut is_listed = vec![sales.layout != Layout::OrderLines; products];
        sales
            .lines
            .iter()
            .for_each(|line| is_listed[line.product as usize] = true);
        let stopped = |names: &[String], lives: &[Lifetime]| {
            Vec::from_iter(
                names
                    .iter()
                    .zip(lives)
                    .filter(|(_, life)| has_stopped(life))
                    .map(|(name, _)| name.clone()),
            )
        };
        let (stopped_stores, stopped_products) = (
            stopped(&sales.stores, &store_lives),
            stopped(&sales.products, &product_lives),
        );
        sales.lines.retain(|line| {
            is_kept(&product_lives[line.product as usize])
                && is_kept(&store_lives[line.store as usize])
        });
        sales
            .lines
            .sort_by_key(|line| (line.product, line.store, line.day));

        let mut rest = sales.lines.as_slice();
        let by_product = Vec::from_iter((0..products as u32).map(|product| {
            rest.split_off(..rest.partition_point(|line| line.product == product))
                .unwrap_or_default()
        }));
        let cells = Vec::from_iter(
            by_product
                .iter()
                .zip(&product_lives)
                .map(|(lines, life)| cells_of(lines, sales.layout, &calendar, life, &store_lives)),
        );
        let rates = pooling::rates(
            &cells,
            stores,
            fit::clumping(sales.lines.iter(), sales.layout),
        );

        let shops = Vec::from_iter((0..stores).filter(|&store| {
            Some(store) != online && is_kept(&store_lives[store]) && store_lives[store].start < end
        }));
        let describe = |product: usize| {
            let (cells, rates, life) = (&cells[product], &rates[product], &product_lives[product]);
            let store_demand = Vec::from_iter(shops.iter().map(|&store| rates[store]));
            let mut misfits = fit::misfits(
                by_product[product],
                sales.layout,
                &calendar,
                life.start,
                store_demand.iter().copied().fold(0.0, f64::max),
            );
            misfits.extend(has_stopped(life).then_some(Misfit::Stopped));
            ProductDemand {
                product: sales.products[product].clone(),
                units: cells.iter().fold(0.0, |sum, cell| sum + cell.units),
                online_units: online.map_or(0.0, |store| cells[store].units),
                online_demand: online.map_or(0.0, |store| rates[store]),
                store_units: shops.iter().map(|&store| cells[store].units).collect(),
                store_demand,
                misfits,
            }
        };
        if products > 1
            && fit::misfits(&sales.lines, sales.layout, &calendar, Day::MIN, 0.0)
                .contains(&Misfit::Seasonal)
        {
            notes.push(
                "Sales as a whole have a strong season, and the rates are averages over it.".into(),
            );
        }
        Ok(Self {
            range: [first, end - 1].map(|day| date_of(day).to_string()),
            products: (0..products)
                .filter(|&product| is_listed[product] && is_kept(&product_lives[product]))
                .map(describe)
                .collect(),
            stores: shops
                .iter()
                .map(|&store| sales.stores[store].clone())
                .collect(),
            all_stores: sales.stores,
            stopped_stores,
            stopped_products,
        })
    }

    /// Each kind of misfit that occurs, with its number of products.
    pub fn misfit_counts(&self) -> impl Iterator<Item = (Misfit, usize)> {
        let count = |misfit| {
            (
                misfit,
                self.products
                    .iter()
                    .filter(|product| product.misfits.contains(&misfit))
                    .count(),
            )
        };
        Misfit::ALL
            .into_iter()
            .map(count)
            .filter(|found| found.1 > 0)
    }
}

fn find_store(stores: &[String], name: &str) -> Result<usize> {
    let exact = stores.iter().position(|store| store == name);
    exact
        .or_else(|| {
            stores
                .iter()
                .position(|store| store.to_lowercase() == name.trim().to_lowercase())
        })
        .ok_or_else(|| {
            let some =
                Vec::from_iter(stores.iter().take(12).map(|store| excerpt(store))).join(", ");
            Error::invalid(format!(
                "The web shop “{}” is not a store in the sales, which has {some}{}.",
                excerpt(name),
                if stores.len() > 12 { " and more" } else { "" }
            ))
        })
}

/// The table's periods within the chosen range. Totals count if most of their period is inside.
fn periods_in(sales: &Sales, scope: &Scope) -> Result<Vec<[Day; 2]>> {
    let [first, end] = [
        sales.periods[0][0],
        sales.periods[sales.periods.len() - 1][1],
    ];
    let from = scope
        .from
        .as_deref()
        .map(read_iso)
        .transpose()?
        .unwrap_or(first);
    let until = scope
        .to
        .as_deref()
        .map(read_iso)
        .transpose()?
        .map_or(end, |last| last + 1);
    let periods = if sales.layout == Layout::OrderLines {
        // The export may reach past its first and last sale, but not by more than a quiet spell.
        let quiet = ((7.0 * f64::from(end - first) / sales.lines.len() as f64) as Day).max(7);
        let [from, until] = [
            if from < first - quiet { first } else { from },
            if until > end + quiet { end } else { until },
        ];
        let has_lines = sales
            .lines
            .iter()
            .any(|line| (from..until).contains(&line.day));
        Vec::from_iter(
            (from..until)
                .step_by(7)
                .filter(|_| has_lines)
                .map(|start| [start, until.min(start + 7)]),
        )
    } else {
        Vec::from_iter(
            sales
                .periods
                .iter()
                .copied()
                .filter(|[start, end]| (from..until).contains(&start.midpoint(end - 1))),
        )
    };
    if periods.is_empty() {
        return Err(Error::invalid(format!(
            "The date range holds no sales. They run from {} to {}.",
            date_of(first),
            date_of(end - 1)
        )));
    }
    Ok(periods)
}

/// One product's units and weeks on sale in each store. Its lines are sorted by store and day.
fn cells_of(
    lines: &[Sale],
    layout: Layout,
    calendar: &Calendar,
    product: &Lifetime,
    stores: &[Lifetime],
) -> Vec<Cell> {
    let is_stated = layout == Layout::TotalsWithZeros;
    let weeks = |store: &Lifetime| {
        if is_stated {
            0.0
        } else {
            (calendar.days() - calendar.days_until(store.start.max(product.start))) / 7.0
        }
    };
    let mut cells = Vec::from_iter(stores.iter().map(|store| Cell {
        units: 0.0,
        weeks: weeks(store),
    }));
    for same_day in lines.chunk_by(|a, b| (a.store, a.day) == (b.store, b.day)) {
        let (cell, [start, end]) = (
            &mut cells[same_day[0].store as usize],
            calendar.periods[calendar.period_of(same_day[0].day)],
        );
        cell.units += same_day
            .iter()
            .map(|line| f64::from(line.units))
            .sum::<f64>();
        cell.weeks += if is_stated {
            f64::from(end - start) / 7.0
        } else {
            0.0
        };
    }
    cells
}
