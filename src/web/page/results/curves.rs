//! The charts of cost against discount and against critical level.

use yew::prelude::*;

use super::Solved;
use crate::{
    calculator::{jobs::VaryLevels, state::Edit},
    optimize::Plan,
    scenario::{Checked, Inputs, Levels},
    web::page::{
        Dispatch,
        charts::{Axis, Chart, Colour, Line, Plot, PointIndex, Scale},
        format::{cost_title, count},
        widgets::Select,
    },
};

pub fn cost_axis(inputs: &Inputs) -> Axis {
    Axis { title: cost_title(inputs), scale: Scale::Amount }
}

pub fn discount_chart(solved: &Solved, dispatch: &Dispatch) -> Html {
    let point = |plan: &Plan| (plan.policy.discount, plan.cost.total);
    let points = Vec::from_iter(solved.plans().by_discount.iter().map(point));
    let plot = Plot {
        title: "Cost against discount",
        x: Axis { title: "Discount (share of the price)".into(), scale: Scale::Share },
        y: cost_axis(&solved.network),
        lines: vec![Line { name: "Least cost".into(), colour: Colour::Teal, points: points.clone() }],
        best: Some(point(solved.plans().best())),
        current: Some(point(solved.plan())),
    };
    let onpick = dispatch.on(move |(_, at): PointIndex| Edit::Discount(points.get(at).map(|point| point.0)));
    html! { <Chart {plot} {onpick} hint="Click to choose a discount." /> }
}

pub fn level_chart(job: &VaryLevels, lines: &[Vec<(Levels, f64)>], dispatch: &Dispatch) -> Html {
    let Some(&planned) = job.policy.stores.get(job.row) else { return Html::default() };
    let point = |&(levels, cost): &(Levels, f64)| (f64::from(levels.critical_level), cost);
    let line = |points: &Vec<(Levels, f64)>| {
        let stock = points[0].0.base_stock;
        let colour = [Colour::Orange, Colour::Teal, Colour::Blue][(stock + 1 - planned.base_stock) as usize];
        Line { name: format!("Keep {}", count(stock)), colour, points: points.iter().map(point).collect() }
    };
    let plot = Plot {
        title: "Cost against critical level",
        x: Axis { title: "Critical level (units left when the offer starts)".into(), scale: Scale::Count },
        y: cost_axis(&job.network),
        lines: lines.iter().map(line).collect(),
        best: lines.iter().flatten().min_by(|a, b| a.1.total_cmp(&b.1)).map(point),
        current: lines.iter().flatten().find(|found| found.0 == planned).map(point),
    };
    let (policy, row, lines) = (job.policy.clone(), job.row, lines.to_vec());
    let onpick = dispatch.on(move |(line, at): PointIndex| {
        let mut policy = policy.clone();
        policy.stores[row] = lines.get(line).and_then(|line| line.get(at)).map_or(planned, |point| point.0);
        Edit::OwnPolicy(Some(policy))
    });
    html! {
        <Chart {plot} {onpick} hint="Click to try a point as your own policy.">
            <RowChoice network={job.network.clone()} {row} dispatch={dispatch.clone()} />
        </Chart>
    }
}

#[derive(PartialEq, Properties)]
struct RowChoiceProps {
    network: Checked,
    row: usize,
    dispatch: Dispatch,
}

/// A component of its own, so that its thousands of options are not rendered again when the discount moves.
#[component]
fn RowChoice(RowChoiceProps { network, row, dispatch }: &RowChoiceProps) -> Html {
    let items = Vec::from_iter(network.stores.iter().enumerate().map(|(row, store)| store.label(row)));
    html! { <Select label="Store in the chart" {items} chosen={*row} onpick={dispatch.on(Edit::ChartRow)} /> }
}
