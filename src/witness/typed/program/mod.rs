//! Ranking functions and invariants for an integer program, such as `loop(x, n) = n - x` and `loop: x >= 0`.

mod conditions;
mod pieces;
mod subject;

use dwindle_kernel::integers::{Cell, components};
use dwindle_syntax::source::{check_bytes, span_of};
use dwindle_syntax::{Parsed, is_operand};
use dwindle_terms::integers::{Location, Program};
use dwindle_terms::{Map, Number, Polynomial, Set, Symbol, integers};
use itertools::Itertools;

use self::conditions::{conjunction, is_condition, read_condition};
use self::pieces::{bracketed, read_rational, split, without_fractions};
use self::subject::{Item, Kind};
use super::context::Context;
use super::pasted::read_respelled;
use super::stage::{COMMENT_MARKS, after_separator, without_comment};

const MAX_STAGES: usize = 1_000;
/// The checker takes no longer tuple.
const MAX_COMPONENTS: usize = 10;

const HINT: &str =
    "a ranking function looks like `loop(x, n) = n - x`, and an invariant like `loop(x, n): x >= 0`";

/// Locations are given by their indices.
#[derive(Debug, Default)]
pub struct Annotations {
    pub invariants: Map<usize, Vec<Cell>>,
    /// Within a stage, all tuples have the same length.
    pub stages: Vec<Map<usize, Vec<integers::Polynomial>>>,
}

type Tuple = Vec<Polynomial<Number>>;

/// The ranking functions of a stage. A location's own one goes before one for all.
#[derive(Default)]
struct Stage {
    own: Map<usize, Tuple>,
    common: Map<usize, Tuple>,
}

struct Reader<'a> {
    context: &'a Context<'a>,
    program: &'a Program,
    /// A line that names no location is about these.
    on_cycles: Set<usize>,
    stage: Stage,
    annotations: Annotations,
}

pub fn read_annotations(text: &str, program: &Program) -> Parsed<Annotations> {
    let headers = program.headers().iter();
    let names = headers.flat_map(|header| header.parameters.iter().chain([&header.name]));
    // Respelling keeps the signs that occur in a name, and would take `&` for LaTeX's.
    let names = names.map(String::as_str).chain(["&&"]).unique();
    let signature = Set::from_iter(names.map(|name| Symbol::plain(name, 0)));
    read_respelled(text, &signature, |text| Reader::new(&Context::new(text, &signature), program).read())
}

impl<'a> Reader<'a> {
    fn new(context: &'a Context<'a>, program: &'a Program) -> Self {
        let transitions = program.transitions();
        let on_cycles = components(transitions).into_iter().flatten();
        let on_cycles = on_cycles.map(|place| transitions[place].source().index).collect();
        Self { context, program, on_cycles, stage: Stage::default(), annotations: Annotations::default() }
    }

    fn read(mut self) -> Parsed<Annotations> {
        let (context, text) = (self.context, self.context.text);
        if text.trim().is_empty() && !self.on_cycles.is_empty() {
            return Err(context.mistake(&text[..0], "the witness is empty").hint(HINT));
        }
        let marks = Vec::from_iter(COMMENT_MARKS.into_iter().filter(|mark| !context.is_in_a_name(mark)));
        let separators: &[&str] = if context.is_in_a_name(";") { &[] } else { &[";"] };
        let mut follows_content = false;
        for whole_line in text.lines() {
            let content = without_comment(whole_line, &marks);
            let line = content.trim();
            if line.starts_with(';') && !separators.is_empty() {
                continue;
            }
            if follows_content || !line.is_empty() {
                self.check_comment(&whole_line[content.len()..])?;
            }
            follows_content = !line.is_empty();
            check_bytes(text, span_of(line, text))?;
            split(line, separators).into_iter().try_for_each(|item| self.add(item))?;
        }
        self.end_stage();
        Ok(self.annotations)
    }

    /// In `x % 2`, what is read as a comment is meant as a division.
    fn check_comment(&self, comment: &'a str) -> Parsed<()> {
        let Some(sign) = ["//", "%"].into_iter().find(|sign| comment.starts_with(sign)) else {
            return Ok(());
        };
        let is_parameter = |name: &str| name.chars().count() == 1 || self.context.is_name(name);
        if is_operand(comment, sign.len()..comment.len(), is_parameter) {
            let message = format!("this `{sign}` may begin a comment or be a division");
            let hint = "write `#` for a comment; a witness has only polynomials";
            return Err(self.context.mistake(&comment[..sign.len()], message).hint(hint));
        }
        Ok(())
    }

    fn add(&mut self, mut text: &'a str) -> Parsed<()> {
        if let Some(rest) = after_separator(text).filter(|_| !subject::starts_with_head(text, self.program)) {
            self.end_stage();
            if self.annotations.stages.len() >= MAX_STAGES {
                return Err(self.context.unsupported(text, "a witness with this many stages"));
            }
            text = rest;
        }
        if text.is_empty() {
            return Ok(());
        }
        let item = Item::read(text, self.program, self.context).map_err(|mistake| mistake.hint(HINT))?;
        let has_condition = is_condition(item.body);
        match item.kind {
            Some(Kind::Rank) if has_condition => Err(self
                .context
                .mistake(item.body, "expected a polynomial or a tuple, not a condition")
                .hint(HINT)),
            Some(Kind::Invariant) => self.add_invariant(&item),
            _ if has_condition => self.add_invariant(&item),
            _ => self.add_rank(&item),
        }
    }

    fn add_invariant(&mut self, item: &Item) -> Parsed<()> {
        let read = |parameters: &[&str]| read_condition(item.body, parameters, self.context);
        for (index, cells) in self.at_each_location(item, read)? {
            let known = self.annotations.invariants.entry(index).or_insert_with(|| vec![Cell::default()]);
            *known = conjunction(known, &cells, item.body, self.context)?;
        }
        Ok(())
    }

    fn add_rank(&mut self, item: &Item) -> Parsed<()> {
        let parts = split(bracketed(item.body).unwrap_or(item.body), &[","]);
        if parts.len() > MAX_COMPONENTS {
            return Err(self.context.unsupported(item.body, "a tuple of more than 10 functions"));
        }
        let earlier = self.stage.own.values().chain(self.stage.common.values()).next();
        let is_bare = item.heads.is_empty() && item.kind.is_none();
        if earlier.is_some() && is_bare && item.body.starts_with(['+', '-', '−']) {
            let message = "this line may go on with the one above, or be a ranking function of its own";
            return Err(self
                .context
                .mistake(item.body, message)
                .hint("join the lines, or begin this one with `rank:`"));
        }
        if earlier.is_some_and(|tuple| tuple.len() != parts.len()) {
            let message = "the ranking functions of a stage must all have the same number of components";
            return Err(self.context.mistake(item.body, message));
        }
        let read = |parameters: &[&str]| -> Parsed<Tuple> {
            parts.iter().map(|part| read_rational(part, parameters, self.context)).collect()
        };
        let tuples = self.at_each_location(item, read)?;
        let known = if item.heads.is_empty() { &mut self.stage.common } else { &mut self.stage.own };
        for (index, tuple) in tuples {
            if known.insert(index, tuple).is_some() {
                let name = &self.program.headers()[index].name;
                let mistake =
                    self.context.mistake(item.body, format!("`{name}` has a ranking function already"));
                return Err(mistake.hint("a line `then` starts the next stage of a proof"));
            }
        }
        Ok(())
    }

    /// An item without a location is for each one on a cycle that has the variables which it mentions.
    fn at_each_location<T>(
        &self,
        item: &Item,
        read: impl Fn(&[&str]) -> Parsed<T>,
    ) -> Parsed<Vec<(usize, T)>> {
        let read_at = |index: usize, given: &Option<Vec<&str>>| {
            let own = self.program.headers()[index].parameters.iter().map(String::as_str);
            Ok((index, read(&given.clone().unwrap_or_else(|| own.collect()))?))
        };
        if !item.heads.is_empty() {
            return item.heads.iter().map(|head| read_at(head.index, &head.parameters)).collect();
        }
        let fits = |index: &&usize| {
            let arity = self.program.arity(Location::whole(**index));
            item.parameters.as_ref().is_none_or(|given| Some(given.len()) == arity)
        };
        let results = self.on_cycles.iter().filter(fits).map(|index| read_at(*index, &item.parameters));
        let (found, mistakes): (Vec<_>, Vec<_>) = results.partition_result();
        match mistakes.into_iter().next() {
            Some(mistake) if found.is_empty() => Err(mistake),
            None if found.is_empty() && !self.on_cycles.is_empty() => {
                Err(self.context.mistake(item.body, "no location on a cycle has so many arguments"))
            }
            _ => Ok(found),
        }
    }

    fn end_stage(&mut self) {
        let Stage { own, common: mut tuples } = std::mem::take(&mut self.stage);
        tuples.extend(own);
        let Some(length) = tuples.values().map(Vec::len).next() else { return };
        let mut stage: Map<usize, Vec<integers::Polynomial>> = Map::default();
        for component in 0..length {
            let functions =
                without_fractions(tuples.values().map(|tuple| tuple[component].clone()).collect());
            for (index, function) in tuples.keys().zip(functions) {
                stage.entry(*index).or_default().push(function);
            }
        }
        self.annotations.stages.push(stage);
    }
}
