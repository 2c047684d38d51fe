//! The labels, files and lines of the rules that a document is about.

use dwindle_terms::Identity;
use serde::{Deserialize, Serialize};

#[derive(Default)]
pub struct Citations {
    /// Those of the strict rules, and then those of the weak ones.
    pub identities: Vec<Identity>,
    /// The rules that a NO uses.
    pub used: Vec<Identity>,
    /// The groups of rules that a MAYBE leaves open.
    pub open: Vec<Vec<Identity>>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct StoredCitations {
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    identities: Vec<StoredIdentity>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    used: Vec<StoredIdentity>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    open: Vec<Vec<StoredIdentity>>,
}

#[derive(Serialize, Deserialize)]
struct StoredIdentity {
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
}

impl StoredCitations {
    pub fn of(Citations { identities, used, open }: &Citations) -> Self {
        let store_all = |identities: &Vec<Identity>| identities.iter().map(StoredIdentity::of).collect();
        Self {
            identities: store_all(identities),
            used: store_all(used),
            open: open.iter().map(store_all).collect(),
        }
    }

    pub fn identities(self) -> Vec<Identity> {
        self.identities.into_iter().map(StoredIdentity::load).collect()
    }
}

impl StoredIdentity {
    fn of(identity: &Identity) -> Self {
        let [label, file] = [identity.label(), identity.file()].map(|text| text.map(str::to_owned));
        Self { label, file, line: identity.line() }
    }

    fn load(self) -> Identity {
        let place = self.file.zip(self.line);
        place.map(|(file, line)| Identity::new(self.label, file.into(), line)).unwrap_or_default()
    }
}
