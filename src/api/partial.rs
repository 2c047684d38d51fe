//! Certificates for the proofs that CPF has no complete form for.

use std::fmt;

use dwindle_syntax::xml::DECLARATION;
use dwindle_terms::Names;
use dwindle_witness::cpf::{Part, write_partial};

/// A proof in CPF 2, in which the steps are assumed that CPF has no form for. If `ceta --allow-assumptions` accepts each
/// of the documents, it has checked all other steps. It is displayed as the documents, one after the other.
///
/// ```
/// use dwindle::{Method, Options, Problem, ProofFormat};
///
/// let problem = Problem::parse("square", "a(a(x)) -> a(b(a(x)))")?;
/// let options = Options::default().for_format(ProofFormat::PartialCpf2).methods([Method::Rfc]);
/// let certificates = dwindle::prove(&problem, &options).partial_certificates().unwrap();
/// assert!(certificates.assumed_steps() > 0);
/// assert!(certificates.documents()[0].contains("<unknownProof>"));
/// # Ok::<(), dwindle::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PartialCertificates {
    documents: Vec<String>,
    checked: usize,
    assumed: usize,
}

impl PartialCertificates {
    pub(super) fn of(parts: Vec<Part>, names: &Names) -> Self {
        let (mut documents, coverage) = write_partial(parts, names);
        let (count, checked, assumed) = (documents.len(), coverage.checked, coverage.assumed);
        for (number, document) in (1..).zip(&mut documents) {
            let steps = format!("Steps of the whole proof: {checked} checked, {assumed} assumed");
            document.insert_str(
                DECLARATION.len(),
                &format!("<!-- Certificate {number} of {count}. {steps}. -->\n"),
            );
        }
        Self { documents, checked, assumed }
    }

    /// Takes apart what was displayed, by the comment at the start of each document. It checks no proof, but gives
    /// nothing if a document is missing.
    pub fn parse(text: &str) -> Option<Self> {
        let bodies = Vec::from_iter(text.strip_prefix(DECLARATION)?.split(DECLARATION));
        let comment = bodies[0].strip_prefix("<!--")?.split_once("-->")?.0;
        let numbers = comment.split([' ', '.']).filter_map(|word| word.parse().ok());
        let [1, count, checked, assumed] = Vec::<usize>::from_iter(numbers)[..] else { return None };
        let documents = Vec::from_iter(bodies.iter().map(|body| format!("{DECLARATION}{body}")));
        (documents.len() == count).then_some(Self { documents, checked, assumed })
    }

    /// Each is a file for CeTA. The first is for the problem, and most others are for goals below an assumed step.
    pub fn documents(&self) -> &[String] {
        &self.documents
    }

    /// Whether the first document has the problem as its input. CPF cannot state every problem beside an assumption.
    pub fn states_problem(&self) -> bool {
        !self.documents[0].contains("<unknownInput>")
    }

    /// The steps that CeTA checks. One that only says that nothing is left counts if it is the whole proof.
    pub fn checked_steps(&self) -> usize {
        self.checked
    }

    /// The steps that rest on Dwindle's checker alone. Without any, the certificate is an ordinary one.
    pub fn assumed_steps(&self) -> usize {
        self.assumed
    }
}

impl fmt::Display for PartialCertificates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.documents.iter().try_for_each(|document| f.write_str(document))
    }
}
