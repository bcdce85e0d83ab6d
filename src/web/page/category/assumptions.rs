//! The form for a category's assumptions, and their file.

use gloo::file::File;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::scenario::AcceptancePoint;
use crate::{
    calculator::{draft::add_point, labels::explain},
    category::{Assumption, Assumptions},
    scenario::{Rule, limits},
    text::number::round_to,
    web::page::{
        files,
        format::short_percent,
        widgets::{FileButton, NumberBox, alert, checkbox, labelled, typed_text},
    },
};

/// The assumptions, kept for as long as the tab is open so that a reload does not quietly bring the defaults back.
#[hook]
pub fn use_assumptions() -> UseStateHandle<Assumptions> {
    const KEY: &str = "omnistock.assumptions";
    let storage = || gloo::utils::window().session_storage().ok()?;
    let kept = || Assumptions::from_file(storage()?.get_item(KEY).ok()??.as_bytes()).ok();
    let assumptions = use_state(|| kept().unwrap_or_default());
    use_effect_with((*assumptions).clone(), move |given| {
        _ = storage()
            .filter(|_| given.check().is_ok())
            .map(|storage| storage.set_item(KEY, &given.to_json()));
    });
    assumptions
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub assumptions: Assumptions,
    pub onchange: Callback<Assumptions>,
}

impl Props {
    fn changing<T>(&self, change: impl Fn(&mut Assumptions, T) + 'static) -> Callback<T> {
        let assumptions = self.assumptions.clone();
        self.onchange.reform(move |value| {
            let mut changed = assumptions.clone();
            change(&mut changed, value);
            changed
        })
    }

    fn number(&self, number: &'static Assumption) -> Html {
        let scale = if number.unit.starts_with('%') {
            100.0
        } else {
            1.0
        };
        let (value, onchange) = (
            scale * number.get(&self.assumptions),
            self.changing(move |all, value: f64| {
                *(number.place)(all) = round_to(value / scale, 15)
            }),
        );
        labelled(
            number.key,
            number.name,
            number.help,
            html! { <NumberBox id={number.key} name={number.name} {value} rule={Rule::Amount} unit={number.unit} {onchange} /> },
        )
    }

    fn point(&self, point: usize) -> Html {
        let cell = |side: usize,
                    place: fn(&mut AcceptancePoint) -> &mut f64,
                    name: &str,
                    unit: &'static str| {
            html! {
                <NumberBox
                    id={format!("curve-{point}-{side}")} name={format!("{name} at point {}", point + 1)} {unit} rule={Rule::Share}
                    value={*place(&mut self.assumptions.acceptance[point].clone())} onchange={self.changing(move |all, share| *place(&mut all.acceptance[point]) = share)}
                />
            }
        };
        html! {
            <div class="point">
                {cell(0, |point| &mut point.discount, "Percent off", "% off")}{cell(1, |point| &mut point.share, "Acceptance", "% accept")}
                <button class="quiet" aria-label={format!("Remove acceptance point {}", point + 1)} disabled={self.assumptions.acceptance.len() < 2}
                    onclick={self.changing(move |all, _| _ = all.acceptance.remove(point))}>{"✕"}</button>
            </div>
        }
    }
}

#[component]
pub fn AssumptionsCard(props: &Props) -> Html {
    let (given, file_problem) = (&props.assumptions, use_state(|| None::<String>));
    let open = {
        let (problem, onchange) = (file_problem.setter(), props.onchange.clone());
        move |file: File| {
            let (problem, onchange) = (problem.clone(), onchange.clone());
            spawn_local(async move {
                let read = files::read(&file, limits::SCENARIO_FILE_BYTES)
                    .await
                    .and_then(|bytes| Assumptions::from_file(&bytes));
                problem.set(
                    read.map(|read| onchange.emit(read))
                        .err()
                        .map(|cause| format!("{} was not opened. {cause}", file.name())),
                );
            });
        }
    };
    let (json, problem) = (
        given.to_json(),
        given
            .check()
            .err()
            .map(|error| explain(&error, &given.shared_inputs())),
    );
    let currency = html! {
        <input id="category-currency" type="text" maxlength="3" value={given.currency.clone()}
            oninput={props.changing(|all, event| all.currency = typed_text(event).trim().to_uppercase())} />
    };
    let [store, warehouse] =
        [given.store_holding_rate, given.warehouse_holding_rate].map(short_percent);
    html! {
        <details class="card">
            <summary>{"3. Assumptions "}<span class="help">{format!("Holding costs of {store} a year in stores and {warehouse} in the warehouse, and more. Check them before you act.")}</span></summary>
            <div class="stack">
                <div class="fields roomy">
                    {for Assumption::ALL.iter().map(|number| props.number(number))}
                    {labelled("category-currency", "Currency of the prices", "A code such as USD or EUR.", currency)}
                </div>
                <h3>{"Who accepts home delivery"}</h3>
                <div class="points">
                    {for (0..given.acceptance.len().min(limits::DISCOUNTS)).map(|point| props.point(point))}
                    <p><button onclick={props.changing(|all, _| add_point(&mut all.acceptance))}>{"Add an acceptance point"}</button></p>
                </div>
                {checkbox("A store may stock a product that it has never sold", given.stock_unsold, props.changing(|all, may| all.stock_unsold = may))}
                {problem.iter().chain(file_problem.as_ref()).map(alert).collect::<Html>()}
                <div class="toolbar">
                    <FileButton label="Open assumptions" accept=".json,application/json" onfile={open} />
                    <button disabled={problem.is_some()} onclick={move |_| files::download("assumptions.json", "application/json", json.as_bytes())}>{"Save assumptions"}</button>
                    <button onclick={props.onchange.reform(|_| Assumptions::default())}>{"Reset to the defaults"}</button>
                </div>
            </div>
        </details>
    }
}
