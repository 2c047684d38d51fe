//! Generators of the steps for systems.

use std::num::NonZero;

use dwindle_kernel::termination::{
    Arithmetic, Automaton, Bounds, Closure, Closures, DependencyPairs, DisjointSum, FiniteModel,
    FlatContexts, Goal, MarkerErasure, MatchBounds, RedexMarking, RelativePairs, RuleRemoval, Shadowing,
    SparseTiling, Split, State, Step, SwitchToInnermost, Transition, Uncurrying, Unravelling, Untiling,
};
use dwindle_terms::automata::Obligation;
use dwindle_terms::{Rule, Symbol, System, Term};

use crate::forger::orders::order;
use crate::forger::stock::Stock;

pub fn switch_to_innermost(stock: &mut Stock, _: &Goal) -> Option<Step> {
    Some(Step::SwitchToInnermost(SwitchToInnermost { join_steps: stock.below(3) }))
}

pub fn labelling(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let rules = stock.nearly(goal.as_system().map_or(goal.other_rules().clone(), System::union).to_vec());
    if goal.all_rules().any(|rule| rule.distinct_vars().len() > 4) {
        return None;
    }
    let mut models = std::iter::repeat_with(|| finite_model(stock)).take(6);
    models.find(|model| rules.iter().all(|rule| model.satisfies(rule))).map(Step::Labelling)
}

fn finite_model(stock: &mut Stock) -> FiniteModel {
    let symbols = stock.symbols.clone();
    let function = |symbol: Symbol| {
        let argument = Arithmetic::Argument(stock.below(symbol.arity()));
        let next = Arithmetic::Sum(vec![argument.clone(), Arithmetic::Natural(1)]);
        (symbol, stock.pick(&[Arithmetic::Natural(0), Arithmetic::Natural(1), argument, next]).unwrap())
    };
    FiniteModel { size: NonZero::new(2).unwrap(), functions: symbols.into_iter().map(function).collect() }
}

fn tiling(stock: &mut Stock) -> Option<SparseTiling> {
    let closures = stock.pick(&[Closures::Forward, Closures::Backward, Closures::Overlap])?;
    Some(SparseTiling { closures, width: stock.below(4) })
}

pub fn sparse_tiling(stock: &mut Stock, _: &Goal) -> Option<Step> {
    tiling(stock).map(Step::SparseTiling)
}

pub fn untiling(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let removed = stock.some(&goal.as_system()?.union());
    Some(Step::Untiling(Untiling { tiling: tiling(stock)?, removed }))
}

pub fn rule_removal(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let rules = goal.as_system()?.union();
    let (order, removed) = order(stock, &rules, &rules);
    Some(Step::RuleRemoval(RuleRemoval { order, removed }))
}

pub fn shadowing(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let rules = goal.as_system()?.strict();
    Some(Step::Shadowing(Shadowing { split: stock.some(rules), tested: stock.some(rules) }))
}

pub fn split(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    Some(Step::Split(Split { removed: stock.some(&goal.as_system()?.union()) }))
}

/// Some rules, nearly always with all that are connected to them by symbols, and the rest.
pub fn disjoint_sum(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let mut rest = goal.as_system()?.union().to_vec();
    let mut part = vec![stock.pick(&rest)?];
    let mut visited = 0;
    while let Some(rule) = part.get(visited).cloned() {
        let is_connected =
            |other: &mut Rule| other.symbols().any(|own| rule.symbols().any(|seen| seen == own));
        part.extend(rest.extract_if(.., is_connected));
        visited += 1;
    }
    if stock.one_in(4) {
        rest.extend(part.pop());
    }
    let join_steps = stock.one_in(2).then(|| stock.below(3));
    let parts = vec![part, stock.nearly(rest)];
    Some(Step::DisjointSum(DisjointSum { parts, join_steps }))
}

pub fn flat_contexts(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    Some(Step::FlatContexts(FlatContexts { closed: stock.some(&goal.as_system()?.union()) }))
}

/// Each round gives every term that is not yet accepted new states of its own. The rounds may not be enough.
pub fn match_bounds(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let system = goal.as_system().filter(|system| system.rules().all(Rule::is_well_formed))?;
    let on_strings = if system.is_strings() { Bounds::ForwardClosures } else { Bounds::Match };
    let bounds = stock.pick(&[Bounds::Roof, on_strings, on_strings])?;
    let closure = Closure::new(bounds, system, 0);
    let mut automaton = Automaton::default();
    for _ in 0..5 {
        let indexed = automaton.indexed();
        for needed in closure.obligations(&indexed).iter().filter(|needed| !indexed.meets(needed)) {
            if automaton.transitions.len() > 30 {
                return None;
            }
            let state = state_for(needed.term, needed, &mut automaton);
            automaton.epsilons.push((state, needed.target));
        }
    }
    Some(Step::MatchBounds(MatchBounds { bounds, automaton }))
}

fn state_for(term: &Term, needed: &Obligation<u32>, automaton: &mut Automaton) -> State {
    let Some(symbol) = term.root().cloned() else {
        return needed
            .assignment
            .iter()
            .find(|(var, _)| Some(*var) == term.as_var())
            .map_or(0, |(_, state)| *state);
    };
    let args = term.args().iter().map(|arg| state_for(arg, needed, automaton)).collect();
    // The states 0 and 1 have a meaning of their own.
    let target = automaton.transitions.len() as State + 2;
    automaton.transitions.push(Transition { symbol, height: needed.mark, args, target });
    target
}

pub fn uncurrying(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let system = goal.as_system()?;
    let application = stock.symbol_of_arity(2);
    let mut forms = Vec::new();
    if stock.one_in(2) {
        for symbol in stock.some(&Vec::from_iter(goal.signature())) {
            let arities = symbol.arity()..=symbol.arity() + stock.below(3);
            forms.push((symbol, arities.map(|arity| stock.symbol_of_arity(arity)).collect()));
        }
    }
    let mut step = Uncurrying { application, forms, eta_rules: Vec::new() };
    for rule in system.strict().iter() {
        let expansions = std::iter::successors(step.eta_expansion(rule), |longer| step.eta_expansion(longer));
        step.eta_rules.extend(stock.nearly(expansions.collect()));
    }
    if !stock.one_in(4) {
        step.eta_rules.push(stock.new_rule());
    }
    Some(Step::Uncurrying(step))
}

pub fn dependency_pairs(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let pairs = stock.nearly(DependencyPairs::of(goal.as_system()?).pairs);
    Some(Step::DependencyPairs(DependencyPairs { pairs: stock.padded(pairs) }))
}

pub fn relative_pairs(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let RelativePairs { promoted, pairs } = RelativePairs::of(goal.as_system()?);
    let [promoted, pairs] = [promoted, pairs].map(|rules| {
        let rules = stock.nearly(rules);
        stock.padded(rules)
    });
    Some(Step::RelativePairs(RelativePairs { promoted, pairs }))
}

pub fn redex_marking(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    goal.as_system().map(|_| Step::RedexMarking(RedexMarking { shows_values: stock.one_in(2) }))
}

pub fn unravelling(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let mut step = Unravelling { frames: Vec::new(), frozen: stock.one_in(2), infeasible: Vec::new() };
    for (number, rule) in
        goal.as_system()?.regime().conditional_system()?.oriented().rules().iter().enumerate()
    {
        let mut frames = Vec::new();
        let mut known = Vec::from_iter(rule.rule.lhs.vars().map(Term::Var));
        for (index, condition) in rule.conditions.iter().enumerate() {
            let args = [vec![Term::var(0)], stock.nearly(known.clone())].concat();
            frames.push(Term::app(stock.symbol_of_arity(args.len()), args));
            known.extend(condition.rhs.vars().map(Term::Var));
            step.infeasible.extend(stock.one_in(3).then_some((number, index)));
        }
        step.frames.push(frames);
    }
    Some(Step::Unravelling(step))
}

pub fn marker_erasure(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    goal.as_system()?;
    let markers = (0..stock.below(3)).map(|_| stock.symbol_of_arity(1)).collect();
    let mut copy = |_| {
        let copy = stock.any_symbol();
        (copy.clone(), stock.symbol_of_arity(copy.arity()))
    };
    let copies = (0..2).map(&mut copy).collect();
    let copies = stock.nearly(copies).into_iter().collect();
    Some(Step::MarkerErasure(MarkerErasure { markers, copies, map: stock.replacement_map() }))
}
