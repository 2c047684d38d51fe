//! Goals that are equal up to renaming are searched once. The others take over the proof, and the checker judges it anew.

mod outline;
mod renaming;

use dwindle_engine::{Likeness, Start};
use dwindle_kernel::Proof;
use dwindle_kernel::termination::{Goal, Step, Termination};

use self::outline::Outline;
use self::renaming::Renaming;
use crate::section::is_large;
use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

#[derive(Debug, PartialEq)]
pub struct Twins;

impl Technique<ForTermination> for Twins {
    fn descriptor(&self) -> Descriptor {
        Descriptor::nameless().with(Traits { needs_large_input: true, ..Traits::PLAIN })
    }

    /// A large goal has few twins, and those among the goals below it would not be looked for.
    fn suits(&self, goal: &Goal) -> bool {
        !is_large(goal.leading_rules())
    }

    /// With sorts or an order on the rules, a loop may count in one twin and not in the other.
    fn likeness(&self, task: Task) -> Option<Likeness> {
        let input = &task.context.input;
        if input.system.runs().sorts.is_some() || input.has_shadows() {
            return None;
        }
        let mut likeness = Outline::of(task.goal).letters;
        // These decide which rows it gets.
        likeness.extend([task.lineage.is_plain(), task.lineage.is_long_shot].map(usize::from));
        Some(likeness)
    }

    fn imitate(&self, twin: &Goal, proof: &Proof<Termination>, goal: &Goal) -> Option<Vec<Step>> {
        let renaming = Renaming::between(Outline::of(twin), Outline::of(goal));
        let mut steps = Vec::new();
        let mut pending = vec![proof];
        while let Some(proof) = pending.pop() {
            steps.push(renaming.step(&proof.step)?);
            pending.extend(proof.subproofs.iter().rev());
        }
        Some(steps)
    }

    fn start(&self, _: Task) -> Option<Start<Termination>> {
        None
    }
}
