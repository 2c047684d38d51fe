//! Algebras on pairs, such as `f((0, x)) = (1, x + 1)` over the carrier `{0, 1} × ℕ`.

use dwindle_kernel::order::{Tagged, TaggedValue};
use dwindle_syntax::Parsed;
use dwindle_terms::{Map, Number, Numbers, Polynomial, Symbol, Var};
use itertools::Itertools;

use super::carrier::compact;
use super::context::Context;
use super::definitions::{Definition, Definitions};
use super::head::as_pair;
use super::polynomial::read_polynomial;

const CARRIER: &str = "an algebra on pairs needs a line such as `carrier: {0, 1} × ℕ`";
const CASE: &str = "a case looks like f((0, x)) = (1, x + 1), and f((t, x)) = (t, 2x) is one for each tag";
const TIMES_NATURALS: [&str; 4] = ["×n", "xn", "*n", "\\timesn"];

pub fn has_pairs(definitions: &Definitions) -> bool {
    let mut parameters = definitions.functions.iter().flat_map(|definition| &definition.parameters);
    definitions.carrier.and_then(tag_count).is_some() || parameters.any(|name| as_pair(name).is_some())
}

pub fn read(definitions: &Definitions, context: &Context) -> Parsed<Tagged> {
    if let Some(delta) = definitions.delta {
        return Err(context.mistake(delta, "an algebra on pairs has no gap"));
    }
    let Some(tags) = definitions.carrier.and_then(tag_count) else {
        let place = definitions.carrier.unwrap_or_else(|| definitions.functions[0].body);
        return Err(context.mistake(place, "the tags are not known").hint(CARRIER));
    };
    let mut order = Tagged { tags, functions: Map::default() };
    let mut by_symbol: Map<&Symbol, Vec<&Definition>> = Map::default();
    for definition in &definitions.functions {
        by_symbol.entry(definition.symbol).or_default().push(definition);
    }
    for (symbol, lines) in by_symbol {
        if order.case_count(symbol.arity()).is_none() {
            return Err(context.unsupported(lines[0].body, "a function with this many cases"));
        }
        let cases: Vec<Case> = lines.iter().map(|line| Case::read(line, tags, context)).try_collect()?;
        let values = order.choices(symbol.arity()).map(|choice| value_for(symbol, &choice, &cases, context));
        order.functions.insert(symbol.clone(), values.collect::<Parsed<_>>()?);
    }
    Ok(order)
}

/// 2 for `{0, 1} × ℕ`.
fn tag_count(carrier: &str) -> Option<usize> {
    let carrier = compact(carrier);
    let tags = TIMES_NATURALS.iter().find_map(|ending| carrier.strip_suffix(ending))?;
    let is_initial = tags.split(',').enumerate().all(|(index, tag)| tag.parse() == Ok(index));
    is_initial.then(|| tags.split(',').count())
}

/// The value of the one case that is for arguments with these `tags`.
fn value_for(symbol: &Symbol, tags: &[usize], cases: &[Case], context: &Context) -> Parsed<TaggedValue> {
    let which = match tags {
        [] => String::new(),
        [only] => format!(" for the tag {only}"),
        _ => format!(" for the tags {}", tags.iter().format(", ")),
    };
    let mut fitting = cases.iter().filter(|case| case.is_for(tags));
    match (fitting.next(), fitting.next()) {
        (Some(case), None) => case.value(tags, context),
        (_, Some(second)) => Err(context.mistake(second.text, format!("`{symbol}` is defined twice{which}"))),
        (None, _) => Err(context.mistake(cases[0].text, format!("`{symbol}` has no case{which}")).hint(CASE)),
    }
}

/// A line of a function. The variables of its polynomials are the naturals of the arguments, and then their tags.
struct Case<'a> {
    /// Its right side.
    text: &'a str,
    /// For each argument, unless any tag will do.
    tags: Vec<Option<usize>>,
    tag: Polynomial<Number>,
    number: Polynomial<Number>,
}

impl<'a> Case<'a> {
    fn read(definition: &Definition<'a>, tag_count: usize, context: &Context) -> Parsed<Self> {
        let pair =
            |text: &'a str| as_pair(text).ok_or_else(|| context.mistake(text, "expected a pair").hint(CASE));
        let is_name =
            |text: &str| text.starts_with(char::is_alphabetic) && !text.contains(char::is_whitespace);
        let (mut number_names, mut tag_names, mut tags) = (Vec::new(), Vec::new(), Vec::new());
        for parameter in &definition.parameters {
            let [tag, number] = pair(parameter)?;
            let fixed = tag.parse().ok().filter(|tag: &usize| *tag < tag_count);
            if fixed.is_none() && !is_name(tag) {
                return Err(context
                    .mistake(tag, "expected a tag of the carrier, or a name for any")
                    .hint(CASE));
            } else if !is_name(number) {
                return Err(context.mistake(number, "expected a name for the natural").hint(CASE));
            }
            number_names.push(number);
            tag_names.push(tag);
            tags.push(fixed);
        }
        // A numeral is always read as a number, so a fixed tag only holds its place here.
        let names = [number_names, tag_names].concat();
        if let Some(name) = names.iter().filter(|name| is_name(name)).duplicates().next() {
            return Err(context.mistake(name, format!("`{name}` stands for two things")));
        }
        let [tag, number] = pair(definition.body)?.map(|part| read_polynomial(part, &names, context));
        Ok(Self { text: definition.body, tags, tag: tag?, number: number? })
    }

    fn is_for(&self, tags: &[usize]) -> bool {
        self.tags.iter().zip(tags).all(|(fixed, tag)| fixed.is_none_or(|fixed| fixed == *tag))
    }

    fn value(&self, tags: &[usize], context: &Context) -> Parsed<TaggedValue> {
        let with_tags = |polynomial: &Polynomial<Number>| {
            (tags.len()..).zip(tags).fold(polynomial.clone(), |rest, (index, tag)| {
                rest.replace(Var(index as u32), &Polynomial::constant(&mut Numbers, (*tag as i64).into()))
            })
        };
        let tag = with_tags(&self.tag);
        let constant = (tag.degree() == 0).then(|| tag.constant_part().cloned().unwrap_or_default());
        let Some(tag) = constant.and_then(|number| number.to_string().parse().ok()) else {
            let message =
                "the first component must be a tag, and may depend only on the tags of the arguments";
            return Err(context.mistake(self.text, message).hint(CASE));
        };
        Ok(TaggedValue { tag, number: with_tags(&self.number) })
    }
}
