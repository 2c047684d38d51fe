//! Confluence: no proof for rules with a fork, and no fork whose ends join.

use dwindle_engine::Options;
use dwindle_kernel::completion::CompleteSystem;
use dwindle_kernel::confluence::{
    Apartness, ClosingSystem, Commuting, CompleteBelow, Completed, Confluence, Criterion, DevelopmentClosed,
    Fork, HindleyRosen, Isolated, JoiningSystem, Leeway, LongWords, Modulo, Newman, ParallelClosed,
    ParallelPairsClosed, Partition, PeakSystem, Redundant, Refutation, RuleLabelling, Separation, Separator,
    StronglyClosed, TwoSystems, copying_system, is_undone_by, isolated_system, lower_rules, peak_system,
};
use dwindle_kernel::order::Order;
use dwindle_kernel::{Conversion, Proof, Verified, Witness};
use dwindle_terms::{Reducts, Rule, RuleSet, Substitution, System, Term, Theories, Theory, critical_pairs};
use fastrand::Rng;

use super::draft::{Lines, written};
use super::explorer::{Rewriter, has_loop, promising_starts};
use super::forgery::guarded;
use super::orders::polynomials;
use super::stock::Stock;
use super::target::{Answer, Kinds, Sample, Target, deadline, kinds, tolerantly, within};
use super::termination::nested_proof;

impl Target for Confluence {
    type Draft = Lines;
    const EXAMPLES: &str = include_str!("examples/confluence.tsv");

    const STEPS: Kinds<RuleSet, Criterion> = kinds!(Criterion {
        WeaklyOrthogonal => |_, _| Some(Criterion::WeaklyOrthogonal),
        StronglyClosed => |stock, _| Some(Criterion::StronglyClosed(StronglyClosed { steps: steps(stock) })),
        ParallelClosed => |stock, _| Some(Criterion::ParallelClosed(ParallelClosed { steps: steps(stock) })),
        DevelopmentClosed => |stock, _| Some(Criterion::DevelopmentClosed(DevelopmentClosed { steps: steps(stock) })),
        ParallelPairsClosed => |stock, _| Some(Criterion::ParallelPairsClosed(ParallelPairsClosed { steps: steps(stock) })),
        Newman => newman,
        ClosingSystem => closing_system,
        RuleLabelling => |stock, rules| Some(Criterion::RuleLabelling(labelling(stock, rules))),
        PeakSystem => peaks,
        Modulo => modulo,
        Completed => |stock, rules| Some(Criterion::Completed(Completed { system: part_modulo_laws(stock, rules) })),
        FirstOrder => |_, _| Some(Criterion::FirstOrder),
        Redundant => redundant,
        Persistence => |_, _| Some(Criterion::Persistence),
        JoiningSystem => joining_system,
        Isolated => isolated,
        CompleteBelow => complete_below,
        LongWords => |stock, _| Some(Criterion::LongWords(LongWords { length: stock.below(4) })),
        HindleyRosen => hindley_rosen,
    });

    const REFUTATIONS: Kinds<RuleSet, Refutation> = kinds!(Refutation {
        Fork => |stock, rules| fork(stock, rules, [rules; 2]).map(Refutation::Fork),
        FirstOrder => |stock, _| stock.one_in(4).then_some(Refutation::FirstOrder),
    });

    fn subject(draft: &Lines) -> Option<RuleSet> {
        draft.plain_rules()
    }

    fn sample(random: &mut Rng) -> Sample<Lines> {
        Sample::of(Lines::random(random))
    }

    fn rules(rules: &RuleSet) -> Vec<Rule> {
        rules.to_vec()
    }

    fn search(rules: &RuleSet, options: &Options) -> Option<Verified<Self>> {
        dwindle_equations::confluence::search(rules, options, deadline()).ok()
    }

    fn prove(rules: &RuleSet, options: &Options) -> Option<Proof<Self>> {
        Self::search(rules, options)?.proof().cloned()
    }

    fn observe(rules: &RuleSet) -> Option<Answer> {
        has_fork(rules).then_some(Answer::No)
    }

    fn objection(verified: &Verified<Self>) -> Option<String> {
        let Witness::Refutation(Refutation::Fork(fork)) = verified.witness() else { return None };
        let rewriter = Rewriter::plain(verified.subject());
        let [left, right] = fork.sides.each_ref().map(|side| rewriter.reducts(side.end(), 60).terms);
        left.intersection(&right).next().map(|common| format!("both ends rewrite to {}", written(common)))
    }

    /// What the criterion's theorem needs to terminate is stated here anew.
    fn objection_to_step(rules: &RuleSet, step: &Criterion, _: &[RuleSet]) -> Option<String> {
        let system = match step {
            Criterion::Newman(_) => System::plain(rules),
            Criterion::ClosingSystem(step) => System::plain(&step.rules.clone().into()),
            Criterion::Modulo(step) => {
                System::relative(rules.without(&step.reversible), step.reversible.clone().into())
            }
            Criterion::Completed(Completed { system }) => {
                System::relative(system.rules.clone(), system.theories.equations())
            }
            Criterion::Isolated(step) => {
                System::relative(step.rules.clone().into(), rules.without(&step.rules))
            }
            Criterion::RuleLabelling(_) => {
                System::relative(rules.filter(Rule::is_duplicating), rules.clone())
            }
            _ => return None,
        };
        has_loop(&system).then(|| "the rules that have to terminate loop".to_owned())
    }

    fn looks_false(rules: &RuleSet) -> bool {
        has_fork(rules)
    }

    fn nearby(rules: &RuleSet, stock: &mut Stock) -> RuleSet {
        rules.without(&Vec::from_iter(stock.pick(rules)))
    }
}

pub fn starts(rules: &RuleSet) -> Vec<Term> {
    let peaks = critical_pairs(rules).filter(|(_, overlap)| !overlap.is_trivial());
    peaks.map(|(_, overlap)| overlap.peak).take(8).chain(promising_starts(rules, rules)).collect()
}

pub fn has_fork(rules: &RuleSet) -> bool {
    let rewriter = Rewriter::plain(rules);
    starts(rules).iter().any(|start| rewriter.reducts(start, 20).has_fork())
}

pub fn steps(stock: &mut Stock) -> usize {
    stock.below(4)
}

fn newman(stock: &mut Stock, rules: &RuleSet) -> Option<Criterion> {
    Some(Criterion::Newman(Newman { termination: nested_proof(stock, Some(System::plain(rules))) }))
}

fn closing_system(stock: &mut Stock, rules: &RuleSet) -> Option<Criterion> {
    let rules = stock.some(rules);
    let termination = nested_proof(stock, Some(System::plain(&rules.clone().into())));
    Some(Criterion::ClosingSystem(ClosingSystem { rules, steps: steps(stock), termination }))
}

fn labelling(stock: &mut Stock, rules: &RuleSet) -> RuleLabelling {
    let join = |ends: [&Term; 2]| {
        let mut sides = ends.map(|end| Reducts::new(rules, end, 300));
        let common = Reducts::meet(&mut sides, 3)?;
        Some([0, 1].map(|side| Conversion::at(ends[side]).rewritten(sides[side].path(&common))))
    };
    let joins = critical_pairs(rules).filter_map(|(_, overlap)| join(overlap.reducts())).collect();
    let labels = rules.iter().map(|rule| (rule.clone(), stock.random.u32(..3))).collect();
    let termination = stock.one_in(2).then(|| nested_proof(stock, Some(copying_system(rules))));
    RuleLabelling { labels, joins, termination }
}

/// Its joins may take the rules of either system.
pub fn commuting(stock: &mut Stock, systems: &TwoSystems) -> Commuting {
    let leeway = Leeway { steps: steps(stock), is_swapped: stock.one_in(2) };
    match stock.below(4) {
        0 => Commuting::StronglyClosed(leeway),
        1 => Commuting::ParallelClosed(leeway),
        2 => Commuting::DevelopmentClosed(leeway),
        _ => {
            let mut found = labelling(stock, &systems.union());
            found.joins.extend(found.joins.clone().into_iter().map(|[left, right]| [right, left]));
            Commuting::RuleLabelling(found)
        }
    }
}

fn hindley_rosen(stock: &mut Stock, rules: &RuleSet) -> Option<Criterion> {
    let part = stock.some(rules);
    let commuting = commuting(stock, &TwoSystems([rules.restricted_to(&part), rules.without(&part)]));
    Some(Criterion::HindleyRosen(HindleyRosen { rules: part, commuting }))
}

fn complete_below(stock: &mut Stock, rules: &RuleSet) -> Option<Criterion> {
    let termination = nested_proof(stock, guarded(|| lower_rules(rules)).map(|lower| System::plain(&lower)));
    Some(Criterion::CompleteBelow(CompleteBelow { steps: steps(stock), termination }))
}

fn peaks(stock: &mut Stock, rules: &RuleSet) -> Option<Criterion> {
    let steps = steps(stock) + 1;
    let termination = nested_proof(stock, guarded(|| peak_system(rules, steps)));
    Some(Criterion::PeakSystem(PeakSystem { steps, termination }))
}

fn modulo(stock: &mut Stock, rules: &RuleSet) -> Option<Criterion> {
    let keeping_size = rules.filter(|rule| rule.lhs.size() == rule.rhs.size());
    let undone = keeping_size.filter(|rule| is_undone_by(&keeping_size, rule));
    let reversible = if stock.one_in(2) { stock.some(&keeping_size) } else { stock.nearly(undone.to_vec()) };
    let partition = guarded(|| Partition::new(rules, &reversible));
    let termination = nested_proof(stock, partition.map(|partition| partition.system()));
    Some(Criterion::Modulo(Modulo { reversible, termination }))
}

/// Most of the rules, some perhaps turned round, modulo the laws that are among them or nearly so.
pub fn part_modulo_laws(stock: &mut Stock, rules: &RuleSet) -> CompleteSystem {
    let mut theories = Theories::default();
    for root in rules.iter().filter_map(|rule| rule.lhs.root()).filter(|root| root.arity() == 2) {
        let is_stated = |theory: &Theory| theory.equations(root).iter().all(|law| rules.contains(law));
        let stated = [Theory::AC, Theory::C].into_iter().find(is_stated);
        let theory = if stock.one_in(12) { stock.pick(&[Theory::A, Theory::C, Theory::AC]) } else { stated };
        theories.0.extend(theory.map(|theory| (root.clone(), theory)));
    }
    let kept = stock.nearly(rules.without(&theories.equations()).to_vec());
    let rules = kept.into_iter().map(|rule| if stock.one_in(10) { rule.inverse() } else { rule }).collect();
    let unproved =
        CompleteSystem { rules, theories, termination: nested_proof(stock, None), lemmas: Vec::new() };
    CompleteSystem { termination: nested_proof(stock, Some(unproved.system())), ..unproved }
}

fn joining_system(stock: &mut Stock, rules: &RuleSet) -> Option<Criterion> {
    Some(Criterion::JoiningSystem(JoiningSystem {
        rules: rules.without(&stock.some(rules)).to_vec(),
        steps: steps(stock),
    }))
}

fn isolated(stock: &mut Stock, rules: &RuleSet) -> Option<Criterion> {
    let (isolated, steps) = (stock.some(rules), steps(stock));
    let termination = nested_proof(stock, guarded(|| isolated_system(rules, &isolated, steps)));
    Some(Criterion::Isolated(Isolated { rules: isolated, steps, termination }))
}

/// For the rules, or now and then for some of them.
pub fn nested_confluence(stock: &mut Stock, rules: &RuleSet) -> Proof<Confluence> {
    let rules = if stock.one_in(4) { Confluence::nearby(rules, stock) } else { rules.clone() };
    let found = tolerantly(|| Confluence::prove(&rules, &within(3_000)));
    found.unwrap_or_else(|| Proof::new(Criterion::WeaklyOrthogonal, Vec::new()))
}

/// A few random steps.
pub fn sequence(stock: &mut Stock, rules: &RuleSet, start: &Term) -> Conversion {
    let mut sequence = Conversion::at(start);
    for _ in 0..stock.random.usize(1..=3) {
        let choices = Vec::from_iter(rules.steps(sequence.end()).map(|(position, rule, _)| (position, rule)));
        sequence = sequence.rewritten(stock.pick(&choices));
    }
    sequence
}

fn redundant(stock: &mut Stock, rules: &RuleSet) -> Option<Criterion> {
    let rule = stock.pick(rules)?;
    if stock.one_in(5) {
        let start = stock.pick(&starts(rules))?;
        let added = sequence(stock, rules, &start);
        let added = if stock.one_in(6) { added.reversed() } else { added };
        return Some(Criterion::Redundant(Redundant { added: vec![added], removed: Vec::new() }));
    }
    let others = if stock.one_in(6) { rules.clone() } else { rules.without(std::slice::from_ref(&rule)) };
    let mut sides = rule.sides().map(|side| Reducts::new(&others, side, 300));
    let common = Reducts::meet(&mut sides, 3)?;
    let [down, up] =
        [0, 1].map(|side| Conversion::at(rule.sides()[side]).rewritten(sides[side].path(&common)));
    Some(Criterion::Redundant(Redundant { added: Vec::new(), removed: vec![down.then(up.reversed())] }))
}

/// Each side is by its `own` part of the `rules`. Automata and models are borrowed.
pub fn fork(stock: &mut Stock, rules: &RuleSet, own: [&RuleSet; 2]) -> Option<Fork> {
    let start = stock.pick(&starts(rules))?;
    let sides = own.map(|part| sequence(stock, part, &start));
    let reason = match stock.below(3) {
        0 => Apartness::NormalForms,
        1 => Apartness::Caps,
        _ => {
            let constants = [(); 2].map(|()| Term::generic(&stock.symbol_of_arity(0)));
            let grounding: Substitution = start.vars().zip(constants.into_iter().cycle()).collect();
            let gap = Rule::new(grounding.apply(sides[0].end()), grounding.apply(sides[1].end()));
            let either_way = rules.iter().flat_map(|rule| [rule.clone(), rule.inverse()]);
            let weak = stock.some(&Vec::from_iter(either_way));
            let separator = Separator::Order(Order::Polynomial(polynomials(stock, &weak, &[gap]).0));
            Apartness::Separation(Separation { grounding, separator }.into())
        }
    };
    Some(Fork { sides, reason })
}
