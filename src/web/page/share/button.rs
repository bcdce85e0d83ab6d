//! A button that shares whatever fragment it is given.

use yew::prelude::*;

use super::sending::{ShareOutcome, share, share_label, use_link_field};
use crate::web::page::widgets::{Popover, ResultButton};

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Gives the `#…` to send.
    pub fragment: Callback<(), String>,
    /// Names the copy of the page.
    pub name: String,
    /// What is sent, such as "category".
    pub what: &'static str,
    #[prop_or_default]
    pub disabled: bool,
    /// More for the panel that opens.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn ShareButton(props: &Props) -> Html {
    let shared = use_state(|| None::<ShareOutcome>);
    // The panel goes once its link is outdated.
    let is_current =
        |shared: &ShareOutcome| !props.disabled && shared.fragment == props.fragment.emit(());
    let current = (*shared).clone().filter(is_current);
    let field = use_link_field(current.as_ref());
    let onclick = {
        let fragment = props.fragment.clone();
        let name = props.name.clone();
        let report = Callback::from({
            let shared = shared.setter();
            move |outcome| shared.set(Some(outcome))
        });
        move |_| share(fragment.emit(()), &name, report.clone())
    };
    let panel = current.map(|current| {
        html! { <>{ current.view(props.what, field) }{ props.children.clone() }</> }
    });
    let button = html! {
        <ResultButton text={share_label()} class="primary" disabled={props.disabled} {onclick} />
    };
    html! { <Popover {button} {panel} onclose={move |()| shared.set(None)} /> }
}
