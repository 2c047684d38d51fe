//! Doubts about which names are variables, and whether the rules are about terms at all.

use dwindle_terms::{Choice, Doubt, InputRule, Rule, Set, Symbol, Term, Topic, Var};
use itertools::Itertools;

use super::constants::{is_usual_variable, plausible_variables, rival_patterns};
use super::file::{Dialect, File, listed};
use super::primes::about_primes;
use crate::signs::is_product_sign;

/// One doubt at most, since the declaration that settles it bears on the others.
pub fn about_variables(file: &File) -> Option<Doubt> {
    if let Some(doubt) = about_primes(file) {
        return Some(doubt);
    }
    let doubt = about_conventional(file).or_else(|| about_constants(file));
    let Some(product) = product_of_letters(file) else { return doubt };
    let as_words = Choice::by_line("words", "words".to_owned());
    Some(match doubt {
        Some(mut doubt) => {
            doubt.message += ", and the rules may be about words";
            doubt.choices.push(as_words);
            doubt.about(Topic::Notation)
        }
        None => {
            let message = format!("`{product}` may be an operator on terms, or the rules may be about words");
            Doubt::new(file.open[product].clone(), message, file.as_variables("terms", &[]), as_words)
        }
    })
}

/// The message, and the two meanings.
fn wording(names: &[impl ToString]) -> (String, &'static str, &'static str) {
    let (variable, constant) =
        if names.len() == 1 { ("a variable", "a constant") } else { ("variables", "constants") };
    (
        format!("{} may be {variable} or {constant}", listed(names.iter().map(ToString::to_string))),
        variable,
        constant,
    )
}

fn about_constants(file: &File) -> Option<Doubt> {
    let symbols = plausible_variables(file);
    let span = file.open[*symbols.first()?].clone();
    let (message, variable, constant) = wording(&symbols);
    let as_variables = match repeats_wildcard(file) {
        true => Choice::by_hand(variable, "give each `_` a name of its own, and declare the names"),
        false => file.as_variables(variable, &symbols),
    };
    let mut doubt = Doubt::new(span, message, file.as_symbols(constant, &symbols), as_variables);
    // In WST, a certificate should be about the file as other tools read it.
    if file.dialect == Dialect::Plain && symbols.iter().any(|symbol| is_usual_variable(&symbol.to_string())) {
        doubt.choices.reverse();
    }
    Some(doubt.about(Topic::Variables))
}

/// Whether one rule or the question has several `_`, which as one variable would have to be equal.
fn repeats_wildcard(file: &File) -> bool {
    let count = |term: &Term| term.symbols().filter(|symbol| Some(*symbol) == file.symbol("_")).count();
    let in_rule = |input: &InputRule| {
        let in_conditions: usize = input.conditions.iter().map(|(from, to)| count(from) + count(to)).sum();
        count(&input.rule.lhs) + in_conditions
    };
    let in_question: usize = file.problem.query.conditions.iter().flat_map(Rule::sides).map(count).sum();
    in_question > 1
        || file.problem.rules().iter().any(|input| in_rule(input) > 1)
        || file.problem.equations.iter().any(|equation| count(&equation.lhs) > 1)
}

/// Variables by convention that make a rule ill-formed, or that are used like zero or a unit.
fn about_conventional(file: &File) -> Option<Doubt> {
    if !file.variables.by_convention {
        return None;
    }
    let ill_formed =
        file.problem.rules().iter().flat_map(|input| unbound(input).chain(input.rule.lhs.as_var()));
    // An equation such as `i(x) * x = u` would make all terms equal.
    let both_ways = file.problem.equations.iter().flat_map(|equation| [equation.clone(), equation.inverse()]);
    let ill_formed = ill_formed
        .chain(both_ways.filter_map(|way| way.rhs.as_var().filter(|_| way.extra_variable().is_some())));
    let neutral = [("z", ["x", "y"].as_slice()), ("u", &["v"])];
    let neutral =
        neutral.into_iter().filter_map(|(name, companions)| used_as_neutral(file, name, companions));
    let names = ill_formed.chain(neutral).unique().map(|var| file.problem.names.of(var)).collect_vec();
    let span = file.place_of_variable(names.first()?);
    let (message, variable, constant) = wording(&names);
    let as_constants = Choice::by_line(constant, format!("constants {}", names.join(" ")));
    Some(Doubt::new(span, message, file.as_variables(variable, &[]), as_constants).about(Topic::Variables))
}

/// The variables that only the right side has.
fn unbound(input: &InputRule) -> impl Iterator<Item = Var> {
    let in_conditions = input.conditions.iter().flat_map(|(from, to)| from.vars().chain(to.vars()));
    let elsewhere: Set<Var> = input.rule.lhs.vars().chain(in_conditions).collect();
    input.rule.rhs.vars().filter(move |var| !elsewhere.contains(var))
}

/// The variable of this name, unless a rule has it beside all its `companions`, as one has z after x and y.
fn used_as_neutral(file: &File, name: &str, companions: &[&str]) -> Option<Var> {
    let number = |name: &str| file.problem.names.declared().position(|own| own == name);
    let variable = |name: &str| number(name).map(|number| Term::var(number as u32));
    let own = variable(name)?;
    let company: Option<Vec<Term>> = companions.iter().map(|name| variable(name)).collect();
    let is_in_company = |rule: &Rule| {
        let has_all = company.as_ref().is_some_and(|all| all.iter().all(|other| rule.lhs.contains(other)));
        has_all && rule.lhs.contains(&own) && rule.rhs.contains(&own)
    };
    let has_zero = name == "z" && (file.symbol("0").is_some() || file.symbol("zero").is_some());
    let is_unit_law = |rule: &Rule| match rule.lhs.args() {
        [left, right] => rule.rhs.is_var() && rule.rhs != own && [left, right].contains(&&own),
        _ => false,
    };
    let is_case =
        || rival_patterns(file, |term| *term == own).iter().any(|(_, rival)| !rival.args().is_empty());
    let is_constant_like = !has_zero
        && !file.statements().any(is_in_company)
        && (file.statements().any(is_unit_law) || is_case());
    own.as_var().filter(|_| is_constant_like)
}

/// The `*` or `^` of rules such as `a*b*a = b` and `x^4 = 1`, which have no other operations.
fn product_of_letters<'f>(file: &'f File) -> Option<&'f Symbol> {
    let is_product = |symbol: &Symbol| symbol.arity() == 2 && is_product_sign(&symbol.to_string());
    let is_power = |symbol: &Symbol| symbol.arity() == 2 && symbol.to_string() == "^";
    let is_inverse =
        |symbol: &Symbol| symbol.arity() == 1 && ["⁻¹", "-"].contains(&symbol.to_string().as_str());
    let is_of_words =
        |symbol: &Symbol| symbol.arity() == 0 || is_product(symbol) || is_power(symbol) || is_inverse(symbol);
    let has_declarations = !file.variables.by_convention || !file.variables.constants.is_empty();
    if file.dialect == Dialect::Wst || has_declarations || !file.problem.signature.iter().all(is_of_words) {
        return None;
    }
    let is_number =
        |term: &Term| term.symbols().last().is_some_and(|last| last.to_string().parse::<u32>().is_ok());
    let fits_word = |part: &Term| match (part.root(), part.args()) {
        (Some(root), [_, right]) if is_product(root) => !right.root().is_some_and(is_product),
        (Some(_), [_, exponent]) => exponent.size() <= 2 && is_number(exponent),
        _ => true,
    };
    let parts = || file.sides().flat_map(Term::subterms);
    // `x * y = y * x` is a law. But nobody states a law twice, or leaves out the brackets of a product that is
    // not associative.
    let is_chain = |part: &Term| part.args().first().and_then(Term::root).is_some_and(is_product);
    let has_bare_chain = !file.text.contains('(') && parts().any(is_chain);
    let has_power = file.problem.signature.iter().any(is_power);
    let is_plausible =
        !file.has_variables() || has_power || has_bare_chain || !file.statements().all_unique();
    let sign = file.open.keys().find(|symbol| is_product(symbol) || is_power(symbol))?;
    (is_plausible && parts().all(fits_word)).then_some(sign)
}
