//! Models over the integers in which no values meet some conditions.
//!
//! Z3 chooses small coefficients that are right for some sample values. The functions are then tried for all values.
//! That gives the evidence that the kernel wants, or else further samples.

use dwindle_engine::{
    Certificate, Choice, Descriptor, Flag, Progress, Row, Session, Start, Statement, Task, Technique,
    Verdict, Work, after, hold, resumable, spend,
};
use dwindle_kernel::infeasibility::{Claim, Infeasibility, IntegerModel, Piecewise, Step};
use dwindle_terms::integers::{Constraint, Polynomial};
use dwindle_terms::{Feasibility, Map, Rule, RuleSet, Symbol, Term, Var};
use itertools::Itertools;

use crate::arithmetic::{Finding, Values, decide};

const COEFFICIENTS: [i32; 4] = [0, 1, -1, 2];
const MAX_ROUNDS: usize = 300;
/// Of one check by Z3.
const MAX_WORK: Work = 2_000_000;
const FIRST_WORK: Work = 30_000;
/// Of the rules and conditions.
const MAX_SIZE: usize = 400;

#[rustfmt::skip]
pub fn rows() -> Vec<Row<Infeasibility>> {
    let models = |has_negatives, is_ordered, pieces| IntegerModels { has_negatives, is_ordered, pieces };
    vec![
        after(60_000)           .run(models(false, false, Pieces::ForTests)),
        after(100_000).one_in(2).run(models(true, false, Pieces::ForTests)),
        after(150_000).one_in(2).run(models(false, true, Pieces::Never)),
        after(400_000).one_in(4).run(models(false, false, Pieces::ForDefined)),
        after(800_000).one_in(4).run(models(true, true, Pieces::ForDefined)),
    ]
}

#[derive(Clone, Copy, Debug)]
struct IntegerModels {
    has_negatives: bool,
    is_ordered: bool,
    pieces: Pieces,
}

/// Which functions have two pieces. All others are linear.
#[derive(Clone, Copy, Debug)]
enum Pieces {
    Never,
    /// Those whose rules give different constants, such as `true` and `false`. Both pieces are constant.
    ForTests,
    ForDefined,
}

impl Pieces {
    /// For the test and each piece of the function, or for its only one, on how many arguments that depends.
    fn shape(self, symbol: &Symbol, rules: &RuleSet) -> Vec<usize> {
        let results = rules.with_root(&Term::generic(symbol)).map(|(_, rule)| &rule.rhs);
        let is_test = results.filter(|result| result.size() == 1 && !result.is_var()).unique().count() > 1;
        match self {
            Self::ForTests if is_test => vec![symbol.arity(), 0, 0],
            Self::ForDefined if rules.defines(symbol) => vec![symbol.arity(); 3],
            _ => vec![symbol.arity()],
        }
    }
}

impl Technique<Infeasibility> for IntegerModels {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("models over the integers", Certificate::None)
    }

    fn suits(&self, goal: &Feasibility) -> bool {
        goal.size() <= MAX_SIZE
    }

    fn start(&self, task: Task<Infeasibility>) -> Option<Start<Infeasibility>> {
        let (family, goal) = (*self, task.goal.clone());
        resumable(move || match Synthesis::new(family, &goal).search(&goal) {
            Some(model) => Progress::Found(vec![Step::IntegerModel(model)]),
            None => Progress::Failed,
        })
    }
}

/// For each of the first arguments and then for the constant part, a flag for each of the `COEFFICIENTS`.
type Linear = Vec<[Flag; COEFFICIENTS.len()]>;

struct Synthesis {
    family: IntegerModels,
    session: Session,
    /// One linear function, or else the test and both pieces.
    functions: Map<Symbol, Vec<Linear>>,
    /// The unknown that stands for each function at each list of arguments.
    results: Map<(Symbol, Vec<Polynomial>), Polynomial>,
    unknowns: u32,
}

impl Synthesis {
    fn new(family: IntegerModels, goal: &Feasibility) -> Self {
        let session = Session::start();
        let mut own =
            Self { family, session, functions: Map::default(), results: Map::default(), unknowns: 0 };
        for symbol in goal.signature() {
            let shape = family.pieces.shape(&symbol, goal.system().underlying());
            let parts =
                shape.into_iter().map(|count| (0..=count).map(|_| own.coefficient()).collect()).collect();
            own.functions.insert(symbol, parts);
        }
        own
    }

    fn coefficient(&mut self) -> [Flag; COEFFICIENTS.len()] {
        let flags = COEFFICIENTS.map(|_| self.session.flag());
        self.session.assert(&Statement::Any(flags.map(Statement::Set).to_vec()));
        for [one, other] in flags.into_iter().array_combinations() {
            self.session.assert(&Statement::Any(vec![Statement::Unset(one), Statement::Unset(other)]));
        }
        flags
    }

    fn search(mut self, goal: &Feasibility) -> Option<IntegerModel> {
        for _ in 0..MAX_ROUNDS {
            let (mut model, chosen_flags) = self.guess()?;
            let mut is_model = true;
            for claim in model.claims(goal) {
                for facts in model.failures(&claim, goal)? {
                    spend(10 + 2 * facts.len() as Work);
                    match decide(&facts) {
                        Finding::Refuted(contradiction) => model.evidence.push(contradiction),
                        Finding::Satisfied(values) => {
                            let sample = self.sample(&claim, &values, goal);
                            self.session.assert(&sample);
                            is_model = false;
                            break;
                        }
                        Finding::Unknown => {
                            let others = chosen_flags.iter().copied().map(Statement::Unset);
                            self.session.assert(&Statement::Any(others.collect()));
                            is_model = false;
                            break;
                        }
                    }
                }
            }
            if is_model {
                return Some(model);
            }
        }
        None
    }

    /// Functions that are right for all samples so far, and the flags that choose them.
    fn guess(&mut self) -> Option<(IntegerModel, Vec<Flag>)> {
        hold(self.session.footprint());
        let assumed = self.session.flag();
        let mut work = FIRST_WORK;
        while work <= MAX_WORK {
            match self.session.check(assumed, work) {
                Verdict::Satisfied(choice) => {
                    let functions =
                        self.functions.iter().map(|(symbol, parts)| (symbol.clone(), chosen(parts, &choice)));
                    let IntegerModels { has_negatives, is_ordered, .. } = self.family;
                    let model = IntegerModel {
                        has_negatives,
                        is_ordered,
                        functions: functions.collect(),
                        evidence: Vec::new(),
                    };
                    let flags = self.functions.values().flatten().flatten().flatten().copied();
                    return Some((model, flags.filter(|flag| choice.is_set(*flag)).collect()));
                }
                Verdict::Paused => work *= 4,
                Verdict::Unsatisfiable | Verdict::Failed => break,
            }
        }
        None
    }

    /// That the `claim` holds for these `values`.
    fn sample(&mut self, claim: &Claim, values: &Values, goal: &Feasibility) -> Statement {
        let (conditions, conclusion) = match claim {
            Claim::Closed(symbol) => {
                return Statement::Holds(Constraint::non_negative(
                    self.value(&Term::generic(symbol), values),
                ));
            }
            Claim::Monotone(symbol, index) => {
                let mut greater = values.clone();
                *greater.entry(Var(*index as u32)).or_default() += 1;
                let [upper, lower] =
                    [&greater, values].map(|values| self.value(&Term::generic(symbol), values));
                return Statement::Holds(Constraint::at_least(&upper, &lower));
            }
            Claim::Respected(number) => {
                let own = &goal.system().rules()[*number];
                (&own.conditions[..], Some(&own.rule))
            }
            Claim::Unmet => (goal.conditions(), None),
        };
        let unmet = conditions.iter().flat_map(|condition| self.related(condition, values)).collect_vec();
        let mut ways = unmet.iter().map(|part| Statement::Holds(part.negated())).collect_vec();
        let met =
            conclusion.map(|rule| self.related(rule, values).into_iter().map(Statement::Holds).collect());
        ways.extend(met.map(Statement::All));
        Statement::Any(ways)
    }

    fn related(&mut self, rule: &Rule, values: &Values) -> Vec<Constraint> {
        let [from, to] = rule.sides().map(|side| self.value(side, values));
        if self.family.is_ordered {
            vec![Constraint::at_least(&from, &to)]
        } else {
            Constraint::equal(&from, &to).to_vec()
        }
    }

    fn value(&mut self, term: &Term, values: &Values) -> Polynomial {
        let app = match term {
            Term::Var(var) => return Polynomial::constant(values.get(var).cloned().unwrap_or_default()),
            Term::App(app) => app,
        };
        let call = (app.symbol.clone(), app.args.iter().map(|arg| self.value(arg, values)).collect_vec());
        if let Some(known) = self.results.get(&call) {
            return known.clone();
        }
        let parts = self.functions[&app.symbol].clone();
        let parts = parts.iter().map(|part| self.linear(part, &call.1)).collect_vec();
        let result = match &parts[..] {
            [test, then, otherwise] => {
                let result = self.unknown();
                let test = Constraint::non_negative(test.clone());
                for (excuse, piece) in [(test.negated(), then), (test, otherwise)] {
                    self.session.assert(&Statement::Any(vec![
                        Statement::Holds(excuse),
                        Statement::IsZero(&result - piece),
                    ]));
                }
                result
            }
            _ => parts[0].clone(),
        };
        self.results.insert(call, result.clone());
        result
    }

    /// Each product is an unknown, so that all constraints are linear.
    fn linear(&mut self, function: &Linear, arguments: &[Polynomial]) -> Polynomial {
        let mut sum = Polynomial::default();
        let arguments = &arguments[..function.len() - 1];
        for (flags, factor) in function.iter().zip(arguments.iter().chain([&Polynomial::constant(1)])) {
            let product = self.unknown();
            for (flag, coefficient) in flags.iter().zip(COEFFICIENTS) {
                let is_product = Statement::IsZero(&product - &factor.scaled(&coefficient.into()));
                self.session.assert(&Statement::Any(vec![Statement::Unset(*flag), is_product]));
            }
            sum = &sum + &product;
        }
        sum
    }

    fn unknown(&mut self) -> Polynomial {
        self.unknowns += 1;
        Polynomial::variable(Var(self.unknowns))
    }
}

fn chosen(parts: &[Linear], choice: &Choice) -> Piecewise {
    let polynomial = |function: &Linear| {
        let arguments = (0..function.len() as u32 - 1).map(|index| Polynomial::variable(Var(index)));
        let summands =
            function.iter().zip(arguments.chain([Polynomial::constant(1)])).map(|(flags, factor)| {
                let place = flags.iter().position(|flag| choice.is_set(*flag)).unwrap_or(0);
                factor.scaled(&COEFFICIENTS[place].into())
            });
        summands.fold(Polynomial::default(), |sum, summand| &sum + &summand)
    };
    match parts {
        [test, then, otherwise] => {
            Piecewise { test: polynomial(test), then: polynomial(then), otherwise: polynomial(otherwise) }
        }
        _ => Piecewise {
            test: Polynomial::default(),
            then: polynomial(&parts[0]),
            otherwise: Polynomial::default(),
        },
    }
}
