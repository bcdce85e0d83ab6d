//! Where the search starts: the formulas' plans for the nearest scenario that they can follow.

use rand_xoshiro::{Xoshiro256PlusPlus, rand_core::SeedableRng};

use crate::{
    optimize::{Method, Plans, solve_anyway},
    scenario::{Inputs, Levels, Store},
    simulate::depot::Supplier,
};

/// Supplier orders from which their mean time is taken. It is only a start, so a few will do.
const SAMPLE_ORDERS: u32 = 400;

pub(super) fn formula_plans(inputs: &Inputs) -> Plans {
    let mut plans = solve_anyway(&nearest_plain(inputs), Method::SEARCH, &mut |_| {});
    for plan in &mut plans.by_discount {
        for (levels, store) in plan.policy.stores.iter_mut().zip(&inputs.stores) {
            *levels = in_packs(*levels, store);
        }
    }
    plans
}

fn nearest_plain(inputs: &Inputs) -> Inputs {
    let mut plain = inputs.clone();
    plain.warehouse.lead_time = mean_supplier_time(inputs);
    for store in &mut plain.stores {
        store.lead_time += store.delivery_interval / 2.0;
    }
    plain
}

/// Longer than the lead time with the mean delay, as a late order holds up those behind it.
fn mean_supplier_time(inputs: &Inputs) -> f64 {
    let house = &inputs.warehouse;
    let longest = inputs.longest_supplier_delay();
    if longest == 0.0 {
        return house.lead_time;
    }
    let between_orders = (f64::from(house.order_quantity) / inputs.total_demand()).min(longest);
    let mut supplier = Supplier::new(house, 1.0, Xoshiro256PlusPlus::seed_from_u64(0));
    let time_of = |order: u32| {
        let placed = f64::from(order) * between_orders;
        supplier.order(placed) - placed
    };
    (0..SAMPLE_ORDERS).map(time_of).sum::<f64>() / f64::from(SAMPLE_ORDERS)
}

/// A store that orders packs stands half a pack below its base stock on average.
fn in_packs(levels: Levels, store: &Store) -> Levels {
    if levels.base_stock == 0 {
        return levels;
    }
    let raised = (levels.base_stock + store.case_pack / 2).max(store.case_pack);
    Levels {
        base_stock: raised.min(store.most_stock()),
        ..levels
    }
}

/// About how far the demand over the supplier's lead time strays from its mean, in units.
pub(super) fn spread_of_demand(inputs: &Inputs) -> f64 {
    let demand = inputs.total_demand();
    let delays = || inputs.warehouse.supplier_delays.iter();
    let mean_delay: f64 = delays().map(|delay| delay.share * delay.periods).sum();
    let deviation = |periods: f64| demand * (periods - mean_delay);
    let of_delays: f64 = delays()
        .map(|delay| delay.share * deviation(delay.periods) * deviation(delay.periods))
        .sum();
    let of_customers =
        demand * (inputs.warehouse.lead_time + mean_delay) * inputs.mean_order_size();
    (of_customers + of_delays).sqrt()
}
