//! The root component: owns the state and lays out the page.

use gloo::utils::{document, window};
use web_sys::HtmlElement;
use yew::prelude::*;

use super::{
    Dispatch, address,
    category::{CategoryView, SentSummary},
    format,
    header::Header,
    recent::LastWork,
    results::Product,
    shortcuts::undo_shortcuts,
    widgets::{Refusals, use_view_refusals},
    workers,
};
use crate::calculator::product::{
    state::{Action, Edit, State},
    view::Screen,
};

const RESTARTED: &str =
    "A calculation stopped unexpectedly and was restarted. Your inputs are safe.";
const WAYS_IN: &str = "You can paste the whole link into the address bar. \
    Under “File” you can open a scenario file or an example.";
const FROM_CATEGORY: &str = "This is a copy of a product in a category. \
    What you change here does not reach the category’s list or its total.";
const FOOTER: &str = "Everything is worked out in this browser, and nothing that you enter leaves it. \
    Model: Gabor, van Ommeren and Sleptchenko, European Journal of Operational Research, 2022.";

#[component]
pub fn App() -> Html {
    let start = use_memo((), |()| AttrValue::from(address::start()));
    let state = use_reducer(|| {
        let open = if address::is_own_work() {
            State::resumed
        } else {
            State::new
        };
        open(&start, format::decimal_mark())
    });
    let dispatch = Dispatch(state.dispatcher());
    let screen = state.screen();
    address::use_address(&state, &dispatch);
    use_title(&state);
    let main = use_arrival(&state);
    let shows_product = matches!(screen, Some(Screen::Calculator | Screen::Summary));
    let refusal = state.work.draft.first_mistake().filter(|_| shows_product);
    let refusals = use_view_refusals(refusal, state.journey.products as usize);
    use_effect_with(dispatch.clone(), |dispatch| {
        workers::on_crash(dispatch.on(|()| Action::Alert(Some(RESTARTED.into()))));
        let shortcuts = undo_shortcuts(dispatch.clone());
        move || drop(shortcuts)
    });

    // Once shown, the category view stays mounted: its jobs go on, and its tables keep their place.
    let shows_category = screen == Some(Screen::Category);
    let has_seen_category = use_mut_ref(|| false);
    has_seen_category.replace_with(|&mut seen| (seen || shows_category) && screen.is_some());
    // Always the same callback, or each step of a slider would render the hidden category again.
    let open_product = use_callback(dispatch.clone(), |link, dispatch| {
        dispatch.send(Action::OpenFromCategory(link))
    });

    html! {
        <ContextProvider<Refusals> context={refusals}>
            <Header
                work={state.has_work.then(|| state.work.clone())}
                {screen}
                can_undo={state.can_undo()}
                can_redo={state.can_redo()}
                dispatch={dispatch.clone()}
            />
            <main ref={main} tabindex="-1" onfocusout={dispatch.on(|_| Action::Rest)}>
                { alert_banner(&state, &dispatch) }
                if state.journey.moves == 0 && screen == Some(Screen::Calculator) {
                    <LastWork start={(*start).clone()} dispatch={dispatch.clone()} />
                }
                { view(&state, &dispatch) }
                if *has_seen_category.borrow() {
                    <div hidden={!shows_category}>
                        <CategoryView onopen={open_product} />
                    </div>
                }
            </main>
            <footer>{ FOOTER }</footer>
        </ContextProvider<Refusals>>
    }
}

/// The title names each entry in the browser's history. A category that was sent sets its own.
#[hook]
fn use_title(state: &State) {
    let name = state.work.draft.inputs.name.trim();
    let parts = state.screen().map(|screen| match screen {
        _ if !state.has_work => ["", ""],
        Screen::Calculator => [name, ""],
        Screen::Summary => [name, "Summary"],
        Screen::Category => ["Whole category", ""],
    });
    let title = parts.map(|parts| {
        let named = parts.into_iter().filter(|part| !part.is_empty());
        Vec::from_iter(named.chain(["omnistock"])).join(" · ")
    });
    use_effect_with(title, |title| {
        if let Some(title) = title {
            document().set_title(title);
        }
    });
}

/// Another view starts at its top, and the category where it was left. Gives the node for `main`.
#[hook]
fn use_arrival(state: &State) -> NodeRef {
    let main = use_node_ref();
    let shows_category = state.screen() == Some(Screen::Category);
    let showed_category = use_mut_ref(|| false);
    let category_scroll = use_mut_ref(|| 0.0);
    // Read while rendering, as the page is then still as long as the category made it.
    let has_left_category = use_mut_ref(|| false);
    if showed_category.replace(shows_category) && !shows_category {
        has_left_category.replace(true);
        category_scroll.replace(window().scroll_y().unwrap_or_default());
    }
    let node = main.clone();
    use_effect_with((state.screen(), state.journey.products), move |_| {
        // The product's button in the list is hidden now, and would keep the focus.
        let is_focus_within = |main: &HtmlElement| main.matches(":focus-within") == Ok(true);
        if has_left_category.take()
            && let Some(main) = node.cast().filter(is_focus_within)
        {
            _ = main.focus();
        }
        let top = shows_category.then(|| *category_scroll.borrow());
        window().scroll_to_with_x_and_y(0.0, top.unwrap_or_default());
    });
    main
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

/// All but the user's own category.
fn view(state: &State, dispatch: &Dispatch) -> Html {
    if let Some(link) = &state.category_summary {
        return html! { <SentSummary fragment={link.clone()} /> };
    }
    if !state.has_work {
        return html! { <p class="starting">{ WAYS_IN }</p> };
    }
    let view = &state.work.view;
    html! {
        if view.screen != Screen::Category {
            { departure(state, dispatch) }
            if view.is_from_category && view.screen == Screen::Calculator {
                <div class="banner notice">
                    <p>{ FROM_CATEGORY }</p>
                    <button
                        class="quiet"
                        onclick={dispatch.on(|_| Action::Show(Screen::Category))}
                    >
                        { "Back to the category" }
                    </button>
                </div>
            }
            <Product
                work={state.work.clone()}
                opened={state.journey.products}
                dispatch={dispatch.clone()}
            />
        }
    }
}

/// Says that the figures are no longer those that were sent. It floats, so that it moves no slider.
fn departure(state: &State, dispatch: &Dispatch) -> Html {
    let restore = state
        .work
        .departed_from()
        .map(|sent| dispatch.on(move |_| Edit::Restore(sent.clone().into())));
    html! {
        <div class="departure" role="status">
            if let Some(restore) = restore {
                <p>
                    <strong>{ "This is no longer what was sent." }</strong>
                    { " You are looking at your own what-if." }
                </p>
                <button onclick={restore}>{ "Return to what was sent" }</button>
            }
        </div>
    }
}
