//! What the techniques for integer programs know beyond their goal.

use dwindle_engine::{Policy, Setting};
use dwindle_kernel::integers::IntegerTermination;

#[derive(Clone)]
pub struct Programs;

impl Setting for Programs {
    type Question = IntegerTermination;
    type Name = &'static str;
    type Traits = ();
    type Section = ();
    type Lineage = ();
    type Context = ();
}

impl Policy for Programs {}
