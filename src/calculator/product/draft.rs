//! The form as the user has it, which may be wrong in places.

use std::{collections::BTreeMap, rc::Rc, sync::Arc};

use super::{
    every_store::{EVERY_STORE, value_of},
    origin::Origin,
};
use crate::{
    calculator::typing::TypedText,
    optimize::obstacles,
    scenario::{AcceptancePoint, Field, Inputs, Policy, Problem, Scenario, Store},
    text::number::round_to,
};

/// How much more discount a new acceptance point has than the last.
const POINT_STEP: f64 = 0.05;

#[derive(Clone, Debug)]
pub(crate) struct Draft {
    pub inputs: Arc<Inputs>,
    pub typed: Rc<BTreeMap<Field, TypedText>>,
    /// What is not the user's own yet.
    pub origin: Origin,
    /// What keeps the results from following the form.
    pub problems: Rc<[Problem]>,
    /// The inputs, if the form is a valid scenario.
    pub scenario: Option<Scenario>,
    /// What the optimiser depends on, if it can run: a new name or own policy needs no new search.
    pub network: Option<Scenario>,
}

impl PartialEq for Draft {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.inputs, &other.inputs) && Rc::ptr_eq(&self.typed, &other.typed)
    }
}

impl From<&Scenario> for Draft {
    fn from(scenario: &Scenario) -> Self {
        let origin = Origin::of(scenario);
        Self::new(scenario.shared_inputs(), BTreeMap::new(), origin)
    }
}

impl Draft {
    pub fn new(inputs: Arc<Inputs>, typed: BTreeMap<Field, TypedText>, origin: Origin) -> Self {
        let refusal = |(&field, typed): (&Field, &TypedText)| {
            Some(Problem::invalid(field, typed.refusal.as_ref()?))
        };
        let mut problems: Vec<Problem> = typed.iter().filter_map(refusal).collect();
        problems.extend(origin.problem(&inputs));
        let scenario = Scenario::check(inputs.clone()).ok();
        if scenario.is_none() {
            problems.extend(inputs.problems());
        }
        let scenario = scenario.filter(|_| problems.is_empty());
        problems.extend(scenario.iter().flat_map(|scenario| obstacles(scenario)));
        let network = scenario
            .as_ref()
            .filter(|_| problems.is_empty())
            .map(Scenario::bare);
        Self {
            inputs,
            typed: typed.into(),
            origin,
            problems: problems.into(),
            scenario,
            network,
        }
    }

    pub(super) fn with_origin(&self, origin: Origin) -> Self {
        Self::new(self.inputs.clone(), (*self.typed).clone(), origin)
    }

    /// Changes the inputs. A field whose value changes shows that value instead of its typed text.
    pub fn edit(&self, change: impl FnOnce(&mut Inputs)) -> Self {
        let mut inputs = (*self.inputs).clone();
        change(&mut inputs);
        let typed = self.typed_still_true_of(&inputs);
        Self::new(inputs.into(), typed, self.origin.clone())
    }

    pub(super) fn typed_still_true_of(&self, inputs: &Inputs) -> BTreeMap<Field, TypedText> {
        let mut typed = (*self.typed).clone();
        typed.retain(|&field, _| value_of(field, inputs) == value_of(field, &self.inputs));
        typed
    }

    /// A field for every store also shows what is wrong in any one of them.
    pub fn problem(&self, field: Field) -> Option<&Problem> {
        let is_in_column = |at| match (field, at) {
            (Field::Store(EVERY_STORE, column), Field::Store(_, other)) => column == other,
            _ => false,
        };
        let mut problems = self.problems.iter();
        self.own_problem(field)
            .or_else(|| problems.find(|problem| problem.field.is_some_and(is_in_column)))
    }

    pub fn own_problem(&self, field: Field) -> Option<&Problem> {
        let mut problems = self.problems.iter();
        problems.find(|problem| problem.field == Some(field))
    }

    /// The rows with a mistake of their own. One that all stores share is shown, and mended, in the field for all.
    pub fn rows_with_mistakes(&self) -> impl Iterator<Item = usize> {
        let row_of = |field: Field| match field {
            Field::Store(row, column) if row != EVERY_STORE => {
                let is_own = self.typed.contains_key(&field)
                    || value_of(Field::Store(EVERY_STORE, column), &self.inputs).is_none();
                is_own.then_some(row)
            }
            _ => None,
        };
        self.problems
            .iter()
            .filter_map(move |problem| row_of(problem.field?))
    }

    pub fn rename_store(&self, row: usize, name: String) -> Self {
        self.edit(|inputs| {
            if let Some(store) = inputs.stores.get_mut(row) {
                store.name = name;
            }
        })
    }

    /// Adds one store like those of the last row, without their name.
    pub fn add_store(&self) -> Self {
        let last = self.inputs.stores.len().saturating_sub(1);
        self.copy_store(last, String::new()).edit(|inputs| {
            if let Some(added) = inputs.stores.last_mut() {
                added.count = 1;
            }
        })
    }

    /// Inserts a copy of a row after it; with no rows, adds a first.
    pub fn copy_store(&self, row: usize, name: String) -> Self {
        let mut inputs = (*self.inputs).clone();
        let first = || Store {
            demand: 1.0,
            lead_time: 1.0,
            holding_cost: inputs.warehouse.holding_cost,
            lost_sale_cost: inputs.price,
            ..Store::default()
        };
        let copy = Store {
            name,
            ..inputs.stores.get(row).cloned().unwrap_or_else(first)
        };
        let at = (row + 1).min(inputs.stores.len());
        inputs.stores.insert(at, copy);
        if let Some(policy) = &mut inputs.policy {
            let levels = policy.stores.get(row).copied().unwrap_or_default();
            policy.stores.insert(at, levels);
        }
        self.renumbered(inputs, |field| {
            field.with_row(|old| Some(old + usize::from(old >= at)))
        })
    }

    pub fn remove_store(&self, row: usize) -> Self {
        let mut inputs = (*self.inputs).clone();
        if row < inputs.stores.len() {
            inputs.stores.remove(row);
            if let Some(policy) = &mut inputs.policy {
                policy.stores.remove(row);
            }
        }
        self.renumbered(inputs, |field| field.with_row(after_removing(row)))
    }

    pub fn with_stores(&self, stores: Vec<Store>) -> Self {
        self.renumbered(self.inputs.with_stores(stores), |field| {
            field
                .with_row(|_| None)
                .filter(|field| !field.is_in_policy())
        })
    }

    /// Adds a point past the last.
    pub fn add_acceptance_point(&self) -> Self {
        let mut inputs = (*self.inputs).clone();
        add_point(&mut inputs.acceptance);
        self.renumbered(inputs, Some)
    }

    pub fn remove_acceptance_point(&self, point: usize) -> Self {
        let mut inputs = (*self.inputs).clone();
        if point < inputs.acceptance.len() {
            inputs.acceptance.remove(point);
        }
        self.renumbered(inputs, |field| field.with_point(after_removing(point)))
    }

    /// Ignores a policy that was made for a different number of rows.
    pub fn with_policy(&self, policy: Option<Policy>) -> Self {
        let rows = self.inputs.stores.len();
        if let Some(policy) = &policy
            && policy.stores.len() != rows
        {
            return self.clone();
        }
        let mut inputs = (*self.inputs).clone();
        inputs.policy = policy;
        self.renumbered(inputs, |field| (!field.is_in_policy()).then_some(field))
    }

    /// Takes new inputs in which fields have moved; typed texts move with them.
    pub fn renumbered(&self, inputs: Inputs, moved: impl Fn(Field) -> Option<Field>) -> Self {
        let place = |field| match field {
            Field::Store(EVERY_STORE, _) => {
                (value_of(field, &inputs) == value_of(field, &self.inputs)).then_some(field)
            }
            _ => moved(field),
        };
        let typed = self
            .typed
            .iter()
            .filter_map(|(&field, typed)| Some((place(field)?, typed.clone())))
            .collect();
        Self::new(inputs.into(), typed, self.origin.clone())
    }
}

fn after_removing(removed: usize) -> impl Fn(usize) -> Option<usize> {
    move |old| (old != removed).then(|| old - usize::from(old > removed))
}

pub(crate) fn add_point(curve: &mut Vec<AcceptancePoint>) {
    let AcceptancePoint { discount, share } = curve.last().copied().unwrap_or_default();
    let discount = round_to((discount + POINT_STEP).min(1.0), 12);
    curve.push(AcceptancePoint { discount, share });
}
