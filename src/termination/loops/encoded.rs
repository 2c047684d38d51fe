//! Loops of the context-sensitive system that the rules encode. The encoding itself need not have one: its token
//! returns to the top of a term that may grow.

use dwindle_engine::{Certificate, Method, Start};
use dwindle_kernel::termination::{Disproof, Termination, check_whole_encoding};
use rustc_hash::FxHashSet;

use super::narrowing::Narrower;
use crate::agenda::best_first;
use crate::decoding::complete_encoding;
use crate::technique::{Descriptor, ForTermination, Task, Technique};

#[derive(Debug, PartialEq)]
pub struct EncodedLoops;

impl Technique<ForTermination> for EncodedLoops {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new(Method::Decode, Certificate::None).refuting()
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        if !task.options.uncertified || !task.options.allows(Method::Loop) {
            return None;
        }
        let system = &task.context.input.unordered;
        let encoding =
            complete_encoding(system).filter(|encoding| check_whole_encoding(encoding, system).is_ok())?;
        let decoded = encoding.decoded(system);
        let conclude = move |found| Disproof::EncodedLoop { encoding: Box::new(encoding.clone()), found };
        Some(best_first(Narrower::new(decoded, FxHashSet::default(), conclude)))
    }
}
