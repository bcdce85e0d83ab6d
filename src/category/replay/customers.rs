//! The customers that a product's sales stand for.

use std::collections::BTreeMap;

use ordered_float::OrderedFloat;
use rand_xoshiro::{Xoshiro256PlusPlus, rand_core::SeedableRng};

use crate::{
    category::{Layout, Sale, Sales, Span},
    simulate::{Customer, uniform},
};

/// A dated line is one customer at noon.
const NOON: f64 = 0.5;
/// In days.
pub(super) const LONGEST_PERIOD: i32 = 366;

/// In order of time, which is in days from the start of `replayed`. `lines` are one product's, in the
/// file's order, and `places` gives each store of the sales its place in the network.
pub(super) fn customers(
    sales: &Sales,
    lines: &[Sale],
    places: &[u32],
    replayed: Span,
    seed: u64,
) -> Vec<Customer> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut customers = Vec::new();
    for line in net_of_returns(lines, replayed) {
        let place = places[line.store as usize];
        let since_start = f64::from(line.day - replayed.first);
        if sales.layout == Layout::OrderLines {
            let reluctance = uniform(&mut random);
            customers.push(Customer {
                time: since_start + NOON,
                place,
                units: line.units as u32,
                reluctance,
            });
            continue;
        }
        let begun = sales
            .periods
            .partition_point(|period| period.first <= line.day);
        let period = sales.periods[begun.saturating_sub(1)];
        for _ in 0..line.units {
            let time = f64::from(period.first - replayed.first)
                + f64::from(period.days()) * uniform(&mut random);
            customers.push(Customer {
                time,
                place,
                units: 1,
                reluctance: uniform(&mut random),
            });
        }
    }
    customers.retain(|customer| customer.time >= 0.0);
    customers.sort_by_key(|customer| OrderedFloat(customer.time));
    customers
}

/// A return cancels that store's latest earlier sale.
fn net_of_returns(lines: &[Sale], replayed: Span) -> Vec<Sale> {
    let mut lines = Vec::from_iter(lines.iter().copied().filter(|line| line.day < replayed.end));
    lines.sort_by_key(|line| line.day);
    let mut standing = BTreeMap::<u32, Vec<usize>>::new();
    for at in 0..lines.len() {
        let earlier = standing.entry(lines[at].store).or_default();
        while lines[at].units < 0
            && let Some(&latest) = earlier.last()
        {
            let cancelled = lines[latest].units.min(-lines[at].units);
            lines[latest].units -= cancelled;
            lines[at].units += cancelled;
            if lines[latest].units == 0 {
                earlier.pop();
            }
        }
        if lines[at].units > 0 {
            earlier.push(at);
        }
    }
    // A total may belong to a period that began before the replay.
    lines.retain(|line| line.units > 0 && line.day + LONGEST_PERIOD > replayed.first);
    lines
}
