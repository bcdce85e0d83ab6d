//! Shrinks each store's rate for a product toward the store's share of the chain's sales (empirical Bayes).
//!
//! Sales are taken as Poisson with the rate `product's level × store's weight × taste`, where the taste is a gamma
//! variable of mean 1. How much tastes vary is estimated from the table itself.

/// One product in one store.
#[derive(Clone, Copy, Default)]
pub(super) struct StoreSales {
    /// Net units, which returns can make negative.
    pub units: f64,
    pub weeks: f64,
}

impl StoreSales {
    fn sold(self) -> f64 {
        if self.weeks > 0.0 {
            self.units.max(0.0)
        } else {
            0.0
        }
    }
}

/// Tastes are never taken to vary by less than a tenth, so that a large count speaks for itself.
const LEAST_VARIANCE: f64 = 0.01;

pub(super) fn ratio(above: f64, below: f64) -> f64 {
    if below > 0.0 { above / below } else { 0.0 }
}

/// Fitting settles within a few rounds; more only cost time.
const FITTING_ROUNDS: usize = 20;

/// Units a week for each product and store. `clumping` is the variance of a count over its mean:
/// above 1 where orders are for several units, which makes each unit less telling.
pub(super) fn rates(cells: &[Vec<StoreSales>], stores: usize, clumping: f64) -> Vec<Vec<f64>> {
    let fit = Fit::of(cells, stores);
    let prior_units = clumping / fit.taste_variance(cells, clumping).max(LEAST_VARIANCE);
    let of_product = |product: usize| fit.pooled(product, &cells[product], prior_units);
    (0..cells.len()).map(of_product).collect()
}

/// Levels and weights that give each product and each store its own total.
struct Fit {
    product_totals: Vec<f64>,
    store_totals: Vec<f64>,
    levels: Vec<f64>,
    weights: Vec<f64>,
}

impl Fit {
    fn of(cells: &[Vec<StoreSales>], stores: usize) -> Self {
        let product_total = |row: &Vec<StoreSales>| row.iter().map(|cell| cell.sold()).sum();
        let store_total = |store: usize| cells.iter().map(|row| row[store].sold()).sum();
        let mut fit = Self {
            product_totals: cells.iter().map(product_total).collect(),
            store_totals: (0..stores).map(store_total).collect(),
            levels: vec![0.0; cells.len()],
            weights: vec![1.0; stores],
        };
        for _ in 0..FITTING_ROUNDS {
            fit.fit_levels(cells);
            fit.fit_weights(cells);
        }
        fit
    }

    fn fit_levels(&mut self, cells: &[Vec<StoreSales>]) {
        for (product, row) in cells.iter().enumerate() {
            let exposure = row
                .iter()
                .zip(&self.weights)
                .map(|(cell, weight)| cell.weeks * weight);
            self.levels[product] = ratio(self.product_totals[product], exposure.sum());
        }
    }

    fn fit_weights(&mut self, cells: &[Vec<StoreSales>]) {
        let mut exposure = vec![0.0; self.weights.len()];
        for (row, level) in cells.iter().zip(&self.levels) {
            for (sum, cell) in exposure.iter_mut().zip(row) {
                *sum += level * cell.weeks;
            }
        }
        for (store, weight) in self.weights.iter_mut().enumerate() {
            *weight = ratio(self.store_totals[store], exposure[store]);
        }
    }

    /// What the counts vary beyond chance.
    fn taste_variance(&self, cells: &[Vec<StoreSales>], clumping: f64) -> f64 {
        let mut excess = 0.0;
        let mut scale = 0.0;
        for (product, row) in cells.iter().enumerate() {
            for (store, cell) in row.iter().enumerate() {
                let expected = self.levels[product] * self.weights[store] * cell.weeks;
                // Fitting has already absorbed the rest of the cell's deviation.
                let free = (1.0 - ratio(expected, self.product_totals[product]))
                    * (1.0 - ratio(expected, self.store_totals[store]));
                // Without this weighting a few best sellers would decide for all.
                let weight = 1.0 / (clumping + expected).powi(2);
                excess += weight * ((cell.sold() - expected).powi(2) - free * clumping * expected);
                scale += weight * free * expected * expected;
            }
        }
        ratio(excess, scale)
    }

    fn pooled(&self, product: usize, row: &[StoreSales], prior_units: f64) -> Vec<f64> {
        let mut rates = vec![0.0; row.len()];
        let mut net_units = 0.0;
        let mut implied_units = 0.0;
        for (store, cell) in row.iter().enumerate() {
            // Where it was never on sale, the chain's share would be a guess from other stores alone.
            if cell.weeks > 0.0 {
                let prior = self.levels[product] * self.weights[store];
                rates[store] =
                    prior * (prior_units + cell.sold()) / (prior_units + prior * cell.weeks);
            }
            net_units += cell.units;
            implied_units += rates[store] * cell.weeks;
        }
        // Pooling moves demand between stores, and leaves the product's net total as it is.
        let factor = ratio(f64::max(net_units, 0.0), implied_units);
        rates.into_iter().map(|rate| rate * factor).collect()
    }
}
