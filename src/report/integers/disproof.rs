//! An infinite run: its beginning with all values, and the states that it then stays in.

use dwindle_kernel::integers::InfiniteRun;
use dwindle_kernel::integers::nontermination::{Arrival, Cell, Ending, Move, Plan, Repetition, State};
use dwindle_terms::Var;
use dwindle_terms::integers::{Location, Polynomial};
use itertools::Itertools;

use super::notation::Notation;
use super::scope::Scope;
use crate::document::{Phrase, SectionKind, Sign, code, phrase, related};
use crate::page::Page;

const CHECKED: &str = "the checker has followed the run";
/// Stands for a value that is not followed.
const OPEN: &str = "_";

/// Tells the moves from one state on.
struct Teller<'a> {
    notation: &'a Notation<'a>,
    /// The names of the first parameters of the moves.
    given: &'a [String],
    /// The loops that have been named so far, each with the state before it.
    loops: Vec<(&'a Repetition, State)>,
    /// So many of them have been spelt out.
    told: usize,
    /// So many paths through the plan of this cell have been told.
    cases: usize,
    has_open_value: bool,
}

pub fn word(page: &mut Page, notation: &Notation, run: &InfiniteRun) {
    let mut teller =
        Teller { notation, given: &[], loops: Vec::new(), told: 0, cases: 0, has_open_value: false };
    page.section(SectionKind::Step, |page| teller.beginning(page, run));
    for (place, cell) in run.cells.iter().enumerate() {
        teller.given = &notation.program().header(Location::whole(cell.location)).parameters;
        page.section(SectionKind::Step, |page| teller.cell(page, cell, place));
    }
    page.say(match run.cells.len() {
        1 => phrase!["So the run can go from ", set(0), " to ", set(0), " for ever."],
        _ => phrase!["So the run can go from one of these sets to the next for ever."],
    });
    if teller.has_open_value {
        page.say(phrase!["A value that is shown as ", code(OPEN), " does not matter."]);
    }
}

fn set(place: usize) -> Phrase {
    code(format!("S{}", place + 1))
}

impl<'a> Teller<'a> {
    fn beginning(&mut self, page: &mut Page, run: &'a InfiniteRun) {
        page.title("The run begins");
        page.say("It can begin like this:");
        let first = run.first_state(self.notation.program()).expect(CHECKED);
        page.item(self.first_line(&first));
        let (lines, last) = self.lines(&run.moves, first);
        lines.into_iter().for_each(|line| page.item(line));
        page.say(phrase!["That state is in ", self.arrival(&run.arrival, &last), "."]);
        self.spell_out_loops(page);
    }

    fn cell(&mut self, page: &mut Page, cell: &'a Cell, place: usize) {
        page.title(format!("The set S{}", place + 1));
        let state = cell.state(self.notation.program()).expect(CHECKED);
        let names = self.names(state.scope());
        let head = code(self.notation.head(state.location()));
        let mut definition = phrase![set(place), " has the states ", head];
        if !cell.constraints.is_empty() {
            definition.push(phrase![" with ", Scope::new(&names).constraints(&cell.constraints)]);
        }
        if cell.auxiliaries > 0 {
            definition.push(phrase![", for some ", code(names[self.given.len()..].join(", "))]);
        }
        page.say(phrase![definition, ". From each of them the run can go on:"]);
        self.cases = 0;
        self.plan(page, &cell.plan, state, Vec::new());
        self.spell_out_loops(page);
    }

    /// Tells each path through the `plan` whole, after the lines that lead to it.
    fn plan(&mut self, page: &mut Page, plan: &'a Plan, state: State, earlier: Vec<Phrase>) {
        let (lines, state) = self.lines(&plan.moves, state);
        let has_cases = !earlier.is_empty();
        let lines = [earlier, lines].concat();
        match &plan.ending {
            Ending::Impossible => {}
            Ending::Arrival(arrival) => {
                if has_cases {
                    self.cases += 1;
                    page.say(format!("Case {}:", self.cases));
                }
                lines.into_iter().for_each(|line| page.item(line));
                page.say(phrase!["That state is in ", self.arrival(arrival, &state), "."]);
            }
            Ending::Branch(branch) => {
                let cases = [
                    (branch.constraint.clone(), &branch.if_true),
                    (branch.constraint.negated(), &branch.if_false),
                ];
                for (condition, plan) in cases {
                    let condition = Scope::new(&self.names(state.scope())).constraint(&condition);
                    self.plan(
                        page,
                        plan,
                        state.clone(),
                        [lines.clone(), vec![phrase!["if ", condition]]].concat(),
                    );
                }
            }
        }
    }

    fn arrival(&self, arrival: &Arrival, state: &State) -> Phrase {
        let names = self.names(state.scope());
        let parameters = &self.notation.program().header(state.location()).parameters;
        let auxiliaries = fresh_names(parameters).zip(&arrival.auxiliaries);
        let values = auxiliaries
            .map(|(name, value)| phrase![Scope::new(&names).polynomial(value), " for ", code(name)]);
        match values.collect_vec() {
            values if values.is_empty() => set(arrival.cell),
            values => phrase![set(arrival.cell), ", with ", Phrase::joined(values, " and ")],
        }
    }

    fn spell_out_loops(&mut self, page: &mut Page) {
        while let Some((repetition, before)) = self.loops.get(self.told).cloned() {
            self.told += 1;
            let state = before.within(repetition);
            let counter = code(self.names(state.scope()).swap_remove(before.scope()));
            page.say(phrase!["After ", counter, format!(" rounds, loop {} goes on like this:", self.told)]);
            let line = self.changed_state(&before, &state);
            page.item(line);
            self.lines(&repetition.body, state).0.into_iter().for_each(|line| page.item(line));
        }
    }

    /// One for each move, and the state after them.
    fn lines(&mut self, moves: &'a [Move], mut state: State) -> (Vec<Phrase>, State) {
        let mut lines = Vec::new();
        for next in moves {
            let after = state.after(next, self.notation.program()).expect(CHECKED);
            lines.push(self.line(next, &state, &after));
            state = after;
        }
        (lines, state)
    }

    fn line(&mut self, next: &'a Move, before: &State, after: &State) -> Phrase {
        let names = self.names(after.scope());
        let scope = Scope::new(&names);
        match next {
            Move::Step { transition, .. } => {
                let label = self.notation.label(&self.notation.program().transitions()[*transition]);
                phrase![Sign::Step, " ", self.changed_state(before, after), format!("  by rule {label}")]
            }
            Move::Repeat(repetition) => {
                self.loops.push((repetition, before.clone()));
                let (rounds, name) = (scope.polynomial(&repetition.rounds), self.loops.len());
                let reached = self.changed_state(before, after);
                phrase![Sign::AnySteps, " ", reached, "  by ", rounds, format!(" rounds of loop {name}")]
            }
            Move::Divide { dividend, divisor } => {
                let quotient = code(scope.name(Var(before.scope() as u32)));
                phrase![
                    "let ",
                    quotient,
                    " be ",
                    scope.polynomial(dividend),
                    " divided by ",
                    code(divisor),
                    ", rounded down"
                ]
            }
        }
    }

    fn first_line(&mut self, state: &State) -> Phrase {
        let zero = Some(Polynomial::default());
        let line = self.state(state, |_, value| *value != zero);
        match (self.notation.is_brief(), state.values().iter().all(|value| *value == zero)) {
            (false, _) => line,
            (true, true) => phrase![line, "  with 0 for all arguments"],
            (true, false) => phrase![line, ", and 0 for all others"],
        }
    }

    fn changed_state(&mut self, before: &State, after: &State) -> Phrase {
        let earlier = &self.notation.program().header(before.location()).parameters;
        let later = &self.notation.program().header(after.location()).parameters;
        let is_kept =
            |place, value: &_| earlier.get(place) == later.get(place) && before.values()[place] == *value;
        self.state(after, |place, value| !is_kept(place, value))
    }

    /// Where locations go without their arguments, it has only the values that are `news`.
    fn state(&mut self, state: &State, is_news: impl Fn(usize, &Option<Polynomial>) -> bool) -> Phrase {
        let names = self.names(state.scope());
        let text = |value: &Option<Polynomial>| {
            value.as_ref().map_or(OPEN.to_owned(), |it| Scope::new(&names).text(it))
        };
        let location = self.notation.location(state.location());
        self.has_open_value |= state.values().contains(&None);
        if state.values().is_empty() {
            return code(location);
        }
        if !self.notation.is_brief() {
            return code(format!("{location}({})", state.values().iter().map(text).join(", ")));
        }
        let parameters = &self.notation.program().header(state.location()).parameters;
        let news = state.values().iter().enumerate().filter(|(place, value)| is_news(*place, value));
        match news
            .map(|(place, value)| related(code(&parameters[place]), Sign::Becomes, code(text(value))))
            .collect_vec()
        {
            news if news.is_empty() => code(location),
            news => phrase![code(location), "  with ", Phrase::joined(news, ", ")],
        }
    }

    /// Those of the first parameters.
    fn names(&self, count: usize) -> Vec<String> {
        self.given.iter().cloned().chain(fresh_names(self.given)).take(count).collect()
    }
}

fn fresh_names(taken: &[String]) -> impl Iterator<Item = String> {
    let names = ["k".to_owned()].into_iter().chain((2..).map(|number| format!("k{number}")));
    names.filter(|name| !taken.contains(name))
}
