//! The box that every number is typed into.

use yew::prelude::*;

use super::{alert, typed_text};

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
    /// How the text was read, if that could be in doubt.
    #[prop_or_default]
    pub reading: Option<String>,
    #[prop_or(true)]
    pub is_numeric: bool,
    pub oninput: Callback<String>,
}

/// A field with its unit, and below it what is wrong or how the text was read.
///
/// Deleting its text brings the earlier value back. That shows faintly until the box is left, so that it is not in the
/// way of the next key.
#[component]
pub fn TextBox(props: &TextBoxProps) -> Html {
    let id = &props.id;
    let is_invalid = props.problem.is_some();
    let is_emptied = use_state_eq(|| false);
    let (text, placeholder) = if *is_emptied {
        (AttrValue::default(), Some(props.text.clone()))
    } else {
        (props.text.clone(), None)
    };
    let set_emptied = is_emptied.setter();
    let oninput = props.oninput.reform(move |event| {
        let text = typed_text(event);
        set_emptied.set(text.trim().is_empty());
        text
    });
    html! {
        <div class="entry">
            <div class={classes!("box", is_invalid.then_some("invalid"))}>
                <input
                    {id}
                    type="text"
                    value={text}
                    {placeholder}
                    autocomplete="off"
                    spellcheck="false"
                    inputmode={props.is_numeric.then_some("decimal")}
                    aria-label={&props.name}
                    aria-invalid={is_invalid.then_some("true")}
                    aria-describedby={format!("{id}-unit {id}-help {id}-remark")}
                    {oninput}
                    onblur={move |_| is_emptied.set(false)}
                />
                <span id={format!("{id}-unit")} class="unit">{ &props.unit }</span>
            </div>
            <div id={format!("{id}-remark")}>
                if let Some(problem) = &props.problem {
                    { alert(problem) }
                } else if let Some(reading) = &props.reading {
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
