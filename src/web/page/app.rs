//! The root component: owns the state and lays out the page.

use gloo::{
    events::{EventListener, EventListenerOptions},
    utils::document,
};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::{
    Dispatch, address,
    category::CategoryView,
    form::{Form, StoreTable},
    format,
    header::Header,
    results::Results,
    workers,
};
use crate::calculator::{
    state::{Action, Edit, State},
    view::Screen,
    work::Work,
};

#[component]
pub fn App() -> Html {
    let state = use_reducer(|| State::new(&address::start(), format::decimal_mark()));
    let dispatch = Dispatch(state.dispatcher());
    address::use_address(&state, &dispatch);
    use_effect_with(dispatch.clone(), |dispatch| {
        workers::on_crash(dispatch.on(|()| {
            Action::Alert(Some(
                "A calculation stopped unexpectedly and was restarted. Your inputs are safe."
                    .into(),
            ))
        }));
        let shortcuts = undo_shortcuts(dispatch.clone());
        move || drop(shortcuts)
    });
    let work = state.has_work.then(|| state.work.clone());
    use_effect_with(
        work.as_ref()
            .map(|work| work.scenario.name.clone())
            .unwrap_or_default(),
        |name| {
            document().set_title(&if name.is_empty() {
                "omnistock".into()
            } else {
                format!("{name} · omnistock")
            });
        },
    );
    // Once shown, the category view stays mounted, so that its files and results outlast a look at one product.
    let (has_seen_category, shows_category) = (
        use_mut_ref(|| false),
        state.work.view.screen == Screen::Category,
    );
    *has_seen_category.borrow_mut() |= shows_category;

    html! {
        <>
            <Header work={work.clone()} can_undo={state.can_undo()} can_redo={state.can_redo()} dispatch={dispatch.clone()} />
            <main onfocusout={dispatch.on(|_| Action::Rest)}>
                if let Some(alert) = &state.alert {
                    <div class="banner error">
                        <p role="alert">{alert}</p>
                        if state.has_work {
                            <button onclick={dispatch.on(|_| Action::Alert(None))}>{"Dismiss"}</button>
                        }
                    </div>
                }
                if let Some(work) = work {
                    {product(work, state.departed_from(), &dispatch)}
                } else {
                    <p class="starting">{"You can paste the whole link into the address bar, open a scenario file, or pick an example above."}</p>
                }
                if *has_seen_category.borrow() {
                    <div hidden={!shows_category}><CategoryView {dispatch} /></div>
                }
            </main>
            <footer>
                {"Everything is worked out in this browser, and nothing that you enter leaves it. "}
                {"Model: Gabor, van Ommeren and Sleptchenko, European Journal of Operational Research, 2022."}
            </footer>
        </>
    }
}

/// The calculator or its summary. Both keep the results in the same place, so that switching loses none.
fn product(work: Work, sent: Option<&Work>, dispatch: &Dispatch) -> Html {
    let (screen, sent) = (work.view.screen, sent.cloned());
    let back = sent.map(|sent| html! {
        <button onclick={dispatch.on(move |_| Edit::Restore(sent.clone().into()))}>{"Return to what was sent"}</button>
    });
    html! {
        if screen != Screen::Category {
            <div class={classes!("actions", (screen == Screen::Summary).then_some("summary"))}>
                if screen == Screen::Summary {
                    <button onclick={dispatch.on(|_| Action::Show(Screen::Calculator))}>{"Open the full calculator"}</button>
                    <button onclick={|_| _ = gloo::utils::window().print()}>{"Print"}</button>
                }
                {back}
            </div>
            <div class={if screen == Screen::Summary { "summary" } else { "calculator" }}>
                <Results work={work.clone()} dispatch={dispatch.clone()} />
                if screen == Screen::Calculator {
                    <Form draft={work.draft.clone()} dispatch={dispatch.clone()} />
                    <StoreTable draft={work.draft} dispatch={dispatch.clone()} />
                }
            </div>
        }
    }
}

/// Ctrl+Z and Ctrl+Shift+Z, except in a text field, which has its own undo.
fn undo_shortcuts(dispatch: Dispatch) -> EventListener {
    EventListener::new_with_options(
        &document(),
        "keydown",
        EventListenerOptions::enable_prevent_default(),
        move |event| {
            let Some(key) = event
                .dyn_ref::<KeyboardEvent>()
                .filter(|key| key.ctrl_key() || key.meta_key())
            else {
                return;
            };
            let is_typing = document()
                .active_element()
                .is_some_and(|focus| focus.matches("input[type=text], textarea").unwrap_or(false));
            let action = match key.key().to_lowercase().as_str() {
                "z" if !is_typing && !key.shift_key() => Action::Undo,
                "z" | "y" if !is_typing => Action::Redo,
                _ => return,
            };
            event.prevent_default();
            dispatch.send(action);
        },
    )
}
