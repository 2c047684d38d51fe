//! The questions about equations. Terms are equal if naive rewriting converts them, and are not if a model with two
//! elements tells them apart.

use dwindle_engine::Options;
use dwindle_equations::completion::History;
use dwindle_kernel::Verified;
use dwindle_kernel::completion::{CompleteSystem, Completion, GroundComplete, OrderedCompletion};
use dwindle_kernel::equality::{Convertible, Distinction, Equality, WordProblem};
use dwindle_kernel::solvability::{DeadEnds, Solutions, Solvability};
use dwindle_terms::{Map, Rule, RuleSet, Substitution, Symbol, System, Term};
use fastrand::Rng;
use itertools::Itertools;

use super::confluence::{has_fork, part_modulo_laws, sequence};
use super::draft::{Line, Lines, written};
use super::explorer::{Rewriter, has_loop};
use super::forgery::guarded;
use super::stock::Stock;
use super::target::{Answer, Kinds, Sample, Target, borrowed, deadline, kinds};

fn both_ways(equations: &[Rule]) -> RuleSet {
    equations.iter().flat_map(|equation| [equation.clone(), equation.inverse()]).collect()
}

fn are_convertible(equations: &[Rule], terms: &Rule) -> bool {
    let rewriter = Rewriter::plain(&both_ways(equations));
    let [left, right] = terms.sides().map(|side| rewriter.reducts(side, 10).terms);
    !left.is_disjoint(&right)
}

/// Each function is a table of bits, and so are the values of the variables.
struct Model<'a>(Map<&'a Symbol, u64>);

impl Model<'_> {
    fn value(&self, term: &Term, variables: u64) -> u64 {
        match term {
            Term::Var(var) => variables >> var.0 & 1,
            Term::App(app) => {
                let row = app.args.iter().fold(0, |row, arg| 2 * row + self.value(arg, variables));
                self.0[&app.symbol] >> (row % 64) & 1
            }
        }
    }

    fn satisfies(&self, equation: &Rule) -> bool {
        let equation = equation.renumbered();
        let mut assignments = 0..1 << equation.var_bound();
        assignments.all(|values| self.value(&equation.lhs, values) == self.value(&equation.rhs, values))
    }
}

/// One of the `claims` that fails in a model of the `equations`.
fn unfounded<'a>(equations: &[Rule], claims: &'a [Rule]) -> Option<&'a Rule> {
    let random = &mut Rng::with_seed(0);
    let symbols = equations.iter().chain(claims).flat_map(Rule::symbols).unique().collect_vec();
    let models = (0..40).map(|_| Model(symbols.iter().map(|symbol| (*symbol, random.u64(..))).collect()));
    let mut models = models.filter(|model| equations.iter().all(|equation| model.satisfies(equation)));
    models.find_map(|model| claims.iter().find(|claim| !model.satisfies(claim)))
}

fn objection_to_consequences(equations: &[Rule], claims: &[Rule]) -> Option<String> {
    let claim = unfounded(equations, claims)?;
    Some(format!("{} and {} differ in a model", written(&claim.lhs), written(&claim.rhs)))
}

fn word_problem(draft: &Lines) -> Option<WordProblem> {
    let (goals, others) =
        draft.0.iter().cloned().partition::<Vec<_>, _>(|line| matches!(line, Line::Goal(_)));
    let [Line::Goal(goal)] = &goals[..] else { return None };
    Some(WordProblem::new(Lines(others).plain_rules()?, goal.clone()))
}

fn with_goal(random: &mut Rng) -> Sample<Lines> {
    let mut draft = Lines::random(random);
    let stock = &mut draft.stock(random);
    let [lhs, rhs] = [(); 2].map(|()| stock.term(3, &[Term::var(0)]));
    draft.0.push(Line::Goal(Rule::new(lhs, rhs)));
    Sample::of(draft)
}

fn rules_and_goal(problem: &WordProblem) -> Vec<Rule> {
    problem.equations().iter().chain([problem.goal()]).cloned().collect()
}

fn conversion(stock: &mut Stock, problem: &WordProblem) -> Option<Convertible> {
    let steps = both_ways(&stock.padded(problem.equations().to_vec()));
    Some(Convertible { lemmas: Vec::new(), conversion: sequence(stock, &steps, &problem.goal().lhs) })
}

impl Target for Equality {
    type Draft = Lines;
    const EXAMPLES: &str = include_str!("examples/equality.tsv");
    const STEPS: Kinds<WordProblem, Convertible> = kinds!(Convertible => conversion);
    const REFUTATIONS: Kinds<WordProblem, Distinction> = kinds!(Distinction {
        NormalForms => borrowed,
        Classes => borrowed,
        ConfluentRules => confluent_rules,
        GroundNormalForms => borrowed,
        Algebra => algebra,
    });

    fn subject(draft: &Lines) -> Option<WordProblem> {
        word_problem(draft)
    }

    fn sample(random: &mut Rng) -> Sample<Lines> {
        with_goal(random)
    }

    fn rules(problem: &WordProblem) -> Vec<Rule> {
        rules_and_goal(problem)
    }

    fn search(problem: &WordProblem, options: &Options) -> Option<Verified<Self>> {
        dwindle_equations::equality::search(problem, None, options, deadline()).ok()
    }

    fn observe(problem: &WordProblem) -> Option<Answer> {
        if are_convertible(problem.equations(), problem.goal()) {
            return Some(Answer::Yes);
        }
        unfounded(problem.equations(), std::slice::from_ref(problem.goal())).map(|_| Answer::No)
    }
}

fn confluent_rules(stock: &mut Stock, problem: &WordProblem) -> Option<Distinction> {
    use dwindle_kernel::confluence::Apartness;
    let rules = problem.equations();
    let sides = problem.goal().sides().map(|side| super::confluence::sequence(stock, rules, side));
    let reason = if stock.one_in(2) { Apartness::NormalForms } else { Apartness::Caps };
    let confluence = super::confluence::nested_confluence(stock, rules);
    Some(Distinction::ConfluentRules(dwindle_kernel::equality::ConfluentRules { confluence, sides, reason }))
}

fn algebra(stock: &mut Stock, problem: &WordProblem) -> Option<Distinction> {
    let random = &mut stock.random;
    let table =
        |symbol: &Symbol| (symbol.clone(), (0..1 << symbol.arity()).map(|_| random.u32(..2)).collect());
    let tables = stock.symbols.iter().map(table).collect();
    let assignment = problem.goal().distinct_vars().into_iter().map(|var| (var, random.u32(..2))).collect();
    Some(Distinction::Algebra(dwindle_kernel::equality::Algebra { size: 2, tables, assignment }))
}

impl Target for Solvability {
    type Draft = Lines;
    const EXAMPLES: &str = include_str!("examples/solvability.tsv");
    const STEPS: Kinds<WordProblem, Solutions> = kinds!(Solutions => borrowed);
    const REFUTATIONS: Kinds<WordProblem, DeadEnds> = kinds!(DeadEnds => borrowed);

    fn subject(draft: &Lines) -> Option<WordProblem> {
        word_problem(draft)
    }

    fn sample(random: &mut Rng) -> Sample<Lines> {
        with_goal(random)
    }

    fn rules(problem: &WordProblem) -> Vec<Rule> {
        rules_and_goal(problem)
    }

    fn search(problem: &WordProblem, options: &Options) -> Option<Verified<Self>> {
        dwindle_equations::solvability::search(problem, None, 1, options, deadline(), &|_| {}).ok()
    }

    fn observe(problem: &WordProblem) -> Option<Answer> {
        let stock = &mut Stock::new(Rng::with_seed(0), rules_and_goal(problem));
        let mut instances = (0..6).map(|number| instance(stock, problem.goal(), number / 2, &[Term::var(0)]));
        instances.any(|goal| are_convertible(problem.equations(), &goal)).then_some(Answer::Yes)
    }

    fn objection(verified: &Verified<Self>) -> Option<String> {
        let (problem, solutions) = (verified.subject(), &verified.proof()?.step.substitutions);
        let solved = solutions.iter().map(|solution| problem.goal().map(|side| solution.apply(side)));
        objection_to_consequences(problem.equations(), &solved.collect_vec())
    }
}

fn instance(stock: &mut Stock, rule: &Rule, depth: usize, leaves: &[Term]) -> Rule {
    let values: Substitution =
        rule.distinct_vars().into_iter().map(|var| (var, stock.term(depth, leaves))).collect();
    rule.map(|side| values.apply(side))
}

impl Target for Completion {
    type Draft = Lines;
    const EXAMPLES: &str = include_str!("examples/completion.tsv");
    const STEPS: Kinds<RuleSet, CompleteSystem> =
        kinds!(CompleteSystem => |stock, equations| Some(part_modulo_laws(stock, equations)));

    fn subject(draft: &Lines) -> Option<RuleSet> {
        draft.plain_rules()
    }

    fn sample(random: &mut Rng) -> Sample<Lines> {
        Sample::of(Lines::random(random))
    }

    fn rules(equations: &RuleSet) -> Vec<Rule> {
        equations.to_vec()
    }

    fn search(equations: &RuleSet, options: &Options) -> Option<Verified<Self>> {
        dwindle_equations::completion::search(equations, None, &mut History::default(), options, deadline())
            .ok()
    }

    fn objection(verified: &Verified<Self>) -> Option<String> {
        let (equations, system) = (verified.subject(), &verified.proof()?.step);
        // With the laws as further rules, a complete system is confluent.
        let rules = &RuleSet::from(system.rules_and_laws());
        let looping = System::relative(system.rules.clone(), system.theories.equations());
        let rewriter = Rewriter::plain(rules);
        let stays_apart = |equation: &Rule| {
            let [left, right] = equation.sides().map(|side| rewriter.reducts(side, 40));
            left.is_complete() && right.is_complete() && left.terms.is_disjoint(&right.terms)
        };
        if has_loop(&looping) || has_fork(rules) || equations.iter().any(stays_apart) {
            return Some("the rules loop, fork, or do not join an equation".to_owned());
        }
        objection_to_consequences(equations, rules)
    }
}

impl Target for OrderedCompletion {
    type Draft = Lines;
    const EXAMPLES: &str = include_str!("examples/ordered.tsv");
    const STEPS: Kinds<RuleSet, GroundComplete> = kinds!(GroundComplete => borrowed);

    fn subject(draft: &Lines) -> Option<RuleSet> {
        draft.plain_rules()
    }

    fn sample(random: &mut Rng) -> Sample<Lines> {
        Sample::of(Lines::random(random))
    }

    fn rules(equations: &RuleSet) -> Vec<Rule> {
        equations.to_vec()
    }

    fn search(equations: &RuleSet, options: &Options) -> Option<Verified<Self>> {
        let history = &mut History::default();
        dwindle_equations::completion::search_ordered(equations, None, history, options, deadline()).ok()
    }

    /// The sides of a ground instance of an equation must have the same normal form.
    fn objection(verified: &Verified<Self>) -> Option<String> {
        let (equations, system) = (verified.subject(), &verified.proof()?.step);
        let least = Term::generic(system.order.least_constant()?);
        let stock = &mut Stock::new(Rng::with_seed(0), equations.to_vec());
        let rewriting = system.rewriting();
        for equation in equations.iter().cycle().take(12) {
            let ground = instance(stock, equation, 2, std::slice::from_ref(&least));
            let [left, right] = ground.sides().map(|side| guarded(|| rewriting.normal_form(side, &[])));
            if left.zip(right).is_some_and(|(left, right)| left != right) {
                return Some(format!(
                    "{} and {} have different normal forms",
                    written(&ground.lhs),
                    written(&ground.rhs)
                ));
            }
        }
        objection_to_consequences(equations, &[&system.rules[..], &system.equations].concat())
    }
}
