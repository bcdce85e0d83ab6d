//! The three sliders, each with a field for its number.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Solved;
use crate::{
    calculator::{
        labels::label,
        sliders::Holding,
        state::{Action, Edit},
        work::Work,
    },
    scenario::{Field, Rule, WarehouseField},
    text::number::{in_percent, plain, round_to},
    web::page::{
        Dispatch,
        form::FormProps,
        format::{money, percent, short_percent},
        widgets::{NumberBox, filtered},
    },
};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub work: Work,
    pub solved: Option<Solved>,
    pub dispatch: Dispatch,
}

#[component]
pub fn Sliders(props: &Props) -> Html {
    html! {
        <section class="card sliders" aria-label="What if">
            { discount_slider(props) }
            { for Holding::BOTH.map(|slider| holding_slider(props, slider)) }
        </section>
    }
}

fn slider(id: &'static str, name: &'static str, field: Html, range: Html, help: String) -> Html {
    html! {
        <div class="slider">
            <label for={id}>{ name }</label>
            { field }
            { range }
            <p id={format!("{id}-help")} class="help">{ help }</p>
        </div>
    }
}

fn position(event: InputEvent) -> f64 {
    event
        .target_unchecked_into::<HtmlInputElement>()
        .value_as_number()
}

fn discount_slider(
    Props {
        work,
        solved,
        dispatch,
    }: &Props,
) -> Html {
    let stops = work.scenario.discounts_to_try();
    let nearest = {
        let stops = stops.clone();
        move |wanted: f64| {
            (0..stops.len())
                .min_by(|&a, &b| {
                    (stops[a] - wanted)
                        .abs()
                        .total_cmp(&(stops[b] - wanted).abs())
                })
                .unwrap_or(0)
        }
    };
    let at = nearest(
        work.view
            .discount
            .or(solved.as_ref().map(|solved| solved.plan().policy.discount))
            .unwrap_or(0.0),
    );
    let (value, last) = (stops[at], stops.len() - 1);
    let is_even = last > 0
        && stops
            .iter()
            .zip(0..)
            .all(|(stop, steps)| (stop - stops[1] * f64::from(steps)).abs() < 1e-12);
    let step = if is_even {
        in_percent(stops[1])
    } else {
        "any".into()
    };
    // Between uneven stops, the browser's own step would snap back to the same one.
    let neighbours = [stops[at.saturating_sub(1)], stops[(at + 1).min(last)]];
    let highest = in_percent(stops[last]);
    let choose = dispatch.on(move |wanted| Edit::Discount(Some(stops[nearest(wanted)])));
    let onkeydown = filtered(&choose, move |key: KeyboardEvent| {
        let side = ["ArrowLeft", "ArrowRight", "ArrowDown", "ArrowUp"]
            .iter()
            .position(|&name| name == key.key())?
            % 2;
        key.prevent_default();
        Some(neighbours[side])
    });
    let range = html! {
        <input
            id="discount"
            type="range"
            min="0"
            max={highest}
            {step}
            value={in_percent(value)}
            aria-valuetext={short_percent(value)}
            aria-describedby="discount-help"
            oninput={choose.reform(|event| position(event) / 100.0)}
            {onkeydown}
            onchange={dispatch.on(|_| Action::Rest)}
        />
    };
    let field = html! {
        <NumberBox
            id="discount-number"
            name="Percent off"
            value={value}
            rule={Rule::Share}
            unit="%"
            onchange={choose}
        />
    };
    let accepting = percent(work.scenario.acceptance_at(value), 0);
    let help = if work.view.discount.is_some() {
        format!("At {}, {accepting} accept.", short_percent(value))
    } else {
        format!("Follows the best. {accepting} accept it.")
    };
    slider("discount", "Discount", field, range, help)
}

fn holding_slider(Props { work, dispatch, .. }: &Props, which: Holding) -> Html {
    let inputs = &work.draft.inputs;
    let (value, highest) = (which.get(inputs), work.view.ranges[which as usize]);
    let house_field = Field::Warehouse(WarehouseField::HoldingCost);
    let unit = label(house_field).unit(inputs);
    let (id, name, field, scope) = match which {
        Holding::Store => {
            let onchange = dispatch.on(move |value| Edit::SetHolding(which, value));
            // A mean has more digits than fit the field.
            let value = if value < 1000.0 {
                round_to(value, 4)
            } else {
                value.round()
            };
            let field = html! {
                <NumberBox
                    id="store-holding-number"
                    name="Mean holding cost in stores"
                    {value}
                    rule={Rule::Amount}
                    {unit}
                    {onchange}
                />
            };
            (
                "store-holding",
                "Store holding cost",
                field,
                "Mean per unit; scales all stores.",
            )
        }
        Holding::Warehouse => {
            let field = FormProps {
                draft: work.draft.clone(),
                dispatch: dispatch.clone(),
            }
            .text_box(house_field, unit);
            (
                "warehouse-holding",
                "Warehouse holding cost",
                field,
                "Per unit.",
            )
        }
    };
    // The slider stops short of 0, where no finite stock is best.
    let lowest = round_to(highest / 100.0, 6).min(value);
    let range = html! {
        <input
            {id}
            type="range"
            min={plain(lowest)}
            max={plain(highest.max(value))}
            step="any"
            value={plain(value)}
            disabled={which == Holding::Store && inputs.stores.is_empty()}
            aria-valuetext={money(inputs, value)}
            aria-describedby={format!("{id}-help")}
            oninput={dispatch.on(move |event| Edit::Slide(which, round_to(position(event), 4)))}
            onchange={dispatch.on(|_| Action::Rest)}
        />
    };
    let of_price = value * inputs.period.per_year() / inputs.price;
    let help = if of_price.is_finite() {
        format!("{scope} {} of the price a year.", percent(of_price, 0))
    } else {
        scope.into()
    };
    slider(id, name, field, range, help)
}
