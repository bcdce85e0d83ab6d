//! How components change the state.

use std::rc::Rc;

use yew::prelude::*;

use crate::calculator::product::state::{Action, State};

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut next = (*self).clone();
        next.apply(action);
        next.into()
    }
}

/// Sends actions to the product's state, or to the category's.
pub struct Dispatch<S: Reducible = State>(pub UseReducerDispatcher<S>);

impl<S: Reducible> Clone for Dispatch<S> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<S: Reducible> PartialEq for Dispatch<S> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<S: Reducible + 'static> Dispatch<S> {
    pub fn send(&self, action: impl Into<S::Action>) {
        self.0.dispatch(action.into());
    }

    /// A callback that sends the action made from its argument.
    pub fn on<T, A: Into<S::Action>>(&self, action: impl Fn(T) -> A + 'static) -> Callback<T> {
        let dispatch = self.clone();
        Callback::from(move |value| dispatch.send(action(value)))
    }
}
