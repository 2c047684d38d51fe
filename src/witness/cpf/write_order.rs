//! Writes orders.

use dwindle_kernel::order::{
    Arguments, Carrier, Functions, Linear, Order, PathKind, PathOrder, Polynomials, Scanner,
};
use dwindle_syntax::xml::Writer;
use dwindle_terms::{Arctic, Matrix, Monomial, Number, Polynomial, Symbol};

use super::Dialect;
use super::write_terms::CpfWriter;

impl CpfWriter<'_> {
    pub fn order(&mut self, order: &Order) {
        self.reduction_pair(|w| match order {
            Order::Polynomial(order) => w.polynomials(order),
            Order::Matrix(order) => w.matrices(order, &0.into(), |w| w.empty("naturals"), Self::number),
            Order::Arctic(order) => w.arctic(order),
            Order::Tiles(tiles) => w.arctic(&Scanner::new(tiles).arctic()),
            Order::Path(order) => w.path_order(order),
            Order::Elementary(_) | Order::Ordinal(_) | Order::Tagged(_) => {
                unreachable!("CPF cannot express these")
            }
        });
    }

    fn reduction_pair(&mut self, order: impl FnOnce(&mut Self)) {
        self.wrapper("orderingConstraintProof", |w| w.wrapper("redPair", order));
    }

    /// CeTA takes negative coefficients only in its form for non-linear polynomials.
    pub fn integer_polynomials(&mut self, order: &Polynomials) {
        let degree = order.functions.degree().max(2);
        self.reduction_pair(|w| w.polynomials_over(|w| w.empty("integers"), degree, &order.functions));
    }

    fn arctic(&mut self, order: &Linear<Arctic>) {
        let mut entries =
            order.functions.branches().flat_map(Polynomial::terms).flat_map(|(_, m)| m.entries());
        let below_zero = entries.any(|entry| entry.0.as_ref().is_some_and(Number::is_negative));
        let base = if below_zero { "integers" } else { "naturals" };
        let domain = |w: &mut Self| w.element("arctic", |w| w.element("domain", |w| w.empty(base)));
        self.matrices(order, &Arctic(None), domain, |w, entry| match &entry.0 {
            Some(number) => w.number(number),
            None => w.empty("minusInfinity"),
        });
    }

    /// The search uses one radicand at a time.
    fn number(&mut self, number: &Number) {
        let rational = number.rational_part();
        match number.roots().next() {
            Some((radicand, factor)) => {
                let parts = [rational.clone().into(), factor.clone().into(), i64::from(radicand).into()];
                self.list("algebraic", &parts, Self::number);
            }
            None if rational.is_integer() => self.leaf("integer", number),
            None => self.element("rational", |w| {
                w.leaf("numerator", rational.numer());
                w.leaf("denominator", rational.denom());
            }),
        }
    }

    fn polynomials(&mut self, order: &Polynomials) {
        let order = order.shifted_to_zero();
        if order.functions.has_max() {
            return self.max_polynomials(&order.functions);
        }
        // Over `naturals`, CeTA cuts linear polynomials off at zero.
        let is_signed =
            order.functions.branches().flat_map(Polynomial::variable_part).any(|(_, c)| c.is_negative());
        let field = if order.is_rational() { "rationals" } else { "algebraicNumbers" };
        let domain = |w: &mut Self| match &order.carrier {
            Carrier::Naturals { .. } => w.empty(if is_signed { "integers" } else { "naturals" }),
            Carrier::Rationals { delta } => w.element(field, |w| w.element("delta", |w| w.number(delta))),
        };
        self.polynomials_over(domain, order.functions.degree().max(1), &order.functions);
    }

    fn polynomials_over(&mut self, domain: impl FnOnce(&mut Self), degree: usize, all: &Functions<Number>) {
        let kind = |w: &mut Self| {
            w.element("polynomial", |w| {
                w.element("domain", domain);
                w.leaf("degree", degree);
            });
        };
        self.interpretation(kind, all, &0.into(), |w, number, _| w.number(number));
    }

    fn matrices<C: Clone>(
        &mut self,
        order: &Linear<C>,
        zero: &C,
        domain: impl FnOnce(&mut Self),
        entry: impl Fn(&mut Self, &C),
    ) {
        let kind = |w: &mut Self| {
            w.element("matrixInterpretation", |w| {
                w.element("domain", domain);
                w.leaf("dimension", order.dimension);
                w.leaf("strictDimension", order.strict_dimension);
            });
        };
        let vector = |w: &mut Self, entries: &Vec<C>| {
            w.list("vector", entries, |w, e| w.wrapper("coefficient", |w| entry(w, e)))
        };
        let zero = Matrix::from_fn(order.dimension, 1, |_, _| zero.clone());
        self.interpretation(kind, &order.functions, &zero, |w, matrix, is_constant| match w.dialect {
            _ if is_constant => vector(w, &matrix.transposed().0[0]),
            Dialect::Cpf2 => w.list("matrix", &matrix.transposed().0, vector),
            Dialect::Cpf3 => w.list("matrix", &matrix.0, vector),
        });
    }

    /// `coefficient` is also told whether it writes the constant part.
    fn interpretation<C: Clone>(
        &mut self,
        kind: impl FnOnce(&mut Self),
        functions: &Functions<C>,
        zero: &C,
        coefficient: impl Fn(&mut Self, &C, bool),
    ) {
        let summand = |w: &mut Self, (monomial, factor): &(Monomial, C)| {
            let factor = |w: &mut Self| {
                w.wrapper("polynomial", |w| {
                    w.wrapper("coefficient", |w| coefficient(w, factor, monomial.is_constant()))
                });
            };
            if monomial.is_constant() {
                return factor(w);
            }
            w.wrapper("polynomial", |w| {
                w.element("product", |w| {
                    factor(w);
                    monomial
                        .vars()
                        .iter()
                        .for_each(|var| w.wrapper("polynomial", |w| w.leaf("variable", var.0 + 1)));
                });
            });
        };
        let zero = [(Monomial::default(), zero.clone())];
        self.element("interpretation", |w| {
            w.element("type", kind);
            for (symbol, function) in &functions.0 {
                let terms = if function[0].terms().is_empty() { &zero } else { function[0].terms() };
                w.entry("interpret", symbol, |w| w.wrapper("polynomial", |w| w.list("sum", terms, summand)));
            }
        });
    }

    fn max_polynomials(&mut self, functions: &Functions<Number>) {
        let branch = |w: &mut Self, branch: &Polynomial<Number>| {
            w.element("sum", |w| {
                w.leaf("constant", branch.constant_part().cloned().unwrap_or_default());
                for (monomial, factor) in branch.variable_part() {
                    w.element("product", |w| {
                        w.leaf("constant", factor);
                        monomial.vars().iter().for_each(|var| w.leaf("variable", var.0 + 1));
                    });
                }
            });
        };
        self.list("maxPoly", &functions.0, |w, (symbol, function)| {
            w.entry("interpret", symbol, |w| match &function[..] {
                [only] => branch(w, only),
                branches => w.list("max", branches, branch),
            });
        });
    }

    fn path_order(&mut self, order: &PathOrder) {
        let compared =
            order.entries.iter().filter(|(_, entry)| !matches!(entry.arguments, Arguments::Collapse(_)));
        let filter = |w: &mut Self| {
            w.argument_filter(order.entries.iter().map(|(f, entry)| (f, entry.arguments.clone())))
        };
        match &order.kind {
            PathKind::Recursive => self.element(self.pick("pathOrder", "recursivePathOrder"), |w| {
                w.list("statusPrecedence", compared, |w, (symbol, entry)| {
                    w.entry("statusPrecedenceEntry", symbol, |w| {
                        w.leaf("precedence", entry.precedence);
                        let is_multiset = matches!(entry.arguments, Arguments::Multiset(_));
                        w.empty(if is_multiset { "mul" } else { "lex" });
                    });
                });
                filter(w);
            }),
            PathKind::KnuthBendix(weights) => self.element("knuthBendixOrder", |w| {
                w.leaf("w0", weights.carrier.least());
                w.list("precedenceWeight", compared, |w, (symbol, entry)| {
                    w.entry("precedenceWeightEntry", symbol, |w| {
                        w.leaf("precedence", entry.precedence);
                        let weight = weights.functions.0[symbol][0].constant_part();
                        w.leaf("weight", weight.cloned().unwrap_or_default());
                    });
                });
                filter(w);
            }),
            PathKind::Weighted(algebra) => self.element("weightedPathOrder", |w| {
                w.list("precedenceStatus", compared, |w, (symbol, entry)| {
                    w.entry("precedenceStatusEntry", symbol, |w| {
                        w.leaf("precedence", entry.precedence);
                        w.positions("status", entry.arguments.kept());
                    });
                });
                w.polynomials(algebra);
            }),
        }
    }

    pub fn argument_filter<'s>(&mut self, entries: impl Iterator<Item = (&'s Symbol, Arguments)>) {
        self.list("argumentFilter", entries, |w, (symbol, arguments)| {
            w.entry("argumentFilterEntry", symbol, |w| match arguments {
                Arguments::Collapse(index) => w.leaf("collapsing", index + 1),
                kept => w.positions("nonCollapsing", kept.kept()),
            });
        });
    }
}
