//! Ground-complete systems, with their orders.

use dwindle_kernel::completion as live;

use crate::json::stored::{Entries, twins};
use crate::json::term::{Conversion, Rule, Symbol};

twins! {
    pub struct GroundComplete = live::GroundComplete {
        order: TotalOrder,
        rules: Vec<Rule>,
        equations: Vec<Rule>,
        lemmas: Vec<Conversion>,
    }

    pub struct TotalOrder = live::TotalOrder { family: Family, weights: Entries<Symbol, u32> }
    enum Family = live::Family { Weights, Paths }
}
