//! Text fields for numbers.

use yew::prelude::*;

use super::{alert, typed_text};
use crate::{calculator::typing, scenario::Rule, web::page::format::decimal_mark};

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
#[component]
pub fn TextBox(props: &TextBoxProps) -> Html {
    let id = &props.id;
    let is_invalid = props.problem.is_some();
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

#[derive(Clone, PartialEq, Properties)]
pub struct NumberBoxProps {
    pub id: AttrValue,
    pub name: AttrValue,
    pub value: Option<f64>,
    pub rule: Rule,
    #[prop_or_default]
    pub unit: AttrValue,
    pub onchange: Callback<f64>,
    /// With this, the field may be left empty.
    #[prop_or_default]
    pub onclear: Option<Callback<()>>,
}

impl NumberBoxProps {
    fn read(&self, text: &str) -> Result<Option<f64>, String> {
        if self.onclear.is_some() && text.trim().is_empty() {
            Ok(None)
        } else if self.unit.starts_with('%') {
            typing::read_percent(text, self.rule, decimal_mark()).map(Some)
        } else {
            typing::read(text, self.rule, decimal_mark()).map(Some)
        }
    }

    fn report(&self, text: &str) {
        match (self.read(text), &self.onclear) {
            (Ok(Some(value)), _) => self.onchange.emit(value),
            (Ok(None), Some(onclear)) => onclear.emit(()),
            _ => {}
        }
    }
}

struct OwnText {
    text: String,
    /// The value that stood when the text was typed.
    value_before: Option<f64>,
}

/// A number that is not a field of the scenario. It keeps its own text, and reports only good values.
#[component]
pub fn NumberBox(props: &NumberBoxProps) -> Html {
    let &NumberBoxProps { value, rule, .. } = props;
    let typed = use_state(|| None::<OwnText>);
    let has_focus = use_state_eq(|| false);
    let mark = decimal_mark();

    // The typed text gives way once something else has changed the value.
    let is_current = |typed: &&OwnText| {
        *has_focus || props.read(&typed.text).unwrap_or(typed.value_before) == value
    };
    let current = typed.as_ref().filter(is_current);
    let problem = current
        .and_then(|typed| props.read(&typed.text).err())
        .map(|why| format!("{} {why}", props.name));
    let text = match (current, value) {
        (Some(typed), _) => typed.text.clone(),
        (None, Some(value)) => typing::show(value, rule, mark),
        (None, None) => String::new(),
    };
    let oninput = {
        let typed = typed.setter();
        let has_focus = has_focus.setter();
        let props = props.clone();
        move |text: String| {
            has_focus.set(true);
            typed.set(Some(OwnText {
                text: text.clone(),
                value_before: value,
            }));
            props.report(&text);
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
                reading={current.and_then(|typed| typing::clarify(&typed.text, mark))}
                {oninput}
            />
        </div>
    }
}
