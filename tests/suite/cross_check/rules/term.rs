//! Terms over numbered symbols and variables, with matching and unification as in a textbook.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub enum Head {
    Variable(usize),
    Symbol(usize),
}

#[derive(Clone)]
pub struct Term(Rc<Node>);

/// Tests are not optimised, so the size and the hash are kept.
struct Node {
    head: Head,
    args: Vec<Term>,
    size: usize,
    hash: u64,
}

/// Values by the number of the variable. One without a value stands for itself.
#[derive(Clone, Default)]
pub struct Bindings(Vec<Option<Term>>);

impl Bindings {
    fn get(&self, variable: usize) -> Option<&Term> {
        self.0.get(variable)?.as_ref()
    }

    pub fn bind(&mut self, variable: usize, value: Term) {
        if self.0.len() <= variable {
            self.0.resize(variable + 1, None);
        }
        self.0[variable] = Some(value);
    }
}

impl Term {
    pub fn new(head: Head, args: Vec<Term>) -> Term {
        let mut size = 1_usize;
        let mut hash = match head {
            Head::Variable(number) => 2 * number as u64 + 1,
            Head::Symbol(number) => 2 * number as u64 + 2,
        };
        for arg in &args {
            size = size.saturating_add(arg.0.size);
            hash = (hash.rotate_left(23) ^ arg.0.hash).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(hash);
        }
        Term(Rc::new(Node { head, args, size, hash }))
    }

    pub fn variable(number: usize) -> Term {
        Term::new(Head::Variable(number), Vec::new())
    }

    pub fn apply(symbol: usize, args: Vec<Term>) -> Term {
        Term::new(Head::Symbol(symbol), args)
    }

    pub fn head(&self) -> Head {
        self.0.head
    }

    pub fn args(&self) -> &[Term] {
        &self.0.args
    }

    pub fn size(&self) -> usize {
        self.0.size
    }

    pub fn symbol(&self) -> Option<usize> {
        if let Head::Symbol(symbol) = self.0.head { Some(symbol) } else { None }
    }

    /// In prefix order. A *place* is an index into this list.
    pub fn subterms(&self) -> Vec<&Term> {
        let mut subterms = Vec::new();
        let mut pending = vec![self];
        while let Some(term) = pending.pop() {
            subterms.push(term);
            pending.extend(term.args().iter().rev());
        }
        subterms
    }

    /// With repetitions.
    pub fn variables(&self) -> Vec<usize> {
        let number = |term: &Term| if let Head::Variable(number) = term.head() { Some(number) } else { None };
        self.subterms().into_iter().filter_map(number).collect()
    }

    pub fn with_argument(&self, index: usize, arg: Term) -> Term {
        let mut args = self.0.args.clone();
        args[index] = arg;
        Term::new(self.head(), args)
    }

    pub fn with_subterm(&self, place: usize, subterm: Term) -> Term {
        let mut first_place = 1;
        for (index, arg) in self.args().iter().enumerate() {
            if (first_place..first_place + arg.size()).contains(&place) {
                return self.with_argument(index, arg.with_subterm(place - first_place, subterm));
            }
            first_place += arg.size();
        }
        subterm
    }

    pub fn instance(&self, bindings: &Bindings) -> Term {
        match self.0.head {
            Head::Variable(number) => bindings.get(number).unwrap_or(self).clone(),
            head => Term::new(head, self.0.args.iter().map(|arg| arg.instance(bindings)).collect()),
        }
    }

    /// With `offset` added to the number of each variable.
    pub fn shifted(&self, offset: usize) -> Term {
        match self.head() {
            Head::Variable(number) => Term::variable(number + offset),
            head => Term::new(head, self.args().iter().map(|arg| arg.shifted(offset)).collect()),
        }
    }

    pub fn matcher(&self, subject: &Term) -> Option<Bindings> {
        let mut bindings = Bindings(Vec::new());
        self.matches(subject, &mut bindings).then_some(bindings)
    }

    /// Extends the `bindings`, which are of no use after a failure.
    pub fn matches(&self, subject: &Term, bindings: &mut Bindings) -> bool {
        let (pattern, node) = (&*self.0, &*subject.0);
        match (pattern.head, node.head) {
            (Head::Variable(number), _) => match bindings.get(number) {
                Some(value) => value == subject,
                None => {
                    bindings.bind(number, subject.clone());
                    true
                }
            },
            (Head::Symbol(wanted), Head::Symbol(found)) if wanted == found => {
                pattern.args.iter().zip(&node.args).all(|(part, arg)| part.matches(arg, bindings))
            }
            _ => false,
        }
    }

    pub fn unifier(&self, other: &Term) -> Option<Bindings> {
        let mut solved = Bindings::default();
        let mut pending = vec![(self.clone(), other.clone())];
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (left.instance(&solved), right.instance(&solved));
            match (left.head(), right.head()) {
                _ if left == right => {}
                (Head::Variable(number), _) => {
                    if right.variables().contains(&number) {
                        return None;
                    }
                    let mut single = Bindings::default();
                    single.bind(number, right.clone());
                    for value in solved.0.iter_mut().flatten() {
                        *value = value.instance(&single);
                    }
                    solved.bind(number, right);
                }
                (_, Head::Variable(_)) => pending.push((right, left)),
                (one, other) if one == other => {
                    pending.extend(left.args().iter().cloned().zip(right.args().iter().cloned()));
                }
                _ => return None,
            }
        }
        Some(solved)
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        let (one, another) = (&*self.0, &*other.0);
        one.hash == another.hash
            && (Rc::ptr_eq(&self.0, &other.0) || one.head == another.head && one.args == another.args)
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

/// As in ARI.
impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.head() {
            Head::Variable(number) => write!(f, "x{number}"),
            Head::Symbol(number) if self.args().is_empty() => write!(f, "f{number}"),
            Head::Symbol(number) => {
                write!(f, "(f{number}")?;
                self.args().iter().try_for_each(|arg| write!(f, " {arg}"))?;
                f.write_str(")")
            }
        }
    }
}
