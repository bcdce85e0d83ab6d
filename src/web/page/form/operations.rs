//! "How you operate": the facts that the paper's model leaves out, folded away until they are wanted.

use web_sys::Element;
use yew::prelude::*;

use super::FormProps;
use crate::{
    calculator::{
        draft::Draft,
        entry::show,
        operations::{Change, EVERY_STORE, List, covers},
        state::Edit,
    },
    scenario::{Field, Rule},
    tables::stores::{SUPPLY_FIELDS, common_value},
    web::page::{format::decimal_mark, widgets::checkbox},
};

const SIMULATES: &str = "Using any of these makes omnistock plan by simulation.";
const STORES_DIFFER: &str =
    "An empty field differs between stores: see their table. Typing here sets them all.";

/// What the form says around a list.
struct Words {
    title: &'static str,
    /// Between a row's share and its value.
    link: &'static str,
    none: &'static str,
    rest: &'static str,
    add: &'static str,
}

fn words(list: List) -> Words {
    match list {
        List::Delays => Words {
            title: "Late supplier deliveries",
            link: "late by",
            none: "Every delivery is on time.",
            rest: "are on time",
            add: "Add late deliveries",
        },
        List::OrderSizes => Words {
            title: "Customers who buy several",
            link: "buy",
            none: "Every customer buys one.",
            rest: "buy one",
            add: "Add customers who buy more",
        },
    }
}

/// Opens the fold once its fields are in use or wrong. Only the user closes it, so that no control is taken away.
#[hook]
pub fn use_fold(draft: &Draft) -> NodeRef {
    let fold = use_node_ref();
    let mut wrong_fields = draft.problems.iter().filter_map(|problem| problem.field);
    let reasons = [draft.inputs.needs_simulation(), wrong_fields.any(covers)];
    let node = fold.clone();
    use_effect_with(reasons, move |reasons| {
        if let Some(fold) = node.cast::<Element>().filter(|_| reasons.contains(&true)) {
            _ = fold.set_attribute("open", "");
        }
    });
    fold
}

pub fn card(form: &FormProps, fold: NodeRef) -> Html {
    let FormProps { draft, dispatch } = form;
    let set_sets = dispatch.on(|is_so| Edit::Operations(Change::SoldInSets(is_so)));
    let supply = SUPPLY_FIELDS.map(|field| form.field(Field::Store(EVERY_STORE, field)));
    let stores = &draft.inputs.stores;
    let differs = |field| stores.len() > 1 && common_value(stores, field).is_none();
    html! {
        <details ref={fold} class="card operations">
            <summary>{ "How you operate" }</summary>
            <div class="stack">
                <p class="help">{ SIMULATES }</p>
                { exceptions(form, List::Delays) }
                { exceptions(form, List::OrderSizes) }
                { checkbox("Sold only in whole sets", draft.inputs.sold_in_sets, set_sets) }
                <fieldset>
                    <legend>{ "Trucks and packs, for every store" }</legend>
                    <div class="fields">{ for supply }</div>
                    if SUPPLY_FIELDS.into_iter().any(differs) {
                        <p class="help">{ STORES_DIFFER }</p>
                    }
                </fieldset>
            </div>
        </details>
    }
}

fn exceptions(form: &FormProps, list: List) -> Html {
    let FormProps { draft, dispatch } = form;
    let words = words(list);
    let rows = list
        .exceptions(draft)
        .into_iter()
        .map(|at| exception(form, list, at));
    let add = dispatch.on(move |_| Edit::Operations(Change::Add(list)));
    html! {
        <fieldset>
            <legend>{ words.title }</legend>
            { for rows }
            <p class="help">{ reading(draft, list) }</p>
            <button disabled={list.is_full(draft)} onclick={add}>{ words.add }</button>
        </fieldset>
    }
}

fn exception(form: &FormProps, list: List, at: usize) -> Html {
    let words = words(list);
    let name = list.row_name(at, &form.draft.inputs);
    html! {
        <div class="exception">
            { form.cell_with_unit(list.share_field(at)) }
            <span>{ words.link }</span>
            { form.cell_with_unit(list.value_field(at)) }
            <button
                class="quiet"
                aria-label={format!("Remove {name}")}
                onclick={form.dispatch.on(move |_| Edit::Operations(Change::Remove(list, at)))}
            >
                { "✕" }
            </button>
        </div>
    }
}

/// The list read back as a sentence, with the share that is left.
fn reading(draft: &Draft, list: List) -> String {
    let words = words(list);
    let said = list.in_words(&draft.inputs, decimal_mark());
    let rest = list.rest(draft);
    if said.is_empty() {
        words.none.into()
    } else if rest > 0.0 {
        let rest = show(rest, Rule::Share, decimal_mark());
        format!("{said}. The other {rest}% {}.", words.rest)
    } else {
        said + "."
    }
}
