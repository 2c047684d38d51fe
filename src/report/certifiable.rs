//! The line that ends a proof, and says how much of it CeTA can confirm.

/// The lists have the steps that it cannot, in words.
pub enum Certifiable {
    Wholly,
    WhollyInVersion3,
    Except(Vec<&'static str>),
    Nothing(Vec<&'static str>),
}

impl Certifiable {
    pub(super) fn in_words(&self) -> String {
        match self {
            Self::Wholly => "CeTA can certify all of this proof.".to_owned(),
            Self::WhollyInVersion3 => "CeTA 3 can certify all of this proof, but CeTA 2 cannot.".to_owned(),
            Self::Except(steps) => {
                format!(
                    "These steps rest on Dwindle's checker alone, and CeTA can check the others: {}.",
                    steps.join("; ")
                )
            }
            Self::Nothing(steps) => {
                format!(
                    "All steps rest on Dwindle's checker alone, since CeTA has none of them: {}.",
                    steps.join("; ")
                )
            }
        }
    }
}
