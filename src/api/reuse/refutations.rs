//! An infinite run of some rules, as one of other rules.

use dwindle_kernel::Verified;
use dwindle_kernel::guards::{self, GuardedTermination, ValueRun};
use dwindle_kernel::integers::nontermination::{Ending, Move, Plan};
use dwindle_kernel::termination::{Disproof, Termination};
use dwindle_report::Roster;
use dwindle_terms::guards::{ConstrainedRule, ConstrainedSystem};
use dwindle_terms::integers::{Program, Transition};
use dwindle_terms::{Problem, System};

/// The `system` is that of the `problem`.
pub fn carry_disproof(
    disproof: &Disproof,
    problem: &Problem,
    system: &System,
) -> Option<Verified<Termination>> {
    let mut disproof = disproof.clone();
    drop_lost_pairs(&mut disproof, &Roster::of(problem));
    Verified::refuted(system, disproof).ok()
}

fn drop_lost_pairs(disproof: &mut Disproof, roster: &Roster) {
    match disproof {
        Disproof::DependencyPairs { pairs, disproof } => {
            pairs.retain(|pair| !roster.sources(pair).is_empty());
            drop_lost_pairs(disproof, roster);
        }
        Disproof::FullRewriting { disproof, .. }
        | Disproof::Unshadowed { disproof }
        | Disproof::Subsystem { disproof, .. } => drop_lost_pairs(disproof, roster),
        _ => {}
    }
}

/// Such a `disproof` names the rules of the `earlier` system by their places.
pub fn carry_guarded_disproof(
    disproof: &guards::Disproof,
    earlier: ConstrainedSystem,
    system: &ConstrainedSystem,
) -> Option<Verified<GuardedTermination>> {
    let mut disproof = disproof.clone();
    match &mut disproof {
        guards::Disproof::Loop(found) => {
            let rules = Vec::from_iter(system.rules().iter().map(ConstrainedRule::packed));
            for place in found.steps.iter_mut().filter_map(|step| step.rule.as_mut()) {
                let rule = earlier.rules().get(*place)?.packed();
                *place = rules.iter().position(|other| *other == rule)?;
            }
        }
        guards::Disproof::ValueRun(ValueRun { booleans, run }) => {
            let [from, to] = [&earlier, system].map(|rules| ValueRun::program(rules, booleans).ok());
            let renumbering = Renumbering { from: &from?.0, to: &to?.0 };
            renumbering.of_moves(&mut run.moves)?;
            for cell in &mut run.cells {
                cell.location = renumbering.location(cell.location)?;
                renumbering.of_plan(&mut cell.plan)?;
            }
        }
    }
    Verified::refuted(system, disproof).ok()
}

/// Finds the locations and transitions of one program in another.
struct Renumbering<'a> {
    from: &'a Program,
    to: &'a Program,
}

impl Renumbering<'_> {
    fn location(&self, place: usize) -> Option<usize> {
        let name = &self.from.headers().get(place)?.name;
        self.to.headers().iter().position(|header| header.name == *name)
    }

    fn transition(&self, place: usize) -> Option<usize> {
        let own = self.from.transitions().get(place)?;
        let ends = (self.location(own.source().index)?, self.location(own.target().index)?);
        let is_same = |other: &Transition| {
            (other.source().index, other.target().index) == ends
                && other.guard() == own.guard()
                && other.update() == own.update()
        };
        self.to.transitions().iter().position(is_same)
    }

    fn of_moves(&self, moves: &mut [Move]) -> Option<()> {
        for made in moves {
            match made {
                Move::Step { transition, .. } => *transition = self.transition(*transition)?,
                Move::Repeat(repetition) => self.of_moves(&mut repetition.body)?,
                Move::Divide { .. } => {}
            }
        }
        Some(())
    }

    fn of_plan(&self, plan: &mut Plan) -> Option<()> {
        if let Ending::Branch(branch) = &mut plan.ending {
            self.of_plan(&mut branch.if_true)?;
            self.of_plan(&mut branch.if_false)?;
        }
        self.of_moves(&mut plan.moves)
    }
}
