//! A date, in the browser's own field.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{
    alert,
    own_text::{TextKeeper, Verdict, use_own_text},
};
use crate::calendar::{YEARS, read_iso};

#[derive(Clone, PartialEq, Properties)]
pub struct Props {
    pub label: &'static str,
    /// Such as `2025-12-31`.
    pub value: Option<String>,
    /// What is shown without a value.
    #[prop_or_default]
    pub default: Option<String>,
    /// An empty box means no value.
    pub onchange: Callback<Option<String>>,
}

#[component]
pub fn DateBox(props: &Props) -> Html {
    let node = use_node_ref();
    let value = props.value.clone();
    let shown = props.show(value.clone());
    let keeper = use_own_text(
        shown.clone(),
        props.onchange.reform(move |()| value.clone()),
    );
    let (text, problem) = keeper
        .own_text()
        .map_or((shown, None), |own| (own.text, own.refusal));
    let onedit = {
        let node = node.clone();
        let keeper = keeper.clone();
        let props = props.clone();
        Callback::from(move |()| {
            if let Some(input) = node.cast() {
                props.take(&input, &keeper);
            }
        })
    };
    // From one text that is no date to another, or to none, the browser sends no `input`.
    html! {
        <div class="entry date">
            <label class="inline">
                { props.label }
                <input
                    ref={node}
                    type="date"
                    value={text}
                    max={format!("{}-12-31", YEARS.end())}
                    aria-invalid={problem.is_some().then_some("true")}
                    oninput={onedit.reform(|_| ())}
                    onkeyup={onedit.reform(|_| ())}
                    onblur={move |_| keeper.leave()}
                />
            </label>
            { problem.map(alert).unwrap_or_default() }
        </div>
    }
}

impl Props {
    fn show(&self, value: Option<String>) -> String {
        value.or_else(|| self.default.clone()).unwrap_or_default()
    }

    /// Sends the date in the field, if that has changed and is one.
    fn take(&self, input: &HtmlInputElement, keeper: &TextKeeper) {
        let text = input.value();
        let is_refused =
            input.validity().bad_input() || (!text.is_empty() && read_iso(&text).is_err());
        let (text_before, was_refused) = match keeper.own_text() {
            Some(own) => (own.text, own.refusal.is_some()),
            None => (self.show(self.value.clone()), false),
        };
        if text == text_before && is_refused == was_refused {
            return;
        }
        let verdict = if is_refused {
            Verdict::Refused(format!(
                "“{}” must be a whole date that exists, in a year from {} to {}.",
                self.label,
                YEARS.start(),
                YEARS.end()
            ))
        } else {
            let date = Some(text.clone()).filter(|date| !date.is_empty());
            self.onchange.emit(date.clone());
            Verdict::Taken(self.show(date))
        };
        keeper.keep(text, verdict);
    }
}
