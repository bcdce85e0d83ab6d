//! A table as it was read, which every choice of how to read it starts from.

use yew::prelude::*;

use crate::import::{
    Preview, Refusal, Remedy,
    upload::{ReadingChange, Upload},
};

/// What a table holds, which decides the questions that bear on it.
#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Sales,
    Products,
    Stores,
    Rules,
}

#[derive(PartialEq, Properties)]
pub struct ReadingProps {
    pub subject: Subject,
    pub upload: Upload,
    pub preview: Preview,
    pub refusal: Option<Refusal>,
    pub onchoose: Callback<ReadingChange>,
}

impl ReadingProps {
    pub(super) fn remedy(&self) -> Option<Remedy> {
        self.refusal.as_ref()?.remedy
    }
}

/// A choice in words, with the button that takes it back. It stays in reach whatever became of the table.
pub(super) fn revocable(words: String, onclick: Callback<MouseEvent>) -> Html {
    let label = format!("Take back: {words}");
    html! {
        <p class="revocable">
            { words }
            <button class="quiet" aria-label={label} {onclick}>{ "✕" }</button>
        </p>
    }
}
