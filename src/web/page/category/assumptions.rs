//! The form for a category's assumptions, their file, and their place in the browser's storage.

use gloo::file::File;
use wasm_bindgen_futures::spawn_local;
use web_sys::Storage;
use yew::prelude::*;

use super::{Dispatch, forecast, operations::operations};
use crate::{
    calculator::{
        category::{
            CategoryAction, CategoryState,
            assumptions::{Assume, shown},
        },
        product::messages::explain,
    },
    category::{Assumption, Assumptions},
    scenario::{AcceptancePoint, Rule, limits},
    web::page::{
        files,
        format::short_percent,
        widgets::{FileButton, NumberBox, ResultButton, alert, checkbox, labelled, typed_text},
    },
};

const STORAGE_KEY: &str = "omnistock.assumptions";
const STOCK_UNSOLD: &str = "A store may stock a product that it has never sold";

fn storage() -> Option<Storage> {
    gloo::utils::window().session_storage().ok()?
}

pub fn kept_assumptions() -> Option<Assumptions> {
    let json = storage()?.get_item(STORAGE_KEY).ok()??;
    Assumptions::from_file(json.as_bytes()).ok()
}

/// Keeps valid assumptions while the tab is open, so that a reload does not quietly bring the defaults back.
#[hook]
pub fn use_keeping(assumptions: &Assumptions) {
    use_effect_with(assumptions.clone(), |assumptions| {
        if assumptions.check().is_ok()
            && let Some(storage) = storage()
        {
            _ = storage.set_item(STORAGE_KEY, &assumptions.to_stated_json());
        }
    });
}

pub fn assumptions_card(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let given = &state.assumptions_shown();
    let assume = dispatch.on(CategoryAction::Assume);
    let problem = given
        .check()
        .err()
        .map(|problem| explain(&problem, &given.shared_inputs()));
    let problems = problem.iter().chain(&state.assumptions_file_problem);
    // An amount that is typed no longer follows the prices, so its earlier number alone would not restore it.
    let present = state.assumptions.clone();
    let restore = assume.reform(move |()| Assume::Restore(present.clone().into()));
    let numbers = Assumption::ALL
        .iter()
        .map(|number| number_field(number, given, &assume, &restore));
    html! {
        <details class="card">
            <summary>
                { "Assumptions " }
                <span class="help digest">{ digest(given) }</span>
            </summary>
            <div class="stack">
                <div class="fields">{ currency_field(given, &assume) }{ for numbers }</div>
                <h3>{ "Who accepts home delivery" }</h3>
                { acceptance(&given.acceptance, &assume) }
                <h3>{ "The demand to plan for" }</h3>
                { forecast::choices(state, dispatch) }
                { checkbox(STOCK_UNSOLD, given.stock_unsold, assume.reform(Assume::StockUnsold)) }
                { operations(given, &assume) }
                { problems.map(alert).collect::<Html>() }
                { file_buttons(given, problem.is_none(), dispatch) }
            </div>
        </details>
    }
}

fn digest(given: &Assumptions) -> String {
    let store = short_percent(given.store_holding_rate);
    let warehouse = short_percent(given.warehouse_holding_rate);
    format!(
        "Holding costs of {store} a year in stores and {warehouse} in the warehouse, the currency, and more."
    )
}

fn number_field(
    number: &'static Assumption,
    given: &Assumptions,
    assume: &Callback<Assume>,
    restore: &Callback<()>,
) -> Html {
    let control = html! {
        <NumberBox
            id={number.key}
            name={number.name}
            value={shown(number, given)}
            rule={Rule::Amount}
            unit={number.unit}
            onchange={assume.reform(move |value| Assume::Number(number, value))}
            restore={restore.clone()}
        />
    };
    labelled(number.key, number.name, number.help, control)
}

fn currency_field(given: &Assumptions, assume: &Callback<Assume>) -> Html {
    let id = "category-currency";
    let oninput = assume.reform(|event| Assume::Currency(typed_text(event)));
    let control = html! {
        <input {id} type="text" maxlength="3" value={given.currency.clone()} {oninput} />
    };
    labelled(
        id,
        "Currency of the prices",
        "A code such as USD or EUR.",
        control,
    )
}

fn acceptance(curve: &[AcceptancePoint], assume: &Callback<Assume>) -> Html {
    let points = 0..curve.len().min(limits::DISCOUNTS);
    let onclick = assume.reform(|_| Assume::AddPoint);
    html! {
        <div class="points">
            { for points.map(|point| acceptance_point(curve, point, assume)) }
            <p>
                <button {onclick}>{ "Add an acceptance point" }</button>
            </p>
        </div>
    }
}

fn acceptance_point(curve: &[AcceptancePoint], point: usize, assume: &Callback<Assume>) -> Html {
    let number = point + 1;
    html! {
        <div class="point">
            <NumberBox
                id={format!("curve-{point}-0")}
                name={format!("Percent off at point {number}")}
                value={curve[point].discount}
                rule={Rule::Share}
                unit="% off"
                onchange={assume.reform(move |discount| Assume::PointDiscount { point, discount })}
            />
            <NumberBox
                id={format!("curve-{point}-1")}
                name={format!("Acceptance at point {number}")}
                value={curve[point].share}
                rule={Rule::Share}
                unit="% accept"
                onchange={assume.reform(move |share| Assume::PointShare { point, share })}
            />
            <button
                class="quiet"
                aria-label={format!("Remove acceptance point {number}")}
                disabled={curve.len() < 2}
                onclick={assume.reform(move |_| Assume::RemovePoint(point))}
            >
                { "✕" }
            </button>
        </div>
    }
}

fn file_buttons(given: &Assumptions, is_valid: bool, dispatch: &Dispatch) -> Html {
    let json = given.to_json();
    let save = move |_| files::download("assumptions.json", "application/json", json.as_bytes());
    let reset = dispatch.on(|_| CategoryAction::Assume(Assume::Defaults));
    let dispatch = dispatch.clone();
    let onfile = move |file| spawn_local(open(file, dispatch.clone()));
    html! {
        <div class="toolbar">
            <FileButton label="Open assumptions" accept=".json,application/json" {onfile} />
            <ResultButton text="Save assumptions" disabled={!is_valid} onclick={save} />
            <button onclick={reset}>{ "Reset to the defaults" }</button>
        </div>
    }
}

async fn open(file: File, dispatch: Dispatch) {
    let opened = files::read(&file, limits::SCENARIO_FILE_BYTES)
        .await
        .and_then(|bytes| Assumptions::from_file(&bytes))
        .map_err(|cause| files::not_opened(&file, &cause));
    dispatch.send(CategoryAction::OpenAssumptions(opened));
}
