//! Why a program does not terminate.

use std::convert::Infallible;

use serde::{Deserialize, Serialize};

use crate::json::stored::Stored;

#[derive(Serialize, Deserialize)]
pub enum Refutation {}

impl Stored for Refutation {
    type Live = Infallible;

    fn store(refutation: &Infallible) -> Self {
        match *refutation {}
    }

    fn load(self) -> Infallible {
        match self {}
    }
}
