//! A comparison of runs for `--json`.

use dwindle::Data;
use itertools::Itertools;
use serde_json::{Value, json};

use super::comparison::{Comparison, Run};
use crate::batch::results::Record;

impl Comparison {
    pub fn data(&self) -> Data {
        Data::new("report").with("runs", self.runs.iter().map(|run| self.run_data(run)).collect_vec())
    }

    fn run_data(&self, run: &Run) -> Value {
        let result = |(problem, record): (&String, &Record)| {
            let mut result = record.data();
            result["problem"] = problem.as_str().into();
            result["change"] = self.change(run, problem).into();
            result
        };
        json!({
            "name": run.name,
            "solved": run.times().len(),
            "results": run.records.iter().map(result).collect_vec(),
        })
    }
}
