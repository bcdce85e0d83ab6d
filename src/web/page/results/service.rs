//! Cost against service level, and the plan that meets a target.

use std::cell::RefCell;

use ordered_float::OrderedFloat;
use yew::prelude::*;

use super::{
    planning::ServiceLevels,
    wording::{SAME_COST, service_title, store_demand},
};
use crate::{
    analysis::service::{Pair, level},
    calculator::product::{
        choice::{PlanSource, ServiceTarget},
        in_force::Solved,
        state::{Action, Edit},
    },
    optimize::Plan,
    scenario::{Inputs, Rule},
    web::page::{
        Dispatch,
        charts::{Axis, Chart, Colour, Plot, PlotPoint, PointIndex, Scale, Series},
        format::{money, percent, short_percent, yearly},
        widgets::{NumberBox, ResultButton, Select, alert, card, filtered, labelled, waiting},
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

    fn of(target: ServiceTarget) -> Self {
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

    fn series(self, pairs: &[Pair], solved: &Solved) -> Series {
        let plans = solved.curve(pairs.iter(), matches!(self, Self::NoDiscount));
        let mut points = Vec::from_iter(plans.map(|plan| point(&solved.network, plan)));
        let lowest = lowest_useful_level(solved);
        points.retain(|&(level, _)| level >= lowest);
        points.sort_by_key(|&(level, _)| OrderedFloat(level));
        points.dedup();
        Series {
            name: self.name().into(),
            colour: self.colour(),
            points,
        }
    }
}

/// Plans that lose over twice as many customers as the cheapest ones also cost more, and would only squeeze the rest.
fn lowest_useful_level(solved: &Solved) -> f64 {
    let plans = solved.plans();
    let loss = |plan| 1.0 - level(&solved.network, plan);
    1.0 - 2.0 * loss(plans.best()).max(loss(plans.no_discount()))
}

/// Follows a target on the curve with this index in `Curve::BOTH`.
fn follow_target(curve: usize, level: f64) -> Edit {
    Edit::Follow(PlanSource::Target(ServiceTarget {
        level,
        without_discount: curve == Curve::NoDiscount as usize,
    }))
}

fn point(inputs: &Inputs, plan: &Plan) -> PlotPoint {
    (level(inputs, plan), plan.cost.total)
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub solved: Solved,
    pub levels: ServiceLevels,
    /// Whether `solved` is for the inputs that `levels` are for.
    pub is_current: bool,
    pub target: Option<ServiceTarget>,
    pub dispatch: Dispatch,
}

#[component]
pub fn Service(props: &Props) -> Html {
    let Props { solved, levels, .. } = props;
    // The last chart stays while the next is made on the same basis, so that the page does not jump.
    let series = use_memo(solved.method.is_simulation(), |_| RefCell::new(Vec::new()));
    let pairs = levels.curve.as_ref().filter(|_| props.is_current);
    if let Some(pairs) = pairs {
        let both = Curve::BOTH.map(|curve| curve.series(pairs, solved));
        series.replace(both.into());
    }
    let series = series.borrow().clone();
    html! {
        <div id="service" class="result pair">
            { target_card(props) }
            if !series.is_empty() {
                { chart(props, series, pairs.is_some()) }
            }
        </div>
    }
}

fn chart(props: &Props, series: Vec<Series>, is_current: bool) -> Html {
    let solved = &props.solved;
    let inputs = &solved.network;

    let best = point(inputs, solved.plans().best());
    let in_force = point(inputs, solved.plan());
    let is_on_a_curve = series
        .iter()
        .any(|series| series.points.contains(&in_force));
    let mut lines = series.clone();
    if is_current && !is_on_a_curve {
        lines.push(Series {
            name: "Plan in force".into(),
            colour: Colour::Blue,
            points: vec![in_force],
        });
    }
    let plot = Plot {
        title: "Cost against service level",
        x: Axis {
            title: service_title(inputs).into(),
            scale: Scale::Share,
        },
        y: Axis::of_costs(inputs),
        series: lines,
        best: is_current.then_some(best),
        current: is_current.then_some(in_force),
    };
    let onpick = filtered(
        &props.dispatch.on(|edit: Edit| edit),
        move |index: PointIndex| {
            let (level, _) = index.find_in(&series)?;
            Some(follow_target(index.series, level))
        },
    );
    html! { <Chart {plot} {onpick} is_provisional={!is_current} hint="Click to set a target." /> }
}

fn target_card(props: &Props) -> Html {
    let levels = &props.levels;
    // Yew matches children from the last. An `if` keeps their number fixed, and so the field keeps its focus.
    let body = html! {
        <>
            { target_controls(props) }
            if let Some((target, found)) = props.target.zip(levels.found.as_ref()) {
                { finding(props, target, found) }
            }
            if let Some(error) = &levels.error {
                { alert(error) }
            }
            if levels.is_pending {
                { waiting("Working out the service levels", levels.progress) }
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
        "The best plan serves {} of {}, from the shelf or by delivery.",
        percent(level(&solved.network, solved.plans().best()), 1),
        store_demand(&solved.network)
    );
    let curve = target.map_or(Curve::BestDiscount, Curve::of) as usize;
    let field = html! {
        <NumberBox
            id="target"
            name="Service target"
            value={target.map(|target| target.level)}
            rule={Rule::Share}
            unit="%"
            onchange={dispatch.on(move |level| follow_target(curve, level))}
            restore={dispatch.on(|()| Action::TakeBack)}
        />
    };
    let help = "Type a level such as 98, or click a point in the chart.";
    let clear = dispatch.on(|_| Edit::ClearTarget);
    html! {
        <>
            <p>{ introduction }</p>
            { labelled("target", "Service target", help, field) }
            if let Some(ServiceTarget { level, .. }) = *target {
                <div class="toolbar">
                    <Select
                        label="Curve for the target"
                        items={Vec::from_iter(Curve::BOTH.map(|curve| curve.name().to_owned()))}
                        chosen={curve}
                        onpick={dispatch.on(move |curve| follow_target(curve, level))}
                    />
                    <button onclick={clear}>{ "Clear the target" }</button>
                </div>
            }
        </>
    }
}

fn finding(props: &Props, target: ServiceTarget, found: &Result<Plan, f64>) -> Html {
    let Props {
        solved, dispatch, ..
    } = props;
    let plan = match found {
        Ok(plan) => plan,
        Err(best_level) => return alert(out_of_reach(&solved.network, target, *best_level)),
    };
    let price = price_of_target(&solved.network, plan, solved.plans().best());
    let is_in_force = plan.policy == solved.plan().policy;
    let follow = dispatch.on(move |_| Edit::Follow(PlanSource::Target(target)));
    let policy = plan.policy.clone();
    let adopt = dispatch.on(move |_| Edit::Adopt(policy.clone()));
    html! {
        <>
            <p role="status">{ price }</p>
            <p class="toolbar">
                if !is_in_force {
                    <ResultButton text="Follow this plan" onclick={follow} />
                }
                <ResultButton
                    text="Use as my own policy"
                    onclick={adopt}
                />
            </p>
        </>
    }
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

fn out_of_reach(inputs: &Inputs, target: ServiceTarget, best_level: f64) -> String {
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
