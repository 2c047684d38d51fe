//! Changes to witnesses of any question, made in their stored form. So the result is one that a file can hold.

use dwindle_kernel::{Proof, Witness};
use dwindle_terms::{Name, Rule, Term};
use dwindle_witness::json::{Recorded, Stored};
use serde_json::{Value, json};

use super::stock::Stock;

/// Stored words that can stand in each other's place.
const ALTERNATIVES: &[&[&str]] = &[
    &["match", "roof", "forward_closures"],
    &["forward", "backward", "overlap"],
    &["anyhow", "evenly", "stuck"],
    &["rewrites", "at_least", "greater"],
    &["non_polynomial", "infinite"],
    &["not_sast", "not_ast"],
    &["value", "calls"],
    &["on_average", "for_some_outcome"],
];

pub fn store<Q: Recorded>(witness: &Witness<Q>) -> Value {
    serde_json::to_value(Q::StoredWitness::store(witness)).unwrap()
}

pub fn load<Q: Recorded>(stored: Value) -> Option<Witness<Q>> {
    serde_json::from_value::<Q::StoredWitness>(stored).ok().map(Stored::load)
}

pub fn as_witness<Q: Recorded>(step: Q::Step) -> Witness<Q> {
    Witness::Proof(Proof::new(step, Vec::new()))
}

pub fn step_of<Q: Recorded>(witness: Witness<Q>) -> Option<Q::Step> {
    if let Witness::Proof(proof) = witness { Some((*proof.step).clone()) } else { None }
}

fn stored_name(name: &Name) -> Value {
    match name {
        Name::Plain(name) => json!(name),
        Name::Marked { marked } => json!({ "marked": stored_name(marked) }),
        Name::Labelled { labelled, label } => json!({ "labelled": stored_name(labelled), "label": label }),
        Name::Primed { primed } => json!({ "internal": stored_name(primed) }),
        Name::Internal { internal } => json!({ "reserved": stored_name(internal) }),
    }
}

fn stored_term(term: &Term) -> Value {
    match term {
        Term::Var(var) => json!({ "var": var.0 }),
        Term::App(app) => {
            let args = Vec::from_iter(app.args.iter().map(stored_term));
            json!({ "app": [stored_name(app.symbol.name()), args] })
        }
    }
}

fn stored_rule(rule: &Rule) -> Value {
    json!({ "lhs": stored_term(&rule.lhs), "rhs": stored_term(&rule.rhs) })
}

/// What a part of a stored witness is. Rules, terms and symbols are changed as a whole.
#[derive(PartialEq)]
enum Shape {
    Rule,
    Term,
    Symbol,
    Other,
}

fn shape(value: &Value) -> Shape {
    let Value::Object(fields) = value else { return Shape::Other };
    match fields.len() {
        1 if fields.contains_key("var") || fields.contains_key("app") => Shape::Term,
        2 if fields.contains_key("lhs") => Shape::Rule,
        2 if fields.contains_key("arity") => Shape::Symbol,
        _ => Shape::Other,
    }
}

/// The pointers to all parts.
fn places(value: &Value, path: String, found: &mut Vec<String>) {
    match value {
        Value::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                places(item, format!("{path}/{index}"), found);
            }
        }
        Value::Object(fields) if shape(value) == Shape::Other => {
            for (key, field) in fields.iter().filter(|(key, _)| *key != "subproofs" || path.contains("step"))
            {
                places(field, format!("{path}/{key}"), found);
            }
            // Next to nothing else can stand in the place of a record.
            return;
        }
        _ => {}
    }
    found.push(path);
}

fn replace_everywhere(value: &mut Value, old: &Value, new: &Value) {
    match value {
        _ if value == old => *value = new.clone(),
        Value::Array(items) => items.iter_mut().for_each(|item| replace_everywhere(item, old, new)),
        Value::Object(fields) => fields.values_mut().for_each(|field| replace_everywhere(field, old, new)),
        _ => {}
    }
}

fn remove_from_lists(value: &mut Value, old: &Value) {
    match value {
        Value::Array(items) => {
            items.retain(|item| item != old);
            items.iter_mut().for_each(|item| remove_from_lists(item, old));
        }
        Value::Object(fields) => fields.values_mut().for_each(|field| remove_from_lists(field, old)),
        _ => {}
    }
}

/// Each of the `old` rules that is gone gives way to the most similar one that is new, or to nothing.
pub fn fitted<Q: Recorded>(witness: Witness<Q>, old: &[Rule], new: &[Rule]) -> Option<Witness<Q>> {
    if old.iter().all(|rule| new.contains(rule)) {
        return Some(witness);
    }
    let mut stored = store(&witness);
    for gone in old.iter().filter(|rule| !new.contains(rule)) {
        let likeness =
            |other: &&Rule| gone.symbols().zip(other.symbols()).take_while(|(f, g)| f == g).count();
        match new.iter().filter(|rule| !old.contains(rule)).max_by_key(likeness) {
            Some(heir) => replace_everywhere(&mut stored, &stored_rule(gone), &stored_rule(heir)),
            None => remove_from_lists(&mut stored, &stored_rule(gone)),
        }
    }
    load(stored)
}

pub fn fitted_step<Q: Recorded>(step: Q::Step, old: &[Rule], new: &[Rule]) -> Option<Q::Step> {
    fitted(as_witness::<Q>(step), old, new).and_then(step_of)
}

/// `None` if the result cannot be read.
pub fn damaged<Q: Recorded>(witness: &Witness<Q>, stock: &mut Stock) -> Option<Witness<Q>> {
    let mut stored = store(witness);
    for _ in 0..stock.pick(&[1, 1, 1, 2, 3])? {
        let mut pointers = Vec::new();
        places(&stored, String::new(), &mut pointers);
        let part = stored.pointer_mut(&stock.pick(&pointers)?)?;
        if shape(part) == Shape::Symbol && stock.one_in(2) {
            let old = part["name"].clone();
            let new = stock.symbol_of_arity(part["arity"].as_u64()? as usize);
            replace_everywhere(&mut stored, &old, &stored_name(new.name()));
        } else {
            change(part, stock);
        }
    }
    load(stored)
}

pub fn damaged_step<Q: Recorded>(step: Q::Step, stock: &mut Stock) -> Option<Q::Step> {
    damaged(&as_witness::<Q>(step), stock).and_then(step_of)
}

fn change(part: &mut Value, stock: &mut Stock) {
    match (shape(part), &mut *part) {
        (Shape::Rule, _) => *part = stored_rule(&stock.any_rule()),
        (Shape::Term, _) => *part = stored_term(&stock.any_term()),
        (Shape::Symbol, _) => {
            let arity = part["arity"].as_u64().unwrap_or(0) as usize;
            part["name"] = stored_name(stock.symbol_of_arity(arity).name());
        }
        (_, Value::Bool(flag)) => *flag = !*flag,
        (_, Value::Number(number)) => {
            let old = number.as_u64().unwrap_or(0);
            *part = json!(stock.pick(&[0, old.saturating_sub(1), old.saturating_add(1)]));
        }
        (_, Value::String(word)) => *part = json!(other_word(word, stock)),
        (_, Value::Array(items)) => change_list(items, stock),
        (_, Value::Null) => *part = json!([]),
        (_, Value::Object(_)) => {}
    }
}

fn other_word(word: &str, stock: &mut Stock) -> Option<String> {
    if let Ok(number) = word.parse::<i64>() {
        let near = [0, -1, number - 1, number + 1].map(|other| other.to_string());
        return if stock.one_in(8) { Some("1/2".to_owned()) } else { stock.pick(&near) };
    }
    let alternatives = ALTERNATIVES.iter().find(|words| words.contains(&word));
    Some(alternatives.and_then(|words| stock.pick(words)).unwrap_or(word).to_owned())
}

fn change_list(items: &mut Vec<Value>, stock: &mut Stock) {
    let may_hold_rules = items.iter().all(|item| shape(item) == Shape::Rule);
    if items.is_empty() || (may_hold_rules && stock.one_in(2)) {
        return items.push(if stock.one_in(4) { json!(0) } else { stored_rule(&stock.any_rule()) });
    }
    let [one, other] = [(); 2].map(|()| stock.random.usize(..items.len()));
    match stock.random.u8(..4) {
        0 => items.swap(one, other),
        1 => items.insert(one, items[other].clone()),
        _ => drop(items.remove(one)),
    }
}

/// Each way to leave out one item of a list.
pub fn shortened<Q: Recorded>(witness: &Witness<Q>) -> Vec<Witness<Q>> {
    let stored = store(witness);
    let mut pointers = Vec::new();
    places(&stored, String::new(), &mut pointers);
    let without = |pointer: &String| {
        let (list, index) = pointer.rsplit_once('/')?;
        let mut shorter = stored.clone();
        shorter.pointer_mut(list)?.as_array_mut()?.remove(index.parse().ok()?);
        load(shorter)
    };
    pointers.iter().rev().filter_map(without).collect()
}
