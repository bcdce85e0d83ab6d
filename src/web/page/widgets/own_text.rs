//! The text of a box whose view knows only its value.
//!
//! A good text sets the value at once. A text that is refused or deleted takes back all that was set since the user
//! began to type, so that no half-typed number stays behind.

use std::{cell::RefCell, rc::Rc};

use yew::prelude::*;

use super::refusals::Refusals;

/// What a box made of its text.
pub(super) enum Verdict {
    /// The value has been sent, and the view will show it like this.
    Taken(String),
    Deleted,
    /// With a sentence that names the field.
    Refused(String),
}

#[derive(Clone)]
pub(super) struct OwnText {
    pub text: String,
    pub refusal: Option<String>,
    /// The value that goes with the text, as the view shows it.
    stands_for: String,
    fresh_starts: usize,
    /// None once the box is left.
    run: Option<Run>,
}

/// The keystrokes from the first until the box is left.
#[derive(Clone)]
struct Run {
    shown_before: String,
    restore: Callback<()>,
    has_changed_value: bool,
}

#[derive(Clone)]
pub(super) struct TextKeeper {
    own: Rc<RefCell<Option<OwnText>>>,
    shown: String,
    restore: Callback<()>,
    fresh_starts: usize,
    redraw: UseForceUpdateHandle,
}

/// `shown` is the view's value as text, and `restore` would bring that value back after a change.
#[hook]
pub(super) fn use_own_text(shown: String, restore: Callback<()>) -> TextKeeper {
    let refusals = use_context::<Refusals>();
    let fresh_starts = refusals.as_ref().map_or(0, |view| view.fresh_starts);
    let own = use_mut_ref(|| None::<OwnText>);
    // The text gives way once something else has changed the value.
    own.borrow_mut().take_if(|own| {
        own.fresh_starts != fresh_starts || (own.run.is_none() && own.stands_for != shown)
    });
    let refusal = own.borrow().as_ref().and_then(|own| own.refusal.clone());
    use_memo(refusal, |refusal| Some(refusals?.report(refusal.as_ref()?)));
    TextKeeper {
        own,
        shown,
        restore,
        fresh_starts,
        redraw: use_force_update(),
    }
}

impl TextKeeper {
    /// None while the box shows the view's value.
    pub fn own_text(&self) -> Option<OwnText> {
        self.own.borrow().clone()
    }

    pub fn keep(&self, text: String, verdict: Verdict) {
        let under_way = self.own.take().and_then(|own| own.run);
        let mut run = under_way.unwrap_or_else(|| Run {
            shown_before: self.shown.clone(),
            restore: self.restore.clone(),
            has_changed_value: false,
        });
        let is_taken = matches!(verdict, Verdict::Taken(_));
        if run.has_changed_value && !is_taken {
            run.restore.emit(());
        }
        run.has_changed_value = is_taken;
        let (stands_for, refusal) = match verdict {
            Verdict::Taken(shown) => (shown, None),
            Verdict::Deleted => (run.shown_before.clone(), None),
            Verdict::Refused(sentence) => (run.shown_before.clone(), Some(sentence)),
        };
        self.own.replace(Some(OwnText {
            text,
            refusal,
            stands_for,
            fresh_starts: self.fresh_starts,
            run: Some(run),
        }));
        self.redraw.force_update();
    }

    pub fn leave(&self) {
        let is_worth_keeping = |own: &OwnText| own.refusal.is_some() || !own.text.trim().is_empty();
        if let Some(own) = self.own.take() {
            self.own
                .replace(Some(OwnText { run: None, ..own }).filter(is_worth_keeping));
            self.redraw.force_update();
        }
    }
}
