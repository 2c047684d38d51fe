//! If full termination stays open, a proof of innermost termination is still worth telling.

use dwindle_engine::notebook::Notebook;
use dwindle_engine::{Aside, Only, Options, Progress, Start, Turn, Work, waiting_for_decision};
use dwindle_kernel::termination::Termination;
use dwindle_terms::System;

use super::portfolio::portfolio;
use super::section::is_large;
use super::technique::{Descriptor, ForTermination, Task, Technique};

/// The work after which it starts. A small problem is seldom solved so late, and then loses a hundredth.
const PATIENCE_IF_SMALL: Work = 40_000_000;
const BUDGET_IF_SMALL: Work = 400_000;
const PATIENCE_IF_LARGE: Work = 5_000_000;
const BUDGET_PER_SYMBOL_IF_LARGE: Work = 5_000;

/// `None` where the strategy is given, or the user has asked for something else.
pub fn consolation(system: &System, options: &Options) -> Option<Aside<ForTermination>> {
    let is_full =
        system.regime().is_plain() && system.weak().is_empty() && system.strategy_rules().is_empty();
    let is_wanted = options.uncertified && options.only.is_none() && options.methods.is_none();
    let after = if is_large(system.strict()) { PATIENCE_IF_LARGE } else { PATIENCE_IF_SMALL };
    (is_full && is_wanted).then(|| Aside { after, row: Turn::Alone.run(ProveInnermost) })
}

#[derive(Debug, PartialEq)]
struct ProveInnermost;

impl Technique<ForTermination> for ProveInnermost {
    fn descriptor(&self) -> Descriptor {
        Descriptor::nameless()
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let input = &task.context.input;
        let rules = input.system.strict();
        // Then it is the same question, and the search has already turned to it.
        if input.joins_of_overlay(rules, rules).is_some() {
            return None;
        }
        let options = Options { only: Some(Only::Yes), ..task.options.clone() };
        let search = portfolio(&input.system.with_strategy(rules.clone()), Notebook::default(), &options);
        let budget =
            if is_large(rules) { BUDGET_PER_SYMBOL_IF_LARGE * rules.size() as Work } else { BUDGET_IF_SMALL };
        let proved = task.context.innermost.clone();
        Some(waiting_for_decision(search.apart(), budget, move |decision| {
            if let Ok(verified) = decision {
                proved.set(verified);
            }
            Progress::Failed
        }))
    }
}
