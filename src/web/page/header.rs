//! The bar at the top: the product's name, the views, undo, files and sharing.

use yew::prelude::*;

use super::{Dispatch, file_menu::FileMenu, share::ShareProduct};
use crate::calculator::product::{state::Action, view::Screen, work::Work};

const UNDO_ARROW: &str = "M6 3 2.5 6.5 6 10M3 6.5h7a3.5 3.5 0 0 1 0 7H7";
const REDO_ARROW: &str = "m10 3 3.5 3.5L10 10m3-3.5H6a3.5 3.5 0 0 0 0 7h3";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub work: Option<Work>,
    /// `None` on a category that was sent, which is none of the views.
    pub screen: Option<Screen>,
    pub can_undo: bool,
    pub can_redo: bool,
    pub dispatch: Dispatch,
}

#[component]
pub fn Header(props: &Props) -> Html {
    let Props {
        work,
        screen,
        dispatch,
        ..
    } = props;
    // A category is about no single product, so it has none to name or share.
    let is_about_product = matches!(screen, Some(Screen::Calculator | Screen::Summary));
    let product = work.as_ref().filter(|_| is_about_product);
    let name = product.map(|work| work.draft.inputs.name.as_str());
    html! {
        <header>
            <h1>
                <span class="brand">{ "omnistock" }</span>
                { " " }
                <span class="title">{ name.unwrap_or_default() }</span>
            </h1>
            if work.is_some() {
                { views(*screen, dispatch) }
            }
            <div
                class="actions"
            >
                if *screen == Some(Screen::Calculator) {
                    { undo_and_redo(props) }
                    <FileMenu work={work.clone()} dispatch={dispatch.clone()} />
                }
                if let Some(work) = product {
                    <ShareProduct work={work.clone()} />
                }
            </div>
        </header>
    }
}

fn views(current: Option<Screen>, dispatch: &Dispatch) -> Html {
    let view = |screen: Screen, label: &'static str| {
        html! {
            <button
                aria-current={(Some(screen) == current).then_some("page")}
                onclick={dispatch.on(move |_| Action::Show(screen))}
            >
                { label }
            </button>
        }
    };
    html! {
        <nav class="views" aria-label="Views">
            { view(Screen::Calculator, "Calculator") }
            { view(Screen::Summary, "Summary") }
            { view(Screen::Category, "Whole category") }
        </nav>
    }
}

fn undo_and_redo(props: &Props) -> Html {
    let button = |name: &'static str, arrow: &'static str, is_enabled: bool, onclick| {
        html! {
            <button class="quiet" aria-label={name} title={name} disabled={!is_enabled} {onclick}>
                <svg viewBox="0 0 16 16" aria-hidden="true">
                    <path d={arrow} />
                </svg>
            </button>
        }
    };
    let undo: Callback<MouseEvent> = props.dispatch.on(|_| Action::Undo);
    let redo = props.dispatch.on(|_| Action::Redo);
    html! {
        <div class="steps">
            { button("Undo", UNDO_ARROW, props.can_undo, undo) }
            { button("Redo", REDO_ARROW, props.can_redo, redo) }
        </div>
    }
}
