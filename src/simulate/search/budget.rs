//! How many customers each effort simulates, and what is too large to simulate at all.

use crate::{
    error::{Error, Result},
    optimize::Effort,
    scenario::Inputs,
    simulate::{
        enough_customers,
        experiment::{span, warm_up_customers},
        interval::REPLICATIONS,
    },
};

/// A record takes 48 bytes for each customer. A longer one would serve more rows well, and pass 200 MB.
const LONGEST_RECORD: f64 = 2_400_000.0;
/// A record covers this many spans and supplier orders where it can. Fewer leave the reorder point to chance.
const SPANS_IN_RECORD: f64 = 40.0;
const ORDERS_IN_RECORD: f64 = 150.0;
/// Work is counted in customers served. This much takes a few seconds; more would admit larger scenarios.
const MOST_MEASURING: f64 = 300e6;
const MOST_SEARCHING: f64 = 350e6;
/// Past this span, a record would be little more than its warm-up.
const LONGEST_SPAN: f64 = 120_000.0;
/// More stores than this no longer fit the processor's cache, and each customer takes longer.
const STORES_IN_CACHE: f64 = 2_000.0;

pub(in crate::simulate) struct Budget {
    /// Customers for the first pass over the discounts.
    pub(super) coarse: f64,
    /// Customers for the plans that matter most.
    pub(super) fine: f64,
    /// The discounts that the first pass searches. The others take a neighbour's levels.
    pub(super) anchors: usize,
    /// The discounts, besides 0, that are searched again on the fine record.
    pub(super) finalists: usize,
    pub(super) most_work: f64,
}

impl Budget {
    /// Each number trades time against the distance from the best plan. `docs/simulation.md` has the results.
    pub(super) fn for_search(inputs: &Inputs, effort: Effort) -> Result<Self> {
        let plans = match effort {
            Effort::Brief => 2,
            Effort::First | Effort::Full => inputs.discounts_to_try().len(),
        };
        check_size(inputs, effort, plans)?;
        let rows = inputs.stores.len() as f64;
        let orders = ORDERS_IN_RECORD * f64::from(inputs.warehouse.order_quantity)
            / inputs.mean_order_size();
        let least = orders.max(SPANS_IN_RECORD * span(inputs));
        let longest = LONGEST_RECORD - 10.0 * span(inputs);
        Ok(if effort == Effort::Full {
            let fine = (3_000.0 * rows)
                .max(300_000.0)
                .max(2.0 * least)
                .min(longest);
            Self {
                coarse: fine / 4.0,
                fine,
                anchors: 7,
                finalists: 3,
                most_work: MOST_SEARCHING,
            }
        } else {
            let fine = (300.0 * rows).max(16_000.0).max(least).min(longest / 8.0);
            Self {
                coarse: fine,
                fine,
                anchors: 3,
                finalists: 1,
                most_work: MOST_SEARCHING / 10.0,
            }
        })
    }

    /// The customers on whom a policy is measured.
    pub fn for_pricing(inputs: &Inputs, effort: Effort) -> Result<u64> {
        check_size(inputs, effort, 1)?;
        Ok(measured_customers(inputs, effort))
    }
}

fn measured_customers(inputs: &Inputs, effort: Effort) -> u64 {
    let wanted = match effort {
        Effort::Brief => 60_000,
        Effort::First => 30_000,
        Effort::Full => 1_000_000,
    };
    enough_customers(
        inputs,
        (wanted as f64 / work_per_customer(inputs).sqrt()) as u64,
    )
}

/// Each unit of a customer takes a turn of its own at the warehouse.
pub(super) fn work_per_customer(inputs: &Inputs) -> f64 {
    let of_units = (inputs.mean_order_size() / 3.0).max(1.0);
    of_units * (inputs.store_count() / STORES_IN_CACHE).clamp(1.0, 2.0)
}

/// Setting the stores up and reading them off, in customers' worth of work.
pub(super) fn work_per_run(inputs: &Inputs) -> f64 {
    let levels: f64 = inputs
        .stores
        .iter()
        .map(|store| f64::from(store.min_stock) + store.demand * store.lead_time)
        .sum();
    3.0 * inputs.store_count() + 4.0 * inputs.stores.len() as f64 + levels / 8.0
}

fn check_size(inputs: &Inputs, effort: Effort, plans: usize) -> Result<()> {
    let customers = measured_customers(inputs, effort) as f64 + warm_up_customers(inputs);
    let work = customers * work_per_customer(inputs) + REPLICATIONS as f64 * work_per_run(inputs);
    if span(inputs) > LONGEST_SPAN || work > MOST_MEASURING {
        return Err(Error::past_limit(format!(
            "This scenario is too large to plan by simulation: {:.0} customers come while a unit travels from the \
             supplier to the furthest store. Shorten the longest lead time, delay or delivery interval, or plan \
             fewer stores at once.",
            span(inputs),
        )));
    }
    let most_plans = (MOST_MEASURING / work) as usize;
    if plans > most_plans.max(2) {
        return Err(Error::past_limit(format!(
            "This scenario is too large to simulate for {plans} discounts. Try at most {}, counting 0%.",
            most_plans.max(2),
        )));
    }
    Ok(())
}
