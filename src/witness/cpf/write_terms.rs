//! Writes symbols, terms and rules.

use dwindle_kernel::RewriteStep;
use dwindle_syntax::xml::{self, Writer};
use dwindle_terms::{Name, Names, Rule, Substitution, Symbol, Term};

use super::Dialect;

pub struct CpfWriter<'a> {
    pub text: String,
    pub dialect: Dialect,
    pub names: &'a Names,
    /// Whether the certificate is a partial one.
    pub may_assume: bool,
}

impl Writer for CpfWriter<'_> {
    fn output(&mut self) -> &mut String {
        &mut self.text
    }
}

impl<'a> CpfWriter<'a> {
    pub fn new(names: &'a Names, dialect: Dialect) -> Self {
        Self { text: xml::DECLARATION.to_owned(), dialect, names, may_assume: false }
    }

    pub fn partial(names: &'a Names) -> Self {
        Self { may_assume: true, ..Self::new(names, Dialect::Cpf2) }
    }

    pub fn pick<T>(&self, cpf2: T, cpf3: T) -> T {
        if self.dialect == Dialect::Cpf2 { cpf2 } else { cpf3 }
    }

    /// An element that only CPF 2 has around its content.
    pub fn wrapper(&mut self, name: &str, content: impl FnOnce(&mut Self)) {
        if self.dialect == Dialect::Cpf2 { self.element(name, content) } else { content(self) }
    }

    pub fn name(&mut self, name: &Name) {
        match name {
            Name::Marked { marked } => self.element("sharp", |w| w.name(marked)),
            Name::Labelled { labelled, label } => self.element("labeledSymbol", |w| {
                w.name(labelled);
                w.list("numberLabel", label, |w, number| w.leaf("number", number));
            }),
            simple => self.leaf("name", simple),
        }
    }

    /// An element that starts with a symbol and its arity.
    pub fn entry(&mut self, name: &str, symbol: &Symbol, content: impl FnOnce(&mut Self)) {
        self.newline();
        self.element(name, |w| {
            w.name(symbol.name());
            w.leaf("arity", symbol.arity());
            content(w);
        });
    }

    pub fn term(&mut self, term: &Term) {
        match term {
            Term::Var(var) => self.leaf("var", self.names.of(*var)),
            Term::App(app) => self.element("funapp", |w| {
                w.name(app.symbol.name());
                app.args.iter().for_each(|arg| w.wrapper("arg", |w| w.term(arg)));
            }),
        }
    }

    pub fn rule(&mut self, rule: &Rule) {
        self.newline();
        self.element("rule", |w| w.sides(rule));
    }

    pub fn sides(&mut self, rule: &Rule) {
        self.wrapper("lhs", |w| w.term(&rule.lhs));
        self.wrapper("rhs", |w| w.term(&rule.rhs));
    }

    pub fn rules<'r>(&mut self, name: &str, rules: impl IntoIterator<Item = &'r Rule>) {
        self.element(name, |w| w.list("rules", rules, Self::rule));
    }

    pub fn positions(&mut self, name: &str, indices: &[usize]) {
        self.list(name, indices, |w, index| w.leaf("position", index + 1));
    }

    pub fn substitution(&mut self, substitution: &Substitution) {
        self.list("substitution", substitution.domain(), |w, var| {
            w.list("substEntry", &[Term::Var(var), substitution.image(var)], Self::term);
        });
    }

    pub fn rewrite_step(&mut self, position: &[usize], rule: &Rule, is_weak: bool, result: &Term) {
        self.element("rewriteStep", |w| {
            w.positions("positionInTerm", position);
            w.rule(rule);
            if is_weak {
                w.empty("relative");
            }
            w.term(result);
        });
    }

    pub fn rewrite_sequence(&mut self, start: &Term, steps: &[RewriteStep], is_weak: impl Fn(&Rule) -> bool) {
        self.element("rewriteSequence", |w| {
            w.element("startTerm", |w| w.term(start));
            steps.iter().for_each(|step| {
                w.rewrite_step(&step.position, &step.rule, is_weak(&step.rule), &step.result)
            });
        });
    }

    /// `term` with a hole at `position`.
    pub fn context(&mut self, term: &Term, position: &[usize]) {
        let (Some(root), Some((&index, rest))) = (term.root(), position.split_first()) else {
            return self.empty("box");
        };
        self.element("funContext", |w| {
            w.name(root.name());
            w.list("before", &term.args()[..index], Self::term);
            w.context(&term.args()[index], rest);
            w.list("after", &term.args()[index + 1..], Self::term);
        });
    }
}
