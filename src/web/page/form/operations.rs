//! "How you operate": the facts that the paper's model leaves out, folded away until they are wanted.

use yew::prelude::*;

use super::{FormProps, cards::Fold};
use crate::{
    calculator::{
        product::{
            draft::Draft,
            every_store::EVERY_STORE,
            operations::{OperationsChange, covers},
            share_list::ShareList,
            state::Edit,
        },
        typing::show,
    },
    import::stores::SUPPLY_FIELDS,
    scenario::{Field, Rule},
    web::page::{format::decimal_mark, widgets::checkbox},
};

const SIMULATES: &str = "Using any of these makes omnistock plan by simulation.";
const SETS: &str = "Store staff know whether someone who wants four takes the three that are there. \
    Tick it if they take none.";

/// What the form says around a list.
struct Words {
    title: &'static str,
    /// Between a row's share and its value.
    link: &'static str,
    none: &'static str,
    rest: &'static str,
    add: &'static str,
    source: &'static str,
}

fn words(list: ShareList) -> Words {
    match list {
        ShareList::Delays => Words {
            title: "Late supplier deliveries",
            link: "late by",
            none: "Every delivery is on time.",
            rest: "are on time",
            add: "Add late deliveries",
            source: "From the last 20 purchase orders: goods-in date less promised date.",
        },
        ShareList::OrderSizes => Words {
            title: "Customers who buy several",
            link: "buy",
            none: "Every customer buys one.",
            rest: "buy one",
            add: "Add customers who buy more",
            source: "From receipts: the share of lines with 2 units, with 4, and so on.",
        },
    }
}

pub fn card(form: &FormProps) -> Html {
    let FormProps { draft, dispatch } = form;
    let set_sets = dispatch.on(|is_so| Edit::Operations(OperationsChange::SoldInSets(is_so)));
    let supply = SUPPLY_FIELDS.map(|field| form.row(Field::Store(EVERY_STORE, field)));
    let mut wrong_fields = draft.problems.iter().filter_map(|problem| problem.field);
    html! {
        <Fold
            title="How you operate"
            class="card operations explained"
            has_mistake={wrong_fields.any(covers)}
            is_in_use={draft.inputs.needs_simulation()}
        >
            <div class="stack">
                <p class="help">{ SIMULATES }</p>
                { exceptions(form, ShareList::Delays) }
                { exceptions(form, ShareList::OrderSizes) }
                <div>
                    { checkbox("Sold only in whole sets", draft.inputs.sold_in_sets, set_sets) }
                    <p class="help">{ SETS }</p>
                </div>
                <fieldset>
                    <legend>{ "Trucks and packs, for every store" }</legend>
                    <div class="rows">{ for supply }</div>
                </fieldset>
            </div>
        </Fold>
    }
}

fn exceptions(form: &FormProps, list: ShareList) -> Html {
    let FormProps { draft, dispatch } = form;
    let words = words(list);
    let rows = list
        .exceptions(draft)
        .into_iter()
        .map(|at| exception(form, list, at));
    let add = dispatch.on(move |_| Edit::Operations(OperationsChange::Add(list)));
    html! {
        <fieldset>
            <legend>{ words.title }</legend>
            <p class="help">{ words.source }</p>
            { for rows }
            <p class="said">{ reading(draft, list) }</p>
            <button disabled={list.is_full(draft)} onclick={add}>{ words.add }</button>
        </fieldset>
    }
}

fn exception(form: &FormProps, list: ShareList, at: usize) -> Html {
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
                onclick={form.dispatch.on(move |_| Edit::Operations(OperationsChange::Remove(list, at)))}
            >
                { "✕" }
            </button>
        </div>
    }
}

/// The list read back as a sentence, with the share that is left.
fn reading(draft: &Draft, list: ShareList) -> String {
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
