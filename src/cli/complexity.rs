//! `dwindle complexity`

use clap::ValueEnum;
use dwindle::{Category, Error, Inquiry, Problem, StartTerms, Strategy};

use super::common::{Common, question};
use super::status::Status;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    common: Common,
    /// The competition's category, which sets the start terms and the strategy
    #[arg(long, value_name = "NAME")]
    category: Option<Category>,
    #[command(flatten)]
    counting: Counting,
}

#[derive(clap::Args, Clone, Copy)]
pub struct Counting {
    /// Count steps from these terms [default for complexity: the file's, or basic]
    #[arg(long, value_name = "TERMS")]
    start: Option<Start>,
    /// The steps that are allowed [default: the file's, or full]
    #[arg(long, value_name = "NAME")]
    strategy: Option<Steps>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Start {
    /// A defined symbol above constructors and variables: runtime complexity
    Basic,
    /// Any term: derivational complexity
    All,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Steps {
    /// At any redex
    Full,
    /// At a redex whose arguments are normal
    Innermost,
}

impl Steps {
    pub fn put_to(chosen: Option<Self>, problem: Problem) -> Result<Problem, Error> {
        match chosen {
            Some(Steps::Full) => problem.under_strategy(Strategy::Full),
            Some(Steps::Innermost) => problem.under_strategy(Strategy::Innermost),
            None => Ok(problem),
        }
    }
}

impl Counting {
    pub fn put_to(self, problem: Problem) -> Result<Problem, Error> {
        let problem = Steps::put_to(self.strategy, problem)?;
        match self.start {
            Some(Start::Basic) => problem.counted_from(StartTerms::Basic),
            Some(Start::All) => problem.counted_from(StartTerms::All),
            None => Ok(problem),
        }
    }
}

pub fn run(Arguments { common, category, counting }: Arguments) -> Result<Status, Error> {
    let question = question("complexity");
    common.answer(question, None, move |setting| {
        let problem = category.into_iter().try_fold(setting.read_problem()?, Problem::in_category)?;
        let outcome =
            setting.ask(question, &counting.put_to(problem)?, &Inquiry::default(), setting.options())?;
        Ok(setting.common.reply(&outcome))
    })
}
