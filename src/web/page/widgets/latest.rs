//! A component's own state, which its callbacks read and change as it is now, and not as it was last rendered.

use std::{cell::RefCell, rc::Rc};

use yew::prelude::*;

#[derive(Clone)]
pub struct Latest<T> {
    value: Rc<RefCell<T>>,
    redraw: UseForceUpdateHandle,
}

#[hook]
pub fn use_latest<T>() -> Latest<T>
where
    T: Default + 'static,
{
    Latest {
        value: use_mut_ref(T::default),
        redraw: use_force_update(),
    }
}

impl<T: Clone + 'static> Latest<T> {
    pub fn get(&self) -> T {
        self.value.borrow().clone()
    }

    pub fn change(&self, change: impl FnOnce(&mut T)) {
        change(&mut self.value.borrow_mut());
        self.redraw.force_update();
    }

    /// A callback that makes a change with its argument.
    pub fn on<A>(&self, change: impl Fn(&mut T, A) + 'static) -> Callback<A> {
        let latest = self.clone();
        Callback::from(move |argument| latest.change(|value| change(value, argument)))
    }
}
