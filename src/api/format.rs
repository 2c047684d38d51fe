//! The forms of a proof.

use dwindle_report::Style;
use dwindle_witness::cpf::Dialect;

/// A form in which a proof can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProofFormat {
    /// For people.
    Text,
    /// A certificate in CPF 3.
    Cpf,
    /// A certificate in CPF 2, which CeTA 2 reads.
    Cpf2,
    /// Versioned JSON.
    Json,
    /// One self-contained page.
    Html,
    /// A fragment of LaTeX, to be included in a document. It needs no package.
    Latex,
    /// As `Text`, with colours for a terminal.
    Coloured,
    /// HTML without a heading, for a page that has the [style sheet](crate::display::STYLE_SHEET).
    Embedded,
    /// The [`PartialCertificates`](crate::PartialCertificates), one after the other.
    PartialCpf2,
}

impl ProofFormat {
    /// For a format that needs an element for every step.
    pub(super) fn dialect(self) -> Option<Dialect> {
        match self {
            ProofFormat::Cpf => Some(Dialect::Cpf3),
            ProofFormat::Cpf2 => Some(Dialect::Cpf2),
            _ => None,
        }
    }

    /// How a document is printed for this format.
    pub(super) fn style(self) -> Style {
        match self {
            ProofFormat::Html => Style::Html,
            ProofFormat::Embedded => Style::Embedded,
            ProofFormat::Latex => Style::Latex,
            ProofFormat::Coloured => Style::Coloured,
            ProofFormat::Text
            | ProofFormat::Cpf
            | ProofFormat::Cpf2
            | ProofFormat::PartialCpf2
            | ProofFormat::Json => Style::Plain,
        }
    }
}
