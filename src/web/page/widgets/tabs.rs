//! Tabs, of which only the chosen one is rendered.

use yew::prelude::*;

use super::{filtered, focus};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub id: &'static str,
    pub label: &'static str,
    pub names: &'static [&'static str],
    pub chosen: usize,
    pub onpick: Callback<usize>,
    /// The chosen tab's panel.
    pub children: Html,
}

#[component]
pub fn Tabs(props: &Props) -> Html {
    let Props {
        id, names, chosen, ..
    } = *props;
    let panel_id = format!("{id}-panel");
    let tab = |(index, &name): (usize, &&'static str)| {
        html! {
            <button
                id={tab_id(id, index)}
                role="tab"
                aria-selected={(index == chosen).to_string()}
                aria-controls={panel_id.clone()}
                tabindex={if index == chosen { "0" } else { "-1" }}
                onclick={props.onpick.reform(move |_| index)}
            >
                { name }
            </button>
        }
    };
    let onkeydown = filtered(&props.onpick, move |event: KeyboardEvent| {
        let next = tab_for_key(&event, chosen, names.len())?;
        event.prevent_default();
        focus(&tab_id(id, next));
        Some(next)
    });
    html! {
        <div class="tabbed">
            <div role="tablist" aria-label={props.label} {onkeydown}>
                { for names.iter().enumerate().map(tab) }
            </div>
            <div
                id={panel_id.clone()}
                class="stack"
                role="tabpanel"
                aria-labelledby={tab_id(id, chosen)}
            >
                { props.children.clone() }
            </div>
        </div>
    }
}

fn tab_id(id: &str, index: usize) -> String {
    format!("{id}-tab-{index}")
}

fn tab_for_key(event: &KeyboardEvent, chosen: usize, tabs: usize) -> Option<usize> {
    // With Alt, the arrows are the browser's Back and Forward.
    if event.alt_key() || event.meta_key() {
        return None;
    }
    match event.key().as_str() {
        "ArrowRight" => Some((chosen + 1) % tabs),
        "ArrowLeft" => Some((chosen + tabs - 1) % tabs),
        "Home" => Some(0),
        "End" => Some(tabs - 1),
        _ => None,
    }
}
