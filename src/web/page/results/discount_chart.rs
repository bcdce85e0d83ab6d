//! The chart of cost against discount.

use yew::prelude::*;

use super::{Solved, cost_axis};
use crate::{
    calculator::state::Edit,
    optimize::Plan,
    web::page::{
        Dispatch,
        charts::{Axis, Chart, Colour, Plot, Point, PointIndex, Scale, Series},
    },
};

pub fn discount_chart(solved: &Solved, pinned: Option<&Solved>, dispatch: &Dispatch) -> Html {
    let mut series = Vec::new();
    if let Some(pinned) = pinned {
        series.push(least_costs("Pinned", Colour::Grey, pinned));
    }
    series.push(least_costs("Least cost", Colour::Teal, solved));
    let plot = Plot {
        title: "Cost against discount",
        x: Axis {
            title: "Discount (share of the price)".into(),
            scale: Scale::Share,
        },
        y: cost_axis(&solved.network),
        series: series.clone(),
        best: Some(point(solved.plans().best())),
        current: Some(point(solved.plan())),
    };
    let onpick = dispatch.on(move |index: PointIndex| {
        let discount = index.find_in(&series).map(|(discount, _)| discount);
        Edit::Discount(discount)
    });
    html! { <Chart {plot} {onpick} hint="Click to choose a discount." /> }
}

fn least_costs(name: &str, colour: Colour, solved: &Solved) -> Series {
    Series {
        name: name.into(),
        colour,
        points: solved.plans().by_discount.iter().map(point).collect(),
    }
}

fn point(plan: &Plan) -> Point {
    (plan.policy.discount, plan.cost.total)
}
