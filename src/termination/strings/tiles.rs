//! The search for weights of tiles. Each rule is a group of inequalities, one for each context.
//!
//! A context is known by the `width` letters next to the rule on each side. Words and tiles are numbers in
//! the base of the alphabet's size.

use dwindle_engine::{Attempt, Certificate, Groups, LinearForm, Method, Options, Solution, Start};
use dwindle_kernel::order::{Order, Tiles};
use dwindle_kernel::termination::{Goal, RuleRemoval, Step, Termination};
use rustc_hash::FxHashMap;

use super::words::{Letter, Strings, Word};
use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};
use crate::weights::{chosen, weigh};

const MAX_TILES: usize = 2_200;

struct Contexts {
    letters: usize,
    /// The number of words of `width` letters.
    states: usize,
    width: usize,
    rules: Vec<Sides>,
}

struct Sides {
    words: [Word; 2],
    /// The tiles within the left side, less those within the right.
    inner: LinearForm,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TileWeights {
    pub width: usize,
}

impl Technique<ForTermination> for TileWeights {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new(Method::Tiles, Certificate::Cpf("matrixInterpretation")).with(Traits::NOT_ON_DERIVED)
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        tile_weights(task.goal, self.width, task.options).map(Start::Running)
    }
}

pub fn tile_weights(goal: &Goal, width: usize, options: &Options) -> Option<Box<dyn Attempt<Termination>>> {
    let system = goal.as_system().filter(|system| system.rules().all(|rule| !rule.lhs.is_var()))?.clone();
    let Strings { alphabet, rules } = Strings::new(&system)?;
    let letters = alphabet.len();
    let states =
        letters.checked_pow(width as u32 + 1).filter(|tiles| (2..=MAX_TILES).contains(tiles))? / letters;
    if !options.uncertified && !Tiles::are_certifiable(letters, width, &system) {
        return None;
    }
    let mut contexts = Contexts { letters, states, width, rules: Vec::new() };
    contexts.rules = rules.into_iter().map(|(lhs, rhs)| contexts.sides([lhs, rhs])).collect();
    Some(weigh(contexts, &options.backend, move |Solution { values, positive }| {
        let weights = values.into_iter().map(Into::into).collect();
        let order = Order::Tiles(Tiles { alphabet: alphabet.clone(), width, weights });
        vec![Step::RuleRemoval(RuleRemoval { order, removed: chosen(system.rules(), &positive) })]
    }))
}

const SIGNS: [i64; 2] = [1, -1];

impl Contexts {
    /// The tiles that end in the letters of `word`, after `state`.
    fn tiles(&self, state: usize, word: &[Letter]) -> impl Iterator<Item = usize> {
        word.iter().scan(state, |tile, letter| {
            *tile = *tile % self.states * self.letters + usize::from(*letter);
            Some(*tile)
        })
    }

    fn head<'a>(&self, word: &'a [Letter]) -> &'a [Letter] {
        &word[..word.len().min(self.width)]
    }

    fn after(&self, state: usize, word: &[Letter]) -> usize {
        self.tiles(state, &word[word.len().saturating_sub(self.width)..]).last().unwrap_or(state)
            % self.states
    }

    fn sides(&self, words: [Word; 2]) -> Sides {
        let inner = |(word, sign)| self.tiles(0, word).skip(self.width).map(move |tile| (tile, sign));
        Sides { inner: words.iter().map(Vec::as_slice).zip(SIGNS).flat_map(inner).collect(), words }
    }

    /// The tiles that join a rule to `state` on its left.
    fn joints(&self, state: usize, rule: &Sides) -> impl Iterator<Item = (usize, i64)> {
        let joints = move |(word, sign)| self.tiles(state, self.head(word)).map(move |tile| (tile, sign));
        rule.words.iter().map(Vec::as_slice).zip(SIGNS).flat_map(joints)
    }
}

/// The continuations under which one state loses least against another.
struct Continuations<'a> {
    contexts: &'a Contexts,
    point: &'a [f64],
    /// For a pair of states: that loss, and the tiles of the first letter.
    known: FxHashMap<[usize; 2], (f64, [usize; 2])>,
}

impl Continuations<'_> {
    fn least_loss(&mut self, states: [usize; 2]) -> f64 {
        if states[0] == states[1] {
            return 0.0;
        } else if let Some((loss, _)) = self.known.get(&states) {
            return *loss;
        }
        let Contexts { letters, states: count, .. } = *self.contexts;
        let options = (0..letters).map(|letter| {
            let tiles = states.map(|state| state * letters + letter);
            (
                self.point[tiles[0]] - self.point[tiles[1]] + self.least_loss(tiles.map(|tile| tile % count)),
                tiles,
            )
        });
        let least = options.min_by(|a, b| a.0.total_cmp(&b.0)).expect("the alphabet has letters");
        self.known.insert(states, least);
        least.0
    }

    /// The tiles behind a loss that has been worked out.
    fn tiles(&self, states: [usize; 2]) -> impl Iterator<Item = (usize, i64)> {
        let next = |states: [usize; 2]| self.known.get(&states).map(|(_, tiles)| *tiles);
        std::iter::successors(next(states), move |tiles| next(tiles.map(|tile| tile % self.contexts.states)))
            .flat_map(|tiles| tiles.into_iter().zip(SIGNS))
    }
}

impl Groups for Contexts {
    fn unknowns(&self) -> usize {
        self.states * self.letters
    }

    fn least(&self, point: &[f64]) -> Vec<LinearForm> {
        let mut continuations = Continuations { contexts: self, point, known: FxHashMap::default() };
        let least = |rule: &Sides| {
            let ends = |state| rule.words.each_ref().map(|word| self.after(state, word));
            let losses = (0..self.states).map(|state| {
                let joints: f64 =
                    self.joints(state, rule).map(|(tile, sign)| point[tile] * sign as f64).sum();
                (joints + continuations.least_loss(ends(state)), state)
            });
            let (_, state) = losses.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there are states");
            self.joints(state, rule)
                .chain(rule.inner.summands())
                .chain(continuations.tiles(ends(state)))
                .collect()
        };
        self.rules.iter().map(least).collect()
    }

    fn size(&self) -> usize {
        self.rules.iter().map(|rule| 4 * self.states * self.width + 4 * rule.inner.summands().count()).sum()
    }
}
