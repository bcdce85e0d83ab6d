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
pub fn TextBox(props: &TextBoxProps) -> Html {
    let id = &props.id;
    let is_invalid = props.problem.is_some();
    let reading = entry::clarify(&props.text, decimal_mark()).filter(|_| props.is_typed);
    html! {
        <div class="entry">
            <div class={classes!("box", is_invalid.then_some("invalid"))}>
                <input
                    {id}
                    type="text"
                    value={&props.text}
                    autocomplete="off"
                    spellcheck="false"
                    inputmode={props.is_numeric.then_some("decimal")}
                    aria-label={&props.name}
                    aria-invalid={is_invalid.then_some("true")}
                    aria-describedby={format!("{id}-unit {id}-help {id}-remark")}
                    oninput={props.oninput.reform(typed_text)}
                />
                <span id={format!("{id}-unit")} class="unit">{ &props.unit }</span>
            </div>
            <div id={format!("{id}-remark")}>
                if let Some(problem) = &props.problem {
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

struct Typed {
    text: String,
    /// The value that stood when the text was typed.
    value_before: Option<f64>,
}

/// A number that is not a field of the scenario. It keeps its own text, and reports only good values.
#[component]
pub fn NumberBox(props: &NumberBoxProps) -> Html {
    let &NumberBoxProps { value, rule, .. } = props;
    let typed = use_state(|| None::<Typed>);
    let has_focus = use_state_eq(|| false);
    let mark = decimal_mark();
    let read = move |text: &str| entry::read(text, rule, mark);

    // The typed text gives way once something else has changed the value.
    let is_current =
        |typed: &&Typed| *has_focus || read(&typed.text).ok().or(typed.value_before) == value;
    let current = typed.as_ref().filter(is_current);
    let problem = current
        .and_then(|typed| read(&typed.text).err())
        .map(|why| format!("{} {why}", props.name));
    let text = match (current, value) {
        (Some(typed), _) => typed.text.clone(),
        (None, Some(value)) => entry::show(value, rule, mark),
        (None, None) => String::new(),
    };
    let oninput = {
        let typed = typed.setter();
        let has_focus = has_focus.setter();
        let onchange = props.onchange.clone();
        move |text: String| {
            let reading = read(&text);
            has_focus.set(true);
            typed.set(Some(Typed {
                text,
                value_before: value,
            }));
            if let Ok(new_value) = reading {
                onchange.emit(new_value);
            }
        }
    };
    html! {
        <div onfocusout={move |_| has_focus.set(false)}>
            <TextBox
                id={&props.id}
                name={&props.name}
                {text}
                unit={&props.unit}
                {problem}
                is_typed={current.is_some()}
                {oninput}
            />
        </div>
    }
}
