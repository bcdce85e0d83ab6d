//! "New product": a modal dialog that asks what a planner knows by heart.

use wasm_bindgen::prelude::*;
use yew::prelude::*;

use crate::{
    calculator::{
        product::{
            new_product::{Answers, Mistake, Question},
            state::Edit,
        },
        typing::clarify,
    },
    web::page::{
        Dispatch,
        format::decimal_mark,
        widgets::{Latest, TextBox, focus, labelled, use_latest},
    },
};

const BUTTON_ID: &str = "new-product";
const PROMISE: &str = "Rough figures will do. The other costs are filled in by rules of thumb, \
    and marked “assumed” until you change them.";

#[wasm_bindgen]
extern "C" {
    /// The browser's dialog element.
    type Dialog;

    #[wasm_bindgen(method, js_name = showModal)]
    fn show_modal(this: &Dialog);

    #[wasm_bindgen(method)]
    fn close(this: &Dialog);
}

pub fn button(switch: UseStateSetter<bool>) -> Html {
    html! {
        <button id={BUTTON_ID} aria-haspopup="dialog" onclick={move |_| switch.set(true)}>
            { "New product" }
        </button>
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub is_open: bool,
    /// That of the scenario on screen, which the new product starts with.
    pub currency: String,
    pub switch: UseStateSetter<bool>,
    pub dispatch: Dispatch,
}

/// What has been typed. It outlasts Escape, and is cleared once it has made a product.
#[derive(Clone, Default)]
struct Questionnaire {
    /// None until the first is typed.
    answers: Option<Answers>,
    /// An empty field is no mistake until the user has tried to go on.
    was_sent: bool,
}

/// The questionnaire, with the answers that it starts from.
#[derive(Clone)]
struct Asking {
    kept: Latest<Questionnaire>,
    start: Answers,
}

impl Asking {
    fn answers(&self) -> Answers {
        self.kept
            .get()
            .answers
            .unwrap_or_else(|| self.start.clone())
    }
}

#[component]
pub fn NewProduct(props: &Props) -> Html {
    let dialog = use_modal(props.is_open);
    let asking = Asking {
        kept: use_latest(),
        start: Answers::default().with(Question::Currency, props.currency.clone()),
    };
    let switch = props.switch.clone();
    let close = Callback::from(move |()| switch.set(false));
    html! {
        <dialog
            ref={dialog}
            class="new-product"
            aria-label="New product"
            onclose={close.reform(|_| ())}
        >
            if props.is_open {
                { questions(&asking, &props.dispatch, &close) }
            }
        </dialog>
    }
}

/// Keeps the dialog element in step. Closing it gives the focus to the button, which a new product may have moved.
#[hook]
fn use_modal(is_open: bool) -> NodeRef {
    let node = use_node_ref();
    let dialog = node.clone();
    use_effect_with(is_open, move |&is_open| {
        let dialog = dialog.get().map(JsCast::unchecked_into::<Dialog>);
        let shown = dialog.filter(|_| is_open);
        shown.iter().for_each(Dialog::show_modal);
        move || {
            if let Some(dialog) = shown {
                dialog.close();
                focus(BUTTON_ID);
            }
        }
    });
    node
}

fn id_of(question: Question) -> String {
    format!("question-{}", question as usize)
}

fn questions(asking: &Asking, dispatch: &Dispatch, close: &Callback<()>) -> Html {
    let mistakes = asking
        .answers()
        .work(decimal_mark())
        .err()
        .unwrap_or_default();
    let fields = Question::ALL.map(|question| field(question, asking, &mistakes));
    html! {
        <form class="stack" onsubmit={submit(asking, dispatch, close)}>
            <h2>{ "New product" }</h2>
            <p>{ PROMISE }</p>
            <div class="questions">{ for fields }</div>
            <div class="toolbar">
                <button class="primary" type="submit">{ "Plan this product" }</button>
                <button type="button" onclick={close.reform(|_| ())}>{ "Cancel" }</button>
            </div>
        </form>
    }
}

/// Opens the product, or else moves the focus to the first mistake.
fn submit(asking: &Asking, dispatch: &Dispatch, close: &Callback<()>) -> Callback<SubmitEvent> {
    let asking = asking.clone();
    let dispatch = dispatch.clone();
    let close = close.clone();
    Callback::from(move |event: SubmitEvent| {
        event.prevent_default();
        match asking.answers().work(decimal_mark()) {
            Ok(work) => {
                dispatch.send(Edit::Open(work.into()));
                close.emit(());
                asking.kept.change(|kept| *kept = Questionnaire::default());
            }
            Err(mistakes) => {
                asking.kept.change(|kept| kept.was_sent = true);
                if let Some(first) = mistakes.first() {
                    focus(&id_of(first.question));
                }
            }
        }
    })
}

fn field(question: Question, asking: &Asking, mistakes: &[Mistake]) -> Html {
    let id = id_of(question);
    let answers = asking.answers();
    let text = answers.text(question);
    let mistake = mistakes.iter().find(|mistake| mistake.question == question);
    let shown = mistake.filter(|_| asking.kept.get().was_sent || !text.is_empty());
    let start = asking.start.clone();
    let oninput = asking.kept.on(move |kept, text| {
        let answers = kept.answers.take().unwrap_or_else(|| start.clone());
        kept.answers = Some(answers.with(question, text));
    });
    let control = html! {
        <TextBox
            id={id.clone()}
            name={question.name()}
            text={text.to_owned()}
            unit={answers.unit(question)}
            problem={shown.map(|mistake| mistake.sentence.clone())}
            reading={clarify(text, decimal_mark()).filter(|_| question.is_number())}
            is_numeric={question.is_number()}
            {oninput}
        />
    };
    labelled(&id, question.name(), question.help(), control)
}
