//! What a table of rules may not say for itself: when it reorders, and which location is the warehouse.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{questions::ReadingQuestion, reading::ReadingProps};
use crate::import::{Remedy, Trigger, upload::ReadingChange};

const TRIGGERS: &[(Trigger, &str)] = &[
    (Trigger::Below, "Below the minimum"),
    (Trigger::AtOrBelow, "At or below the minimum"),
];

pub(super) fn rules_questions(props: &ReadingProps) -> Html {
    let is_assumed = props.preview.is_trigger_assumed;
    let trigger = ReadingQuestion::new(
        "Your system reorders when stock is",
        TRIGGERS,
        props.upload.choices.trigger,
        props.onchoose.reform(ReadingChange::Trigger),
    );
    html! { <div class="fields questions">{ trigger.view(is_assumed) }{ warehouse(props) }</div> }
}

fn warehouse(props: &ReadingProps) -> Html {
    let is_asked = props.remedy() == Some(Remedy::Warehouse);
    let value = props.upload.choices.warehouse.clone().unwrap_or_default();
    let placeholder = if is_asked {
        "Type its name"
    } else {
        "Automatic"
    };
    let onchange = props.onchoose.reform(|event: Event| {
        let typed = event.target_unchecked_into::<HtmlInputElement>().value();
        let name = typed.trim();
        ReadingChange::Warehouse((!name.is_empty()).then(|| name.into()))
    });
    html! {
        <label class={classes!("field", is_asked.then_some("asked"))}>
            { "The location that is the warehouse" }
            <input type="text" {value} {placeholder} {onchange} />
        </label>
    }
}
