//! Cost against service level, and the plan that meets a target.

use yew::prelude::*;

use super::{Solved, curves::cost_axis, plan::PlanTable};
use crate::{
    analysis::service::{cheapest_meeting, level},
    calculator::{jobs::ServicePlans, state::Edit, view::Target},
    optimize::Plan,
    order::sort_by_number,
    scenario::{Inputs, Rule},
    web::page::{
        Dispatch,
        charts::{Axis, Chart, Colour, Line, Plot, PointIndex, Scale},
        format::{money, percent, short_percent, yearly},
        widgets::{NumberBox, Select, alert, card, labelled, waiting},
        workers::{Pace, use_job},
    },
};

const CURVES: [(&str, Colour); 2] = [
    ("With the best discount", Colour::Teal),
    ("Without a discount", Colour::Orange),
];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub solved: Solved,
    pub target: Option<Target>,
    pub is_due: bool,
    pub dispatch: Dispatch,
}

#[component]
pub fn Service(
    Props {
        solved,
        target,
        is_due,
        dispatch,
    }: &Props,
) -> Html {
    let inputs = &solved.network;
    let job = |target| {
        is_due.then(|| ServicePlans {
            network: inputs.clone(),
            target,
        })
    };
    let curve = use_job(Pace::Background, job(None));
    let near = use_job(
        Pace::OnRequest,
        target.and_then(|target| job(Some(target.level))),
    );
    // The last chart stays while the next is made, so that the page does not jump.
    let lines = use_mut_ref(Vec::<Line>::new);
    let optima = [solved.plans().best(), solved.plans().no_discount()];
    let point = |plan: &Plan| (level(inputs, plan), plan.cost.total);
    let on_curve = |side: usize| {
        curve
            .output
            .iter()
            .flat_map(|pairs| pairs.iter())
            .map(move |pair| &pair[side])
            .chain([optima[side]])
    };
    if curve.output.is_some() {
        let line = |(side, (name, colour)): (usize, (&str, Colour))| {
            let mut points = Vec::from_iter(on_curve(side).map(point));
            sort_by_number(&mut points, |point| point.0);
            points.dedup();
            Line {
                name: name.into(),
                colour,
                points,
            }
        };
        lines.replace(CURVES.into_iter().enumerate().map(line).collect());
    }
    let found = target
        .zip(near.output.as_ref())
        .filter(|_| curve.output.is_some())
        .map(|(target, near)| {
            let side = usize::from(target.without_discount);
            (
                target,
                cheapest_meeting(
                    inputs,
                    near.iter()
                        .map(move |pair| &pair[side])
                        .chain(on_curve(side)),
                    target.level,
                ),
            )
        });

    let lines = lines.borrow().clone();
    let plot = Plot {
        title: "Cost against service level",
        x: Axis {
            title: "Store customers served".into(),
            scale: Scale::Share,
        },
        y: cost_axis(inputs),
        lines: lines.clone(),
        best: curve.output.as_ref().map(|_| point(optima[0])),
        current: found.and_then(|found| found.1.ok()).map(point),
    };
    let has_chart = !lines.is_empty();
    let onpick = dispatch.on(move |(side, at): PointIndex| {
        Edit::Target(
            lines
                .get(side)
                .and_then(|line| line.points.get(at))
                .map(|point| Target {
                    level: point.0,
                    without_discount: side == 1,
                }),
        )
    });
    let (level, without_discount) = (
        target.map(|target| target.level),
        target.is_some_and(|target| target.without_discount),
    );
    let field = html! {
        <NumberBox
            id="target"
            name="Service target"
            value={level}
            rule={Rule::Share}
            unit="%"
            onchange={dispatch.on(move |level| Edit::Target(Some(Target { level, without_discount })))}
        />
    };
    let outcome = |(target, plan): (Target, Result<&Plan, f64>)| match plan {
        Err(best) => alert(out_of_reach(inputs, target, best)),
        Ok(plan) => {
            let policy = plan.policy.clone();
            html! {
                <>
                    <p role="status">{ price_of_target(inputs, plan, optima[0]) }</p>
                    <p>
                        <button onclick={dispatch.on(move |_| Edit::Adopt(policy.clone()))}>
                            { "Use as my own policy" }
                        </button>
                    </p>
                </>
            }
        }
    };
    html! {
        <div id="service" class="result stack">
            <div class="pair">
                { card("A service target", "", html! {
                    <>
                        <p>{format!("The best plan serves {} of store customers, from the shelf or by delivery.", percent(point(optima[0]).0, 1))}</p>
                        {labelled("target", "Service target", "Type a level such as 98, or click a point in the chart.", field)}
                        if let Some(target) = *target {
                            <div class="toolbar">
                                <Select label="Curve for the target" items={Vec::from_iter(CURVES.map(|curve| curve.0.to_owned()))} chosen={usize::from(without_discount)}
                                    onpick={dispatch.on(move |side| Edit::Target(Some(Target { without_discount: side == 1, ..target })))} />
                                <button onclick={dispatch.on(|_| Edit::Target(None))}>{"Clear the target"}</button>
                            </div>
                        }
                        {found.map(outcome)}
                        {curve.error.as_ref().or(near.error.as_ref()).map(alert)}
                        if curve.is_pending() || (target.is_some() && near.is_pending()) { {waiting("Working out the service levels", near.progress.or(curve.progress))} }
                    </>
                }) }
                if has_chart {
                    <Chart {plot} {onpick} hint="Click to set a target." />
                }
            </div>
            if let Some((_, Ok(plan))) = found {
                { card("The plan for the target", "", html! { <PlanTable what="the target’s plan" network={inputs.clone()} plan={plan.clone()} /> }) }
            }
        </div>
    }
}

fn price_of_target(inputs: &Inputs, plan: &Plan, best: &Plan) -> String {
    let (served, extra) = (
        percent(level(inputs, plan), 2),
        plan.cost.total - best.cost.total,
    );
    if extra <= 1e-9 * best.cost.total {
        return format!("The best plan already meets it, serving {served} at no extra cost.");
    }
    let offer = if plan.policy.discount > 0.0 {
        format!("{} off", short_percent(plan.policy.discount))
    } else {
        "no discount".into()
    };
    format!(
        "Serving {served} with {offer} costs {} per {}: {} a year more than the best plan.",
        money(inputs, plan.cost.total),
        inputs.period.name(),
        yearly(inputs, extra)
    )
}

fn out_of_reach(inputs: &Inputs, target: Target, best: f64) -> String {
    let wanted = short_percent(target.level);
    if inputs.stores.iter().any(|store| store.max_stock.is_some()) && best < 0.999_99 {
        format!(
            "The stores’ shelf limits rule out {wanted}. The most that they allow here is {}.",
            percent((best * 1e4).floor() / 1e4, 2)
        )
    } else {
        format!(
            "No plan reaches {wanted}: with random demand, some customers always find the shelf empty."
        )
    }
}
