//! Shrinks each store's rate for a product toward the store's share of the chain's sales (empirical Bayes).
//!
//! Sales are taken as Poisson with the rate `product's level × store's weight × taste`, where the taste is a gamma
//! variable of mean 1. How much tastes vary is estimated from the table itself.

/// One product in one store.
#[derive(Clone, Copy, Default)]
pub(super) struct Cell {
    /// Net units, which returns can make negative.
    pub units: f64,
    pub weeks: f64,
}

impl Cell {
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

fn ratio(above: f64, below: f64) -> f64 {
    if below > 0.0 { above / below } else { 0.0 }
}

/// Units a week for each product and store. `clumping` is the variance of a count over its mean: above 1 where orders
/// are for several units, which makes each unit less telling.
pub(super) fn rates(cells: &[Vec<Cell>], stores: usize, clumping: f64) -> Vec<Vec<f64>> {
    let by_product = Vec::from_iter(
        cells
            .iter()
            .map(|row| row.iter().map(|cell| cell.sold()).sum::<f64>()),
    );
    let by_store = Vec::from_iter(
        (0..stores).map(|store| cells.iter().map(|row| row[store].sold()).sum::<f64>()),
    );

    // Levels and weights that give each product and each store its own total, by fitting them in turn.
    let (mut levels, mut weights) = (Vec::new(), vec![1.0; stores]);
    for _ in 0..20 {
        levels = Vec::from_iter(cells.iter().zip(&by_product).map(|(row, &sold)| {
            ratio(
                sold,
                row.iter()
                    .zip(&weights)
                    .map(|(cell, weight)| cell.weeks * weight)
                    .sum(),
            )
        }));
        let mut expected = vec![0.0; stores];
        for (row, level) in cells.iter().zip(&levels) {
            expected
                .iter_mut()
                .zip(row)
                .for_each(|(sum, cell)| *sum += level * cell.weeks);
        }
        weights = by_store
            .iter()
            .zip(expected)
            .map(|(&sold, expected)| ratio(sold, expected))
            .collect();
    }

    // What the counts vary beyond chance is taste. Fitting has already absorbed a part of each cell's deviation.
    let (mut excess, mut scale) = (0.0, 0.0);
    for ((row, level), &product_total) in cells.iter().zip(&levels).zip(&by_product) {
        for ((cell, weight), &store_total) in row.iter().zip(&weights).zip(&by_store) {
            let expected = level * weight * cell.weeks;
            let free =
                (1.0 - ratio(expected, product_total)) * (1.0 - ratio(expected, store_total));
            // Without this weighting a few best sellers would decide for all.
            let say = 1.0 / (clumping + expected).powi(2);
            excess += say * ((cell.sold() - expected).powi(2) - free * clumping * expected);
            scale += say * free * expected * expected;
        }
    }
    let prior_units = clumping / ratio(excess, scale).max(LEAST_VARIANCE);

    let product_rates = |(row, level): (&Vec<Cell>, &f64)| {
        let pooled = |(cell, weight): (&Cell, &f64)| {
            {
                // Where it was never on sale, the chain's share would be a guess from other stores alone.
                let prior = if cell.weeks > 0.0 {
                    level * weight
                } else {
                    0.0
                };
                prior * (prior_units + cell.sold()) / (prior_units + prior * cell.weeks)
            }
        };
        let rates = Vec::from_iter(row.iter().zip(&weights).map(pooled));
        // Pooling moves demand between stores, and leaves the product's net total as it is.
        let (net, implied) = row
            .iter()
            .zip(&rates)
            .fold((0.0, 0.0), |(net, implied), (cell, rate)| {
                (net + cell.units, implied + rate * cell.weeks)
            });
        let factor = ratio(f64::max(net, 0.0), implied);
        rates.into_iter().map(|rate| rate * factor).collect()
    };
    cells.iter().zip(&levels).map(product_rates).collect()
}
