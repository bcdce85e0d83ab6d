//! The changes to the work that undo can take back.

use super::{
    choice::PlanSource,
    draft::Draft,
    operations::OperationsChange,
    sliders::Holding,
    work::{Pinned, Work},
};
use crate::{
    optimize::PlanningMethod,
    scenario::{Field, Period, Policy, Store},
    text::number::DecimalMark,
};

pub(crate) enum Edit {
    Type(Field, String),
    /// Types the unit cost of a product that was made with "New product".
    UnitCost(String),
    Name(String),
    Note(String),
    StoreName(usize, String),
    Period(Period),
    AddStore,
    CopyStore(usize),
    RemoveStore(usize),
    Stores(Vec<Store>),
    AddPoint,
    Operations(OperationsChange),
    RemovePoint(usize),
    OwnPolicy(Option<Policy>),
    /// Takes a policy as the own policy, and calls it today's rules.
    TodaysRules(Policy),
    /// Moves a slider within its range.
    Slide(Holding, f64),
    /// Types a slider's value, which may be outside its range.
    SetHolding(Holding, f64),
    ChartRow(usize),
    Planner(PlanningMethod),
    /// Takes a policy as the own policy, and puts it in force.
    Adopt(Policy),
    /// Puts a plan in force.
    Follow(PlanSource),
    ClearTarget,
    /// Pins the present scenario, or unpins.
    Pin(bool),
    /// Opens other work, to which the pinned scenario can be compared.
    Open(Box<Work>),
    /// Puts work on screen exactly as it is.
    Restore(Box<Work>),
}

/// What a run of edits is working on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Gesture {
    Field(Field),
    UnitCost,
    Name,
    Note,
    StoreName(usize),
    Holding(Holding),
    Discount,
    Target,
}

impl Edit {
    pub(super) fn gesture(&self) -> Option<Gesture> {
        Some(match *self {
            Self::Type(field, _) => Gesture::Field(field),
            Self::UnitCost(_) => Gesture::UnitCost,
            Self::Name(_) => Gesture::Name,
            Self::Note(_) => Gesture::Note,
            Self::StoreName(row, _) => Gesture::StoreName(row),
            Self::Slide(slider, _) | Self::SetHolding(slider, _) => Gesture::Holding(slider),
            Self::Follow(PlanSource::Discount(_)) => Gesture::Discount,
            Self::Follow(PlanSource::Target(_)) => Gesture::Target,
            _ => return None,
        })
    }

    /// `past` is the work before each earlier step of undo, the latest last.
    pub(super) fn apply_to(self, work: &mut Work, past: &[Work], mark: DecimalMark) {
        let draft = &work.draft;

        match self {
            Self::Type(field, text) => retype(work, past, |draft, before| {
                let typed = draft.retyped(before, field, text, mark);
                match field {
                    Field::Price => typed.with_assumed_costs(before),
                    _ => typed,
                }
            }),
            Self::UnitCost(text) => retype(work, past, |_, before| {
                before.type_unit_cost(text, mark).with_assumed_costs(before)
            }),
            Self::Name(name) => revise(work, draft.edit(|inputs| inputs.name = name).owning_name()),
            Self::Note(note) => revise(work, draft.edit(|inputs| inputs.note = note)),
            Self::StoreName(row, name) => revise(work, draft.rename_store(row, name)),
            Self::Period(period) => revise(work, draft.edit(|inputs| inputs.convert_to(period))),
            Self::AddStore => revise(work, draft.add_store()),
            Self::CopyStore(row) => {
                work.view.row += usize::from(row < work.view.row);
                revise(work, draft.copy_store(row, copy_name(draft, row)));
            }
            Self::RemoveStore(row) => {
                work.view.row -= usize::from(row < work.view.row);
                revise(work, draft.remove_store(row));
            }
            Self::Stores(stores) => {
                let imported = draft.with_stores(stores).owning_imported(&draft.inputs);
                work.match_rules_to(&imported.inputs.stores);
                revise(work, imported);
            }
            Self::Operations(change) => revise(work, change.apply_to(draft)),
            Self::AddPoint => revise(work, draft.add_acceptance_point()),
            Self::RemovePoint(point) => {
                let shortened = draft.remove_acceptance_point(point);
                revise(work, shortened.owning(Field::AcceptanceShare(point)));
            }
            Self::TodaysRules(rules) => work.enter_rules(rules),
            Self::OwnPolicy(policy) => {
                work.has_typed_rules = false;
                work.today.take_if(|_| policy.is_none());
                work.view.choice.follows_own &= policy.is_some();
                revise(work, draft.with_policy(policy));
            }
            Self::Adopt(policy) => {
                work.has_typed_rules = false;
                work.view.choice.follow(PlanSource::Own);
                revise(work, draft.with_policy(Some(policy)));
            }
            Self::Slide(slider, value) => work.set_draft(with_holding(draft, slider, value, past)),
            Self::SetHolding(slider, value) => {
                revise(work, with_holding(draft, slider, value, past))
            }
            Self::Follow(source) => work.view.choice.follow(source),
            Self::Planner(planner) => work.view.planner = planner,
            Self::ChartRow(row) => work.view.row = row,
            Self::ClearTarget => work.view.choice.target = None,
            Self::Pin(pins) => work.pinned = pins.then(|| Pinned::of(work)),
            Self::Open(opened) => {
                let before = std::mem::replace(work, *opened);
                work.pinned = work.pinned.take().or(before.pinned);
            }
            Self::Restore(restored) => *work = *restored,
        }
    }
}

/// Each keystroke starts again from the work before its run. `change` gets the present form, and that earlier one.
fn retype(work: &mut Work, past: &[Work], change: impl FnOnce(&Draft, &Draft) -> Draft) {
    let before = past.last().unwrap_or(work).clone();
    let typed = change(&work.draft, &before.draft);
    *work = before;
    revise(work, typed);
}

/// Takes a changed form, and keeps its holding costs within reach of their sliders.
fn revise(work: &mut Work, draft: Draft) {
    let draft = draft.with_assumed_quantity();
    let has_moved = |slider: &Holding| slider.get(&draft.inputs) != slider.get(&work.draft.inputs);
    if Holding::BOTH.iter().any(has_moved) {
        work.view.fit_ranges(&draft.inputs);
    }
    work.set_draft(draft);
}

/// The stores' proportions come from before this drag, or from before the last one if that ended at 0.
fn with_holding(draft: &Draft, slider: Holding, value: f64, past: &[Work]) -> Draft {
    let has_proportions = |earlier: &&Draft| {
        let has_same_rows = earlier.inputs.stores.len() == draft.inputs.stores.len();
        has_same_rows && slider.get(&earlier.inputs) > 0.0
    };
    let mut recent = past.iter().rev().take(2).map(|work| &work.draft);
    let before = recent.find(has_proportions).unwrap_or(draft);
    let moved = draft.edit(|inputs| slider.set(inputs, &before.inputs, value));
    moved.owning(slider.field())
}

fn copy_name(draft: &Draft, row: usize) -> String {
    match draft.inputs.stores.get(row) {
        Some(store) if !store.name.is_empty() => format!("{} (copy)", store.name),
        _ => String::new(),
    }
}
