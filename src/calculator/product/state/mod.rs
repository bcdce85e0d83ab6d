//! The page's state and the one function that changes it.

use super::{
    edit::Gesture,
    examples::example,
    messages::in_page_words,
    view::{Screen, View},
    work::Work,
};
use crate::{error::Result, scenario::link::Link, text::number::DecimalMark};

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
    /// Takes back the run of keystrokes that is under way, as if it had not begun.
    TakeBack,
    /// Shows an error that belongs to no field, or dismisses it.
    Alert(Option<String>),
    /// Opens a link that comes from outside.
    OpenLink(String),
    /// Opens an address that this page wrote for the user's own work.
    Resume(String),
    /// Opens a link as new work: a scenario that was kept in the browser.
    OpenSaved(String),
    /// Opens the link of a product in the category's list.
    OpenFromCategory(String),
    Show(Screen),
    /// Goes Back or Forward to another view of the product on screen, which keeps its later edits.
    Revisit(String),
}

/// Counts the moves that the browser's history follows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Journey {
    /// Moves to another view or product from within the page. Each is a new entry.
    pub moves: u32,
    /// Products that were opened, in any way.
    pub products: u32,
}

#[derive(Clone)]
pub(crate) struct State {
    pub work: Work,

    /// The fragment of a category's link, while that is on show instead of the work.
    pub category_summary: Option<String>,
    pub journey: Journey,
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
        Self::start(fragment, Action::OpenLink, mark)
    }

    /// After a reload of the user's own work.
    pub fn resumed(fragment: &str, mark: DecimalMark) -> Self {
        Self::start(fragment, Action::Resume, mark)
    }

    fn start(fragment: &str, open: fn(String) -> Action, mark: DecimalMark) -> Self {
        let has_work = fragment.len() <= 1;
        let mut state = Self {
            work: example(0).into(),

            category_summary: None,
            journey: Journey::default(),
            has_work,
            alert: None,
            mark,
            past: Vec::new(),
            future: Vec::new(),
            gesture: None,
        };
        if !has_work {
            state.apply(open(fragment.into()));
        }
        state
    }

    /// The view on show, unless that is a category which was sent.
    pub fn screen(&self) -> Option<Screen> {
        self.category_summary
            .is_none()
            .then_some(self.work.view.screen)
    }

    fn show(&mut self, screen: Screen) {
        self.category_summary = None;
        self.work.view.screen = screen;
    }

    fn open_link(&mut self, address: &str, read: fn(&Link) -> Result<Work>) -> Result<()> {
        if is_category_link(address) {
            self.category_summary = Some(address.into());
            self.has_work = true;
            self.alert = None;
            return Ok(());
        }
        self.category_summary = None;
        let work = read(&Link::parse(address)?)?;
        self.apply(Edit::Restore(work.into()).into());
        self.journey.products += 1;
        Ok(())
    }

    fn open_as_new(&mut self, link: &str, is_from_category: bool) -> Result<()> {
        let mut work = Work::resumed(&Link::parse(link)?)?;
        work.view.is_from_category |= is_from_category;
        self.apply(Edit::Open(work.into()).into());
        Ok(())
    }

    fn revisit(&mut self, address: &str) -> Result<()> {
        if is_category_link(address) {
            return self.open_link(address, Work::received);
        }
        self.show(View::read(&Link::parse(address)?)?.screen);
        Ok(())
    }

    fn report(&mut self, outcome: Result<()>) {
        if let Err(error) = outcome {
            let cause = in_page_words(&error);
            self.alert = Some(if self.has_work {
                format!("{cause} Your own scenario is still shown.")
            } else {
                cause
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
            Action::TakeBack => {
                if let Some(before) = self.past.pop_if(|_| gesture.is_some()) {
                    self.work = before;
                }
            }
            Action::Show(screen) => {
                self.journey.moves += u32::from(self.screen() != Some(screen));
                self.show(screen);
            }
            Action::Revisit(address) => {
                let outcome = self.revisit(&address);
                self.report(outcome);
            }
            Action::Alert(alert) => self.alert = alert,
            Action::OpenLink(address) => {
                let outcome = self.open_link(&address, Work::received);
                self.report(outcome);
            }
            Action::Resume(address) => {
                let outcome = self.open_link(&address, Work::resumed);
                self.report(outcome);
            }
            Action::OpenSaved(link) => {
                let outcome = self.open_as_new(&link, false);
                self.report(outcome);
            }
            Action::OpenFromCategory(link) => {
                let outcome = self.open_as_new(&link, true);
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
            self.journey.moves += 1;
            self.journey.products += 1;
        }
        if matches!(edit, Edit::Open(_) | Edit::Restore(_)) {
            self.has_work = true;
            self.alert = None;
        }
        edit.apply_to(&mut self.work, &self.past, self.mark);
    }
}

/// Mail programs may have escaped the `=`.
fn is_category_link(fragment: &str) -> bool {
    ["#c=", "#c%"]
        .iter()
        .any(|start| fragment.starts_with(start))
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

#[cfg(test)]
mod tests;
