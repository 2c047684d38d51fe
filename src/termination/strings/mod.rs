//! The techniques that work on strings alone.

mod closure_bounds;
mod closures;
mod contexts;
mod directed;
mod layers;
mod lists;
mod needed;
mod on_demand;
mod path_counts;
mod patterns;
mod scanner;
mod sparse_tiling;
mod tape;
#[cfg(test)]
mod tests;
mod tiles;
mod trie;
mod walks;
mod words;

pub use closure_bounds::BoundClosures;
pub use closures::Overlaps;
pub use contexts::SurroundEmptySides;
pub use on_demand::{Preference, StepsOnDemand};
pub use path_counts::CountPaths;
pub use patterns::StringPatterns;
pub use sparse_tiling::{Tile, Untile};
pub use tape::ToTape;
pub use tiles::{TileWeights, tile_weights};
pub use walks::RandomWalks;
pub use words::{Direction, has_words};
