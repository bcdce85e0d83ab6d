//! What a table of rules may not say for itself: when it reorders, and which location is the warehouse.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{questions::ReadingQuestion, reading::ReadingProps};
use crate::{
    import::{Remedy, Trigger, upload::ReadingChange},
    web::page::widgets::{typed_text, use_latest},
};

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
    html! {
        <div class="fields questions">
            { trigger.view(is_assumed) }
            <Warehouse
                name={props.upload.choices.warehouse.clone()}
                is_asked={props.remedy() == Some(Remedy::Warehouse)}
                onchoose={&props.onchoose}
            />
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct WarehouseProps {
    name: Option<String>,
    is_asked: bool,
    onchoose: Callback<ReadingChange>,
}

/// The name is taken once it is complete. Until then the field keeps it, or any other result that came would wipe it.
#[component]
fn Warehouse(props: &WarehouseProps) -> Html {
    let half_typed = use_latest::<Option<String>>();
    let value = half_typed.get().or(props.name.clone()).unwrap_or_default();
    let placeholder = if props.is_asked {
        "Type its name"
    } else {
        "Automatic"
    };
    let oninput = half_typed.on(|text, event| *text = Some(typed_text(event)));
    let onblur = half_typed.on(|text, _| *text = None);
    let onchange = props.onchoose.reform(|event: Event| {
        let typed = event.target_unchecked_into::<HtmlInputElement>().value();
        let name = typed.trim();
        ReadingChange::Warehouse((!name.is_empty()).then(|| name.into()))
    });
    html! {
        <label class={classes!("field", props.is_asked.then_some("asked"))}>
            { "The location that is the warehouse" }
            <input type="text" {value} {placeholder} {oninput} {onchange} {onblur} />
        </label>
    }
}
