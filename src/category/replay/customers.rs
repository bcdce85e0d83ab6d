//! The customers that a product's sales stand for.

use std::collections::BTreeMap;

use ordered_float::OrderedFloat;
use rand_xoshiro::{Xoshiro256PlusPlus, rand_core::SeedableRng};

use super::setup::{LONGEST_PERIOD, ReplaySetup};
use crate::{
    category::{Layout, Sale, Span},
    simulate::{Customer, uniform},
};

/// A dated line is one customer at noon.
const NOON: f64 = 0.5;

/// In order of time. `lines` are one product's, in the file's order.
pub(super) fn customers(setup: &ReplaySetup, lines: &[Sale], seed: u64) -> Vec<Customer> {
    let ReplaySetup {
        layout,
        periods,
        places,
        ..
    } = setup;
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut customers = Vec::new();
    for line in net_of_returns(lines, setup.replayed) {
        let place = places[line.store as usize];
        if *layout == Layout::OrderLines {
            let reluctance = uniform(&mut random);
            customers.push(Customer {
                time: setup.time(line.day) + NOON,
                place,
                units: line.units as u32,
                reluctance,
            });
            continue;
        }
        let begun = periods.partition_point(|period| period.first <= line.day);
        let period = periods[begun.saturating_sub(1)];
        for _ in 0..line.units {
            let time = setup.time(period.first) + f64::from(period.days()) * uniform(&mut random);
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
