//! Random orders, which nearly orient some rules. They pay no heed to the properties that a step needs.

use dwindle_kernel::order::{
    Arguments, Carrier, Comparer, Criteria, Functions, Order, PathEntry, PathKind, PathOrder, Polynomials,
    Relation, Tagged, TaggedValue,
};
use dwindle_terms::{Map, Number, Numbers, Polynomial, Rule, Symbol, Term, Var};

use super::stock::Stock;

const ROUNDS: usize = 25;

/// For each symbol, the slope of each argument and last a constant.
#[derive(Clone, Default)]
pub struct Linear(Map<Symbol, Vec<i64>>);

impl Linear {
    /// Lets the `weak` rules decrease and one of the `wanted` do so strictly, as far as a few changes get it. The
    /// `sums` are symbols with fixed slopes.
    pub fn nearly_orienting(
        stock: &mut Stock,
        weak: &[Rule],
        wanted: &[Rule],
        sums: &Map<Symbol, Vec<i64>>,
    ) -> Self {
        let slopes = stock.pick(&[&[1][..], &[1, 1, 2], &[0, 1], &[0, 1, 1, 2]]).unwrap();
        let function = |stock: &mut Stock, symbol: &Symbol| {
            let mut numbers = Vec::from_iter((0..symbol.arity()).map(|_| stock.pick(slopes).unwrap()));
            numbers.extend(stock.pick(&[0, 0, 0, 1, 1, 2, 3]));
            (symbol.clone(), numbers)
        };
        let mut symbols = stock.symbols.clone();
        symbols.extend(weak.iter().chain(wanted).flat_map(Rule::symbols).cloned());
        symbols.retain(|symbol| !sums.contains_key(symbol));
        let mut best = Self(symbols.iter().map(|symbol| function(stock, symbol)).collect());
        best.0.extend(sums.iter().map(|(sum, slopes)| (sum.clone(), [&slopes[..], &[0]].concat())));
        let flaws = |order: &Self| {
            let rising = weak.iter().filter(|rule| order.relation(rule) == Relation::Unrelated).count();
            rising + usize::from(!wanted.iter().any(|rule| order.relation(rule) == Relation::Strict))
        };
        let mut fewest = flaws(&best);
        for _ in 0..ROUNDS {
            let Some(symbol) = stock.pick(&symbols).filter(|_| fewest > 0) else { break };
            let (symbol, numbers) = function(stock, &symbol);
            let old = std::mem::replace(&mut best.0[&symbol], numbers);
            match flaws(&best) {
                count if count <= fewest => fewest = count,
                _ => best.0[&symbol] = old,
            }
        }
        best
    }

    /// That of a variable in the value of the term, or else the constant.
    fn coefficient(&self, term: &Term, of: Option<Var>) -> i64 {
        let Some(root) = term.root() else { return i64::from(term.as_var() == of) };
        let numbers = &self.0[root];
        let mut sum = if of.is_none() { numbers[root.arity()] } else { 0 };
        for (arg, slope) in term.args().iter().zip(numbers) {
            sum = sum.saturating_add(slope.saturating_mul(self.coefficient(arg, of)));
        }
        sum
    }

    pub fn relation(&self, rule: &Rule) -> Relation {
        let gap = |of| self.coefficient(&rule.lhs, of) - self.coefficient(&rule.rhs, of);
        match gap(None) {
            ..0 => Relation::Unrelated,
            _ if rule.rhs.vars().any(|var| gap(Some(var)) < 0) => Relation::Unrelated,
            0 => Relation::Weak,
            _ => Relation::Strict,
        }
    }

    /// Without the `sums`.
    pub fn polynomials(&self, sums: &Map<Symbol, Vec<i64>>) -> Polynomials {
        let function = |(symbol, numbers): (&Symbol, &Vec<i64>)| {
            let slopes = numbers[..symbol.arity()].iter().copied().map(Number::from).enumerate();
            (symbol.clone(), vec![Polynomial::linear(&mut Numbers, slopes, numbers[symbol.arity()].into())])
        };
        let own = self.0.iter().filter(|(symbol, _)| !sums.contains_key(*symbol));
        Polynomials::plain(Carrier::naturals(), Functions(own.map(function).collect()))
    }
}

/// An order, and those of the `wanted` rules that seem to decrease strictly in it. It may overlook a `weak` rule.
pub fn order(stock: &mut Stock, weak: &[Rule], wanted: &[Rule]) -> (Order, Vec<Rule>) {
    if stock.one_in(6) {
        let order = if stock.one_in(3) { on_pairs(stock, weak, wanted) } else { path_order(stock) };
        let mut strict = wanted.to_vec();
        if let Ok(mut comparer) = Comparer::new(&order) {
            strict.retain(|rule| comparer.compare(rule).is_ok_and(|relation| relation == Relation::Strict));
        }
        return (order, strict);
    }
    let weak = stock.nearly(weak.to_vec());
    let (mut polynomials, strict) = polynomials(stock, &weak, wanted);
    if stock.one_in(8) {
        polynomials.criteria = Criteria::exact();
    }
    (Order::Polynomial(polynomials), strict)
}

pub fn polynomials(stock: &mut Stock, weak: &[Rule], wanted: &[Rule]) -> (Polynomials, Vec<Rule>) {
    let linear = Linear::nearly_orienting(stock, weak, wanted, &Map::default());
    let strict = wanted.iter().filter(|rule| linear.relation(rule) == Relation::Strict);
    (linear.polynomials(&Map::default()), strict.cloned().collect())
}

/// An algebra on pairs, of which single cases are changed for as long as that gets it nearer to orienting the rules.
fn on_pairs(stock: &mut Stock, weak: &[Rule], wanted: &[Rule]) -> Order {
    let mut best = Tagged { tags: 2, functions: Map::default() };
    let least_slope = stock.below(2);
    let case = |stock: &mut Stock, symbol: &Symbol| {
        let constant = stock.below(3) as i64;
        let tag = usize::from(stock.one_in(3));
        let slopes =
            (0..symbol.arity()).map(|index| (index, (stock.below(2).max(least_slope) as i64).into()));
        TaggedValue { tag, number: Polynomial::linear(&mut Numbers, slopes, constant.into()) }
    };
    let mut symbols = stock.symbols.clone();
    symbols.extend(weak.iter().chain(wanted).flat_map(Rule::symbols).cloned());
    for symbol in &symbols {
        let count = best.case_count(symbol.arity()).unwrap_or(0);
        best.functions.insert(symbol.clone(), (0..count).map(|_| case(stock, symbol)).collect());
    }
    let flaws = |order: &Tagged| {
        let order = Order::Tagged(order.clone());
        let Ok(mut comparer) = Comparer::new(&order) else { return 0 };
        let mut relation = |rule: &Rule| comparer.compare(rule).unwrap_or(Relation::Unrelated);
        let rising = weak.iter().filter(|rule| relation(rule) == Relation::Unrelated).count();
        rising + usize::from(!wanted.iter().any(|rule| relation(rule) == Relation::Strict))
    };
    let mut fewest = flaws(&best);
    for _ in 0..ROUNDS {
        let Some(symbol) = stock.pick(&symbols).filter(|_| fewest > 0) else { break };
        let mut changed = best.clone();
        let cases = &mut changed.functions[&symbol];
        let place = stock.below(cases.len());
        cases[place] = case(stock, &symbol);
        let count = flaws(&changed);
        if count <= fewest {
            (best, fewest) = (changed, count);
        }
    }
    Order::Tagged(best)
}

fn path_order(stock: &mut Stock) -> Order {
    let symbols = stock.symbols.clone();
    let entry = |symbol: Symbol| {
        let mut indices = stock.nearly((0..symbol.arity()).collect());
        stock.random.shuffle(&mut indices);
        let arguments = match (stock.below(5), &indices[..]) {
            (0, [only, ..]) => Arguments::Collapse(*only),
            (1, _) => Arguments::Multiset(indices),
            _ => Arguments::Lexicographic(indices),
        };
        (symbol, PathEntry { precedence: stock.random.u64(..4), arguments })
    };
    Order::Path(PathOrder::new(PathKind::Recursive, symbols.into_iter().map(entry).collect()))
}
