//! The three sliders, each with a field for its number.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::{
    calculator::{
        product::{
            choice::PlanSource,
            in_force::Solved,
            labels::label,
            sliders::Holding,
            state::{Action, Edit},
            work::Work,
        },
        typing,
    },
    scenario::{Field, Rule, WarehouseField},
    text::number::{in_percent, plain, round_to},
    web::page::{
        Dispatch,
        form::FormProps,
        format::{decimal_mark, money, percent, short_percent},
        widgets::{NumberBox, filtered},
    },
};

const WAREHOUSE_HOLDING: Field = Field::Warehouse(WarehouseField::HoldingCost);
/// More digits move a holding cost in finer steps, but no longer fit its field.
const HOLDING_DIGITS: usize = 4;
/// Discounts that differ by less than this differ only by rounding.
const SAME_DISCOUNT: f64 = 1e-12;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub work: Work,
    pub solved: Option<Solved>,
    pub dispatch: Dispatch,
    /// A remark on the choice. It goes below the sliders, so that it cannot move them.
    pub children: Html,
}

#[component]
pub fn Sliders(props: &Props) -> Html {
    html! {
        <section class="card sliders" aria-label="What if">
            { discount_slider(props) }
            { for Holding::BOTH.map(|slider| holding_slider(props, slider)) }
            { props.children.clone() }
        </section>
    }
}

struct Slider {
    /// The `id` of `range`.
    id: &'static str,
    name: &'static str,
    field: Html,
    range: Html,
    help: Html,
}

impl Slider {
    fn view(self) -> Html {
        html! {
            <div class="slider">
                <label for={self.id}>{ self.name }</label>
                { self.field }
                { self.range }
                <p id={format!("{}-help", self.id)} class="help">{ self.help }</p>
            </div>
        }
    }
}

fn position(event: InputEvent) -> f64 {
    let range: HtmlInputElement = event.target_unchecked_into();
    range.value_as_number()
}

fn discount_slider(props: &Props) -> Html {
    let Props {
        work,
        solved,
        dispatch,
        ..
    } = props;
    let stops = work.scenario.discounts_to_try();
    let source = work.view.choice.source(work.scenario.policy.is_some());
    let planned = solved
        .as_ref()
        .map_or(0.0, |solved| solved.plan().policy.discount);
    let value = match source {
        PlanSource::Discount(wanted) => stops[nearest_stop(&stops, wanted)],
        PlanSource::Best | PlanSource::Target(_) | PlanSource::Own => planned,
    };
    let choose = {
        let stops = stops.clone();
        dispatch.on(move |wanted| {
            Edit::Follow(PlanSource::Discount(stops[nearest_stop(&stops, wanted)]))
        })
    };
    let range = discount_range(&stops, value, &choose, dispatch);
    let field = html! {
        <NumberBox
            id="discount-number"
            name="Percent off"
            {value}
            rule={Rule::Share}
            unit="%"
            onchange={dispatch.on(|typed| Edit::Follow(PlanSource::Discount(typed)))}
            restore={dispatch.on(|()| Action::TakeBack)}
        />
    };
    let accepting = percent(work.scenario.acceptance_at(value), 0);
    let explained = |what: &str| format!("{what}. {accepting} of customers accept.").into();
    let help = match source {
        PlanSource::Discount(wanted) if (wanted - value).abs() > SAME_DISCOUNT => {
            untried_discount(wanted, value, &stops, dispatch)
        }
        PlanSource::Discount(_) => explained("Your choice"),
        PlanSource::Best => explained("The best"),
        PlanSource::Target(_) => explained("For your target"),
        PlanSource::Own => explained("Your policy"),
    };
    let slider = Slider {
        id: "discount",
        name: "Discount",
        field,
        range,
        help,
    };
    slider.view()
}

/// Says that another discount is shown than was asked for, and offers to plan for that one too.
fn untried_discount(wanted: f64, shown: f64, stops: &[f64], dispatch: &Dispatch) -> Html {
    let list = typing::show_list(&with_stop(stops, wanted), decimal_mark());
    let onclick = dispatch.on(move |_| Edit::Type(Field::Discounts, list.clone()));
    let wanted = typing::show(wanted, Rule::Share, decimal_mark());
    let shown = short_percent(shown);
    html! {
        <>
            <strong role="status">
                { format!("Showing {shown}: {wanted}% is not among the discounts to try. ") }
            </strong>
            <button class="link" {onclick}>{ format!("Add {wanted}%") }</button>
        </>
    }
}

fn with_stop(stops: &[f64], stop: f64) -> Vec<f64> {
    let mut stops = stops.to_vec();
    if stops
        .iter()
        .all(|other| (other - stop).abs() > SAME_DISCOUNT)
    {
        stops.insert(stops.partition_point(|&other| other < stop), stop);
    }
    stops
}

fn nearest_stop(stops: &[f64], wanted: f64) -> usize {
    let distance = |at: usize| (stops[at] - wanted).abs();
    (0..stops.len())
        .min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
        .unwrap_or(0)
}

/// The gap between the stops, if they are evenly spaced from 0.
fn even_step(stops: &[f64]) -> Option<f64> {
    let step = *stops.get(1)?;
    let is_in_step = |(stop, steps): (&f64, i32)| (stop - step * f64::from(steps)).abs() < 1e-12;
    stops.iter().zip(0..).all(is_in_step).then_some(step)
}

fn discount_range(tried: &[f64], value: f64, choose: &Callback<f64>, dispatch: &Dispatch) -> Html {
    // An own policy may have a discount that is not among those tried.
    let stops = &with_stop(tried, value);
    let at = nearest_stop(stops, value);
    let last = stops.len() - 1;
    let lower = stops[at.saturating_sub(1)];
    let higher = stops[(at + 1).min(last)];
    // Between uneven stops, the browser's own step would snap back to the same one.
    let onkeydown = filtered(choose, move |event: KeyboardEvent| {
        let neighbour = match event.key().as_str() {
            "ArrowLeft" | "ArrowDown" => lower,
            "ArrowRight" | "ArrowUp" => higher,
            _ => return None,
        };
        event.prevent_default();
        Some(neighbour)
    });
    html! {
        <input
            id="discount"
            type="range"
            min="0"
            max={in_percent(stops[last])}
            step={even_step(stops).map_or("any".into(), in_percent)}
            value={in_percent(stops[at])}
            aria-valuetext={short_percent(stops[at])}
            aria-describedby="discount-help"
            oninput={choose.reform(|event| position(event) / 100.0)}
            {onkeydown}
            onchange={dispatch.on(|_| Action::Rest)}
        />
    }
}

fn holding_slider(props: &Props, which: Holding) -> Html {
    let inputs = &props.work.draft.inputs;
    let value = which.get(inputs);
    let of_price = value * inputs.period.per_year() / inputs.price;
    let help = |scope: &str| {
        if of_price.is_finite() {
            format!("{scope}, {} of the price a year.", percent(of_price, 0))
        } else {
            format!("{scope}.")
        }
    };
    let id = match which {
        Holding::Store => "store-holding",
        Holding::Warehouse => "warehouse-holding",
    };
    let range = holding_range(props, which, id, value);
    let slider = match which {
        Holding::Store => Slider {
            id,
            name: "Store holding cost",
            field: store_holding_field(props, value),
            range,
            help: help("Mean per unit").into(),
        },
        Holding::Warehouse => Slider {
            id,
            name: "Warehouse holding cost",
            field: warehouse_holding_field(props),
            range,
            help: help("Per unit").into(),
        },
    };
    slider.view()
}

fn store_holding_field(props: &Props, mean: f64) -> Html {
    // A mean has more digits than fit the field.
    let value = if mean < 1000.0 {
        round_to(mean, HOLDING_DIGITS)
    } else {
        mean.round()
    };
    html! {
        <NumberBox
            id="store-holding-number"
            name="Mean holding cost in stores"
            {value}
            rule={Rule::Amount}
            unit={label(WAREHOUSE_HOLDING).unit(&props.work.draft.inputs)}
            onchange={props.dispatch.on(|value| Edit::SetHolding(Holding::Store, value))}
            restore={props.dispatch.on(|()| Action::TakeBack)}
        />
    }
}

fn warehouse_holding_field(props: &Props) -> Html {
    let form = FormProps {
        draft: props.work.draft.clone(),
        dispatch: props.dispatch.clone(),
    };
    form.cell_with_unit(WAREHOUSE_HOLDING)
}

fn holding_range(props: &Props, which: Holding, id: &'static str, value: f64) -> Html {
    let Props { work, dispatch, .. } = props;
    let inputs = &work.draft.inputs;
    let highest = work.view.ranges[which as usize];
    // The slider stops short of 0, where no finite stock is best.
    let lowest = round_to(highest / 100.0, 6);
    let slide = move |event| Edit::Slide(which, round_to(position(event), HOLDING_DIGITS));
    html! {
        <input
            {id}
            type="range"
            min={plain(lowest.min(value))}
            max={plain(highest.max(value))}
            step="any"
            value={plain(value)}
            disabled={which == Holding::Store && inputs.stores.is_empty()}
            aria-valuetext={WAREHOUSE_HOLDING.with_period(money(inputs, value), inputs.period)}
            aria-describedby={format!("{id}-help")}
            oninput={dispatch.on(slide)}
            onchange={dispatch.on(|_| Action::Rest)}
        />
    }
}
