//! The side of the view that is given: files, assumptions and the method.

use yew::prelude::*;

use super::{Dispatch, assumptions, focus, keeping, method, sources};
use crate::calculator::category::{CategoryState, run::Run};

pub fn inputs(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let is_planned = !matches!(state.run(), Run::Waiting);
    // A new key folds the cards anew, and empties their pasted cells.
    let files = [html! {
        <div key={state.fresh_starts} class="stack">
            { sources::sales_card(state, dispatch) }
            { sources::products_card(state, dispatch) }
            { sources::rules_card(state, dispatch) }
        </div>
    }];
    html! {
        <>
            <div>{ for files }</div>
            { assumptions::assumptions_card(state, dispatch) }
            <div class="stack beneath">
                if is_planned {
                    { method::method_choice(state, dispatch) }
                }
                { keeping::status(state) }
                <div
                    class="toolbar"
                >
                    { keeping::forget_button(state, dispatch) }
                </div>
            </div>
            if is_planned {
                <button class="primary to-result" onclick={|_| focus::move_now(focus::RESULTS)}>
                    { "Go to the result" }
                </button>
            }
        </>
    }
}
