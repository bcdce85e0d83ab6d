//! How many units each product's customers buy, from its order lines and, where those are few, the category's.

use super::Sale;
use crate::{
    scenario::{OrderSize, limits},
    text::number::round_to,
};

/// How many of a product's own lines the category's may count as. The lower end lets products that differ widely speak
/// for themselves at once, and the upper end lets a long history do so even where products seem alike.
const LEAST_PRIOR_LINES: f64 = 0.5;
const MOST_PRIOR_LINES: f64 = 100.0;
/// A size that only other products have sold is left out below this share. A lower one is truer to the pooling, and
/// lets one bulk order reach every product.
const LEAST_BORROWED_SHARE: f64 = 0.005;
/// More digits make a product's link longer, and say no more than its sales do.
const SHARE_DIGITS: usize = 3;
const MOST_UNITS: usize = limits::UNITS_AT_ONCE as usize;

/// The number of order lines of each size, from 1 unit on.
#[derive(Clone)]
struct Counts([f64; MOST_UNITS]);

impl Counts {
    fn of<'a>(lines: impl IntoIterator<Item = &'a Sale>) -> Self {
        let mut counts = [0.0; MOST_UNITS];
        for line in lines.into_iter().filter(|line| line.units > 0) {
            counts[(line.units as usize).min(MOST_UNITS) - 1] += 1.0;
        }
        Self(counts)
    }

    fn lines(&self) -> f64 {
        self.0.iter().sum()
    }

    /// The sum of squares of the sizes' logarithms around their mean. A bulk order sways logarithms little.
    fn squares(&self) -> f64 {
        let sold = || {
            let sizes = (1..).zip(self.0).filter(|&(_, lines)| lines > 0.0);
            sizes.map(|(units, lines)| (libm::log(f64::from(units)), lines))
        };
        let mean = sold().map(|(size, lines)| lines * size).sum::<f64>() / self.lines();
        let squares = sold().map(|(size, lines)| lines * (size - mean).powi(2));
        squares.sum()
    }
}

/// The order sizes of a whole category.
pub(super) struct Pool {
    counts: Counts,
    prior_lines: f64,
}

impl Pool {
    /// From each product's order lines.
    pub fn of(products: &[&[Sale]]) -> Self {
        let counts = Counts::of(products.iter().copied().flatten());
        let prior_lines = prior_lines(products, &counts);
        Self {
            counts,
            prior_lines,
        }
    }

    /// One product's sizes, by rising units. Nothing if all its customers buy one unit.
    pub fn sizes(&self, lines: &[Sale]) -> Vec<OrderSize> {
        let own = Counts::of(lines);
        let all_lines = self.counts.lines();
        let weight = own.lines() + self.prior_lines;
        let mut sizes = Vec::new();
        for (at, (sold, pooled)) in own.0.into_iter().zip(self.counts.0).enumerate() {
            let share = (sold + self.prior_lines * pooled / all_lines) / weight;
            if sold > 0.0 || share >= LEAST_BORROWED_SHARE {
                sizes.push(OrderSize {
                    units: at as u32 + 1,
                    share,
                });
            }
        }
        if sizes.iter().all(|size| size.units == 1) {
            return Vec::new();
        }
        // The form adds a point for those who buy one unit as soon as a share is lowered.
        let most = limits::LIST_POINTS - usize::from(sizes[0].units > 1);
        while sizes.len() > most {
            drop_one(&mut sizes);
        }
        round_shares(&mut sizes);
        sizes
    }
}

/// The variance within products over that between them (Bühlmann's credibility, by moments).
fn prior_lines(products: &[&[Sale]], all: &Counts) -> f64 {
    let lines = all.lines();
    let mut sold_products = 0.0;
    let mut squares_within = 0.0;
    let mut squared_lines = 0.0;
    for &product in products {
        let own = Counts::of(product);
        if own.lines() > 0.0 {
            sold_products += 1.0;
            squares_within += own.squares();
            squared_lines += own.lines().powi(2);
        }
    }
    if sold_products < 2.0 || lines == sold_products {
        return MOST_PRIOR_LINES;
    }
    let within = squares_within / (lines - sold_products);
    let beyond_chance = all.squares() - squares_within - (sold_products - 1.0) * within;
    if beyond_chance <= 0.0 {
        return MOST_PRIOR_LINES;
    }
    let between = beyond_chance / (lines - squared_lines / lines);
    (within / between).clamp(LEAST_PRIOR_LINES, MOST_PRIOR_LINES)
}

/// Shares out one size between its neighbours, so that the mean stays and the variance grows least.
fn drop_one(sizes: &mut Vec<OrderSize>) {
    let below = |at: usize| f64::from(sizes[at].units - sizes[at - 1].units);
    let above = |at: usize| below(at + 1);
    let harm = |at: usize| sizes[at].share * below(at) * above(at);
    let inner = 1..sizes.len() - 1;
    let at = inner
        .min_by(|&a, &b| harm(a).total_cmp(&harm(b)))
        .unwrap_or(1);
    let upward = below(at) / (below(at) + above(at));
    let dropped = sizes.remove(at);
    sizes[at - 1].share += (1.0 - upward) * dropped.share;
    sizes[at].share += upward * dropped.share;
}

/// Makes the shares short, and lets the largest bring their sum to 1.
fn round_shares(sizes: &mut [OrderSize]) {
    let total = |sizes: &[OrderSize]| sizes.iter().map(|size| size.share).sum::<f64>();
    let before = total(sizes);
    for size in sizes.iter_mut() {
        size.share = round_to(size.share / before, SHARE_DIGITS);
    }
    let lack = 1.0 - total(sizes);
    if let Some(largest) = sizes.iter_mut().max_by(|a, b| a.share.total_cmp(&b.share)) {
        largest.share = round_to(largest.share + lack, 12);
    }
}

/// The mean number of units that a customer buys.
pub(super) fn mean_units(sizes: &[OrderSize]) -> f64 {
    let beyond_one = |size: &OrderSize| size.share * f64::from(size.units - 1);
    1.0 + sizes.iter().map(beyond_one).sum::<f64>()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(units: impl IntoIterator<Item = i32>) -> Vec<Sale> {
        let line = |units| Sale {
            product: 0,
            store: 0,
            day: 0,
            units,
        };
        units.into_iter().map(line).collect()
    }

    #[test]
    fn a_lone_product_keeps_its_own_shares_and_returns_do_not_count() {
        let own = lines([1, 1, 1, 4, -2, 0]);
        let sizes = Pool::of(&[&own]).sizes(&own);
        let found = Vec::from_iter(sizes.iter().map(|size| (size.units, size.share)));
        assert_eq!(found, [(1, 0.75), (4, 0.25)]);
    }

    #[test]
    fn few_lines_follow_the_category_where_products_are_alike() {
        let usual = lines([1, 2, 3].repeat(30));
        let rare = lines([3]);
        let pool = Pool::of(&[&usual, &usual, &usual, &rare]);
        assert!((mean_units(&pool.sizes(&rare)) - 2.0).abs() < 0.05);
    }

    #[test]
    fn sofas_do_not_borrow_the_fours_of_chairs() {
        let sofas = lines([1].repeat(60));
        let chairs = lines([4].repeat(60));
        let pool = Pool::of(&[&sofas, &chairs]);
        assert_eq!(pool.sizes(&sofas), []);
        assert_eq!(mean_units(&pool.sizes(&chairs)), 4.0);
    }

    #[test]
    fn many_sizes_fit_the_limits_and_keep_their_mean() {
        let own = lines((1..=100).chain([i32::MAX]));
        let sizes = Pool::of(&[&own]).sizes(&own);
        assert_eq!(sizes.len(), limits::LIST_POINTS);
        assert_eq!(sizes[sizes.len() - 1].units, 100);
        assert!((sizes.iter().map(|size| size.share).sum::<f64>() - 1.0).abs() < 1e-11);
        assert!((mean_units(&sizes) - 5150.0 / 101.0).abs() < 0.1);
    }

    #[test]
    fn many_sizes_leave_room_for_a_single_unit() {
        let own = lines(2..=40);
        let sizes = Pool::of(&[&own]).sizes(&own);
        assert_eq!(sizes.len(), limits::LIST_POINTS - 1);
        assert!((mean_units(&sizes) - 21.0).abs() < 0.1);
    }

    #[test]
    fn a_history_of_returns_has_no_sizes() {
        let own = lines([-1, -3]);
        assert_eq!(Pool::of(&[&own]).sizes(&own), []);
    }
}
