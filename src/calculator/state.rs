//! The page's state and the one function that changes it.

use std::rc::Rc;

use super::{
    category::{CategoryAction, CategoryState},
    draft::Draft,
    examples::example,
    shared::Shared,
    sliders::Holding,
    view::{Screen, Target},
    work::{Pinned, Work},
};
use crate::{
    error::Result,
    scenario::{
        Field, Period, Policy, Store,
        link::{Link, unpack_setting},
    },
    text::number::DecimalMark,
};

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
    /// Opens a scenario that was kept in the browser as a link.
    OpenSaved(String),
    Show(Screen),
    Category(CategoryAction),
}

pub(crate) enum Edit {
    Type(Field, String),
    Name(String),
    Note(String),
    StoreName(usize, String),
    Period(Period),
    AddStore,
    CopyStore(usize),
    RemoveStore(usize),
    Stores(Vec<Store>),
    AddPoint,
    RemovePoint(usize),
    OwnPolicy(Option<Policy>),
    /// Moves a slider within its range.
    Slide(Holding, f64),
    /// Types a slider's value, which may be outside its range.
    SetHolding(Holding, f64),
    Discount(Option<f64>),
    ChartRow(usize),
    PaperMethod(bool),
    /// Takes a policy as the own policy, and puts it in force.
    Adopt(Policy),
    FollowOwn(bool),
    Target(Option<Target>),
    /// Pins the present scenario, or unpins.
    Pin(bool),
    /// Opens other work, to which the pinned scenario can be compared.
    Open(Box<Work>),
    /// Puts work on screen exactly as it is.
    Restore(Box<Work>),
}

/// What a run of edits is working on.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Gesture {
    Field(Field),
    Name,
    Note,
    StoreName(usize),
    Holding(Holding),
    Discount,
    Target,
}

#[derive(Clone)]
pub(crate) struct State {
    pub work: Work,
    pub category: Shared<CategoryState>,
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
        let (work, has_work) = (example(0).into(), fragment.len() <= 1);
        let mut state = Self {
            work,
            category: Shared::default(),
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
            (&sent.scenario, &sent.view, &sent.pinned) != (&work.scenario, &work.view, &work.pinned)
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
                if self.has_work && (self.gesture.is_none() || self.gesture != gesture) {
                    self.past
                        .drain(..self.past.len().saturating_sub(UNDO_STEPS - 1));
                    self.past.push(self.work.clone());
                }
                self.future.clear();
                self.edit(edit);
            }
            Action::Undo => step(&mut self.past, &mut self.work, &mut self.future),
            Action::Redo => step(&mut self.future, &mut self.work, &mut self.past),
            Action::Rest => {}
            Action::Category(action) => {
                // A worker's answer may arrive in the middle of a drag, and must not end it.
                self.gesture = gesture;
                Rc::make_mut(&mut self.category.0).apply(action);
            }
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

    fn edit(&mut self, edit: Edit) {
        let Work {
            draft,
            view,
            scenario,
            pinned,
        } = &mut self.work;
        let keeps_ranges = matches!(edit, Edit::Slide(..));
        let changed = match edit {
            Edit::Type(field, text) => draft.type_into(field, text, self.mark),
            Edit::Name(name) => draft.edit(|inputs| inputs.name = name),
            Edit::Note(note) => draft.edit(|inputs| inputs.note = note),
            Edit::StoreName(row, name) => draft.edit(|inputs| {
                inputs
                    .stores
                    .get_mut(row)
                    .into_iter()
                    .for_each(|store| store.name.clone_from(&name))
            }),
            Edit::Period(period) => draft.edit(|inputs| inputs.convert_to(period)),
            Edit::AddStore => {
                draft.copy_store(draft.inputs.stores.len().saturating_sub(1), String::new())
            }
            Edit::CopyStore(row) => {
                view.row += usize::from(row < view.row);
                draft.copy_store(row, copy_name(draft, row))
            }
            Edit::RemoveStore(row) => {
                view.row -= usize::from(row < view.row);
                draft.remove_store(row)
            }
            Edit::Stores(stores) => draft.with_stores(stores),
            Edit::AddPoint => draft.add_acceptance_point(),
            Edit::RemovePoint(point) => draft.remove_acceptance_point(point),
            Edit::OwnPolicy(policy) => {
                view.follows_own &= policy.is_some();
                draft.with_policy(policy)
            }
            Edit::Adopt(policy) => {
                view.follows_own = true;
                draft.with_policy(Some(policy))
            }
            Edit::FollowOwn(follows) => return view.follows_own = follows,
            Edit::Slide(slider, value) | Edit::SetHolding(slider, value) => {
                let rows = draft.inputs.stores.len();
                let has_proportions = |work: &&Work| {
                    work.draft.inputs.stores.len() == rows && slider.get(&work.draft.inputs) > 0.0
                };
                let before = self
                    .past
                    .iter()
                    .rev()
                    .take(2)
                    .find(has_proportions)
                    .map_or(&draft.inputs, |work| &work.draft.inputs);
                draft.edit(|inputs| slider.set(inputs, before, value))
            }
            Edit::Discount(discount) => return view.discount = discount,
            Edit::PaperMethod(is_used) => return view.uses_paper_method = is_used,
            Edit::ChartRow(row) => return view.row = row,
            Edit::Target(target) => return view.target = target,
            Edit::Pin(pins) => {
                return *pinned = pins.then(|| Pinned {
                    scenario: scenario.clone(),
                    discount: view.discount,
                });
            }
            Edit::Open(mut work) => {
                (work.pinned, self.sent) = (work.pinned.or(pinned.take()), None);
                return self.edit(Edit::Restore(work));
            }
            Edit::Restore(work) => {
                return (self.work, self.has_work, self.alert) = (*work, true, None);
            }
        };
        if !keeps_ranges
            && Holding::BOTH
                .iter()
                .any(|slider| slider.get(&changed.inputs) != slider.get(&draft.inputs))
        {
            view.fit_ranges(&changed.inputs);
        }
        self.work.set_draft(changed);
    }
}

fn step(from: &mut Vec<Work>, work: &mut Work, onto: &mut Vec<Work>) {
    onto.extend(from.pop().map(|other| std::mem::replace(work, other)));
}

fn copy_name(draft: &Draft, row: usize) -> String {
    draft
        .inputs
        .stores
        .get(row)
        .filter(|store| !store.name.is_empty())
        .map(|store| format!("{} (copy)", store.name))
        .unwrap_or_default()
}

impl Edit {
    fn gesture(&self) -> Option<Gesture> {
        Some(match *self {
            Self::Type(field, _) => Gesture::Field(field),
            Self::Name(_) => Gesture::Name,
            Self::Note(_) => Gesture::Note,
            Self::StoreName(row, _) => Gesture::StoreName(row),
            Self::Slide(slider, _) | Self::SetHolding(slider, _) => Gesture::Holding(slider),
            Self::Discount(Some(_)) => Gesture::Discount,
            Self::Target(Some(_)) => Gesture::Target,
            _ => return None,
        })
    }
}

impl From<Edit> for Action {
    fn from(edit: Edit) -> Self {
        Self::Edit(edit)
    }
}

impl From<CategoryAction> for Action {
    fn from(action: CategoryAction) -> Self {
        Self::Category(action)
    }
}
