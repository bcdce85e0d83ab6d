//! A number that is not a field of the scenario.

use yew::prelude::*;

use super::{
    TextBox,
    own_text::{TextKeeper, Verdict, use_own_text},
};
use crate::{calculator::typing, scenario::Rule, web::page::format::decimal_mark};

#[derive(Clone, PartialEq, Properties)]
pub struct Props {
    pub id: AttrValue,
    pub name: AttrValue,
    pub value: Option<f64>,
    /// What is shown without a value.
    #[prop_or_default]
    pub default: Option<f64>,
    pub rule: Rule,
    #[prop_or_default]
    pub unit: AttrValue,
    pub onchange: Callback<f64>,
    /// With this, an empty box means no value.
    #[prop_or_default]
    pub onclear: Option<Callback<()>>,
    /// Brings back what stands now, where sending `value` again would not. The box keeps it from the first keystroke.
    #[prop_or_default]
    pub restore: Option<Callback<()>>,
}

#[component]
pub fn NumberBox(props: &Props) -> Html {
    let shown = props.show(props.value);
    let keeper = use_own_text(shown.clone(), props.restoring());
    let own = keeper.own_text().filter(|own| !own.text.trim().is_empty());
    let reading = own
        .as_ref()
        .and_then(|own| typing::clarify(&own.text, decimal_mark()));
    let (text, problem) = own.map_or((shown, None), |own| (own.text, own.refusal));
    let oninput = {
        let keeper = keeper.clone();
        let props = props.clone();
        move |text: String| {
            let verdict = props.take(&text, &keeper);
            keeper.keep(text, verdict);
        }
    };
    html! {
        <div onfocusout={move |_| keeper.leave()}>
            <TextBox
                id={&props.id}
                name={&props.name}
                {text}
                unit={&props.unit}
                {problem}
                {reading}
                {oninput}
            />
        </div>
    }
}

impl Props {
    fn show(&self, value: Option<f64>) -> String {
        let show = |value| typing::show(value, self.rule, decimal_mark());
        value.or(self.default).map(show).unwrap_or_default()
    }

    fn restoring(&self) -> Callback<()> {
        match (&self.restore, self.value) {
            (Some(restore), _) => restore.clone(),
            (None, Some(value)) => self.onchange.reform(move |()| value),
            (None, None) => self.onclear.clone().unwrap_or_default(),
        }
    }

    /// Sends the text's value, if it has one.
    fn take(&self, text: &str, keeper: &TextKeeper) -> Verdict {
        if text.trim().is_empty() {
            let was_refused = keeper.own_text().is_some_and(|own| own.refusal.is_some());
            let Some(onclear) = self.onclear.as_ref().filter(|_| !was_refused) else {
                return Verdict::Deleted;
            };
            onclear.emit(());
            return Verdict::Taken(self.show(None));
        }
        let read = if self.unit.starts_with('%') {
            typing::read_percent
        } else {
            typing::read
        };
        match read(text, self.rule, decimal_mark()) {
            Ok(value) => {
                self.onchange.emit(value);
                Verdict::Taken(self.show(Some(value)))
            }
            Err(why) => Verdict::Refused(format!("{} {why}", self.name)),
        }
    }
}
