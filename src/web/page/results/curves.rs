//! The charts of cost against discount and against critical level.

use std::rc::Rc;

use yew::prelude::*;

use super::Solved;
use crate::{
    calculator::{
        jobs::{Job, VaryLevels},
        state::Edit,
    },
    optimize::Plan,
    scenario::{Inputs, Levels, Scenario, matching_rows},
    web::page::{
        Dispatch,
        charts::{Axis, Chart, Colour, Line, Plot, PointIndex, Scale},
        format::{cost_title, count},
        widgets::{Select, filtered},
        workers::use_small_job,
    },
};

pub fn cost_axis(inputs: &Inputs) -> Axis {
    Axis {
        title: cost_title(inputs),
        scale: Scale::Amount,
    }
}

pub fn discount_chart(solved: &Solved, pinned: Option<&Solved>, dispatch: &Dispatch) -> Html {
    let point = |plan: &Plan| (plan.policy.discount, plan.cost.total);
    let line = |name: &str, colour, solved: &Solved| Line {
        name: name.into(),
        colour,
        points: solved.plans().by_discount.iter().map(point).collect(),
    };
    let lines = pinned
        .map(|pinned| line("Pinned", Colour::Grey, pinned))
        .into_iter()
        .chain([line("Least cost", Colour::Teal, solved)]);
    let lines = Vec::from_iter(lines);
    let plot = Plot {
        title: "Cost against discount",
        x: Axis {
            title: "Discount (share of the price)".into(),
            scale: Scale::Share,
        },
        y: cost_axis(&solved.network),
        lines: lines.clone(),
        best: Some(point(solved.plans().best())),
        current: Some(point(solved.plan())),
    };
    let onpick = dispatch.on(move |(line, at): PointIndex| {
        Edit::Discount(
            lines
                .get(line)
                .and_then(|line| line.points.get(at))
                .map(|point| point.0),
        )
    });
    html! { <Chart {plot} {onpick} hint="Click to choose a discount." /> }
}

type Varied = (VaryLevels, Rc<<VaryLevels as Job>::Output>);

/// The lines of the critical-level chart.
pub struct LevelLines {
    now: Option<Varied>,
    /// For the store of the same name in the pinned scenario.
    pinned: Option<Varied>,
    pub is_current: bool,
}

#[hook]
pub fn use_level_lines(solved: Option<&Solved>, pinned: Option<&Solved>, row: usize) -> LevelLines {
    let job = |solved: &Solved, row| VaryLevels {
        network: solved.network.clone(),
        policy: solved.plan().policy.clone(),
        row,
    };
    let now = solved.map(|solved| {
        job(
            solved,
            row.min(solved.network.stores.len().saturating_sub(1)),
        )
    });
    let old = pinned.zip(now.as_ref()).and_then(|(pinned, now)| {
        Some(job(
            pinned,
            (*matching_rows(&pinned.network.stores, &now.network.stores).get(now.row)?)?,
        ))
    });
    let ([is_now_tiny, is_old_tiny], has_old) = (
        [&now, &old].map(|job| job.as_ref().is_some_and(VaryLevels::is_tiny)),
        old.is_some(),
    );
    let now = use_small_job(now, is_now_tiny);
    let old = use_small_job(old, is_old_tiny);
    LevelLines {
        is_current: !(now.is_pending() || has_old && old.is_pending()),
        now: now.last,
        pinned: old.last.filter(|_| has_old),
    }
}

/// With `sets_policy`, a click makes a point the user's own policy.
pub fn level_chart(
    LevelLines { now, pinned, .. }: &LevelLines,
    sets_policy: bool,
    dispatch: &Dispatch,
) -> Html {
    let Some((job, lines)) = now else {
        return Html::default();
    };
    let Some(&planned) = job.policy.stores.get(job.row) else {
        return Html::default();
    };
    let point = |&(levels, cost): &(Levels, f64)| (f64::from(levels.critical_level), cost);
    let line = |points: &Vec<(Levels, f64)>| {
        let stock = points[0].0.base_stock;
        let colour =
            [Colour::Orange, Colour::Teal, Colour::Blue][(stock + 1 - planned.base_stock) as usize];
        Line {
            name: format!("Keep {}", count(stock)),
            colour,
            points: points.iter().map(point).collect(),
        }
    };
    let pinned = pinned.as_ref().and_then(|(job, lines)| {
        let stock = job.policy.stores.get(job.row)?.base_stock;
        let points = lines
            .iter()
            .flatten()
            .filter(|found| found.0.base_stock == stock)
            .map(point)
            .collect();
        Some(Line {
            name: format!("Pinned, keep {}", count(stock)),
            colour: Colour::Grey,
            points,
        })
    });
    let plot = Plot {
        title: "Cost against critical level",
        x: Axis {
            title: "Critical level (units left at the offer)".into(),
            scale: Scale::Count,
        },
        y: cost_axis(&job.network),
        lines: lines.iter().map(line).chain(pinned).collect(),
        best: lines
            .iter()
            .flatten()
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(point),
        current: lines
            .iter()
            .flatten()
            .find(|found| found.0 == planned)
            .map(point),
    };
    let (policy, row, lines) = (job.policy.clone(), job.row, lines.clone());
    let onpick = filtered(
        &dispatch.on(|policy| Edit::OwnPolicy(Some(policy))),
        move |(line, at): PointIndex| {
            let mut policy = policy.clone();
            policy.stores[row] = lines.get(line).filter(|_| sets_policy)?.get(at)?.0;
            Some(policy)
        },
    );
    let subject = job.network.stores[row].label(row);
    let hint = if sets_policy {
        "Click to try a point as your own policy.".into()
    } else {
        format!("{subject} alone; all else as planned.")
    };
    html! {
        <Chart {plot} {onpick} {hint} {subject}>
            <RowChoice network={job.network.clone()} {row} dispatch={dispatch.clone()} />
        </Chart>
    }
}

#[derive(PartialEq, Properties)]
struct RowChoiceProps {
    network: Scenario,
    row: usize,
    dispatch: Dispatch,
}

/// A component of its own, so that its thousands of options are not rendered again when the discount moves.
#[component]
fn RowChoice(
    RowChoiceProps {
        network,
        row,
        dispatch,
    }: &RowChoiceProps,
) -> Html {
    let items = Vec::from_iter(
        network
            .stores
            .iter()
            .enumerate()
            .map(|(row, store)| store.label(row)),
    );
    html! {
        <Select
            label="Store in the chart"
            {items}
            chosen={*row}
            onpick={dispatch.on(Edit::ChartRow)}
        />
    }
}
