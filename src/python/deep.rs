//! Values with terms in them, which Python may let go on a thread with little stack.

use std::ops::Deref;

use dwindle_terms::with_deep_stack;

pub struct Deep<T>(Option<T>);

impl<T> From<T> for Deep<T> {
    fn from(value: T) -> Self {
        Self(Some(value))
    }
}

impl<T> Deref for Deep<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().expect("it is there until it is dropped")
    }
}

impl<T> Drop for Deep<T> {
    fn drop(&mut self) {
        with_deep_stack(|| self.0 = None);
    }
}
