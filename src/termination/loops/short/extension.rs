//! The ways in which a derivation can go on by one rule, and what they cost.

use dwindle_terms::{Position, Substitution, Term, Var};

use super::derivation::{Derivation, values_under};
use super::index::Freedom;
use super::rules::{Demand, Rules};

const STEP_PRICE: usize = 4;
/// For the first step that the focus can make as it is, if that leaves one call. So a run without choices can be long.
const OBVIOUS_PRICE: usize = 1;
/// For each symbol by which the focus is smaller than the start.
const SHORTFALL_PRICE: usize = 4;
/// For a step that needs an instance of the start, and for each symbol with arguments that the start gains.
const INSTANCE_PRICE: usize = 4;
const SYMBOL_PRICE: usize = 12;
/// For leaving an operation on a variable as it is, so that the variable need not be a value.
const STUCK_PRICE: usize = 4;
const MAX_SIZE: usize = 2_000;

/// What a round may spend on one derivation.
pub struct Allowance {
    price: usize,
    has_run_short: bool,
}

impl Allowance {
    pub fn new(price: usize) -> Self {
        Self { price, has_run_short: false }
    }

    pub fn price(&self) -> usize {
        self.price
    }

    /// How many values are tried for the demands of a derivation.
    pub fn trials(&self) -> usize {
        100 + 5 * self.price
    }

    /// Whether a higher one might have found more.
    pub fn has_run_short(&self) -> bool {
        self.has_run_short
    }

    pub fn run_short(&mut self) {
        self.has_run_short = true;
    }

    pub fn has_room_after(&mut self, derivation: &Derivation) -> bool {
        self.covers(derivation.price + OBVIOUS_PRICE)
    }

    fn covers(&mut self, price: usize) -> bool {
        self.has_run_short |= price > self.price;
        price <= self.price
    }

    /// A loop has to win back all that its focus is smaller than its start.
    fn covers_way_back(&mut self, price: usize, start_size: usize, focus_size: usize) -> bool {
        start_size.max(focus_size) <= MAX_SIZE
            && self.covers(price + SHORTFALL_PRICE * start_size.saturating_sub(focus_size))
    }
}

/// One step by the rule at `place`, from its left side.
pub fn beginnings(place: usize, rules: &Rules, allowance: &mut Allowance) -> Vec<Derivation> {
    let derivation = Derivation::at(rules.at(place).own.rule.lhs.clone());
    let mut extender =
        Extender { derivation: &derivation, rules, allowance, has_obvious_step: false, found: Vec::new() };
    extender.narrow(&[], &derivation.focus, place);
    extender.found
}

/// The cheapest come first.
pub fn extensions(derivation: &Derivation, rules: &Rules, allowance: &mut Allowance) -> Vec<Derivation> {
    let mut extender = Extender { derivation, rules, allowance, has_obvious_step: false, found: Vec::new() };
    extender.narrow_within(&derivation.focus, &mut Position::new());
    extender.found.sort_by_key(|longer| longer.price);
    extender.found
}

struct Extender<'a> {
    derivation: &'a Derivation,
    rules: &'a Rules,
    allowance: &'a mut Allowance,
    has_obvious_step: bool,
    found: Vec<Derivation>,
}

impl Extender<'_> {
    /// Goes leftmost innermost. Says whether it has met a redex that has to be rewritten before all that follows.
    fn narrow_within(&mut self, term: &Term, position: &mut Position) -> bool {
        for (index, argument) in term.args().iter().enumerate() {
            position.push(index);
            let is_forced = self.narrow_within(argument, position);
            position.pop();
            if is_forced {
                return true;
            }
        }
        self.rules.defines(term) && self.narrow_at(position, term) && self.rules.is_innermost
    }

    /// Says whether a rule applies to the `term` for all values.
    fn narrow_at(&mut self, position: &[usize], term: &Term) -> bool {
        let Self { derivation, rules, .. } = *self;
        let spare = self.allowance.price.saturating_sub(derivation.price + STEP_PRICE + INSTANCE_PRICE);
        let may_bind = self.allowance.covers(derivation.price + STEP_PRICE + INSTANCE_PRICE);
        let freedom = |var| match derivation.values.contains(&var) {
            true => Freedom::Constant,
            false if may_bind => Freedom::AnyTerm,
            false => Freedom::Nothing,
        };
        let candidates = rules.candidates(term, spare / SYMBOL_PRICE, freedom);
        self.allowance.has_run_short |= candidates.is_cut_short;
        let mut is_redex = false;
        for place in candidates.places {
            self.narrow(position, term, place);
            is_redex |= self.surely_applies(place, term);
            if is_redex && rules.is_first_match {
                break;
            }
        }
        is_redex
    }

    fn surely_applies(&self, place: usize, term: &Term) -> bool {
        let entry = self.rules.at(place);
        let has_values = |matcher: Substitution| {
            let mut images = entry.values.iter().filter_map(|var| matcher.get(*var));
            images.all(|image| self.derivation.stands_for_value(image, self.rules))
        };
        entry.demands.is_empty() && Substitution::matching(&entry.own.rule.lhs, term).is_some_and(has_values)
    }

    /// Tries the rule at `place` on the `term`, which the focus has at `position`.
    fn narrow(&mut self, position: &[usize], term: &Term, place: usize) -> Option<()> {
        let Self { derivation, rules, .. } = *self;
        let entry = rules.at(place);
        if position.is_empty() && entry.calls.is_empty() {
            return None;
        }
        rules.spend(2 * entry.own.rule.lhs.size() + derivation.start.size());
        let shifted = |term: &Term| term.shifted(derivation.fresh);
        let unifier = Substitution::unifier(term, &shifted(&entry.own.rule.lhs))?;
        let start = unifier.apply(&derivation.start);
        let has_one_call = !position.is_empty() || entry.calls.len() == 1;
        let is_obvious = start == derivation.start && has_one_call && !self.has_obvious_step;
        self.has_obvious_step |= is_obvious;
        let step_price = if is_obvious { OBVIOUS_PRICE } else { STEP_PRICE };
        let price = derivation.price + step_price + instance_price(&derivation.start, &start);
        self.allowance.covers(price).then_some(())?;

        rules.spend(2 * entry.own.rule.rhs.size());
        let instance = |term: &Term| term.map_vars(&mut |var| unifier.image(Var(var.0 + derivation.fresh)));
        let contractum = instance(&entry.own.rule.rhs);
        let whole = [Position::new()];
        let (calls, last) = match position {
            [] => (&entry.calls[..], contractum.clone()),
            _ => (&whole[..], unifier.apply(&derivation.focus).replace(position, contractum.clone())),
        };
        let is_affordable = |call: &&Position| {
            last.at(call)
                .is_some_and(|focus| self.allowance.covers_way_back(price, start.size(), focus.size()))
        };
        let calls = Vec::from_iter(calls.iter().filter(is_affordable));
        calls.first()?;

        let own_values = entry.values.iter().map(|var| Var(var.0 + derivation.fresh));
        let own_values = values_under(own_values, &unifier, rules)?;
        let mut longer = derivation.under(&unifier, rules)?;
        longer.price = price;
        longer.fresh = derivation.fresh + entry.var_bound;
        longer.add_values(own_values);
        longer.demands.extend(entry.demands.iter().map(|demand| demand.map(instance)));
        let choices = entry.choices.iter().map(|var| instance(&Term::Var(*var))).collect();
        longer.add_step(position, Some(place), choices, contractum);
        for call in calls {
            let mut followed = longer.clone();
            followed.focus = last.at(call)?.clone();
            followed.path.extend(call);
            self.add_calculated(followed);
        }
        Some(())
    }

    /// An operation on variables is worked out, which makes them values. Or it stays, if they need not be.
    fn add_calculated(&mut self, mut derivation: Derivation) {
        let rules = self.rules;
        if calculate(&mut derivation, rules, |own, operand| own.stands_for_value(operand, rules)).is_none() {
            return;
        }
        let may_be_value = |_: &Derivation, operand: &Term| operand.is_var() || rules.is_value(operand);
        if next_operation(&derivation, rules, &may_be_value).is_some() {
            let stuck = Derivation { price: derivation.price + STUCK_PRICE, ..derivation.clone() };
            self.found.extend(calculate(&mut derivation, rules, may_be_value).map(|()| derivation));
            self.found.extend(self.allowance.covers(stuck.price).then_some(stuck));
        } else {
            self.found.push(derivation);
        }
    }
}

fn instance_price(general: &Term, special: &Term) -> usize {
    if general == special {
        return 0;
    }
    let branchings = |term: &Term| term.symbols().filter(|symbol| symbol.arity() > 0).count();
    if special.size() > MAX_SIZE {
        return SYMBOL_PRICE * MAX_SIZE;
    }
    INSTANCE_PRICE + SYMBOL_PRICE * (branchings(special) - branchings(general))
}

fn next_operation(
    derivation: &Derivation,
    rules: &Rules,
    is_ready: &impl Fn(&Derivation, &Term) -> bool,
) -> Option<(Position, Term)> {
    rules.builtins.as_ref()?;
    let is_next = |term: &Term| {
        rules.is_operation(term) && term.args().iter().all(|operand| is_ready(derivation, operand))
    };
    derivation.focus.positions_where(is_next).next().map(|(position, term)| (position, term.clone()))
}

/// Works out the operations of the focus whose operands are ready. `None` if one has no value.
fn calculate(
    derivation: &mut Derivation,
    rules: &Rules,
    is_ready: impl Fn(&Derivation, &Term) -> bool,
) -> Option<()> {
    while let Some((position, operation)) = next_operation(derivation, rules, &is_ready) {
        rules.spend(derivation.focus.size());
        let builtins = rules.builtins.as_ref()?;
        let value = if operation.var_bound() == 0 {
            builtins.term_for(&builtins.calculate(&operation).ok()??)?
        } else {
            let value = Term::var(derivation.fresh);
            derivation.fresh += 1;
            derivation.add_values(operation.vars().chain(value.as_var()));
            derivation.demands.push(Demand { expression: operation, value: value.clone() });
            value
        };
        derivation.add_step(&position, None, Vec::new(), value);
    }
    Some(())
}
