//! Results as JSON, for programs. `output.schema.json` defines the format.

mod answer;
mod object;
mod reduction;
mod remarks;
mod values;
mod verdict;

pub use object::Data;
