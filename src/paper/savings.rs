//! Table 3: what discounts save, by factor.

use rayon::prelude::*;

use super::{
    markdown, mean, percent,
    settings::{Setting, grid, solved},
};
use crate::optimize::Method;

struct Outcome {
    setting: Setting,
    saving: f64,
    discount: f64,
    offers_early: bool,
}

fn outcomes(method: Method) -> Vec<Outcome> {
    let outcome = |&setting: &Setting| {
        let plans = solved(&setting.inputs(), method);
        let (best, policy) = (plans.best(), &plans.best().policy);
        Outcome {
            setting,
            saving: plans.saving_of(best),
            discount: policy.discount,
            offers_early: policy.stores[0].critical_level > 0,
        }
    };
    grid(&[1.0, 4.0, 10.0], &[0.5, 1.0, 2.0])
        .par_iter()
        .map(outcome)
        .collect()
}

fn mean_saving(outcomes: &[Outcome]) -> String {
    percent(mean(outcomes.iter().map(|outcome| outcome.saving)), 2)
}

fn largest_saving(outcomes: &[Outcome]) -> String {
    percent(
        outcomes
            .iter()
            .map(|outcome| outcome.saving)
            .fold(0.0, f64::max),
        2,
    )
}

/// A factor's name, how to read it, and its values with the published mean saving of each.
type Factor = (
    &'static str,
    fn(&Setting) -> f64,
    &'static [(f64, &'static str)],
);

const FACTORS: [Factor; 5] = [
    (
        "stores",
        |setting| setting.stores,
        &[(1.0, "6%"), (4.0, ""), (10.0, "10.3%")],
    ),
    (
        "store demand",
        |setting| setting.store_demand,
        &[(0.5, ""), (1.0, ""), (2.0, "")],
    ),
    (
        "store ÷ warehouse holding cost",
        |setting| setting.holding_ratio,
        &[(1.0, "6.7%"), (1.5, ""), (2.0, "10%")],
    ),
    (
        "lost sale ÷ price",
        |setting| setting.loss_ratio,
        &[(0.5, "4%"), (1.0, ""), (2.0, "11%")],
    ),
    (
        "price ÷ store holding cost",
        |setting| setting.price_ratio,
        &[(10.0, "8.7%"), (20.0, "8.2%")],
    ),
];

pub(super) fn table() -> String {
    let both = [Method::Paper, Method::Proof].map(outcomes);
    let row = |name: &str, published: &str, figure: &dyn Fn(&[Outcome]) -> String| {
        vec![
            name.into(),
            published.into(),
            figure(&both[0]),
            figure(&both[1]),
        ]
    };
    let mut rows = vec![
        row("mean saving, all 2,916 settings", "8.5%", &mean_saving),
        row("largest saving", "19.8%", &largest_saving),
    ];
    for (name, read, values) in FACTORS {
        for &(value, published) in values {
            let saving = |all: &[Outcome]| {
                percent(
                    mean(
                        all.iter()
                            .filter(|one| read(&one.setting) == value)
                            .map(|one| one.saving),
                    ),
                    1,
                )
            };
            rows.push(row(
                &format!("mean saving, {name} = {value}"),
                published,
                &saving,
            ));
        }
    }
    for (ratio, discount, early) in [(0.5, "", ""), (1.0, "25%", ""), (2.0, "25%", "118")] {
        let is_in = |one: &&Outcome| one.setting.loss_ratio == ratio;
        let best_discount =
            |all: &[Outcome]| percent(mean(all.iter().filter(is_in).map(|one| one.discount)), 1);
        let offering_early = |all: &[Outcome]| {
            all.iter()
                .filter(is_in)
                .filter(|one| one.offers_early)
                .count()
                .to_string()
        };
        rows.push(row(
            &format!("mean best discount, lost sale ÷ price = {ratio}"),
            discount,
            &best_discount,
        ));
        rows.push(row(
            &format!("settings of 972 with `IC > 0`, lost sale ÷ price = {ratio}"),
            early,
            &offering_early,
        ));
    }
    markdown(
        &["", "published", "its heuristic here", "our optimiser"],
        rows,
    )
}

#[test]
fn table_3_has_the_reference_savings() {
    let found = outcomes(Method::Proof);
    assert_eq!(
        (found.len(), mean_saving(&found), largest_saving(&found)),
        (2916, "8.45%".into(), "19.80%".into())
    );
}
