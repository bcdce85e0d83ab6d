//! The chart of cost against discount.

use yew::prelude::*;

use super::shown::Shown;
use crate::{
    calculator::product::{choice::PlanSource, in_force::Solved, state::Edit},
    optimize::Plan,
    web::page::{
        charts::{Axis, Chart, Colour, Plot, PlotPoint, PointIndex, Scale, Series},
        widgets::filtered,
    },
};

pub fn discount_chart(shown: &Shown, pinned: Option<&Solved>) -> Html {
    let solved = shown.solved;
    let mut series = Vec::new();
    if let Some(pinned) = pinned {
        series.push(least_costs("Pinned", Colour::Grey, pinned));
    }
    series.push(least_costs("Least cost", Colour::Teal, solved));
    let choices = series.clone();
    if solved.is_adjusted() {
        series.push(Series {
            name: "Plan in force".into(),
            colour: Colour::Orange,
            points: vec![point(solved.plan())],
        });
    }
    let plot = Plot {
        title: "Cost against discount",
        x: Axis {
            title: "Discount (share of the price)".into(),
            scale: Scale::Share,
        },
        y: Axis::of_costs(&solved.network),
        series,
        best: Some(point(solved.plans().best())),
        current: Some(point(solved.plan())),
    };
    let follow = shown
        .dispatch
        .on(|discount| Edit::Follow(PlanSource::Discount(discount)));
    let onpick = filtered(&follow, move |index: PointIndex| {
        index.find_in(&choices).map(|(discount, _)| discount)
    });
    html! {
        <Chart
            {plot}
            {onpick}
            is_provisional={!shown.can_download()}
            hint="Click to choose a discount."
        />
    }
}

fn least_costs(name: &str, colour: Colour, solved: &Solved) -> Series {
    Series {
        name: name.into(),
        colour,
        points: solved.plans().by_discount.iter().map(point).collect(),
    }
}

fn point(plan: &Plan) -> PlotPoint {
    (plan.policy.discount, plan.cost.total)
}
