//! While a field of a view is refused, its results are out of date, and nothing can be applied, downloaded or sent.
//!
//! A view provides [`Refusals`] as a context. The boxes inside it report to that, and what must wait asks it.

use std::rc::Rc;

use yew::prelude::*;

#[derive(Clone, PartialEq)]
pub struct Refusals {
    /// What is wrong with the first box that keeps a refused text of its own.
    pub of_box: Option<Rc<str>>,
    /// What is wrong with a field whose text is in the view's state.
    of_state: Option<Rc<str>>,
    pub(super) fresh_starts: usize,
    boxes: UseReducerDispatcher<RefusedBoxes>,
}

impl Refusals {
    /// As a sentence that names the field.
    pub fn first(&self) -> Option<Rc<str>> {
        self.of_state.clone().or(self.of_box.clone())
    }

    pub(super) fn report(&self, sentence: &str) -> Report {
        let sentence = Rc::<str>::from(sentence);
        self.boxes.dispatch(BoxChange::Refused(sentence.clone()));
        Report {
            sentence,
            boxes: self.boxes.clone(),
        }
    }
}

/// The context for a view. Its boxes drop their own texts whenever `fresh_starts` changes.
#[hook]
pub fn use_view_refusals(of_state: Option<String>, fresh_starts: usize) -> Refusals {
    let boxes = use_reducer(RefusedBoxes::default);
    Refusals {
        of_box: boxes.0.first().cloned(),
        of_state: of_state.map(Rc::from),
        fresh_starts,
        boxes: boxes.dispatcher(),
    }
}

/// Why this view's results are held back, if they are.
#[hook]
pub fn use_refusal() -> Option<Rc<str>> {
    use_context::<Refusals>()?.first()
}

/// A box's refusal, which lasts until this is dropped.
pub(super) struct Report {
    sentence: Rc<str>,
    boxes: UseReducerDispatcher<RefusedBoxes>,
}

impl Drop for Report {
    fn drop(&mut self) {
        self.boxes
            .dispatch(BoxChange::Mended(self.sentence.clone()));
    }
}

/// Each box's sentence. Two may read alike, so they are told apart by their address.
#[derive(Default)]
struct RefusedBoxes(Vec<Rc<str>>);

enum BoxChange {
    Refused(Rc<str>),
    Mended(Rc<str>),
}

impl Reducible for RefusedBoxes {
    type Action = BoxChange;

    fn reduce(self: Rc<Self>, change: BoxChange) -> Rc<Self> {
        let mut sentences = self.0.clone();
        match change {
            BoxChange::Refused(sentence) => sentences.push(sentence),
            BoxChange::Mended(sentence) => sentences.retain(|other| !Rc::ptr_eq(other, &sentence)),
        }
        Self(sentences).into()
    }
}

#[derive(PartialEq, Properties)]
pub struct ResultButtonProps {
    pub text: AttrValue,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub title: Option<AttrValue>,
    #[prop_or_default]
    pub disabled: bool,
    pub onclick: Callback<MouseEvent>,
}

/// A button that applies, prints or sends a result, and so waits while a field is refused.
#[component]
pub fn ResultButton(props: &ResultButtonProps) -> Html {
    let is_held = use_refusal().is_some();
    html! {
        <button
            class={props.class.clone()}
            title={&props.title}
            disabled={props.disabled || is_held}
            onclick={&props.onclick}
        >
            { &props.text }
        </button>
    }
}
