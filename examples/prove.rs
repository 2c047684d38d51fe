//! Proves the problem in a file, and has the checker read the certificate back.
//!
//!     cargo run --example prove problems/ackermann.ari

use std::time::Duration;

use dwindle::{Answer, Options, Problem, ProofFormat};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("name a problem file")?;
    let problem = Problem::parse(&path, std::fs::read(&path)?)?;
    let outcome = dwindle::prove(&problem, &Options::default().timeout(Duration::from_secs(5)));
    println!("{}\n{}", outcome.answer(), outcome.proof(ProofFormat::Text));
    if outcome.answer() != Answer::Maybe {
        println!("{:?}", dwindle::check(&problem, "certificate", outcome.proof(ProofFormat::Cpf))?);
    }
    Ok(())
}
