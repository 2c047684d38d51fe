//! The values of `--proof`.

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use dwindle::{Error, ProofFormat};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Form {
    /// For people
    Text,
    /// The answer alone
    None,
    /// A certificate in CPF 3
    Cpf,
    /// A certificate in CPF 2, for CeTA 2
    Cpf2,
    /// Versioned JSON
    Json,
    /// One self-contained page
    Html,
    /// A fragment of LaTeX
    Latex,
}

impl Form {
    /// Reads `--proof` for a command that has only these `forms`.
    pub fn among(forms: &[Form]) -> impl TypedValueParser<Value = Form> + use<> {
        let names = PossibleValuesParser::new(forms.iter().filter_map(Form::to_possible_value));
        names.try_map(|name| Form::from_str(&name, false))
    }

    pub fn check_may_be_partial(self) -> Result<(), Error> {
        match self {
            Form::Cpf2 => Ok(()),
            Form::Cpf => Err(Error::new("--partial needs --proof=cpf2, since CPF 3 cannot assume a step")),
            _ => Err(Error::new("--partial needs --proof=cpf2")),
        }
    }

    pub fn format(self) -> Option<ProofFormat> {
        match self {
            Form::Text => Some(ProofFormat::Text),
            Form::None => None,
            Form::Cpf => Some(ProofFormat::Cpf),
            Form::Cpf2 => Some(ProofFormat::Cpf2),
            Form::Json => Some(ProofFormat::Json),
            Form::Html => Some(ProofFormat::Html),
            Form::Latex => Some(ProofFormat::Latex),
        }
    }
}
