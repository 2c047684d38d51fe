//! A term as it is typed for rules with guards: in the plain notation, whatever the format of the file.

use dwindle_terms::guards::{ConstrainedRule, ConstrainedSystem};
use dwindle_terms::{Name, Names, Set, Term};

use super::expansion::{Expansion, Place};
use super::signature::Signature;
use crate::Parsed;
use crate::programs::formulas::{Reader, Symbols};
use crate::programs::tokens::{Kind, Tokens, tokens};

/// With the same rules and names, which gain the operations that only the term has.
pub struct TypedTerm {
    pub term: Term,
    pub system: ConstrainedSystem,
    pub names: Names,
}

/// A name is a variable if it is one in the rules.
pub fn read_term(text: &str, system: &ConstrainedSystem, names: &Names) -> Parsed<TypedTerm> {
    let whole = 0..text.len();
    let mut signature = Signature::continuing(names.clone(), system.builtins().clone());
    let mut own = Set::default();
    for symbol in system.rules().iter().flat_map(ConstrainedRule::terms).flat_map(Term::symbols) {
        if let (Name::Plain(name), None) = (symbol.name(), system.builtin(symbol)) {
            signature.symbol(name, symbol.arity(), &whole)?;
            own.insert(name.as_str());
        }
    }

    let tokens = Tokens::listed(text, tokens(text, whole.clone()).collect(), whole.end..whole.end);
    let mut reader = Reader::of_terms(tokens, Symbols::Defined(own));
    let part = reader.expression()?;
    reader.tokens.expect(Kind::End, "the end of the term")?;
    let draft = reader.assembly.draft([part.clone(), part], None, whole.clone(), whole)?;
    let constants =
        draft.free_variables().map(|(_, name, _)| name).filter(|name| !names.is_declared(name)).collect();
    let term = Expansion::new(&mut signature, &draft, &constants).term(&draft.rhs, Place::Right)?;
    let (names, builtins) = signature.finish()?;
    let system =
        ConstrainedSystem::new(system.rules().to_vec(), builtins, &names).expect("no symbol has changed");
    Ok(TypedTerm { term, system, names })
}
