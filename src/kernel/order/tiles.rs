//! Weights for tiles: a string weighs as much as all its factors of one length together.
//!
//! This is labelling by a shift model followed by weights, without the labelled rules. It is also an arctic
//! interpretation, and is certified as one.

use dwindle_terms::{
    Arctic, Arctics, Matrices, Matrix, Monomial, Number, Polynomial, Set, Symbol, System, Term,
};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::comparison::{Property, Relation, TermOrder};
use super::functions::Functions;
use super::matrix::Linear;
use crate::{Checked, Condition, Culprit, confirm, require, require_all};

/// CeTA multiplies out a matrix for each letter of the rules. This many operations take it about half a
/// minute.
const CERTIFIER_OPERATIONS: usize = 100_000_000;

#[derive(Clone, Debug)]
pub struct Tiles {
    pub alphabet: Set<Symbol>,
    /// A tile is a letter with so many letters before it.
    pub width: usize,
    /// For all tiles, in lexicographic order.
    pub weights: Vec<Number>,
}

impl Tiles {
    /// Whether CeTA can check such tiles for the `system` in good time. No answer rests on this.
    pub fn are_certifiable(letters: usize, width: usize, system: &System) -> bool {
        // The matrices have a row for each word of at most `width` letters.
        let dimension =
            (0..width).fold(1, |shorter: usize, _| shorter.saturating_mul(letters).saturating_add(1));
        let size = system.strict().size() + system.weak().size();
        size.saturating_mul(dimension.saturating_pow(3)) <= CERTIFIER_OPERATIONS
    }
}

/// Reads a string from the root and adds up weights. Its state is the last `width` letters, or all if it has
/// read fewer. Then it weighs a string as if it stood in its lightest context.
pub struct Scanner<'a> {
    tiles: &'a Tiles,
    /// By state and letter: the weight, and the next state. Shorter states come first.
    moves: Vec<Vec<(Number, usize)>>,
    leads: FxHashMap<[usize; 2], Number>,
}

impl<'a> Scanner<'a> {
    /// There must be a weight for each tile, and a positive width.
    pub fn new(tiles: &'a Tiles) -> Self {
        let width = tiles.width;
        let states: Set<Vec<usize>> = (0..=width).flat_map(|length| tiles.words(length)).collect();
        let state_of = |word: &[usize]| states.get_index_of(word).expect("it has at most `width` letters");
        let mut scanner = Self { tiles, moves: vec![Vec::new(); states.len()], leads: FxHashMap::default() };
        // Words come in lexicographic order, so the moves of each state come in that of their letters.
        for (tile, weight) in tiles.words(width + 1).zip(&tiles.weights) {
            let (before, after) = (state_of(&tile[..width]), state_of(&tile[1..]));
            scanner.moves[before].push((weight.clone(), after));
        }
        let contexts = tiles.words(width).map(|context| state_of(&context)).collect_vec();
        for word in &states {
            let Some((_, before)) = word.split_last() else { continue };
            // The first letters have no tile of their own. The last of them pays for all.
            let weight_after = |context: &usize| scanner.read(*context, word.iter().copied()).0;
            let lightest = if word.len() == width { contexts.iter().map(weight_after).min() } else { None };
            scanner.moves[state_of(before)].push((lightest.unwrap_or_default(), state_of(word)));
        }
        scanner
    }

    fn read(&self, state: usize, word: impl Iterator<Item = usize>) -> (Number, usize) {
        word.fold((Number::default(), state), |(sum, state), letter| {
            let (weight, next) = &self.moves[state][letter];
            (&sum + weight, *next)
        })
    }

    /// The most by which what follows can weigh more after the first state than after the second.
    fn lead(&mut self, states: [usize; 2]) -> Number {
        if states[0] == states[1] {
            return Number::default();
        } else if let Some(known) = self.leads.get(&states) {
            return known.clone();
        }
        let letters = 0..self.tiles.alphabet.len();
        let after = |letter: usize| {
            let [(more, first), (less, second)] = states.map(|state| self.moves[state][letter].clone());
            &(&more - &less) + &self.lead([first, second])
        };
        let lead = letters.map(after).max().unwrap_or_default();
        self.leads.entry(states).or_insert(lead).clone()
    }

    /// The least by which one string weighs more than the other, in any context. The alphabet must cover
    /// both.
    pub fn least_loss(&mut self, left: &Term, right: &Term) -> Number {
        let alphabet = &self.tiles.alphabet;
        let states = 0..self.moves.len();
        let words = [left, right]
            .map(|side| Vec::from_iter(side.symbols().filter_map(|letter| alphabet.get_index_of(letter))));
        let loss = |state: usize| {
            let [(before, first), (after, second)] =
                words.each_ref().map(|word| self.read(state, word.iter().copied()));
            &(&before - &after) - &self.lead([second, first])
        };
        states.map(loss).min().unwrap_or_default()
    }

    /// The same order as matrices. The entry (p, q) of a word is its weight from p, less the lead of q over
    /// the state that it reaches. The empty state comes first, which makes the top left entries natural.
    pub fn arctic(&mut self) -> Linear<Arctic> {
        let mut states = Vec::new();
        for state in 0..self.moves.len() {
            // States after which all strings weigh the same, but for a constant, need only one row.
            if states
                .iter()
                .all(|other| !(&self.lead([state, *other]) + &self.lead([*other, state])).is_zero())
            {
                states.push(state);
            }
        }
        let dimension = states.len();
        let tiles = self.tiles;
        let function = |(letter, symbol): (usize, &Symbol)| {
            let matrix = Matrix::from_fn(dimension, dimension, |p, q| {
                let (weight, next) = self.moves[states[p]][letter].clone();
                Arctic(Some(&weight - &self.lead([states[q], next])))
            });
            let mut ring = Matrices { entries: Arctics, dimension };
            (symbol.clone(), vec![Polynomial::sum(&mut ring, [(Monomial::argument(0), matrix)])])
        };
        let functions = Functions(tiles.alphabet.iter().enumerate().map(function).collect());
        Linear { dimension, strict_dimension: 1, functions }
    }
}

impl Tiles {
    /// All words of this `length` in lexicographic order, with each letter as its place in the alphabet.
    pub fn words(&self, length: usize) -> impl Iterator<Item = Vec<usize>> + use<> {
        std::iter::repeat_n(0..self.alphabet.len(), length).multi_cartesian_product()
    }
}

/// Leads are kept for pairs of states, of which there are fewer than tiles.
const MAX_TILES: usize = 1 << 12;
/// Two letters reach the most tiles at this width; with one letter it bounds the states.
const MAX_WIDTH: usize = 12;

pub struct TileOrder<'a> {
    tiles: &'a Tiles,
    scanner: Scanner<'a>,
}

impl<'a> TileOrder<'a> {
    pub fn new(tiles: &'a Tiles) -> Checked<Self> {
        let Tiles { alphabet, width, weights } = tiles;
        require(*width <= MAX_WIDTH, Condition::TooLarge, Culprit::Step)?;
        require(weights.len() <= MAX_TILES, Condition::TooLarge, Culprit::Step)?;
        let is_complete = alphabet.len().checked_pow(*width as u32 + 1) == Some(weights.len());
        require(is_complete, Condition::Malformed, Culprit::Step)?;
        require(*width > 0, Condition::Malformed, Culprit::Step)?;
        require(!alphabet.is_empty(), Condition::Malformed, Culprit::Step)?;
        require_all(alphabet, |letter| letter.arity() == 1, Condition::Malformed)?;
        let natural = weights.iter().all(|weight| weight.is_integer() && !weight.is_negative());
        require(natural, Condition::LeavesCarrier, Culprit::Step)?;
        Ok(Self { tiles, scanner: Scanner::new(tiles) })
    }
}

impl TermOrder for TileOrder<'_> {
    fn covers(&self, symbol: &Symbol) -> bool {
        self.tiles.alphabet.contains(symbol)
    }

    fn compare(&mut self, left: &Term, right: &Term) -> Checked<Relation> {
        // As matrices, the empty string is below all others.
        if !left.vars().eq(right.vars()) || (left.is_var() && left != right) {
            return Ok(Relation::Unrelated);
        }
        let loss = self.scanner.least_loss(left, right);
        Ok(Relation::of(!loss.is_negative(), loss.is_positive()))
    }

    fn check_offers(&self, property: Property) -> Checked {
        match property {
            // These are the properties of arctic matrices on strings.
            Property::Monotone(_) | Property::Choice => Ok(()),
            Property::Simple => confirm(false, Condition::BelowArgument, Culprit::Step),
            Property::MonotoneChoice => confirm(false, Condition::NotMonotone, Culprit::Step),
        }
    }
}
