//! What several kinds of object share.

use std::fmt::Display;

use dwindle_terms::Identity;
use serde_json::{Value, json};

use crate::api::answer::GiveUp;
use crate::api::order::Order;

pub fn texts(items: impl IntoIterator<Item: Display>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

/// An object with a key for each name.
pub fn bindings<'a>(pairs: impl IntoIterator<Item = &'a (impl Display + 'a, impl Display + 'a)>) -> Value {
    pairs.into_iter().map(|(name, value)| (name.to_string(), value.to_string())).collect()
}

/// The rules with these `indices`, by their labels and places.
pub fn cited(indices: &[usize], identities: &[Identity]) -> Value {
    let rule = |index: &usize| {
        let identity = identities.get(*index).cloned().unwrap_or_default();
        json!({ "index": index, "label": identity.label(), "file": identity.file(), "line": identity.line() })
    };
    indices.iter().map(rule).collect()
}

pub fn give_up(give_up: GiveUp) -> &'static str {
    match give_up {
        GiveUp::TimedOut => "timeout",
        GiveUp::Cancelled => "cancelled",
        GiveUp::Exhausted => "exhausted",
        GiveUp::Declined => "declined",
        GiveUp::InDoubt => "doubt",
    }
}

pub fn order(order: &Order) -> Value {
    json!({
        "method": order.method().to_string(),
        "text": order.to_string(),
        "interpretations": bindings(&order.interpretations()),
        "precedence": order.precedence(),
    })
}
