//! Text fields for numbers.

use yew::prelude::*;

use super::{alert, typed_text};
use crate::{calculator::entry, scenario::Rule, web::page::format::decimal_mark};

#[derive(PartialEq, Properties)]
pub struct TextBoxProps {
    pub id: AttrValue,
    /// The name that a screen reader gives.
    pub name: AttrValue,
    pub text: AttrValue,
    #[prop_or_default]
    pub unit: AttrValue,
    #[prop_or_default]
    pub problem: Option<String>,
    /// Whether the text was typed, as opposed to written by the page.
    #[prop_or_default]
    pub is_typed: bool,
    #[prop_or(true)]
    pub is_numeric: bool,
    pub oninput: Callback<String>,
}

/// A field with its unit, and below it what is wrong or how the text was read.
#[component]
pub fn TextBox(
    TextBoxProps {
        id,
        name,
        text,
        unit,
        problem,
        is_typed,
        is_numeric,
        oninput,
    }: &TextBoxProps,
) -> Html {
    let reading = entry::clarify(text, decimal_mark()).filter(|_| *is_typed);
    html! {
        <div class="entry">
            <div class={classes!("box", problem.is_some().then_some("invalid"))}>
                <input
                    {id}
                    type="text"
                    value={text}
                    autocomplete="off"
                    spellcheck="false"
                    inputmode={is_numeric.then_some("decimal")}
                    aria-label={name}
                    aria-invalid={problem.is_some().then_some("true")}
                    aria-describedby={format!("{id}-unit {id}-help {id}-remark")}
                    oninput={oninput.reform(typed_text)}
                />
                <span id={format!("{id}-unit")} class="unit">{ unit }</span>
            </div>
            <div id={format!("{id}-remark")}>
                if let Some(problem) = problem {
                    { alert(problem) }
                } else if let Some(reading) = reading {
                    <p class="reading">{ reading }</p>
                }
            </div>
        </div>
    }
}

/// Puts a visible label and a line of help around the control with this `id`.
pub fn labelled(id: &str, label: &str, help: &str, control: Html) -> Html {
    html! {
        <div class="field">
            <label for={id.to_owned()}>{ label }</label>
            { control }
            <p id={format!("{id}-help")} class="help">{ help }</p>
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct NumberBoxProps {
    pub id: AttrValue,
    pub name: AttrValue,
    pub value: Option<f64>,
    pub rule: Rule,
    #[prop_or_default]
    pub unit: AttrValue,
    pub onchange: Callback<f64>,
}

/// A number that is not a field of the scenario. It keeps its own text, and reports only good values.
#[component]
pub fn NumberBox(
    NumberBoxProps {
        id,
        name,
        value,
        rule,
        unit,
        onchange,
    }: &NumberBoxProps,
) -> Html {
    // The typed text, with the value that stood when it was typed.
    let typed = use_state(|| None::<(String, Option<f64>)>);
    let has_focus = use_state_eq(|| false);
    let (mark, rule, before) = (decimal_mark(), *rule, *value);
    let read = move |text: &str| entry::read(text, rule, mark);
    let is_current = |(text, before): &&(String, Option<f64>)| {
        *has_focus || read(text).ok().or(*before) == *value
    };
    let text = typed
        .as_ref()
        .filter(is_current)
        .map(|typed| typed.0.clone());
    let problem = text
        .as_deref()
        .and_then(|text| read(text).err())
        .map(|why| format!("{name} {why}"));
    let oninput = {
        let (typed, has_focus, onchange) = (typed.setter(), has_focus.setter(), onchange.clone());
        move |text: String| {
            let value = read(&text);
            has_focus.set(true);
            typed.set(Some((text, before)));
            value.into_iter().for_each(|value| onchange.emit(value));
        }
    };
    let is_typed = text.is_some();
    let text = text
        .or(value.map(|value| entry::show(value, rule, mark)))
        .unwrap_or_default();
    html! {
        <div onfocusout={move |_| has_focus.set(false)}>
            <TextBox {id} {name} {text} {unit} {problem} {is_typed} {oninput} />
        </div>
    }
}
