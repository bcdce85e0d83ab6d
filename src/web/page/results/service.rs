//! Cost against service level, and the plan that meets a target.

use yew::prelude::*;

use super::{SAME_COST, Solved, cost_axis, plan::PlanTable};
use crate::{
    analysis::service::{Pair, cheapest_meeting, level},
    calculator::{jobs::ServicePlans, state::Edit, view::Target},
    error::Error,
    optimize::Plan,
    order::sort_by_number,
    scenario::{Inputs, Rule},
    web::page::{
        Dispatch,
        charts::{Axis, Chart, Colour, Plot, Point, PointIndex, Scale, Series},
        format::{money, percent, short_percent, yearly},
        widgets::{NumberBox, Select, alert, card, labelled, waiting},
        workers::{Pace, use_job},
    },
};

/// Shelf limits are blamed for a missed target only if they hold service below this. Above it, chance is the cause.
const NEAR_FULL_SERVICE: f64 = 0.999_99;

/// The chart's curves, in the order of its series.
#[derive(Clone, Copy)]
enum Curve {
    BestDiscount,
    NoDiscount,
}

impl Curve {
    const BOTH: [Self; 2] = [Self::BestDiscount, Self::NoDiscount];

    fn of(target: Target) -> Self {
        if target.without_discount {
            Self::NoDiscount
        } else {
            Self::BestDiscount
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::BestDiscount => "With the best discount",
            Self::NoDiscount => "Without a discount",
        }
    }

    fn colour(self) -> Colour {
        match self {
            Self::BestDiscount => Colour::Teal,
            Self::NoDiscount => Colour::Orange,
        }
    }

    fn plan_in(self, pair: &Pair) -> &Plan {
        match self {
            Self::BestDiscount => &pair.best_discount,
            Self::NoDiscount => &pair.no_discount,
        }
    }

    /// This curve's plans among `pairs`, and its optimum, which they leave out.
    fn plans<'a>(
        self,
        pairs: &'a [Pair],
        solved: &'a Solved,
    ) -> impl Iterator<Item = &'a Plan> + Clone {
        let optimum = match self {
            Self::BestDiscount => solved.plans().best(),
            Self::NoDiscount => solved.plans().no_discount(),
        };
        pairs
            .iter()
            .map(move |pair| self.plan_in(pair))
            .chain([optimum])
    }

    fn series(self, pairs: &[Pair], solved: &Solved) -> Series {
        let plans = self.plans(pairs, solved);
        let mut points = Vec::from_iter(plans.map(|plan| point(&solved.network, plan)));
        sort_by_number(&mut points, |&(level, _)| level);
        points.dedup();
        Series {
            name: self.name().into(),
            colour: self.colour(),
            points,
        }
    }
}

/// A target on the curve with this index in `Curve::BOTH`.
fn target_on(curve: usize, level: f64) -> Target {
    Target {
        level,
        without_discount: curve == Curve::NoDiscount as usize,
    }
}

fn point(inputs: &Inputs, plan: &Plan) -> Point {
    (level(inputs, plan), plan.cost.total)
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub solved: Solved,
    pub target: Option<Target>,
    pub is_due: bool,
    pub dispatch: Dispatch,
}

#[component]
pub fn Service(props: &Props) -> Html {
    let Props { solved, target, .. } = props;
    let inputs = &solved.network;
    let job = |target| {
        props.is_due.then(|| ServicePlans {
            network: inputs.clone(),
            target,
        })
    };
    let curves = use_job(Pace::Background, job(None));
    let nearby_job = target.and_then(|target| job(Some(target.level)));
    let nearby = use_job(Pace::OnRequest, nearby_job);
    // The last chart stays while the next is made, so that the page does not jump.
    let series = use_mut_ref(Vec::new);
    if let Some(pairs) = &curves.output {
        let both = Curve::BOTH.map(|curve| curve.series(pairs, solved));
        series.replace(both.into());
    }
    let series = series.borrow().clone();

    let found = match (*target, &curves.output, &nearby.output) {
        (Some(target), Some(pairs), Some(nearby)) => Some(plan_for(target, pairs, nearby, solved)),
        _ => None,
    };
    let plan = found.as_ref().and_then(|found| found.as_deref().ok());
    let best = curves.output.is_some().then(|| solved.plans().best());
    let status = Status {
        error: curves.error.as_ref().or(nearby.error.as_ref()),
        is_pending: curves.is_pending() || (target.is_some() && nearby.is_pending()),
        progress: nearby.progress.or(curves.progress),
    };
    html! {
        <div id="service" class="result stack">
            <div class="pair">
                { target_card(props, found.as_ref(), status) }
                if !series.is_empty() {
                    { chart(props, series, best, plan) }
                }
            </div>
            if let Some(plan) = plan {
                { plan_card(solved, plan) }
            }
        </div>
    }
}

/// The cheapest plan that meets the target, or in words why there is none.
fn plan_for<'a>(
    target: Target,
    pairs: &'a [Pair],
    nearby: &'a [Pair],
    solved: &'a Solved,
) -> Result<&'a Plan, String> {
    let inputs = &solved.network;
    let curve = Curve::of(target);
    let nearby = nearby.iter().map(move |pair| curve.plan_in(pair));
    let plans = nearby.chain(curve.plans(pairs, solved));
    cheapest_meeting(inputs, plans, target.level)
        .map_err(|best_level| out_of_reach(inputs, target, best_level))
}

fn chart(props: &Props, series: Vec<Series>, best: Option<&Plan>, chosen: Option<&Plan>) -> Html {
    let inputs = &props.solved.network;
    let plot = Plot {
        title: "Cost against service level",
        x: Axis {
            title: "Store customers served".into(),
            scale: Scale::Share,
        },
        y: cost_axis(inputs),
        series: series.clone(),
        best: best.map(|plan| point(inputs, plan)),
        current: chosen.map(|plan| point(inputs, plan)),
    };
    let onpick = props.dispatch.on(move |index: PointIndex| {
        let point = index.find_in(&series);
        Edit::Target(point.map(|(level, _)| target_on(index.series, level)))
    });
    html! { <Chart {plot} {onpick} hint="Click to set a target." /> }
}

/// How the work on the curves and on the target stands.
struct Status<'a> {
    error: Option<&'a Error>,
    is_pending: bool,
    progress: Option<f64>,
}

fn target_card(props: &Props, found: Option<&Result<&Plan, String>>, status: Status) -> Html {
    // Yew matches children from the last. An `if` keeps their number fixed, and so the field keeps its focus.
    let body = html! {
        <>
            { target_controls(props) }
            if let Some(found) = found {
                { finding(props, found) }
            }
            if let Some(error) = status.error {
                { alert(error) }
            }
            if status.is_pending {
                { waiting("Working out the service levels", status.progress) }
            }
        </>
    };
    card("A service target", "", body)
}

fn target_controls(props: &Props) -> Html {
    let Props {
        solved,
        target,
        dispatch,
        ..
    } = props;
    let introduction = format!(
        "The best plan serves {} of store customers, from the shelf or by delivery.",
        percent(level(&solved.network, solved.plans().best()), 1)
    );
    let curve = target.map_or(Curve::BestDiscount, Curve::of) as usize;
    let field = html! {
        <NumberBox
            id="target"
            name="Service target"
            value={target.map(|target| target.level)}
            rule={Rule::Share}
            unit="%"
            onchange={dispatch.on(move |level| Edit::Target(Some(target_on(curve, level))))}
        />
    };
    let help = "Type a level such as 98, or click a point in the chart.";
    let clear = dispatch.on(|_| Edit::Target(None));
    html! {
        <>
            <p>{ introduction }</p>
            { labelled("target", "Service target", help, field) }
            if let Some(Target { level, .. }) = *target {
                <div class="toolbar">
                    <Select
                        label="Curve for the target"
                        items={Vec::from_iter(Curve::BOTH.map(|curve| curve.name().to_owned()))}
                        chosen={curve}
                        onpick={dispatch.on(move |curve| Edit::Target(Some(target_on(curve, level))))}
                    />
                    <button onclick={clear}>{ "Clear the target" }</button>
                </div>
            }
        </>
    }
}

fn finding(props: &Props, found: &Result<&Plan, String>) -> Html {
    let plan = match found {
        Ok(plan) => plan,
        Err(reason) => return alert(reason),
    };
    let price = price_of_target(&props.solved.network, plan, props.solved.plans().best());
    let policy = plan.policy.clone();
    let adopt = props.dispatch.on(move |_| Edit::Adopt(policy.clone()));
    html! {
        <>
            <p role="status">{ price }</p>
            <p>
                <button onclick={adopt}>{ "Use as my own policy" }</button>
            </p>
        </>
    }
}

fn plan_card(solved: &Solved, plan: &Plan) -> Html {
    let table = html! {
        <PlanTable what="the target’s plan" network={solved.network.clone()} plan={plan.clone()} />
    };
    card("The plan for the target", "", table)
}

fn price_of_target(inputs: &Inputs, plan: &Plan, best: &Plan) -> String {
    let served = percent(level(inputs, plan), 2);
    let extra = plan.cost.total - best.cost.total;
    if extra <= SAME_COST * best.cost.total {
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

fn out_of_reach(inputs: &Inputs, target: Target, best_level: f64) -> String {
    let wanted = short_percent(target.level);
    let has_shelf_limits = inputs.stores.iter().any(|store| store.max_stock.is_some());
    if has_shelf_limits && best_level < NEAR_FULL_SERVICE {
        // Rounded down, so that this level can be typed as a target and met.
        let reachable = (best_level * 1e4).floor() / 1e4;
        format!(
            "The stores’ shelf limits rule out {wanted}. The most that they allow here is {}.",
            percent(reachable, 2)
        )
    } else {
        format!(
            "No plan reaches {wanted}: with random demand, some customers always find the shelf empty."
        )
    }
}
