//! A store as it really behaves. `docs/simulation.md` states the rules.

use std::collections::VecDeque;

use super::tally::RowTally;
use crate::scenario::{Levels, Store};

/// Where a store's orders go.
pub(super) trait Supply {
    /// Takes an order, and gives the time at which its last unit is set aside.
    fn order(&mut self, units: u32, now: f64) -> f64;

    /// The same, for the store's own shelf.
    #[inline(always)]
    fn refill(&mut self, units: u32, now: f64) -> f64 {
        self.order(units, now)
    }
}

/// A customer, as a store meets them.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub time: f64,
    pub units: u32,
    pub would_switch: bool,
}

#[derive(Clone)]
pub(super) struct Shop {
    levels: Levels,
    pack: u32,
    lead_time: f64,
    delivery_interval: f64,
    sells_sets: bool,
    on_hand: u32,
    /// With what is on its way.
    position: u32,
    /// When each pack on its way arrives.
    incoming: VecDeque<f64>,
    /// The time up to which the shelf has been followed.
    followed_to: f64,
}

/// What becomes of the units that a customer wants, unless they switch.
#[inline(always)]
pub(super) fn units_taken(wanted: u32, on_hand: u32, sells_sets: bool) -> u32 {
    if sells_sets && wanted > on_hand {
        0
    } else {
        wanted.min(on_hand)
    }
}

/// The offer is made if the sale would leave fewer than the critical level.
#[inline(always)]
pub(super) fn is_offered(wanted: u32, on_hand: u32, levels: Levels) -> bool {
    on_hand < levels.critical_level + wanted
}

impl Shop {
    /// With a full shelf. `clock` is the simulation's units of time in a period.
    pub fn new(store: &Store, levels: Levels, sells_sets: bool, clock: f64) -> Self {
        Self {
            levels,
            pack: store.case_pack,
            lead_time: store.lead_time * clock,
            delivery_interval: store.delivery_interval * clock,
            sells_sets,
            on_hand: levels.base_stock,
            position: levels.base_stock,
            incoming: VecDeque::new(),
            followed_to: 0.0,
        }
    }

    /// Takes in what has arrived by `now`.
    #[inline(always)]
    pub fn follow_to(&mut self, now: f64, tally: &mut RowTally) {
        while let Some(&arrival) = self.incoming.front()
            && arrival <= now
        {
            tally.time_at_level[self.on_hand as usize] += arrival - self.followed_to;
            self.followed_to = arrival;
            self.on_hand += self.pack;
            self.incoming.pop_front();
        }
        tally.time_at_level[self.on_hand as usize] += now - self.followed_to;
        self.followed_to = now;
    }

    #[inline(always)]
    pub fn serve(&mut self, visit: Visit, supply: &mut impl Supply, tally: &mut RowTally) {
        let Visit {
            time,
            units,
            would_switch,
        } = visit;
        self.follow_to(time, tally);
        if is_offered(units, self.on_hand, self.levels) && would_switch {
            tally.counted.switched += u64::from(units);
            tally.counted.deliveries += 1;
            supply.order(units, time);
            return;
        }
        let taken = units_taken(units, self.on_hand, self.sells_sets);
        tally.counted.sold += u64::from(taken);
        tally.counted.lost += u64::from(units - taken);
        self.on_hand -= taken;
        self.position -= taken;
        self.reorder(time, supply, tally);
    }

    #[inline(always)]
    fn reorder(&mut self, now: f64, supply: &mut impl Supply, tally: &mut RowTally) {
        while self.position + self.pack <= self.levels.base_stock {
            self.position += self.pack;
            tally.counted.refilled += u64::from(self.pack);
            let ready = supply.refill(self.pack, now);
            self.incoming
                .push_back(self.next_truck(ready) + self.lead_time);
        }
    }

    #[inline(always)]
    fn next_truck(&self, ready: f64) -> f64 {
        if self.delivery_interval == 0.0 {
            return ready;
        }
        // Truncating is quicker than `ceil`, and an interval too short to count in makes no wait.
        let gone = (ready / self.delivery_interval) as i64 as f64;
        ready.max((gone + 1.0) * self.delivery_interval)
    }

    /// Takes on other levels, and orders up to them. A surplus stays until it is sold.
    pub fn change_levels(
        &mut self,
        levels: Levels,
        now: f64,
        supply: &mut impl Supply,
        tally: &mut RowTally,
    ) {
        self.follow_to(now, tally);
        self.levels = levels;
        let room = tally
            .time_at_level
            .len()
            .max(levels.base_stock as usize + 1);
        tally.time_at_level.resize(room, 0.0);
        self.reorder(now, supply, tally);
    }

    /// On the shelf, or on the way to it.
    pub fn position(&self) -> u32 {
        self.position
    }
}
