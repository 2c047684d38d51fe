//! What files must agree on to be one system.

use dwindle_terms::guards::Builtin;
use dwindle_terms::{ConditionType, Map, Problem, Profile, Strategy, Symbol, Theory};
use itertools::Itertools;

use crate::keywords::name_of;
use crate::plain::{CONS_NAMES, NIL_NAMES};
use crate::signs::{characters, spellings_of};

/// What a name stands for in one file.
#[derive(PartialEq)]
enum Meaning<'a> {
    Variable,
    BuiltIn,
    Symbol(Declaration<'a>),
}

#[derive(PartialEq)]
struct Declaration<'a> {
    arity: usize,
    theory: Option<Theory>,
    replacing: Vec<usize>,
    profile: Option<&'a Profile>,
}

pub fn name_of_file(problem: &Problem) -> &str {
    problem.file.name.as_deref().unwrap_or("a problem that was built in code")
}

/// Fails with the cause and its mend.
pub fn check_agreement(files: &[&Problem]) -> Result<(), String> {
    for file in files {
        let name = name_of_file(file);
        if file.is_program() {
            return Err(format!("{name} is an integer program, which cannot be joined with other files"));
        } else if file.clauses().is_some() {
            return Err(format!("{name} is a TPTP problem, which names its further files by `include`"));
        }
        check_same_question(files[0], file)?;
    }
    check_same_conditions(files)?;
    check_same_application(files)?;
    check_same_meanings(files)?;
    check_same_letters(files)?;
    check_same_spellings(files)
}

fn check_same_question(first: &Problem, second: &Problem) -> Result<(), String> {
    let in_both = |has: fn(&Problem) -> bool, feature: &str, mend: &str| {
        let [with, without] = if has(first) { [first, second] } else { [second, first] }.map(name_of_file);
        require(has(first) == has(second), || format!("{with} has {feature}, and {without} has none; {mend}"))
    };
    in_both(
        Problem::has_guards,
        "rules with guards",
        "without a guard, numbers and operators are plain symbols, so add `if true` to one of its rules",
    )?;
    in_both(
        |file| file.query.first_match,
        "an order among its rules",
        "choose first-match for both or neither",
    )?;
    in_both(Problem::is_probabilistic, "probabilistic rules", "write both as PTRS")?;
    in_both(|file| file.query.runs.sorts.is_some(), "sorts", "declare them in both or in neither")?;
    let has_applications = [first, second].iter().any(|file| file.names.application().is_some());
    let mend = if has_applications {
        "for applications, begin each file with the line `applicative`"
    } else {
        "write both as words or as terms"
    };
    in_both(|file| file.names.shows_words(), "rules between words", mend)?;

    let [one, other] = [first, second].map(name_of_file);
    let [strategy, other_strategy] =
        [first, second].map(|file| name_of(&Strategy::NAMES, file.query.strategy));
    require(strategy == other_strategy, || {
        format!(
            "{one} has the {strategy} strategy, and {other} the {other_strategy} one; \
             state the same in both, or give --strategy or --category"
        )
    })?;
    let [truth, other_truth] = [first, second].map(|file| file.written_guards()?.builtins().truth(true));
    require(truth == other_truth, || {
        format!("{one} and {other} spell true and false differently; write both in the same format")
    })?;
    let [question, other_question] =
        [first, second].map(|file| (file.query.objective, file.query.start, file.query.runs.steps_only));
    require(question == other_question, || {
        format!("{one} and {other} ask different questions, or state different start terms")
    })
}

fn check_same_conditions(files: &[&Problem]) -> Result<(), String> {
    let with_conditions = files.iter().filter_map(|file| {
        Some((name_of_file(file), name_of(&ConditionType::NAMES, file.kind().condition_type()?)))
    });
    with_conditions.tuple_windows().try_for_each(|((one, kind), (other, other_kind))| {
        require(kind == other_kind, || {
            format!("the conditions are {kind} in {one}, and {other_kind} in {other}; use one type in both")
        })
    })
}

fn check_same_meanings(files: &[&Problem]) -> Result<(), String> {
    let mut known: Map<String, (Meaning, &str)> = Map::default();
    for file in files {
        let own = meanings(file);
        for (name, meaning) in &own {
            if let Some((earlier, earlier_file)) = known.get(name).filter(|(earlier, _)| earlier != meaning) {
                let ([before, now], mend) = difference(name, earlier, meaning);
                return Err(format!(
                    "`{name}` {before} in {earlier_file}, and {now} in {}; {mend}",
                    name_of_file(file)
                ));
            }
        }
        known.extend(own.into_iter().map(|(name, meaning)| (name, (meaning, name_of_file(file)))));
    }
    Ok(())
}

fn meanings(file: &Problem) -> Vec<(String, Meaning<'_>)> {
    let variables = file.names.declared().map(|name| (name.to_owned(), Meaning::Variable));
    let functions = file.file.built_in_functions.iter().map(|name| (name.clone(), Meaning::BuiltIn));
    let guarded = file.written_guards().into_iter().flat_map(|system| system.rules());
    let used = guarded.flat_map(|rule| rule.terms()).flat_map(|term| term.symbols());
    let sorted = file.query.runs.sorts.iter().flat_map(|sorts| sorts.0.keys());
    let symbols = used.chain(&file.signature).chain(sorted);
    let symbols = symbols.unique().map(|symbol| (symbol.to_string(), meaning(file, symbol)));
    variables.chain(functions).chain(symbols).collect()
}

fn meaning<'a>(file: &'a Problem, symbol: &Symbol) -> Meaning<'a> {
    let builtin: Option<Builtin> = file.written_guards().and_then(|system| system.builtin(symbol));
    if builtin.is_some() {
        return Meaning::BuiltIn;
    }
    Meaning::Symbol(Declaration {
        arity: symbol.arity(),
        theory: file.theory_of(symbol),
        replacing: file.replacing_of(symbol).cloned().unwrap_or_else(|| (0..symbol.arity()).collect()),
        profile: file.query.runs.sorts.as_ref().and_then(|sorts| sorts.0.get(symbol)),
    })
}

/// What is said of the `name` for each meaning, and the mend.
fn difference(name: &str, one: &Meaning, other: &Meaning) -> ([String; 2], &'static str) {
    const STATE_IT: &str = "state the same in each file that has the symbol";
    let (Meaning::Symbol(first), Meaning::Symbol(second)) = (one, other) else {
        let has_builtin = [one, other].contains(&&Meaning::BuiltIn);
        let mend = if has_builtin {
            "rename it where it is not built in"
        } else {
            "declare it alike in both, or rename one"
        };
        return ([one, other].map(|meaning| in_words(meaning).to_owned()), mend);
    };
    let both = [first, second];
    if first.arity != second.arity {
        let is_minus = name == "-" && first.arity * second.arity == 2;
        let mend = if is_minus {
            "write the unary minus as `−` in each file"
        } else {
            "a symbol has the same arity everywhere"
        };
        (both.map(|own| format!("has arity {}", own.arity)), mend)
    } else if first.theory != second.theory {
        let stated = |theory| format!("has the theory {}", name_of(&Theory::NAMES, theory));
        (both.map(|own| own.theory.map_or("has no theory".to_owned(), stated)), STATE_IT)
    } else if first.replacing != second.replacing {
        let numbers = |own: &Declaration| own.replacing.iter().map(|index| index + 1).join(", ");
        (both.map(|own| format!("has the replacing arguments {{{}}}", numbers(own))), STATE_IT)
    } else {
        let stated = |profile: &Profile| profile.args.iter().chain([&profile.result]).join(" -> ");
        (both.map(|own| format!("has the sorts {}", own.profile.map(stated).unwrap_or_default())), STATE_IT)
    }
}

fn in_words(meaning: &Meaning) -> &'static str {
    match meaning {
        Meaning::Variable => "is a variable",
        Meaning::BuiltIn => "is built in",
        Meaning::Symbol(Declaration { arity: 0, .. }) => "is a constant",
        Meaning::Symbol(_) => "is a function symbol",
    }
}

/// Beside applicative notation, a file may have ordinary terms, if it has no name that would be read otherwise there.
fn check_same_application(files: &[&Problem]) -> Result<(), String> {
    let applicative = files.iter().filter_map(|file| Some((*file, file.names.application()?)));
    for ((one, application), other) in applicative.cartesian_product(files) {
        let [name, other_name] = [one, other].map(name_of_file);
        require(other.names.application().is_some() || !other.signature.contains(application), || {
            format!(
                "`{application}` is application in {name}, and an operator in {other_name}; write both alike"
            )
        })?;
        let is_letter = |letter: &str| one.names.is_taken(letter);
        for symbol in other.signature.iter().map(Symbol::to_string) {
            require(is_letter(&symbol) || !characters(&symbol).all(is_letter), || {
                format!(
                    "`{symbol}` is one name in {other_name}, and may be several in {name}; \
                     put blanks between them, or declare the name in both"
                )
            })?;
        }
    }
    Ok(())
}

/// A file without blanks in its words takes each character for a letter.
fn check_same_letters(files: &[&Problem]) -> Result<(), String> {
    let with_words = files.iter().filter(|file| file.names.shows_words());
    for (one, other) in with_words.clone().cartesian_product(with_words) {
        let is_letter = |name: &str| other.signature.contains(&Symbol::plain(name, 1));
        for letter in one.signature.iter().map(Symbol::to_string) {
            require(is_letter(&letter) || !characters(&letter).all(is_letter), || {
                let [one, other] = [*one, *other].map(name_of_file);
                format!("`{letter}` is one letter in {one}, and several in {other}; there, put it in quotes")
            })?;
        }
    }
    Ok(())
}

/// Within a file, signs that look alike are one symbol, unless the file itself keeps them apart. And brackets stand
/// for the symbols that the file has for lists.
fn check_same_spellings(files: &[&Problem]) -> Result<(), String> {
    let signs = files.iter().flat_map(|file| file.signature.iter().map(move |symbol| (*file, symbol)));
    let signs = signs.filter(|(_, symbol)| !alternatives(symbol).is_empty()).collect_vec();
    for [(one, sign), (other, other_sign)] in signs.iter().array_combinations() {
        let look_alike = alternatives(sign).contains(&other_sign.to_string().as_str());
        let is_kept_apart = one.signature.contains(*other_sign) || other.signature.contains(*sign);
        require(!look_alike || sign.arity() != other_sign.arity() || is_kept_apart, || {
            let [one, other] = [*one, *other].map(name_of_file);
            format!(
                "`{sign}` in {one} and `{other_sign}` in {other} may mean the same; write one of them in both"
            )
        })?;
    }
    Ok(())
}

fn alternatives(symbol: &Symbol) -> Vec<&'static str> {
    let name = symbol.to_string();
    let for_lists =
        [&CONS_NAMES[..], &NIL_NAMES[..]].into_iter().filter(|names| names.contains(&name.as_str()));
    spellings_of(&name).iter().chain(for_lists.flatten()).copied().collect()
}

fn require(holds: bool, otherwise: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(otherwise()) }
}
