//! `compare`: its answers, its derivations, and the reductions with markers.

use dwindle::{Answer, Error, Inquiry, Outcome, Problem, ProofFormat, Question};
use dwindle_kernel::order::{Comparer, Order, Relation};
use dwindle_lectures::comparison::{Embedding, Marking, Move, derive_in_path_order};
use dwindle_syntax::Source;
use dwindle_terms::{Reducts, Rule, Symbol, Term};
use dwindle_testing::{rules, symbol};
use dwindle_witness::read_order_for;
use fastrand::Rng;
use itertools::Itertools;

use crate::command::{output, refusal};
use crate::common::{assert_has, assert_has_all, assert_starts, patient};

fn ask(order: &str, left: &str, right: &str) -> Result<Outcome, Error> {
    let inquiry = Inquiry::default().order("ORDER", order).terms(left, right);
    Question::named("comparison").unwrap().ask(&Problem::default(), &inquiry, &patient())
}

/// The text that follows the `answer`.
#[track_caller]
pub fn compared(order: &str, left: &str, right: &str, answer: Answer) -> String {
    let outcome = ask(order, left, right).unwrap_or_else(|error| panic!("{error}"));
    let text = outcome.proof(ProofFormat::Text);
    assert_eq!(outcome.answer(), answer, "{text}");
    text
}

#[test]
fn each_comparison_names_its_clause() {
    use Answer::{No, Yes};
    let groups = "kbo: i > * > e; i = 0";
    for (order, left, right, answer, clause) in [
        ("lpo: * > + > s", "x * y", "s(y)", Yes, "* > s, and the left side is above each right argument (2)"),
        ("lpo: s > +", "s(x) + y", "s(x + y)", No, "but below it"),
        ("lpo:", "s(x) + y", "s(x + y)", No, "the precedence lacks + > s"),
        ("lpo: f > g", "f(x)", "g(y)", No, "y occurs only on the right"),
        ("lpo: f > g", "f(x)", "g(f(x))", No, "the left side is not above a right argument"),
        ("lpo: f ~ g", "f(x)", "g(x)", No, "at least the second, but not above it"),
        (
            "lpo: f > s; f(x, y) compares [y, x]",
            "f(x, s(y))",
            "f(s(x), y)",
            Yes,
            "argument 2, the first that differs, falls",
        ),
        ("rpo: f > s", "f(s(x), y)", "f(y, x)", Yes, "greater as a multiset"),
        ("rpo: f > s", "f(s(x), y)", "f(x, s(y))", No, "neither cancelled nor below"),
        (groups, "i(x * y)", "i(y) * i(x)", Yes, "the weights are equal, and i > *"),
        (groups, "i(i(x))", "x", Yes, "x below symbols of weight 0"),
        (groups, "e * x", "x", Yes, "the weights are 3 and 1"),
        (groups, "(x * y) * z", "x * (y * z)", Yes, "argument 1, the first that differs, falls (2)"),
        ("kbo: f = 9", "f(x)", "g(x, x)", No, "x occurs more often on the right"),
        ("lpo: s > 0; 0 is below all variables", "s(x)", "s(0)", No, "A derivation is shown for"),
        ("embedding", "f(g(x), h(a))", "f(x, a)", Yes, "each right argument is embedded in a left one"),
        ("embedding", "f(a, b)", "f(b, a)", No, "Neither term"),
        ("", "f(a)", "f(a)", No, "the terms are the same"),
    ] {
        assert_has(&compared(order, left, right, answer), clause);
    }
}

#[test]
fn an_interpretation_in_any_algebra_gives_the_values() {
    use Answer::{Maybe, No, Yes};
    for (order, left, right, answer, shown) in [
        ("0 = 1; s(x) = x + 1; x + y = 2x + y", "s(x) + y", "s(x + y)", Yes, "[s(x) + y] = 2x + y + 2"),
        ("f(x) = x^2 + 4; g(x) = 4x", "f(x)", "g(x)", No, "It fails for x = 2"),
        ("f(x) = x^2 + 5; g(x) = 4x", "f(x)", "g(x)", Yes, "x^2 + 5 > 4x"),
        ("f(x) = [1 1; 0 1]x + [0; 1]", "f(f(x))", "f(x)", Yes, "[f(f(x))] = [1 2; 0 1]x + [1; 2]"),
        ("f(x) = 2^x + 2; g(x) = x^2", "f(x)", "g(x)", Maybe, "cannot tell"),
        ("f(x) = ω^x; a = 1", "f(f(a))", "f(a)", Yes, "[f(f(a))] = ω^ω"),
        ("carrier: {0, 1} × ℕ; f((t, x)) = (0, x + 1)", "f(x)", "x", No, "It fails for x = (1, 0)"),
    ] {
        assert_has(&compared(order, left, right, answer), shown);
    }
}

#[test]
fn what_is_no_order_on_the_terms_is_refused() {
    for (order, left, message) in [
        ("lpo: f > g > f", "f(x)", "cycle"),
        ("lpo: f > g h", "f(x)", "no symbol `g h`"),
        ("kbo: g > f; f = 0", "f(g(x))", "does not admit"),
        ("g(x) = x", "f(x)", "not covered"),
        ("f(x) = x + 1, g(x) = x", "f(x)", "no symbol"),
        ("f(x) = x - 1", "f(x)", "no order on these terms"),
        ("wpo", "f(x)", "unknown order"),
        ("rpo: trees", "3(5,", "S:1:5"),
    ] {
        assert_has(&ask(order, left, "x").unwrap_err().to_string(), message);
    }
}

#[test]
fn the_command_takes_the_notation_of_a_file() {
    let text = output("compare 'lpo: a > b' ab bba --rules=-", "ab -> bba");
    assert_starts(&text, "YES");
    assert_has_all(&text, &["1. a b > b b a", "a*(b(x))    place a marker"]);
    assert_has(&refusal("compare embedding 'f(n)' n --rules=-", "f(n) -> f(s(n))"), "`n`");
    assert_has(&refusal("compare ' ' a b", ""), "ORDER is empty");
}

fn signature() -> Vec<Symbol> {
    [("a", 0), ("b", 0), ("g", 1), ("h", 1), ("f", 2), ("k", 3)]
        .map(|(name, arity)| symbol(name, arity))
        .to_vec()
}

fn random_term(random: &mut Rng, depth: usize) -> Term {
    if depth == 0 || random.u8(..5) == 0 {
        return Term::var(random.u32(..2));
    }
    let root = random.choice(signature()).unwrap();
    let args = (0..root.arity()).map(|_| random_term(random, depth - 1)).collect_vec();
    Term::app(root, args)
}

/// The right side is made of parts of the left, so that the comparison is often close.
fn random_rule(random: &mut Rng) -> Rule {
    let left = random_term(random, 3);
    let parts = left.positions().collect_vec();
    let mut right = left.clone();
    for _ in 0..random.usize(1..4) {
        let (position, _) = random.choice(right.positions().collect_vec()).unwrap();
        let part =
            if random.bool() { random.choice(&parts).unwrap().1.clone() } else { random_term(random, 1) };
        right = right.replace(&position, part);
    }
    Rule::new(left, right)
}

/// With a partial precedence, in which neighbours are related by one of the `signs`.
fn random_order(random: &mut Rng, heading: &str, signs: &[&str]) -> Order {
    let mut symbols = signature();
    random.shuffle(&mut symbols);
    let mut text = format!("{heading}: {}", symbols[0]);
    for symbol in &symbols[1..] {
        text += &format!(" {} {symbol}", random.choice(signs).unwrap());
    }
    if heading == "kbo" {
        text += &format!("; f = {}; g = {}; b = {}", random.u8(..2), random.u8(1..3), random.u8(1..4));
    }
    if heading != "rpo" && random.bool() {
        text += "; k(x, y, z) compares [z, x, y]";
    }
    read_order_for(&Source::decode("order", text.as_bytes()), &symbols.into_iter().collect()).unwrap()
}

#[test]
fn the_derivations_agree_with_the_kernel() {
    for heading in ["lpo", "rpo", "kbo"] {
        let mut relations = Vec::new();
        for seed in 0..700 {
            let mut random = Rng::with_seed(seed);
            let (order, rule) =
                (random_order(&mut random, heading, &[">", ">", "~", ";"]), random_rule(&mut random));
            let Order::Path(path) = &order else { unreachable!() };
            let derivation = derive_in_path_order(path, &rule.lhs, &rule.rhs).unwrap();
            let mut comparer = Comparer::new(&order).unwrap();
            for index in derivation.needed() {
                let [left, right] = derivation.sides(index).map(Term::clone);
                let relation = comparer.compare(&Rule::new(left, right)).unwrap();
                assert_eq!(derivation.line(index).relation, relation, "{heading} {seed}");
            }
            relations.push(derivation.relation());
        }
        let counts = relations.into_iter().counts();
        assert!(counts.len() == 3 && counts.values().all(|count| *count >= 20), "{heading}: {counts:?}");
    }
}

#[test]
fn embedding_is_rewriting_by_projections() {
    let projections =
        "g(x) -> x  h(x) -> x  f(x, y) -> x  f(x, y) -> y  k(x, y, z) -> x  k(x, y, z) -> y  k(x, y, z) -> z";
    let projections = rules(projections).into();
    let mut embedded = 0;
    for seed in 0..200 {
        let Rule { lhs, rhs } = random_rule(&mut Rng::with_seed(seed));
        let reducts = Reducts::new(&projections, &lhs, 300_000).within(lhs.size());
        if !reducts.is_cut_short() {
            let is_embedded = Embedding::OfTerms.derive(&lhs, &rhs).relation() == Relation::Weak;
            assert_eq!(is_embedded, reducts.terms().contains(&rhs), "{lhs:?} and {rhs:?}");
            embedded += usize::from(is_embedded && lhs != rhs);
        }
    }
    assert!(embedded >= 15, "{embedded}");
}

/// As text, with the arguments sorted if they have no order.
fn written(term: &Term, is_commutative: bool) -> String {
    let Some(root) = term.root() else { return format!("{term:?}") };
    let mut args = term.args().iter().map(|arg| written(arg, is_commutative)).collect_vec();
    if is_commutative {
        args.sort();
    }
    format!("{root}({})", args.join(", "))
}

/// All that the rule of this name makes of the root, by Definition 1.3.3 and Remark 1.3.11 of Klop's chapter.
fn moves(made: Move, term: &Term, lower: &dyn Fn(&str) -> Vec<Symbol>, is_commutative: bool) -> Vec<Term> {
    let over = |name: &str, args: Vec<Term>| Term::app(Symbol::plain(name, args.len()), args);
    let starred = |term: &Term| {
        let name = term.root()?.to_string();
        (!name.ends_with('*')).then(|| over(&format!("{name}*"), term.args().to_vec()))
    };
    let (root, args) = (term.root().map(Symbol::to_string).unwrap_or_default(), term.args());
    let Some(name) = root.strip_suffix('*') else {
        return Vec::from_iter(starred(term).filter(|_| made == Move::Place));
    };
    let places = 0..args.len();
    match made {
        Move::Place => Vec::new(),
        Move::Select => args.to_vec(),
        Move::Copy => lower(name)
            .into_iter()
            .map(|low| Term::app(low.clone(), vec![term.clone(); low.arity()]))
            .collect(),
        Move::PushDown if is_commutative => {
            let with_copies = |(index, count): (usize, usize)| {
                let copies = if count == 0 { Vec::new() } else { vec![starred(&args[index])?; count] };
                Some(over(name, [&args[..index], &copies, &args[index + 1..]].concat()))
            };
            places.cartesian_product(0..4).filter_map(with_copies).collect()
        }
        Move::PushDown | Move::SimplifyLeft => {
            let at = |index: usize| {
                let copies = vec![term.clone(); args.len() - index - 1];
                Some(over(name, [&args[..index], &[starred(&args[index])?], &copies].concat()))
            };
            places.filter_map(at).collect()
        }
    }
}

#[test]
fn each_step_with_markers_is_by_its_rule() {
    let descending = ["f", "h", "b", "k", "g", "a"];
    let lower = |name: &str| {
        let below = descending.into_iter().skip_while(|own| *own != name).skip(1).collect_vec();
        signature().into_iter().filter(|symbol| below.contains(&symbol.to_string().as_str())).collect()
    };
    for (heading, is_commutative) in [("lpo", false), ("rpo", true)] {
        let source = Source::decode("order", format!("{heading}: {}", descending.join(" > ")).as_bytes());
        let Ok(Order::Path(order)) = read_order_for(&source, &signature().into_iter().collect()) else {
            panic!()
        };
        let mut made_moves = Vec::new();
        for seed in 0..300 {
            let Rule { lhs, rhs } = random_rule(&mut Rng::with_seed(seed));
            let derivation = derive_in_path_order(&order, &lhs, &rhs).unwrap();
            let Some(Marking { start: mut term, steps }) = Marking::of(&derivation) else {
                assert_ne!(derivation.relation(), Relation::Strict, "{lhs:?} > {rhs:?}");
                continue;
            };
            for (made, next) in steps {
                let results = term.positions().flat_map(|(position, part)| {
                    let moved = moves(made, part, &lower, is_commutative);
                    moved.into_iter().map(|result| term.replace(&position, result)).collect_vec()
                });
                let is_a_result = results
                    .map(|result| written(&result, is_commutative))
                    .contains(&written(&next, is_commutative));
                assert!(is_a_result, "{made:?} from {term:?} to {next:?}");
                made_moves.push(format!("{made:?}"));
                term = next;
            }
            assert_eq!(term, rhs);
        }
        assert_eq!(made_moves.iter().unique().count(), if is_commutative { 4 } else { 5 });
    }
}
