//! The page: components that render the state of `crate::calculator`, and the browser's services.

mod address;
mod app;
mod category;
mod charts;
mod file_menu;
mod files;
mod form;
mod format;
mod header;
mod import;
mod recent;
mod results;
mod saved;
mod share;
mod shortcuts;
mod widgets;
mod workers;

use std::rc::Rc;

use yew::prelude::*;

use crate::calculator::product::state::{Action, State};

pub(super) use app::App;

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut next = (*self).clone();
        next.apply(action);
        next.into()
    }
}

/// How components change the state. The category has a state of its own.
struct Dispatch<S: Reducible = State>(UseReducerDispatcher<S>);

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
    fn send(&self, action: impl Into<S::Action>) {
        self.0.dispatch(action.into());
    }

    /// A callback that sends the action made from its argument.
    fn on<T, A: Into<S::Action>>(&self, action: impl Fn(T) -> A + 'static) -> Callback<T> {
        let dispatch = self.clone();
        Callback::from(move |value| dispatch.send(action(value)))
    }
}
