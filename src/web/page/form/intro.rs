//! The line above the calculator, which says whose numbers these are.

use yew::prelude::*;

use crate::calculator::product::draft::Draft;

const PURPOSE: &str =
    "omnistock finds what to stock where, and which discount to offer for home delivery.";
const RULES_OF_THUMB: &str =
    "Any that come from the price or unit cost follow it until you type your own.";

/// Nothing for a scenario that was the user's own from the start.
///
/// It stays once the last mark has gone, as the form would otherwise jump while that field is typed in.
pub fn line(draft: &Draft, new_product: Html) -> Option<Html> {
    if !draft.origin.began_as_example() && draft.origin.unit_cost().is_none() {
        return None;
    }
    let topics = draft.origin.assumed_topics();
    let is_borrowed =
        draft.origin.began_as_example() && !draft.origin.is_example() && !topics.is_empty();
    let words = if draft.origin.is_example() {
        html! {
            <>
                { PURPOSE }
                { " " }
                <strong>{ "This is an example." }</strong>
            </>
        }
    } else if is_borrowed {
        let topics = format!(" {}.", topics.join(", "));
        html! {
            <>
                <strong>{ "Still the example’s, not yours:" }</strong>
                { topics }
            </>
        }
    } else if topics.is_empty() {
        PURPOSE.into()
    } else {
        let lead = "The numbers marked “assumed” are rules of thumb.";
        html! {
            <>
                <strong>{ lead }</strong>
                { " " }
                { RULES_OF_THUMB }
            </>
        }
    };
    Some(html! {
        <div class={classes!("intro", is_borrowed.then_some("borrowed"))}>
            <p>{ words }</p>
            { new_product }
        </div>
    })
}
