//! Properties: no proof where naive rewriting finds a counterexample, and no counterexample that it undoes.

use std::fmt;

use dwindle_engine::Options;
use dwindle_kernel::equality::Convertible;
use dwindle_kernel::first_order::Property::{self, *};
use dwindle_kernel::properties::{
    Assertion, Confluent, Counterexample, Covering, Diverging, Implication, JoinedPairs, LastingRedexes,
    Linearised, Normalising, Properties, Step, Terminating, TwoNormalForms,
};
use dwindle_kernel::{Conversion, Proof, Verified, Witness};
use dwindle_terms::{Position, Rule, RuleSet, Set, System, Term};
use fastrand::Rng;
use itertools::Itertools;

use super::confluence::{fork, nested_confluence, sequence, starts, steps};
use super::draft::{Lines, written};
use super::explorer::{Rewriter, Runs};
use super::stock::Stock;
use super::target::{Answer, Draft, Kinds, Sample, Target, borrowed, deadline, kinds};
use super::termination::nested_proof;

/// `NAME: rules`
#[derive(Clone)]
pub struct Asked {
    name: String,
    lines: Lines,
}

fn some_name(random: &mut Rng) -> String {
    let (name, _) = Property::NAMES[random.usize(..Property::NAMES.len())];
    if random.u8(..3) == 0 { format!("G{name}") } else { name.to_owned() }
}

impl fmt::Display for Asked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.name, self.lines)
    }
}

impl Draft for Asked {
    fn parse(text: &str) -> Self {
        let (name, lines) = text.split_once(": ").unwrap();
        Self { name: name.to_owned(), lines: Lines::parse(lines) }
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        match random.u8(..4) {
            0 => Self { name: some_name(random), ..self.clone() },
            _ => Self { lines: self.lines.mutant(random), ..self.clone() },
        }
    }

    fn smaller(&self) -> Vec<Self> {
        self.lines.smaller().into_iter().map(|lines| Self { lines, ..self.clone() }).collect()
    }
}

impl Target for Properties {
    type Draft = Asked;
    const EXAMPLES: &str = include_str!("examples/properties.tsv");

    const STEPS: Kinds<Assertion, Step> = kinds!(Step {
        FirstOrder => |stock, _| stock.one_in(4).then_some(Step::FirstOrder),
        Terminating => terminating,
        Confluent => confluent,
        JoinedPairs => |stock, _| Some(Step::JoinedPairs(JoinedPairs { steps: steps(stock) })),
        Normalising => normalising,
        Covering => covering,
        Linearised => |stock, _| Some(Step::Linearised(Linearised { steps: steps(stock) })),
        Implication => implication,
        LastingRedexes => lasting,
    });

    const REFUTATIONS: Kinds<Assertion, Counterexample> = kinds!(Counterexample {
        FirstOrder => |stock, _| stock.one_in(4).then_some(Counterexample::FirstOrder),
        Nonterminating => borrowed,
        Endless => borrowed,
        Diverging => diverging,
        TwoNormalForms => two_normal_forms,
    });

    fn subject(draft: &Asked) -> Option<Assertion> {
        let (property, scope) = Assertion::named(&draft.name)?;
        Some(Assertion::new(draft.lines.plain_rules()?, &Set::default(), property, scope))
    }

    fn sample(random: &mut Rng) -> Sample<Asked> {
        Sample::of(Asked { name: some_name(random), lines: Lines::random(random) })
    }

    fn rules(goal: &Assertion) -> Vec<Rule> {
        goal.rules().to_vec()
    }

    fn search(goal: &Assertion, options: &Options) -> Option<Verified<Self>> {
        dwindle_equations::properties::search(goal, options, deadline()).ok()
    }

    fn prove(goal: &Assertion, options: &Options) -> Option<Proof<Self>> {
        Self::search(goal, options)?.proof().cloned()
    }

    fn observe(goal: &Assertion) -> Option<Answer> {
        Self::looks_false(goal).then_some(Answer::No)
    }

    fn objection(verified: &Verified<Self>) -> Option<String> {
        let rules = verified.subject().rules();
        let reducts = |term: &Term| Rewriter::plain(rules).reducts(term, 60).terms;
        match verified.witness() {
            Witness::Refutation(Counterexample::Diverging(found)) => {
                let [left, right] = found.fork.sides.each_ref().map(|side| reducts(side.end()));
                left.intersection(&right)
                    .next()
                    .map(|common| format!("both ends rewrite to {}", written(common)))
            }
            Witness::Refutation(Counterexample::Endless(found)) => {
                let normal = reducts(&found.term).into_iter().find(|term| rules.is_normal(term));
                normal.map(|term| format!("it has the normal form {}", written(&term)))
            }
            _ => None,
        }
    }

    fn looks_false(goal: &Assertion) -> bool {
        goal.rules().iter().all(Rule::is_well_formed)
            && terms_of(goal).iter().any(|start| fails_at(goal, start))
    }

    fn nearby(goal: &Assertion, stock: &mut Stock) -> Assertion {
        let dropped = stock.pick(goal.rules());
        goal.keeping(|rule| Some(rule) != dropped.as_ref())
    }
}

fn terms_of(goal: &Assertion) -> Vec<Term> {
    let constants =
        goal.signature().iter().filter(|symbol| symbol.arity() == 0).map(Term::generic).collect_vec();
    let mut terms = if goal.rules().is_empty() { Vec::new() } else { starts(goal.rules()) };
    if goal.is_ground() {
        let instances = terms.iter().cartesian_product(constants.iter().take(2));
        terms = instances.map(|(term, constant)| term.map_vars(&mut |_| constant.clone())).collect();
    }
    terms.retain(|term| term.symbols().all(|symbol| goal.signature().contains(symbol)));
    terms
}

fn fails_at(goal: &Assertion, start: &Term) -> bool {
    let rules = goal.rules();
    let rewriter = Rewriter::plain(rules);
    let runs = rewriter.reducts(start, 20);
    let normal_in =
        |runs: &Runs| runs.terms.iter().filter(|term| rules.is_normal(term)).cloned().collect_vec();
    let normal = normal_in(&runs);
    let finished = |terms: &Set<Term>| {
        let each = terms.iter().skip(1).take(8).map(|term| rewriter.reducts(term, 20));
        each.filter(Runs::is_complete).collect_vec()
    };
    match goal.property() {
        Termination => rewriter.loops(std::slice::from_ref(start)),
        Normalisation => runs.is_complete() && normal.is_empty(),
        Confluence => runs.has_fork(),
        LocalConfluence => {
            let next = finished(&rewriter.reducts(start, 1).terms);
            next.iter().array_combinations().any(|[left, right]| left.terms.is_disjoint(&right.terms))
        }
        UniqueNormalisation => normal.len() > 1,
        UniqueNormalForms => {
            let inverses = rules.iter().map(Rule::inverse).filter(Rule::is_well_formed);
            let both_ways = Rewriter::plain(&rules.iter().cloned().chain(inverses).collect_vec());
            normal.len() > 1 || normal_in(&both_ways.reducts(start, 20)).len() > 1
        }
        NormalFormsAreReached => {
            normal.first().is_some_and(|end| finished(&runs.terms).iter().any(|own| !own.terms.contains(end)))
        }
    }
}

/// The proofs of other questions are dear, so they are seldom sought for a property that they cannot settle.
fn is_worth(stock: &mut Stock, goal: &Assertion, property: Property) -> Option<()> {
    (goal.property() == property || stock.one_in(12)).then_some(())
}

fn terminating(stock: &mut Stock, goal: &Assertion) -> Option<Step> {
    is_worth(stock, goal, Termination)?;
    Some(Step::Terminating(Terminating {
        termination: nested_proof(stock, Some(System::plain(goal.rules()))),
    }))
}

fn confluent(stock: &mut Stock, goal: &Assertion) -> Option<Step> {
    is_worth(stock, goal, Confluence)?;
    Some(Step::Confluent(Confluent { confluence: nested_confluence(stock, goal.rules()) }))
}

fn normalising(stock: &mut Stock, goal: &Assertion) -> Option<Step> {
    is_worth(stock, goal, Normalisation)?;
    let rules = stock.some(goal.rules());
    let termination = nested_proof(stock, Some(Normalising::system(&rules)));
    Some(Step::Normalising(Normalising { rules, termination }))
}

/// Turns some of the rules.
fn covering(stock: &mut Stock, goal: &Assertion) -> Option<Step> {
    is_worth(stock, goal, UniqueNormalForms)?;
    let turned = stock.some(goal.rules());
    let rules: RuleSet =
        goal.rules().without(&turned).iter().cloned().chain(turned.iter().map(Rule::inverse)).collect();
    let step = |rule: &Rule| Conversion::at(&rule.lhs).rewritten([(Position::new(), rule)]);
    let conversions = stock.nearly(turned.iter().map(step).collect());
    Some(Step::Covering(Covering {
        rules: rules.to_vec(),
        conversions,
        confluence: nested_confluence(stock, &rules),
    }))
}

fn implication(stock: &mut Stock, _: &Assertion) -> Option<Step> {
    let all = Property::NAMES.map(|(_, property)| property);
    let premises = (0..=stock.below(2)).filter_map(|_| stock.pick(&all)).collect();
    Some(Step::Implication(Implication { premises }))
}

fn lasting(stock: &mut Stock, goal: &Assertion) -> Option<Step> {
    let mut patterns = stock.some(goal.rules()).into_iter().map(|rule| rule.lhs).collect_vec();
    if stock.one_in(6) {
        patterns.push(stock.any_term());
    }
    Some(Step::LastingRedexes(LastingRedexes { patterns }))
}

fn diverging(stock: &mut Stock, goal: &Assertion) -> Option<Counterexample> {
    let rules = goal.rules();
    let termination = stock.one_in(4).then(|| nested_proof(stock, Some(System::plain(rules))));
    Some(Counterexample::Diverging(Diverging { fork: fork(stock, rules, [rules; 2])?, termination }))
}

fn two_normal_forms(stock: &mut Stock, goal: &Assertion) -> Option<Counterexample> {
    let start = stock.pick(&starts(goal.rules()))?;
    let [left, right] = [(); 2].map(|()| sequence(stock, goal.rules(), &start));
    let convertible = Convertible { lemmas: Vec::new(), conversion: left.reversed().then(right) };
    Some(Counterexample::TwoNormalForms(TwoNormalForms { convertible }))
}
