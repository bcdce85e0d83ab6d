//! Table 3: what discounts save, by factor.

use rayon::prelude::*;

use super::{
    BY_METHOD_HEADER, ByMethod, markdown, mean, percent,
    settings::{Setting, grid, solved},
};
use crate::optimize::Method;

/// A setting with what its best policy saves and offers.
struct SolvedSetting {
    setting: Setting,
    saving: f64,
    discount: f64,
    /// Whether the offer is made before the shelf is empty.
    offers_early: bool,
}

/// One axis of the grid.
struct Factor {
    name: &'static str,
    read: fn(&Setting) -> f64,
    values: &'static [FactorValue],
}

struct FactorValue {
    value: f64,
    /// Empty where the paper gives none.
    published_saving: &'static str,
}

const fn at(value: f64, published_saving: &'static str) -> FactorValue {
    FactorValue {
        value,
        published_saving,
    }
}

const FACTORS: [Factor; 5] = [
    Factor {
        name: "stores",
        read: |setting| setting.stores,
        values: &[at(1.0, "6%"), at(4.0, ""), at(10.0, "10.3%")],
    },
    Factor {
        name: "store demand",
        read: |setting| setting.store_demand,
        values: &[at(0.5, ""), at(1.0, ""), at(2.0, "")],
    },
    Factor {
        name: "store ÷ warehouse holding cost",
        read: |setting| setting.holding_ratio,
        values: &[at(1.0, "6.7%"), at(1.5, ""), at(2.0, "10%")],
    },
    Factor {
        name: "lost sale ÷ price",
        read: |setting| setting.loss_ratio,
        values: &[at(0.5, "4%"), at(1.0, ""), at(2.0, "11%")],
    },
    Factor {
        name: "price ÷ store holding cost",
        read: |setting| setting.price_ratio,
        values: &[at(10.0, "8.7%"), at(20.0, "8.2%")],
    },
];

/// What the paper reports of the best offers at one ratio of lost-sale cost to price.
struct PublishedOffers {
    loss_ratio: f64,
    mean_discount: &'static str,
    offering_early: &'static str,
}

const PUBLISHED_OFFERS: [PublishedOffers; 3] = [
    PublishedOffers {
        loss_ratio: 0.5,
        mean_discount: "",
        offering_early: "",
    },
    PublishedOffers {
        loss_ratio: 1.0,
        mean_discount: "25%",
        offering_early: "",
    },
    PublishedOffers {
        loss_ratio: 2.0,
        mean_discount: "25%",
        offering_early: "118",
    },
];

fn solve_grid(method: Method) -> Vec<SolvedSetting> {
    let solve = |&setting: &Setting| {
        let plans = solved(&setting.inputs(), method);
        let best = plans.best();
        SolvedSetting {
            setting,
            saving: plans.saving_of(best),
            discount: best.policy.discount,
            offers_early: best.policy.stores[0].critical_level > 0,
        }
    };
    let settings = grid(&[1.0, 4.0, 10.0], &[0.5, 1.0, 2.0]);
    settings.par_iter().map(solve).collect()
}

fn mean_saving(all: &[SolvedSetting]) -> String {
    percent(mean(all.iter().map(|one| one.saving)), 2)
}

fn largest_saving(all: &[SolvedSetting]) -> String {
    percent(all.iter().map(|one| one.saving).fold(0.0, f64::max), 2)
}

pub(super) fn table() -> String {
    let found = ByMethod {
        heuristic: solve_grid(Method::PAPER),
        optimiser: solve_grid(Method::PROOF),
    };
    let mut rows = vec![
        found.row("mean saving, all 2,916 settings", "8.5%", mean_saving),
        found.row("largest saving", "19.8%", largest_saving),
    ];
    for factor in FACTORS {
        for &FactorValue {
            value,
            published_saving,
        } in factor.values
        {
            let is_in = |one: &&SolvedSetting| (factor.read)(&one.setting) == value;
            let name = format!("mean saving, {} = {value}", factor.name);
            rows.push(found.row(&name, published_saving, |all| {
                percent(mean(all.iter().filter(is_in).map(|one| one.saving)), 1)
            }));
        }
    }
    for published in PUBLISHED_OFFERS {
        let ratio = published.loss_ratio;
        let is_in = |one: &&SolvedSetting| one.setting.loss_ratio == ratio;
        let name = format!("mean best discount, lost sale ÷ price = {ratio}");
        rows.push(found.row(&name, published.mean_discount, |all| {
            percent(mean(all.iter().filter(is_in).map(|one| one.discount)), 1)
        }));
        let name = format!("settings of 972 with `IC > 0`, lost sale ÷ price = {ratio}");
        rows.push(found.row(&name, published.offering_early, |all| {
            let early = all.iter().filter(is_in).filter(|one| one.offers_early);
            early.count().to_string()
        }));
    }
    markdown(&BY_METHOD_HEADER, rows)
}

#[test]
fn table_3_has_the_reference_savings() {
    let found = solve_grid(Method::PROOF);
    assert_eq!(
        (found.len(), mean_saving(&found), largest_saving(&found)),
        (2916, "8.45%".into(), "19.80%".into())
    );
}
