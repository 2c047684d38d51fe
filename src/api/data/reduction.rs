//! The kind `reduction`.

use super::object::Data;
use super::values::{give_up, texts};
use crate::api::answer::GiveUp;
use crate::api::format::ProofFormat;
use crate::api::normalize::Reduction;

impl Reduction {
    /// The normal form or why there is none, and the steps if a trace was kept: as terms, and written in `format`.
    pub fn data(&self, format: ProofFormat) -> Data {
        let ending = self.ending();
        Data::new("reduction")
            .with("normal_form", ending.as_ref().ok())
            .with("gave_up", self.gave_up().map(give_up))
            .with("reason", ending.as_ref().err())
            .with("step_count", self.steps())
            .with("cycle_start", self.cycle_start())
            .with("terms", texts(self.terms()))
            .with("trace", self.trace(format))
    }

    /// What stands in the place of its [`data`](Self::data) for a caller who cannot wait, for this `reason`.
    pub fn cut_off(reason: &str) -> Data {
        Data::new("reduction")
            .with("normal_form", ())
            .with("gave_up", give_up(GiveUp::TimedOut))
            .with("reason", reason)
            .with("step_count", ())
            .with("cycle_start", ())
            .with("terms", [(); 0])
            .with("trace", ())
    }
}
