//! The page's state and the one function that changes it.

use super::{edit::Gesture, examples::example, view::Screen, work::Work};
use crate::{
    error::Result,
    scenario::link::{Link, unpack_setting},
    text::number::DecimalMark,
};

pub(crate) use super::edit::Edit;

/// More steps reach further back, but each holds a scenario in memory.
const UNDO_STEPS: usize = 100;

pub(crate) enum Action {
    /// Changes the work, as a step of undo.
    Edit(Edit),
    Undo,
    Redo,
    /// Ends a run of keystrokes or a drag, which undo takes as one step.
    Rest,
    /// Shows an error that belongs to no field, or dismisses it.
    Alert(Option<String>),
    OpenLink(String),
    /// Opens a link as new work: a scenario that was kept in the browser, or a category's product.
    OpenSaved(String),
    Show(Screen),
}

#[derive(Clone)]
pub(crate) struct State {
    pub work: Work,
    /// The summary that the page was opened on, to return to after what-ifs.
    sent: Option<Work>,
    pub alert: Option<String>,
    /// False while the page has been opened on a link that it cannot read: then there is nothing to show.
    pub has_work: bool,
    mark: DecimalMark,
    past: Vec<Work>,
    future: Vec<Work>,
    gesture: Option<Gesture>,
}

impl State {
    pub fn new(fragment: &str, mark: DecimalMark) -> Self {
        let has_work = fragment.len() <= 1;
        let mut state = Self {
            work: example(0).into(),
            sent: None,
            has_work,
            alert: None,
            mark,
            past: Vec::new(),
            future: Vec::new(),
            gesture: None,
        };
        if !has_work {
            state.apply(Action::OpenLink(fragment.into()));
        }
        state
    }

    /// What was sent, if the work has moved on from it.
    pub fn departed_from(&self) -> Option<&Work> {
        let work = self.work.on(Screen::Summary);
        self.sent.as_ref().filter(|sent| {
            sent.scenario != work.scenario
                || sent.view != work.view
                || sent.pinned != work.pinned
                || sent.today != work.today
        })
    }

    fn open_link(&mut self, address: &str) -> Result<()> {
        let link = Link::parse(address)?;
        let work = Work::read(&link)?;
        let sent = link
            .setting("sent")
            .map(|packed| Work::from_link(&unpack_setting(packed)?))
            .transpose()?;
        let sent = sent.or((work.view.screen == Screen::Summary).then(|| work.clone()));
        self.apply(Edit::Restore(work.into()).into());
        self.sent = sent;
        Ok(())
    }

    fn report(&mut self, outcome: Result<()>) {
        if let Err(cause) = outcome {
            self.alert = Some(if self.has_work {
                format!("{cause} Your own scenario is still shown.")
            } else {
                cause.to_string()
            });
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn is_dragging(&self) -> bool {
        matches!(self.gesture, Some(Gesture::Holding(_) | Gesture::Discount))
    }

    pub fn apply(&mut self, action: Action) {
        let gesture = self.gesture.take();
        match action {
            Action::Edit(edit) => {
                self.gesture = edit.gesture();
                let goes_on = gesture.is_some() && self.gesture == gesture;
                if self.has_work && !goes_on {
                    self.remember();
                }
                self.future.clear();
                self.edit(edit);
            }
            Action::Undo => step(&mut self.past, &mut self.work, &mut self.future),
            Action::Redo => step(&mut self.future, &mut self.work, &mut self.past),
            Action::Rest => {}
            Action::Show(screen) => self.work.view.screen = screen,
            Action::Alert(alert) => self.alert = alert,
            Action::OpenLink(address) => {
                let outcome = self.open_link(&address);
                self.report(outcome);
            }
            Action::OpenSaved(link) => {
                let outcome =
                    Work::from_link(&link).map(|work| self.apply(Edit::Open(work.into()).into()));
                self.report(outcome);
            }
        }
    }

    fn remember(&mut self) {
        if self.past.len() == UNDO_STEPS {
            self.past.remove(0);
        }
        self.past.push(self.work.clone());
    }

    fn edit(&mut self, edit: Edit) {
        if matches!(edit, Edit::Open(_)) {
            self.sent = None;
        }
        if matches!(edit, Edit::Open(_) | Edit::Restore(_)) {
            self.has_work = true;
            self.alert = None;
        }
        edit.apply_to(&mut self.work, &self.past, self.mark);
    }
}

fn step(from: &mut Vec<Work>, work: &mut Work, onto: &mut Vec<Work>) {
    if let Some(other) = from.pop() {
        onto.push(std::mem::replace(work, other));
    }
}

impl From<Edit> for Action {
    fn from(edit: Edit) -> Self {
        Self::Edit(edit)
    }
}
