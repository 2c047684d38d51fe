//! Reads objects that have to fit the schema.

use std::sync::LazyLock;

use boon::{Compiler, SchemaIndex, Schemas};
use dwindle::Data;
use serde_json::{Value, json};

use crate::command::run;

static SCHEMA: LazyLock<(Schemas, SchemaIndex)> = LazyLock::new(|| {
    let (mut schemas, mut compiler) = (Schemas::new(), Compiler::new());
    compiler.add_resource("urn:dwindle:output", closed_schema()).unwrap();
    let index =
        compiler.compile("urn:dwindle:output", &mut schemas).unwrap_or_else(|error| panic!("{error:#}"));
    (schemas, index)
});

/// The schema leaves room for later keys and kinds. Those of this release have to be in it.
fn closed_schema() -> Value {
    let mut schema: Value = serde_json::from_str(Data::SCHEMA).unwrap();
    let cases = schema["allOf"].as_array().unwrap().iter();
    let kinds: Vec<Value> = cases.map(|case| case["if"]["properties"]["kind"]["const"].clone()).collect();
    for (name, definition) in schema["$defs"].as_object_mut().unwrap() {
        let is_kind = kinds.contains(&json!(name));
        close(if is_kind { &mut definition["properties"] } else { definition });
    }
    close(&mut schema["properties"]);
    schema["properties"]["kind"] = json!({ "enum": kinds });
    schema["unevaluatedProperties"] = false.into();
    schema
}

fn close(schema: &mut Value) {
    let Value::Object(keywords) = schema else { return };
    keywords.values_mut().for_each(close);
    if keywords.contains_key("required") {
        keywords.insert("additionalProperties".to_owned(), false.into());
    }
}

fn validate(object: &Value) -> Result<(), String> {
    let (schemas, index) = &*SCHEMA;
    schemas.validate(object, *index).map_err(|error| format!("{error:#}"))
}

/// The `text` is one object, and nothing else.
#[track_caller]
pub fn object(text: impl ToString) -> Value {
    let text = text.to_string();
    assert_eq!(text.lines().count(), 1, "{text}");
    let object = serde_json::from_str(&text).unwrap_or_else(|error| panic!("{error}: {text}"));
    assert_eq!(validate(&object), Ok(()), "{text}");
    object
}

/// What the command prints with `--json`, where it has to end with this `status`.
#[track_caller]
pub fn printed(arguments: &str, input: &str, status: i32) -> Value {
    let run = run(&format!("{arguments} --json"), input);
    assert_eq!(run.status, status, "{arguments}: {}{}", run.out, run.err);
    object(run.out)
}

/// The `object` has each key of `expected` with that value.
#[track_caller]
pub fn assert_includes(object: &Value, expected: Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(object.get(key), Some(value), "{key} in {object}");
    }
}

#[test]
fn the_schema_refuses_what_is_missing_mistyped_or_unknown() {
    let sound = Data::new("server").with("url", "");
    object(&sound);
    let unsound = [
        Data::new("server"),
        Data::new("other"),
        sound.clone().with("url", 1),
        sound.clone().with("version", 2),
        sound.clone().with("text", ""),
        sound.with("warnings", json!([{ "message": "", "place": null, "more": 1 }])),
    ];
    for data in unsound {
        assert!(validate(&serde_json::from_str(&data.to_string()).unwrap()).is_err(), "{data}");
    }
}
