//! One JSON object of the format that `--json` prints.

use std::fmt::{self, Write};

use dwindle_syntax::printable;
use serde::Serialize;
use serde_json::Value;

/// A result as one JSON object, in the format that `dwindle --json` prints. It is displayed as one line of JSON.
///
/// ```
/// use dwindle::{Options, Problem};
///
/// let problem = Problem::parse("halving", "f(f(x)) -> f(x)")?;
/// let data = dwindle::prove(&problem, &Options::default()).data(None).about(&problem);
/// let object: serde_json::Value = serde_json::from_str(&data.to_string()).unwrap();
/// assert_eq!(object["answer"], "YES");
/// # Ok::<(), dwindle::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Data {
    /// The values are JSON already, since a stored proof may be too deep for a tree.
    entries: Vec<(&'static str, String)>,
}

impl Data {
    /// Within a version, objects only gain keys, and the format only gains kinds.
    pub const VERSION: u32 = 1;

    /// The JSON Schema of the format.
    pub const SCHEMA: &str = include_str!("output.schema.json");

    /// An object of this `kind`, with only the keys that all have.
    pub fn new(kind: &str) -> Self {
        let header =
            Self { entries: Vec::new() }.with("format", "dwindle-output").with("version", Self::VERSION);
        let nothing = Value::Array(Vec::new());
        header.with("kind", kind).with("warnings", &nothing).with("doubts", &nothing)
    }

    /// The same object with this `value` for the `key`, in the place of any other.
    ///
    /// # Panics
    /// If the `value` has no form in JSON, as a map whose keys are lists.
    pub fn with(self, key: &'static str, value: impl Serialize) -> Self {
        self.with_json(key, &serde_json::to_string(&value).expect("the value has a form in JSON"))
    }

    pub(super) fn with_json(mut self, key: &'static str, json: &str) -> Self {
        let json = harmless(json);
        match self.entries.iter_mut().find(|(own, _)| *own == key) {
            Some((_, value)) => *value = json,
            None => self.entries.push((key, json)),
        }
        self
    }
}

/// The same JSON, with an escape for each character that a terminal would obey. Those occur only in strings.
fn harmless(json: &str) -> String {
    let mut escaped = String::with_capacity(json.len());
    for character in json.chars() {
        let is_plain =
            character < '\x7f' || printable(character.encode_utf8(&mut [0; 4])).starts_with(character);
        if is_plain {
            escaped.push(character);
        } else {
            _ = write!(escaped, "\\u{:04x}", u32::from(character));
        }
    }
    escaped
}

impl fmt::Display for Data {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (key, value)) in self.entries.iter().enumerate() {
            let before = if index == 0 { '{' } else { ',' };
            write!(f, "{before}{}:{value}", Value::from(*key))?;
        }
        f.write_char('}')
    }
}
