//! The side of the view that answers: a welcome, and later the answer with the tabs below it.

use strum::VariantArray;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::{
    Dispatch, changes, focus, forecast, method, ranking::Ranking, replay, results_class, summary,
    today,
};
use crate::{
    calculator::category::{
        CategoryAction, CategoryState, Sample, Tab,
        run::Run,
        summary::{CategorySummary, Hold, LONGEST_NOTE},
    },
    category::Step,
    import::FileKind,
    web::page::{
        share::ShareButton,
        widgets::{Tabs, alert, typed_text, waiting},
    },
};

/// In the order of [`Tab`].
const TABS: &[&str] = &[
    "Products",
    "What changes",
    "Would it have worked?",
    "Demand",
];

const PURPOSE: &str = "From your sales and your product list, omnistock works out what to stock where, \
    which products deserve a discount for home delivery, and what that saves a year.";
const IN_THE_LINK: &str =
    "It holds totals, the leading products, assumptions and your note, but no sales lines.";
const OUTDATED: &str = "These results are out of date: they are from before the import that failed. \
    Mend it, or give another file, to use them again.";
const NONE_COMPARED: &str =
    "No product could be compared with today’s rules. “What changes” has the reasons.";
const RULES_FAILED: &str = "Today’s rules could not be used, so nothing is compared with them.";

/// The card is the same element from the welcome to the result, so that it can hold the focus.
pub fn results(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let is_waiting = matches!(state.run(), Run::Waiting);
    let found = state.summary();
    html! {
        <>
            <section
                id="category-answer"
                class="card answer"
                aria-label="The category’s answer"
                tabindex="-1"
            >
                if is_waiting {
                    { welcome(state, dispatch) }
                } else {
                    { planned(state, found.as_ref(), dispatch) }
                }
            </section>
            if !is_waiting {
                <div class="screen-only">{ tabs(state, dispatch) }</div>
            }
            if let Some(found) = found.filter(|_| matches!(state.hold(), None | Some(Hold::Replaying))) {
                <div class="print-only">{ summary::particulars(&found) }</div>
            }
        </>
    }
}

fn welcome(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let next = if state.is_busy() {
        waiting("Reading the files", None)
    } else {
        html! { <p role="status">{ next_step(state) }</p> }
    };
    html! {
        <>
            <h2 class="sentence">{ "Plan a whole category" }</h2>
            <p>{ PURPOSE }</p>
            { next }
            <div class="toolbar">
                // The card of the sales may have pushed it out of sight.
                if state.is_demand_current() && state.files[FileKind::Products].upload.is_none() {
                    <button class="primary" onclick={|_| focus::move_now(focus::CHOOSE_PRODUCTS)}>
                        { "Go to the product list" }
                    </button>
                }
                { sample_button(state, dispatch) }
            </div>
        </>
    }
}

fn next_step(state: &CategoryState) -> &'static str {
    if state.assumptions.check().is_err() {
        "The assumptions hold a mistake, so nothing can be planned yet."
    } else if state.is_demand_current() {
        "The sales are read. Say which store is the web shop, if any, and then give the product list."
    } else if state.has_files() {
        "Next, the sales are needed."
    } else {
        "Start with your own sales, or with a made-up chain."
    }
}

fn sample_button(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let emphasis = (!state.has_files()).then_some("primary");
    let would_replace = state.has_files() && !state.shows_sample();
    let onclick = dispatch.on(|_| {
        focus::move_to(focus::RESULTS);
        CategoryAction::TrySample
    });
    html! {
        <>
            <button class={classes!(emphasis)} {onclick}>{ "Try a sample" }</button>
            if would_replace {
                <span class="help">{ "The sample replaces your files." }</span>
            }
            if let Sample::Failed(error) = &state.sample {
                { alert(error) }
            }
        </>
    }
}

fn planned(state: &CategoryState, found: Option<&CategorySummary>, dispatch: &Dispatch) -> Html {
    html! {
        <>
            if state.have_sales_failed() || state.files[FileKind::Products].has_failed() {
                <p class="warning" role="status">{ OUTDATED }</p>
            } else if let Some(refusal) = &state.refusal {
                <p class="warning" role="status">
                    { format!("These results are out of date. {refusal}") }
                </p>
            }
            if let Some(found) = found {
                { answer(state, found, dispatch) }
            }
            { method::progress(state, dispatch) }
        </>
    }
}

fn answer(state: &CategoryState, found: &CategorySummary, dispatch: &Dispatch) -> Html {
    let provisional = method::provisional_basis(state);
    let no_replay = replay::invitation(state, dispatch);
    html! {
        <div class={results_class(state.is_outdated())}>
            { summary::answer(found, provisional, no_replay) }
            if let Some(why) = why_not_compared(state) {
                <p class="warning" role="status">{ why }</p>
            }
            <div
                class="print-only"
            >
                { summary::note(found) }
            </div>
            { sending(found, state.hold(), dispatch) }
        </div>
    }
}

fn why_not_compared(state: &CategoryState) -> Option<&'static str> {
    if state.has_rules() && state.files[FileKind::Rules].has_failed() {
        return Some(RULES_FAILED);
    }
    state
        .comparison()?
        .products
        .is_empty()
        .then_some(NONE_COMPARED)
}

fn sending(found: &CategorySummary, hold: Option<Hold>, dispatch: &Dispatch) -> Html {
    let disabled = hold.is_some() || found.products.planned == 0;
    let sent = found.clone();
    let fragment = move |()| sent.to_fragment();
    html! {
        <div class="toolbar sending">
            <ShareButton {fragment} name="category-summary" what="category" {disabled}>
                <p class="help">{ IN_THE_LINK }</p>
            </ShareButton>
            { summary::print_button(disabled) }
            <Note text={found.note.clone()} dispatch={dispatch.clone()} />
            if let Some(hold) = hold {
                <span class="help">{ why_held(hold) }</span>
            }
        </div>
    }
}

fn why_held(hold: Hold) -> &'static str {
    match hold {
        Hold::Outdated => "A result that is out of date cannot be sent.",
        Hold::Provisional => "It can be sent once every product is simulated.",
        Hold::Comparing => "It can be sent once today’s rules are compared.",
        Hold::Replaying => "It can be sent once the replay has ended.",
    }
}

#[derive(PartialEq, Properties)]
struct NoteProps {
    text: String,
    dispatch: Dispatch,
}

/// A button, until there is a note.
#[component]
fn Note(NoteProps { text, dispatch }: &NoteProps) -> Html {
    let is_open = use_state_eq(|| !text.is_empty());
    let was_asked_for = use_mut_ref(|| false);
    let field = use_node_ref();
    use_effect({
        let field = field.clone();
        let was_asked_for = was_asked_for.clone();
        move || {
            if let Some(field) = field.cast::<HtmlElement>().filter(|_| was_asked_for.take()) {
                _ = field.focus();
            }
        }
    });
    if !*is_open {
        let onclick = move |_| {
            was_asked_for.replace(true);
            is_open.set(true);
        };
        return html! { <button class="quiet" {onclick}>{ "Add a note" }</button> };
    }
    html! {
        <label class="field note-field">
            { "Note for the reader" }
            <textarea
                ref={field}
                rows="2"
                maxlength={LONGEST_NOTE.to_string()}
                value={text.clone()}
                oninput={dispatch.on(|event| CategoryAction::Note(typed_text(event)))}
            />
        </label>
    }
}

/// Every panel stays mounted: a replay goes on, and tables keep their page.
fn tabs(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let onpick = dispatch.on(|at: usize| CategoryAction::ShowTab(Tab::VARIANTS[at]));
    let panel = |&tab: &Tab| {
        let content = match tab {
            Tab::Products => of_plans(state, products(state, dispatch)),
            Tab::Changes => of_plans(state, against_today(state)),
            Tab::Replay => replay::replay_step(state, dispatch),
            Tab::Demand => forecast::demand(state, dispatch),
        };
        html! { <div class="stack" hidden={tab != state.tab}>{ content }</div> }
    };
    html! {
        <Tabs
            id="category-tabs"
            label="Details of the category"
            names={TABS}
            chosen={state.tab as usize}
            {onpick}
        >
            { for Tab::VARIANTS.iter().map(panel) }
        </Tabs>
    }
}

fn of_plans(state: &CategoryState, content: Html) -> Html {
    html! { <div class={results_class(state.is_outdated())}>{ content }</div> }
}

fn products(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let Some(planned) = state.planned() else {
        return html! {
            <p class="card help">{ "The products are listed once they are planned." }</p>
        };
    };
    html! {
        <Ranking
            rules={state.files.rules_in_force().cloned()}
            planned={planned.clone()}
            order={state.order}
            is_outdated={state.is_outdated()}
            is_simulating={state.step() == Some(Step::Simulate)}
            dispatch={dispatch.clone()}
        />
    }
}

fn against_today(state: &CategoryState) -> Html {
    html! { <>{ today::today_card(state) }{ changes::changes(state) }</> }
}
