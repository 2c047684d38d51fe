//! Each rule is tried on goals that differ in one feature. It must refuse just those that its row does not list.

use std::fmt::Debug;

use dwindle_kernel::termination::*;
use dwindle_kernel::{Checked, Conversion, complexity, confluence, probabilistic};
use dwindle_terms::{
    ConditionType, ConditionalRule, ConditionalSystem, LowerBound, Map, RandomSystem, Regime, RuleSet, Runs,
    StartTerms, Substitution, Theories, Var,
};
use dwindle_testing::{random_system, rule, symbol, term};

use super::Condition::*;
use super::*;

const REGIMES: [&str; 7] =
    ["plain", "modulo", "replacing", "leaky", "outermost", "first-match", "conditional"];
const STRATEGIES: [&str; 3] = ["full", "innermost", "patterns"];
const WELL_FORMED: &str = "plain full";
const ANY_RULES: &str = "plain full ill-formed";
const REFUSALS: [Condition; 7] =
    [OtherRegime, HasStrategy, NotInnermost, NotMinimal, Relative, IllFormed, IllSorted];

/// A regime, a strategy, and perhaps one more feature.
struct Setting<'a>([&'a str; 3]);

impl Setting<'_> {
    fn has(&self, feature: &str) -> bool {
        self.0.contains(&feature)
    }

    fn regime(&self) -> Regime {
        match self.0[0] {
            "modulo" => Regime::Modulo(Theories(Map::default()).into()),
            "replacing" => Regime::Replacing(Default::default()),
            "leaky" => Regime::Leaky(Default::default()),
            "outermost" => Regime::Outermost,
            "first-match" => Regime::FirstMatch,
            "conditional" => {
                let rules = self.rules().iter().cloned().map(ConditionalRule::unconditional).collect();
                ConditionalSystem::new(ConditionType::Oriented, rules).regime(false)
            }
            _ => Regime::Plain,
        }
    }

    fn text(&self) -> &str {
        if self.has("ill-formed") { "g(x) -> x  x -> x" } else { "g(x) -> x" }
    }

    fn rules(&self) -> RuleSet {
        rules(self.text()).into()
    }

    fn system(&self) -> System {
        let weak = rules(if self.has("weak") { "h(x) -> x" } else { "" });
        let runs = Runs { sorts: self.has("sorts").then(Default::default), steps_only: false };
        let full = System::new(self.rules(), weak.into(), RuleSet::default(), self.regime()).with_runs(runs);
        match self.0[1] {
            "innermost" => full.with_strategy(full.union()),
            "patterns" => full.with_strategy(rules("g(g(x)) -> x").into()),
            _ => full,
        }
    }

    fn random_system(&self) -> RandomSystem {
        RandomSystem::new(random_system(self.text()).rules().to_vec(), self.has("innermost"))
    }

    fn pairs(&self) -> Goal {
        let pairs: RuleSet = rules("f#(x) -> f#(x)").into();
        let problem = PairProblem::new(pairs.clone(), self.rules(), self.system().strategy_rules().clone());
        let problem = problem.unwrap().under(self.regime());
        Goal::Pairs(match self.0[2] {
            "weak" => problem.with_weak_pairs(&pairs),
            "not-minimal" => problem.not_minimal(),
            _ => problem,
        })
    }
}

/// The first regime and the first strategy that are `listed` give the goal that each of the `tried` features changes.
fn assert_covers(name: &impl Debug, listed: &str, tried: &[&[&str]], judge: impl Fn(&Setting) -> Checked) {
    let listed = listed.replace("any-strategy", "full innermost patterns");
    let listed = Vec::from_iter(listed.split(' '));
    let first = |group: &[&str]| *listed.iter().find(|feature| group.contains(feature)).unwrap();
    for feature in tried.concat() {
        let setting = Setting(match feature {
            _ if REGIMES.contains(&feature) => [feature, first(&STRATEGIES), ""],
            _ if STRATEGIES.contains(&feature) => [first(&REGIMES), feature, ""],
            _ => [first(&REGIMES), first(&STRATEGIES), feature],
        });
        let is_refused = judge(&setting).is_err_and(|rejection| REFUSALS.contains(&rejection.condition));
        assert_eq!(is_refused, !listed.contains(&feature), "{feature}: {name:?}");
    }
}

fn weights() -> Polynomials {
    polynomials(&goal_of("g(x) -> x"), "g(x) = x + 1")
}

fn order() -> Order {
    Order::Polynomial(weights())
}

fn labelling() -> Step {
    Step::Labelling(FiniteModel { size: 1.try_into().unwrap(), functions: Map::default() })
}

fn conversion() -> Conversion {
    Conversion::at(&term("a"))
}

fn automaton() -> Automaton {
    Automaton { transitions: vec![], epsilons: vec![], start: 0 }
}

fn increase() -> BoundedIncrease {
    BoundedIncrease {
        order: weights(),
        floor: symbol("a", 0),
        strict: vec![],
        bounded: vec![],
        merged: true,
        before: 0,
        after: 0,
        chains: vec![],
    }
}

#[test]
fn of_the_rules_for_systems() {
    let anything = "plain any-strategy weak ill-formed";
    let well_formed = "plain any-strategy weak";
    let tiling = |closures| SparseTiling { closures, width: 1 };
    let erasure = MarkerErasure { markers: vec![], copies: Map::default(), map: Default::default() };
    let uncurrying = Uncurrying { application: symbol("app", 2), forms: vec![], eta_rules: vec![] };
    let closure_bounds = ClosureBounds { rules: vec![], bound: 0, epsilons: vec![], removed: vec![] };
    let unravelling = Unravelling { frames: vec![], frozen: false, infeasible: vec![] };
    let table = [
        (
            Step::Empty,
            "plain modulo replacing leaky outermost first-match conditional any-strategy weak ill-formed",
        ),
        (
            Step::RuleRemoval(RuleRemoval { order: order(), removed: vec![] }),
            "plain modulo replacing leaky any-strategy weak ill-formed",
        ),
        (Step::SimpleOrder(SimpleOrder { order: order() }), "plain replacing any-strategy weak ill-formed"),
        (labelling(), anything),
        (Step::EqualityRemoval, anything),
        (Step::Split(Split { removed: vec![] }), anything),
        (Step::Reversal, anything),
        (Step::Stripping, anything),
        (Step::FlatContexts(FlatContexts { closed: vec![] }), anything),
        (Step::MarkerErasure(erasure), anything),
        (Step::SparseTiling(tiling(Closures::Overlap)), well_formed),
        (Step::MatchBounds(MatchBounds { bounds: Bounds::Match, automaton: automaton() }), well_formed),
        (Step::ClosureBounds(closure_bounds), well_formed),
        (Step::DependencyPairs(DependencyPairs { pairs: vec![] }), well_formed),
        (Step::CompleteEncoding(encoding()), well_formed),
        (Step::RightGround, well_formed),
        (Step::SparseTiling(tiling(Closures::Forward)), "plain any-strategy"),
        (
            Step::Untiling(Untiling { tiling: tiling(Closures::Backward), removed: vec![] }),
            "plain any-strategy",
        ),
        (Step::Uncurrying(uncurrying), "plain any-strategy"),
        (Step::SwitchToInnermost(SwitchToInnermost { join_steps: 0 }), "plain full"),
        (Step::DisjointSum(DisjointSum { parts: vec![], join_steps: None }), "plain full"),
        (Step::RelativePairs(RelativePairs { promoted: vec![], pairs: vec![] }), "plain full weak"),
        (Step::RegimePairs, "replacing leaky modulo full"),
        (Step::Thunks, "replacing leaky full"),
        (Step::Unrestricted, "first-match replacing leaky outermost conditional any-strategy ill-formed"),
        (Step::Shadowing(Shadowing::default()), "first-match any-strategy"),
        (Step::RedexMarking(RedexMarking { shows_values: false }), "outermost full"),
        (Step::Unravelling(unravelling), "conditional full ill-formed"),
        (Step::DeadRules(DeadRules { rules: vec![] }), "conditional full ill-formed"),
        (Step::ConditionalCalls(ConditionalCalls { impossible: vec![] }), "conditional full"),
    ];
    for (step, listed) in table {
        assert_covers(&step, listed, &[&REGIMES, &STRATEGIES, &["weak", "ill-formed"]], |setting| {
            Termination::infer(&step, &Goal::System(setting.system())).map(drop)
        });
    }
}

#[test]
fn of_the_rules_for_pair_problems() {
    let pair = || rule("f#(x) -> f#(x)");
    let anything = "plain any-strategy not-minimal";
    let innermost = "plain innermost not-minimal";
    let graph = || Decomposition { components: vec![] };
    let reduction = |usable| Step::ReductionPair(ReductionPair { order: order(), usable, removed: vec![] });
    let monotone = |usable| Step::MonotonePair(MonotonePair { order: order(), usable, removed: vec![] });
    let forward = |usable| {
        Step::ForwardInstantiation(ForwardInstantiation { pair: pair(), usable, replacements: vec![] })
    };
    let lexicographic =
        LexicographicPair { counter: order(), spent: vec![], order: order(), removed: vec![] };
    let separation = Separation { separator: Separator::Falling(weights()), cuts: vec![], rest: graph() };
    let rewriting =
        Rewriting { pair: pair(), position: vec![], rule: pair(), usable: vec![], replacement: pair() };
    let induction = Induction {
        bottom: term("a"),
        order: order(),
        spent: vec![],
        before: 0,
        lemmas: vec![],
        removed: vec![],
    };
    let table = [
        (
            Step::Empty,
            "plain modulo replacing leaky outermost first-match conditional any-strategy weak not-minimal ill-formed",
        ),
        (Step::Graph(graph()), "plain modulo replacing leaky any-strategy weak not-minimal"),
        (reduction(None), "plain modulo replacing leaky any-strategy weak not-minimal"),
        (reduction(Some(vec![])), "plain modulo replacing leaky any-strategy weak"),
        (
            Step::Subterm(Subterm { projection: Map::default(), removed: vec![] }),
            "plain modulo replacing leaky any-strategy weak",
        ),
        (monotone(None), "plain modulo any-strategy weak not-minimal"),
        (monotone(Some(vec![])), "plain modulo any-strategy weak"),
        (Step::LexicographicPair(lexicographic), "plain modulo any-strategy weak not-minimal"),
        (
            Step::Instantiation(Instantiation { pair: pair(), replacements: vec![] }),
            "plain replacing any-strategy not-minimal",
        ),
        (forward(None), "plain replacing any-strategy not-minimal"),
        (labelling(), anything),
        (Step::SparseTiling(SparseTiling { closures: Closures::Overlap, width: 1 }), anything),
        (Step::Separation(separation), anything),
        (Step::AsSystem, anything),
        (Step::QReduction(QReduction { kept: vec![] }), anything),
        (Step::Tape, "plain any-strategy"),
        (Step::SizeChange(SizeChange { graphs: vec![] }), "plain any-strategy"),
        (
            Step::Narrowing(Narrowing { pair: pair(), position: vec![], replacements: vec![] }),
            "plain full innermost not-minimal",
        ),
        (Step::AlienRules(AlienRules { removed: vec![] }), "plain full not-minimal"),
        (Step::SwitchToInnermost(SwitchToInnermost { join_steps: 0 }), "plain full"),
        (forward(Some(vec![])), innermost),
        (Step::UsableRules(UsableRules { usable: vec![] }), innermost),
        (Step::NormalShapes(NormalShapes { removed: vec![] }), innermost),
        (Step::Rewriting(rewriting), innermost),
        (Step::Induction(induction), innermost),
        (Step::BoundedIncrease(increase()), innermost),
    ];
    for (step, listed) in table {
        let tried: [&[_]; 3] = [&REGIMES, &STRATEGIES, &["weak", "not-minimal", "ill-formed"]];
        assert_covers(&step, listed, &tried, |setting| Termination::infer(&step, &setting.pairs()).map(drop));
    }
}

#[test]
fn of_the_refutations_of_termination() {
    let found = || Loop::starting_at(term("a"));
    let inner = || Box::new(Disproof::IllFormedRule(rule("a -> a")));
    let none = Substitution::default;
    let patterns = SelfEmbedding {
        steps: vec![],
        pumping: none(),
        closing: none(),
        factor: 1,
        offset: 0,
        position: vec![],
    };
    let legs = [(); 2].map(|()| Leg { steps: vec![], position: vec![] });
    let recurrent =
        RecurrentPair { frame: term("a"), counter: Var(0), base: term("a"), context: term("a"), legs };
    let language = RegularLanguage { finals: vec![], productions: vec![] };
    let table = [
        (
            Disproof::Loop(Loop::starting_at(term("a#(a#(x))"))),
            "plain modulo replacing outermost first-match any-strategy weak ill-formed sorts",
        ),
        (*inner(), "plain modulo any-strategy weak ill-formed sorts"),
        (
            Disproof::Subsystem { removed: vec![], disproof: inner() },
            "plain any-strategy weak ill-formed sorts",
        ),
        (Disproof::FullRewriting { join_steps: 0, disproof: inner() }, "plain any-strategy sorts"),
        (Disproof::DependencyPairs { pairs: vec![], disproof: inner() }, "plain any-strategy sorts"),
        (Disproof::StringPatterns(vec![]), "plain full weak ill-formed sorts"),
        (Disproof::TermPatterns(patterns.into()), "plain full weak ill-formed sorts"),
        (Disproof::RegularLanguage(language), "plain full weak sorts"),
        (Disproof::RecurrentPair(recurrent.into()), "plain full weak ill-formed"),
        (Disproof::Unshadowed { disproof: inner() }, "first-match any-strategy ill-formed sorts"),
        (Disproof::FirstOrder, "plain full weak ill-formed"),
        (Disproof::EncodedLoop { encoding: encoding().into(), found: found() }, "plain any-strategy"),
        (Disproof::ThroughConditions { consequences: vec![], found: found() }, "conditional full ill-formed"),
        (Disproof::OfInstances { instances: vec![], found: found() }, "conditional full ill-formed"),
    ];
    for (disproof, listed) in table {
        let tried: [&[_]; 3] = [&REGIMES, &STRATEGIES, &["weak", "ill-formed", "sorts"]];
        assert_covers(&disproof, listed, &tried, |setting| {
            Termination::check_refutation(&disproof, &setting.system())
        });
    }
}

#[test]
fn of_the_rules_for_complexity() {
    use complexity::lower::{Lemmas, ManyRedexes};
    use complexity::upper::{Chain, MatchBounds, Narrowing, Pruning, Shifting, Splitting};
    use complexity::{Counting, Goal, Step};
    let (either, innermost) = ("plain full innermost weak", "plain innermost weak");
    let shifting = |usable| {
        Step::Shifting(
            Shifting { order: order(), counted: vec![], degree: 1, usable, follows_flow: false }.into(),
        )
    };
    let table = [
        (Step::Empty, either),
        (Step::Termination(empty_proof()), either),
        (shifting(None), either),
        (Step::MatchBounds(MatchBounds { counted: vec![], automaton: automaton() }), either),
        (Step::Inapplicable(vec![]), either),
        (Step::Unusable(vec![]), either),
        (Step::Unreachable(vec![]), either),
        (Step::WeakPairs, either),
        (Step::ToInnermost, "plain full"),
        (shifting(Some(vec![])), innermost),
        (Step::Chain(Chain { counted: vec![], increase: increase() }.into()), innermost),
        (Step::DependencyTuples, innermost),
        (Step::Pruning(Pruning { kept: vec![] }), innermost),
        (Step::Propagation(vec![]), innermost),
        (Step::Covering(vec![]), innermost),
        (Step::Narrowing(Narrowing { tuple: rule("a -> a"), call: 0, position: vec![] }), innermost),
        (Step::Splitting(Splitting { tuples: vec![], degree: 0 }), innermost),
    ];
    let tried: [&[_]; 2] = [&REGIMES, &["full", "innermost", "weak", "ill-formed"]];
    let counting = |setting: &Setting| Counting::new(setting.system(), StartTerms::Basic);
    for (step, listed) in table {
        assert_covers(&step, listed, &tried, |setting| step.infer(&Goal::Upper(counting(setting))).map(drop));
    }
    let (families, bound) = (Default::default(), LowerBound::Unknown);
    let lemmas = Lemmas { families, lemmas: vec![], start: term("a"), moves: vec![], bound };
    let (redexes, found) =
        (ManyRedexes { context: term("g(x)"), hole: Var(0) }, Loop::starting_at(term("a")));
    let lower = [
        (Step::ManyRedexes(redexes), "plain full innermost ill-formed"),
        (Step::Lemmas(lemmas.into()), "plain full innermost weak ill-formed"),
        (Step::Nontermination(Disproof::Loop(found).into()), "plain full innermost weak ill-formed"),
    ];
    for (step, listed) in lower {
        let tried = [tried[0], tried[1], &["sorts"]];
        assert_covers(&step, listed, &tried, |setting| step.infer(&Goal::Lower(counting(setting))).map(drop));
    }
}

#[test]
fn of_the_rules_for_probabilistic_termination() {
    use probabilistic::*;
    use probabilistic::{Goal, Rewriting, Step};
    let (either, tried) = ("plain full innermost weak", ["full", "innermost", "ill-formed"]);
    let ranking = |measure| Ranking { order: order(), measure, fall: Fall::OnAverage, strict: vec![] };
    let on_rules = [
        (Step::Empty, either),
        (Step::Termination(empty_proof()), either),
        (Step::Ranking(ranking(Measure::Value).into()), either),
        (Step::ToPairs, either),
        (Step::ToInnermost, "plain full"),
    ];
    for (step, listed) in on_rules {
        assert_covers(&step, listed, &[&tried, &["weak"]], |setting| {
            let bounded: &[usize] = if setting.has("weak") { &[0] } else { &[] };
            step.infer(&Goal::Rules(Tally::new(setting.random_system()).closing(bounded))).map(drop)
        });
    }
    let redex = Call { outcome: 0, position: vec![] };
    let on_pairs = [
        (Step::Empty, either),
        (Step::Termination(empty_proof()), either),
        (Step::Ranking(ranking(Measure::Calls).into()), either),
        (Step::Components(Components { parts: vec![] }), either),
        (Step::Cases(Cases { pair: 0, cases: vec![], kept: vec![] }), "plain innermost"),
        (Step::Rewriting(Rewriting { pair: 0, redex, rule: rule("a -> a") }), "plain innermost"),
    ];
    for (step, listed) in on_pairs {
        assert_covers(&step, listed, &[&tried], |setting| {
            step.infer(&Goal::Pairs(AnnotatedProblem::new(&setting.random_system())?)).map(drop)
        });
    }
    let (round, bound) = (Tree::End(vec![]), LowerBound::NotAst);
    let step = Step::Walk(Walk { pattern: term("a"), pump: None, height: 0, round, bound }.into());
    assert_covers(&step, "plain full innermost ill-formed", &[&tried], |setting| {
        step.infer(&Goal::Lower(setting.random_system())).map(drop)
    });
}

/// A set of rules or equations has no other feature than that one may be ill-formed.
fn assert_takes(name: &impl Debug, listed: &str, judge: impl Fn(&RuleSet) -> Checked) {
    assert_covers(name, listed, &[&["plain", "ill-formed"]], |setting| judge(&setting.rules()));
}

fn no_rules() -> dwindle_kernel::completion::CompleteSystem {
    let (rules, theories) = Default::default();
    dwindle_kernel::completion::CompleteSystem { rules, theories, termination: empty_proof(), lemmas: vec![] }
}

#[test]
fn of_the_rules_for_confluence() {
    use confluence::*;
    use confluence::{Separation, Separator};
    let (steps, termination) = (0, empty_proof);
    let for_well_formed_rules = [
        Criterion::WeaklyOrthogonal,
        Criterion::StronglyClosed(StronglyClosed { steps }),
        Criterion::ParallelClosed(ParallelClosed { steps }),
        Criterion::DevelopmentClosed(DevelopmentClosed { steps }),
        Criterion::ParallelPairsClosed(ParallelPairsClosed { steps }),
        Criterion::Newman(Newman { termination: termination() }),
        Criterion::ClosingSystem(ClosingSystem { rules: vec![], steps, termination: termination() }),
        Criterion::RuleLabelling(RuleLabelling { labels: Map::default(), joins: vec![], termination: None }),
        Criterion::PeakSystem(PeakSystem { steps, termination: termination() }),
        Criterion::Modulo(Modulo { reversible: vec![], termination: termination() }),
        Criterion::Completed(Completed { system: no_rules() }),
        Criterion::Persistence,
        Criterion::LongWords(LongWords { length: 0 }),
        Criterion::CompleteBelow(CompleteBelow { steps, termination: termination() }),
        Criterion::HindleyRosen(HindleyRosen {
            rules: vec![],
            commuting: Commuting::ParallelClosed(Leeway { steps, is_swapped: false }),
        }),
        Criterion::JoiningSystem(JoiningSystem { rules: vec![], steps }),
        Criterion::Isolated(Isolated { rules: vec![], steps, termination: termination() }),
    ];
    let for_any_rules =
        [Criterion::FirstOrder, Criterion::Redundant(Redundant { added: vec![], removed: vec![] })];
    for (criteria, listed) in [(&for_well_formed_rules[..], WELL_FORMED), (&for_any_rules, ANY_RULES)] {
        for criterion in criteria {
            assert_takes(criterion, listed, |rules| criterion.infer(rules).map(drop));
        }
    }
    let fork = |reason| Refutation::Fork(Fork { sides: [conversion(), conversion()], reason });
    let separation = Separation { grounding: Default::default(), separator: Separator::Order(order()) };
    let refutations = [
        (Refutation::FirstOrder, ANY_RULES),
        (fork(Apartness::NormalForms), ANY_RULES),
        (fork(Apartness::Caps), ANY_RULES),
        (fork(Apartness::Separation(separation.into())), WELL_FORMED),
    ];
    for (refutation, listed) in refutations {
        assert_takes(&refutation, listed, |rules| Confluence::check_refutation(&refutation, rules));
    }
}

#[test]
fn of_the_rules_for_equations() {
    use dwindle_kernel::{completion::*, equality::*, solvability::*};
    let system = no_rules;
    let order = TotalOrder { family: Family::Paths, weights: Map::from_iter([(symbol("g", 1), 1)]) };
    let ground = GroundComplete { order, rules: vec![], equations: vec![], lemmas: vec![] };
    assert_takes(&system(), ANY_RULES, |rules| Completion::infer(&system(), rules).map(drop));
    assert_takes(&ground, ANY_RULES, |rules| OrderedCompletion::infer(&ground, rules).map(drop));

    let posed = |rules: &RuleSet| WordProblem::new(rules.clone(), rule("a -> a"));
    let convertible = Convertible { lemmas: vec![], conversion: conversion() };
    let solutions = Solutions { system: system(), substitutions: vec![] };
    let dead_ends = DeadEnds { system: system(), reached: vec![] };
    assert_takes(&convertible, ANY_RULES, |rules| Equality::infer(&convertible, &posed(rules)).map(drop));
    assert_takes(&solutions, ANY_RULES, |rules| Solvability::infer(&solutions, &posed(rules)).map(drop));
    assert_takes(&dead_ends, ANY_RULES, |rules| Solvability::check_refutation(&dead_ends, &posed(rules)));
    for distinction in [
        Distinction::NormalForms(NormalForms { system: system() }),
        Distinction::Classes(Classes { classes: vec![] }),
        Distinction::GroundNormalForms(GroundNormalForms { system: ground, grounding: Default::default() }),
        Distinction::Algebra(Algebra { size: 1, tables: Map::default(), assignment: Map::default() }),
    ] {
        assert_takes(&distinction, ANY_RULES, |rules| {
            Equality::check_refutation(&distinction, &posed(rules))
        });
    }
}
