//! The root component: owns the state and lays out the page.

use gloo::{
    events::{EventListener, EventListenerOptions},
    utils::document,
};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::{
    Dispatch, address,
    form::Form,
    format,
    header::Header,
    parts::{LazyPart, Part},
    results::Results,
    workers,
};
use crate::calculator::{
    state::{Action, Edit, State},
    view::Screen,
    work::Work,
};

const RESTARTED: &str =
    "A calculation stopped unexpectedly and was restarted. Your inputs are safe.";
const WAYS_IN: &str = "You can paste the whole link into the address bar, open a scenario file, \
    or pick an example above.";
const FOOTER: &str = "Everything is worked out in this browser, and nothing that you enter leaves it. \
    Model: Gabor, van Ommeren and Sleptchenko, European Journal of Operational Research, 2022.";

#[component]
pub fn App() -> Html {
    let state = use_reducer(|| State::new(&address::start(), format::decimal_mark()));
    let dispatch = Dispatch(state.dispatcher());
    let work = state.has_work.then(|| state.work.clone());
    address::use_address(&state, &dispatch);
    use_effect_with(dispatch.clone(), |dispatch| {
        workers::on_crash(dispatch.on(|()| Action::Alert(Some(RESTARTED.into()))));
        let shortcuts = undo_shortcuts(dispatch.clone());
        move || drop(shortcuts)
    });
    let name = work.as_ref().map(|work| work.scenario.name.clone());
    use_effect_with(name.unwrap_or_default(), |name| set_title(name));

    // Once shown, the category view stays mounted: its jobs go on, and its tables keep their place.
    let shows_category = state.work.view.screen == Screen::Category;
    let has_seen_category = use_mut_ref(|| false);
    *has_seen_category.borrow_mut() |= shows_category;

    html! {
        <>
            <Header
                work={work.clone()}
                can_undo={state.can_undo()}
                can_redo={state.can_redo()}
                dispatch={dispatch.clone()}
            />
            <main onfocusout={dispatch.on(|_| Action::Rest)}>
                { alert_banner(&state, &dispatch) }
                if let Some(work) = work {
                    { product(work, state.departed_from(), &dispatch) }
                } else {
                    <p class="starting">{ WAYS_IN }</p>
                }
                if *has_seen_category.borrow() {
                    <div hidden={!shows_category}>
                        <LazyPart part={Part::Category} onmessage={dispatch.on(Action::OpenSaved)} />
                    </div>
                }
            </main>
            <footer>{ FOOTER }</footer>
        </>
    }
}

fn set_title(name: &str) {
    let separator = if name.is_empty() { "" } else { " · " };
    document().set_title(&format!("{name}{separator}omnistock"));
}

fn alert_banner(state: &State, dispatch: &Dispatch) -> Html {
    html! {
        if let Some(alert) = &state.alert {
            <div class="banner error">
                <p role="alert">{ alert }</p>
                if state.has_work {
                    <button onclick={dispatch.on(|_| Action::Alert(None))}>{ "Dismiss" }</button>
                }
            </div>
        }
    }
}

/// The calculator or its summary. Both keep the results in the same place, so that switching loses none.
fn product(work: Work, sent: Option<&Work>, dispatch: &Dispatch) -> Html {
    let is_summary = match work.view.screen {
        Screen::Calculator => false,
        Screen::Summary => true,
        Screen::Category => return Html::default(),
    };
    html! {
        <>
            { actions(is_summary, sent.cloned(), dispatch) }
            <div class={if is_summary { "summary" } else { "calculator" }}>
                <Results work={work.clone()} dispatch={dispatch.clone()} />
                if !is_summary {
                    <Form draft={work.draft} dispatch={dispatch.clone()} />
                }
            </div>
        </>
    }
}

fn actions(is_summary: bool, sent: Option<Work>, dispatch: &Dispatch) -> Html {
    let open = dispatch.on(|_| Action::Show(Screen::Calculator));
    let print = |_| _ = gloo::utils::window().print();
    let restore = sent.map(|sent| dispatch.on(move |_| Edit::Restore(sent.clone().into())));
    html! {
        <div class={classes!("actions", is_summary.then_some("summary"))}>
            if is_summary {
                <button onclick={open}>{ "Open the full calculator" }</button>
                <button onclick={print}>{ "Print" }</button>
            }
            if let Some(restore) = restore {
                <button onclick={restore}>{ "Return to what was sent" }</button>
            }
        </div>
    }
}

fn undo_shortcuts(dispatch: Dispatch) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&document(), "keydown", options, move |event| {
        if let Some(action) = event.dyn_ref().and_then(shortcut) {
            event.prevent_default();
            dispatch.send(action);
        }
    })
}

/// Ctrl+Z and Ctrl+Shift+Z, except in a text field, which has its own undo.
fn shortcut(key: &KeyboardEvent) -> Option<Action> {
    if !(key.ctrl_key() || key.meta_key()) || is_typing() {
        return None;
    }
    match key.key().to_lowercase().as_str() {
        "z" if !key.shift_key() => Some(Action::Undo),
        "z" | "y" => Some(Action::Redo),
        _ => None,
    }
}

fn is_typing() -> bool {
    let focus = document().active_element();
    focus.is_some_and(|focus| focus.matches("input[type=text], textarea").unwrap_or(false))
}
