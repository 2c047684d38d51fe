//! The order and share of all attempts at termination.
//!
//! A row runs `First`, or joins the race `after` the others have had so much work for each symbol of the goal, and
//! then gets `one_in` so many parts of what they get. The numbers of an order are the largest that it may use;
//! `cap` bounds all values on the way.
//!
//! The techniques that nothing else builds on are its modules.

mod aliens;
mod elementary;
mod empty;
mod induction;
mod infeasible;
mod innermost;
mod large;
mod lexicographic;
mod match_bounds;
mod models;
mod modules;
mod ordinal;
mod reachability;
mod relative;
mod restrictions;
mod reversal;
mod right_ground;
mod shadows;
mod skeleton;
mod subterm;
mod tiling;
mod transform;
mod unbounded;
mod uncurry;
mod unravel;

use std::sync::LazyLock;

use dwindle_engine::notebook::{Family, Purpose};
use dwindle_engine::order::{
    Coefficients, MatrixKind, MatrixSpec, OrderSpec, PathFamily, PathSpec, PolynomialSpec, Shape,
};
use dwindle_engine::{Turn, after};
use dwindle_kernel::order::LeastOrdinal;
use dwindle_kernel::termination::Closures;
use dwindle_terms::RegimeKind;

use self::aliens::DropAliens;
use self::elementary::Exponentials;
use self::empty::NothingLeft;
use self::induction::Induct;
use self::infeasible::{CutCalls, DropDeadRules};
use self::innermost::{DropPatterns, DropUnusableRules, ToInnermost};
use self::large::IfLarge;
use self::lexicographic::Lexicographic;
use self::match_bounds::BoundHeights;
use self::models::TwoValuedModel;
use self::modules::SplitSum;
pub use self::modules::finest_sum;
use self::ordinal::Transfinite;
use self::reachability::{Ancestors, FollowShapes, Gaps, Tables};
use self::relative::{DropEqualities, ToRelativePairs};
use self::restrictions::{ForgetConditions, MarkRedexes, ToThunks, Unrestrict};
use self::reversal::Reverse;
use self::right_ground::{DecideRightGround, RefuteRightGround};
use self::shadows::{ForgetOrder, LoopsInOrder, SplitShadowed, TestShadowed};
use self::skeleton::OrientSkeleton;
use self::subterm::{SizeChangeGraphs, SubtermCriterion};
use self::tiling::{Label, LabelledWeights};
use self::transform::Transform;
use self::unbounded::AskZ3;
use self::uncurry::Uncurry;
use self::unravel::Unravel;
use super::decoding::Decode;
use super::dependency_pairs::{Components, ToPairs};
use super::increase::{Increase, Neighbours};
use super::loops::{
    Automata, ConditionalLoops, EncodedLoops, FirstLook, IllFormedRules, InstanceLoops, NarrowWholeTerms,
    Ranking, Reach, Recurrence, TermPatterns, Unfolding,
};
use super::orientation::Orient;
use super::section::{Inputs, On, section};
use super::strings::{
    BoundClosures, CountPaths, Direction, Overlaps, Preference, RandomWalks, StepsOnDemand, StringPatterns,
    SurroundEmptySides, Tile, TileWeights, ToTape, Untile,
};
use super::technique::{Detour, Row};
use super::twins::Twins;
use super::weights::Weights;

const HALVES: Coefficients = Coefficients::Rationals { denominator: 2 };
const QUARTERS: Coefficients = Coefficients::Rationals { denominator: 4 };
const ROOTS: Coefficients = Coefficients::Reals { radicand: 2 };
const THEORIES: Inputs = Inputs::Under(&[RegimeKind::Modulo]);
pub const FIRST_MATCH: Inputs = Inputs::Under(&[RegimeKind::FirstMatch]);
const RESTRICTIONS: Inputs =
    Inputs::Under(&[RegimeKind::Replacing, RegimeKind::Outermost, RegimeKind::Conditional]);

#[rustfmt::skip]
pub static SCHEDULE: LazyLock<Vec<Row>> = LazyLock::new(|| {
    use {Coefficients::*, MatrixKind::*, PathFamily::*, Purpose::*, Reach::*, Shape::*, Turn::First};
    use {Direction::*, Preference::*};
    let (poly, matrix, path) = (PolynomialSpec::new, MatrixSpec::new, PathSpec::new);
    [
        section(Inputs::Terms, On::Systems, vec![
            First                  .run(IllFormedRules),
            First                  .run(NothingLeft),
            First                  .run(FirstLook { work: 0 }),
            First                  .run(Twins),
            First                  .run(Decode),
            First                  .run(DropEqualities),
            First                  .run(removal(poly(Linear).slopes(2).constants(3).cap(15))).up_to_size(2000),
            First                  .run(removal(poly(Linear).slopes(4).constants(5).cap(40))).up_to_size(60),
            First                  .run(removal(poly(SimpleMixed).slopes(2).constants(3).cap(31))).up_to_size(60),
            First                  .run(IfLarge(Weights::OfRules)),
            First                  .run(direct(path(Textbook))).up_to_size(2000).if_named(),
            First                  .run(removal(path(Textbook))).up_to_size(2000).if_named(),
            First                  .run(ToInnermost),
            First                  .run(SplitSum::IfLarge),
            after(0)               .run(ToPairs),
            after(0)               .run(ToRelativePairs),
            after(1)               .run(IfLarge(removal(path(Lexicographic)))),
            after(5)               .run(Uncurry),
            after(5)               .run(EncodedLoops),
            after(20).one_in(8)    .run(forwards(Symbols)),
            after(30).one_in(10)   .run(from_small_starts()),
            after(40).one_in(2)    .run(removal(poly(Linear).slopes(2).constants(3).cap(15))),
            after(100).one_in(4)   .run(removal(path(Recursive))),
            after(100).one_in(4)   .run(removal(path(Lexicographic))),
            after(200).one_in(12)  .run(backwards(Symbols)),
            after(200).one_in(12)  .run(forwards(Everywhere)),
            after(200).one_in(4)   .run(removal(path(KnuthBendix).weights(3).cap(31))).widening(),
            after(200).one_in(4)   .run(removal(poly(Linear).slopes(5).constants(15).cap(255))).widening(),
            after(300)             .run(Weights::OfRules),
            after(300)             .run(SplitSum::IfSmall),
            after(300).one_in(4)   .run(BoundHeights::OnAllTerms).up_to_size(1000),
            after(300).one_in(4)   .run(removal(poly(SimpleMixed).slopes(2).constants(3).cap(31))),
            after(500).one_in(4)   .run(removal(matrix(Natural).dimension(2).entries(2).cap(7))).widening(),
            after(600).one_in(4)   .run(removal(poly(SimpleMixed).slopes(7).constants(7).cap(1023).up_to_degree(3))).widening(),
            after(700).one_in(4)   .run(removal(poly(Simple).slopes(3).constants(3).cap(255).up_to_degree(4))),
            after(500).one_in(4)   .run(removal(poly(Degree(2)).slopes(1).constants(3).cap(4095).up_to_degree(4))).up_to_size(2000),
            after(600).one_in(4)   .run(removal(poly(Simple).slopes(1).constants(2).cap(4095).up_to_degree(6).carrier_from(2))).up_to_size(2000),
            after(20)              .run(OrientSkeleton(poly(Simple).slopes(7).constants(3).cap(4095).up_to_degree(4).few_products())).if_named(),
            after(30)              .run(OrientSkeleton(poly(Degree(2)).slopes(7).constants(3).cap(1023).up_to_degree(4).few_products())).if_named(),
            after(500)             .run(removal(poly(Simple).slopes(7).constants(3).cap(4095).up_to_degree(4).few_products())).if_named(),
            after(600)             .run(removal(poly(Degree(2)).slopes(7).constants(3).cap(1023).up_to_degree(4).few_products())).if_named(),
            after(4000).one_in(16) .run(removal(poly(Degree(2)).slopes(7).constants(7).cap(4095).up_to_degree(4).few_products())).up_to_size(2000),
            after(1800).one_in(16) .run(removal(poly(Degree(2)).slopes(2).constants(3).cap(31).mixed_by_solver())),
            after(1000)            .run(LabelledWeights { width: 1 }).up_to_size(300),
            after(1000).one_in(4)  .run(removal(matrix(Arctic).dimension(2).entries(1).cap(6))).widening(),
            after(1000).one_in(8)  .run(removal(path(Weighted(Linear)).weights(2).cap(20))).widening(),
            after(1500).one_in(6)  .run(removal(poly(Degree(3)).slopes(4).constants(5).cap(40))).widening(),
            after(1500).one_in(8)  .run(removal(poly(Degree(2)).slopes(3).constants(3).cap(255).up_to_degree(4))).widening(),
            after(6000).one_in(16) .run(removal(poly(Degree(3)).slopes(3).constants(3).cap(31).mixed_by_solver())).up_to_size(100),
            after(2000).one_in(4)  .run(removal(matrix(Natural).dimension(3).entries(1).cap(4))).widening(),
            after(4000).one_in(16) .run(removal(poly(SimpleMixed).slopes(3).constants(3).cap(255).over(Integers))).widening(),
            after(2000).one_in(8)  .run(removal(path(Weighted(MaxWhereDuplicating)).weights(2).cap(20))),
            after(3000).one_in(4)  .run(removal(matrix(Arctic).dimension(3).entries(1).cap(6))).widening(),
            after(4000).one_in(8)  .run(removal(poly(Linear).slopes(3).constants(7).cap(4095).over(HALVES))).widening(),
            after(6000).one_in(16) .run(removal(poly(Linear).slopes(2).constants(3).cap(1023).over(ROOTS))).up_to_size(300).widening(),
            after(20000).one_in(32).run(removal(poly(Linear).slopes(2).constants(3).cap(1023).over(Reals { radicand: 3 }))).up_to_size(300),
            after(8000).one_in(6)  .run(removal(matrix(Natural).dimension(4).entries(1).cap(3))).widening(),
            after(8000).one_in(8)  .run(removal(poly(Degree(4)).slopes(4).constants(7).cap(40))).up_to_size(200),
            after(1000).one_in(8)  .run(Automata { states: 3 }).up_to_size(200),
            after(800)             .run(Recurrence).up_to_size(300),
            after(2000)            .run(DecideRightGround { budget: 2_000_000 }),
            after(3000)            .run(RefuteRightGround { budget: 2_000_000 }),
            after(30000)           .run(DecideRightGround { budget: 400_000_000 }),
            after(30000)           .run(RefuteRightGround { budget: 400_000_000 }),
            after(3000).one_in(8)  .run(Automata { states: 4 }).up_to_size(200),
            after(9000).one_in(8)  .run(Automata { states: 5 }).up_to_size(100),
            after(20000).one_in(8) .run(Automata { states: 6 }).up_to_size(100),
            after(9000)            .run(Label { width: 1 }),
            after(3000).one_in(4)  .run(Transfinite { cost: 2, least: LeastOrdinal::Zero }).widening(),
            after(5000).one_in(8)  .run(Transfinite { cost: 2, least: LeastOrdinal::One }).widening(),
            after(5000).one_in(8)  .run(Exponentials { cost: 2 }).widening(),
            after(100).one_in(24)  .run(z3(Removal, poly(Linear))).up_to_size(400),
            after(1000).one_in(16) .run(z3(Removal, poly(Linear).over(ROOTS))).up_to_size(200),
            after(2000).one_in(16) .run(z3(Removal, poly(SimpleMixed))).up_to_size(100),
            after(8000).one_in(32) .run(z3(Removal, poly(SimpleMixed).over(ROOTS))).up_to_size(100),
            after(8000).one_in(32) .run(z3(Removal, poly(SimpleMixed).over(Integers))).up_to_size(100),
            after(5000).one_in(16) .run(removal(poly(SimpleMixed).slopes(2).constants(3).cap(2047).over(HALVES))).up_to_size(300).widening(),
            after(6000).one_in(16) .run(removal(poly(SimpleMixed).slopes(2).constants(3).cap(2047).over(ROOTS))).up_to_size(150).widening(),
            after(4000).one_in(16) .run(removal(poly(Degree(2)).slopes(4).constants(5).cap(255).over(Integers))).up_to_size(150).widening(),
            after(8000).one_in(32) .run(removal(poly(Degree(3)).slopes(6).constants(5).cap(255).over(Integers).exact_criteria())).up_to_size(100).widening(),
            after(8000).one_in(32) .run(direct(poly(Degree(2)).slopes(6).constants(3).cap(4095).over(HALVES).exact_criteria())).up_to_size(100),
            after(8000).one_in(32) .run(z3(Direct, poly(Degree(2)).over(ROOTS).exact_criteria())).up_to_size(100),
        ]),
        section(Inputs::Terms, On::Pairs, vec![
            First                  .run(NothingLeft),
            First                  .run(Components),
            First                  .run(SubtermCriterion),
            First                  .run(SizeChangeGraphs),
            First                  .run(ToInnermost),
            First                  .run(DropUnusableRules),
            First                  .run(DropPatterns),
            First                  .run(DropAliens).up_to_size(1000),
            First                  .run(Twins),
            First                  .run(FirstLook { work: 300 }),
            after(10)              .run(reduction(poly(StronglyLinear).slopes(1).constants(3).cap(11))),
            after(15).one_in(2)    .run(forwards(Symbols)),
            after(30).one_in(3)    .run(monotone(poly(Linear).slopes(2).constants(2).cap(11))),
            after(30).one_in(3)    .run(reduction(matrix(Arctic).dimension(1).entries(3).cap(12))),
            after(40).one_in(2)    .run(reduction(poly(Linear).slopes(2).constants(3).cap(15))).widening(),
            after(60).one_in(2)    .run(reduction(poly(Linear).slopes(1).constants(2).cap(8).over(NegativeConstants))).widening(),
            after(60).one_in(5)    .run(reduction(path(Lexicographic))),
            after(80)              .run(Transform),
            after(80)              .run(ToTape),
            after(50)              .run(after_counting(poly(Linear).slopes(2).constants(3).cap(15))),
            after(100).one_in(2)   .run(reduction(poly(MaxWhereDuplicating).slopes(1).constants(3).cap(12))),
            after(150)             .run(reduction(matrix(Natural).dimension(2).entries(1).cap(4))).widening(),
            after(150).one_in(6)   .run(backwards(Symbols)),
            after(150).one_in(6)   .run(forwards(Everywhere)),
            after(100).one_in(2)   .run(TermPatterns::Eager),
            after(150).one_in(2)   .run(TermPatterns::Interleaved),
            after(200).one_in(2)   .run(reduction(matrix(ArcticBelowZero).dimension(1).entries(2).cap(20))),
            after(200)             .run(TwoValuedModel::ForWeights).up_to_size(400),
            after(200)             .run(reduction(matrix(Arctic).dimension(2).entries(1).cap(5))).widening(),
            after(200)             .run(increase(Neighbours { before: 1, after: 0 })).up_to_size(400),
            after(250)             .run(increase(Neighbours { before: 0, after: 1 })).up_to_size(400),
            after(600).one_in(2)   .run(increase(Neighbours { before: 1, after: 1 })).up_to_size(400),
            after(1200).one_in(2)  .run(increase(Neighbours { before: 2, after: 0 })).up_to_size(400),
            after(300)             .run(Induct { spec: poly(Linear).slopes(1).constants(2).cap(8).into() }).up_to_size(400),
            after(300).one_in(2)   .run(reduction(path(Weighted(MaxWhereDuplicating)).weights(2).cap(20))).widening(),
            after(400).one_in(3)   .run(reduction(path(Weighted(Linear)).weights(2).cap(20))),
            after(400).one_in(4)   .run(reduction(path(Recursive))),
            after(300).one_in(4)   .run(backwards(Disagreement)),
            after(300).one_in(4)   .run(forwards(Disagreement)),
            after(600).one_in(3)   .run(reduction(poly(Linear).slopes(2).constants(3).cap(1023).over(HALVES))),
            after(500).one_in(2)   .run(reduction(path(Weighted(Max)).weights(2).cap(20))),
            after(500).one_in(2)   .run(reduction(poly(SimpleMixed).slopes(1).constants(2).cap(15))).widening(),
            after(600)             .run(TwoValuedModel::ForGraph).up_to_size(400),
            after(500).one_in(4)   .run(Ancestors).up_to_size(600),
            after(1000)            .run(FollowShapes).up_to_size(300),
            after(1500).one_in(8)  .run(Tables::ordered(2)).up_to_size(200),
            after(3000).one_in(8)  .run(Tables::ordered(3)).up_to_size(200),
            after(3000).one_in(8)  .run(Tables::unordered(3)).up_to_size(200),
            after(2000).one_in(8)  .run(Gaps { spec: poly(Linear).slopes(2).constants(3).cap(15), rules_rise: false }).up_to_size(200),
            after(2000).one_in(8)  .run(Gaps { spec: poly(Linear).slopes(2).constants(3).cap(15), rules_rise: true }).up_to_size(200),
            after(800).one_in(8)   .run(BoundHeights::OnAllTerms).up_to_size(200),
            after(800)             .run(reduction(matrix(Natural).dimension(3).entries(1).cap(3))).widening(),
            after(800)             .run(reduction(matrix(Arctic).dimension(3).entries(1).cap(5))).widening(),
            after(800).one_in(4)   .run(reduction(path(KnuthBendix).weights(3).cap(31))),
            after(1000).one_in(2)  .run(reduction(matrix(ArcticBelowZero).dimension(2).entries(1).cap(12))).widening(),
            after(1500).one_in(3)  .run(reduction(poly(Linear).slopes(4).constants(4).cap(16383).over(QUARTERS))).widening(),
            after(2000).one_in(4)  .run(reduction(poly(Max).slopes(2).constants(3).cap(20))).widening(),
            after(3000).one_in(2)  .run(reduction(matrix(Natural).dimension(4).entries(1).cap(3))).widening(),
            after(3000).one_in(2)  .run(reduction(matrix(Arctic).dimension(4).entries(1).cap(5))).widening(),
            after(6000).one_in(4)  .run(reduction(matrix(Triangular).dimension(5).entries(1).cap(3))),
            after(2000).one_in(16) .run(z3(ReductionPair, poly(Linear).over(ROOTS))).up_to_size(150),
        ]),
        section(Inputs::Terms, On::SystemsAfter(Detour::Tape), vec![
            First                  .run(NothingLeft),
            First                  .run(Weights::OfRules),
            after(0)               .run(BoundClosures { direction: Rightwards, strips: false }),
            after(0)               .run(BoundClosures { direction: Leftwards, strips: false }),
            after(0)               .run(TileWeights { width: 2 }),
            after(20)              .run(CountPaths { penalty: 1 }),
            after(50)              .run(removal(matrix(Natural).dimension(2).entries(2).cap(7))),
            after(200)             .run(removal(matrix(Natural).dimension(3).entries(2).cap(5))).widening(),
        ]),
        section(Inputs::Strings, On::Systems, vec![
            First                  .run(IllFormedRules),
            First                  .run(NothingLeft),
            First                  .run(DropEqualities),
            First                  .run(removal(poly(Linear).slopes(2).constants(3).cap(15))).up_to_size(300),
            First                  .run(removal(poly(Linear).slopes(4).constants(5).cap(40))).up_to_size(60),
            First                  .run(Weights::OfRules),
            First                  .run(TileWeights { width: 1 }),
            after(0)               .run(TileWeights { width: 2 }),
            after(2).one_in(4)     .run(BoundClosures { direction: Rightwards, strips: false }).up_to_size(100_000),
            after(2).one_in(4)     .run(BoundClosures { direction: Leftwards, strips: false }).up_to_size(100_000),
            after(2).one_in(4)     .run(BoundClosures { direction: Rightwards, strips: true }).up_to_size(100_000),
            after(2).one_in(4)     .run(BoundClosures { direction: Leftwards, strips: true }).up_to_size(100_000),
            after(4).one_in(8)     .run(RandomWalks).up_to_size(3000),
            after(30).one_in(4)    .run(StepsOnDemand { direction: Rightwards, preference: ShortWords }).up_to_size(1000),
            after(30).one_in(4)    .run(StepsOnDemand { direction: Leftwards, preference: ShortWords }).up_to_size(1000),
            after(200).one_in(16)  .run(StepsOnDemand { direction: Rightwards, preference: FewChoices }).up_to_size(300),
            after(200).one_in(16)  .run(StepsOnDemand { direction: Leftwards, preference: FewChoices }).up_to_size(300),
            after(5).one_in(2)     .run(Overlaps::Forward).up_to_size(1000),
            after(5).one_in(2)     .run(Overlaps::Backward).up_to_size(1000),
            after(10)              .run(ToPairs).up_to_size(3000),
            after(10)              .run(ToRelativePairs).up_to_size(3000),
            after(10)              .run(Reverse).up_to_size(3000),
            after(20).one_in(2)    .run(Overlaps::All { partners: 60 }),
            after(20).one_in(8)    .run(BoundHeights::OnForwardClosures).up_to_size(1000),
            after(50).one_in(4)    .run(BoundHeights::OnAllTerms),
            after(50)              .run(TileWeights { width: 3 }),
            after(40)              .run(CountPaths { penalty: 1 }).up_to_size(3000),
            after(400).one_in(2)   .run(CountPaths { penalty: 2 }).up_to_size(300),
            after(100)             .run(LabelledWeights { width: 1 }),
            after(150)             .run(SurroundEmptySides).up_to_size(300),
            after(60).one_in(8)    .run(Untile { closures: Closures::Forward, max_width: 10 }),
            after(60).one_in(8)    .run(Untile { closures: Closures::Backward, max_width: 10 }),
            after(60).one_in(8)    .run(Untile { closures: Closures::Overlap, max_width: 10 }),
            after(600)             .run(Tile(Closures::Forward)).up_to_size(1000),
            after(600)             .run(Tile(Closures::Backward)).up_to_size(1000),
            after(600)             .run(Tile(Closures::Overlap)).up_to_size(1000),
            after(200).one_in(8)   .run(StringPatterns).up_to_size(300),
            after(200).one_in(4)   .run(removal(matrix(Natural).dimension(2).entries(2).cap(7))),
            after(300).one_in(4)   .run(removal(matrix(Arctic).dimension(2).entries(2).cap(8))),
            after(500).one_in(4)   .run(removal(path(Lexicographic))).up_to_size(1000),
            after(500).one_in(3)   .run(removal(matrix(Natural).dimension(3).entries(2).cap(5))).widening(),
            after(800).one_in(3)   .run(removal(matrix(Arctic).dimension(3).entries(2).cap(7))).widening(),
            after(1500)            .run(Label { width: 1 }),
            after(200).one_in(2)   .run(TileWeights { width: 4 }),
            after(2000)            .run(LabelledWeights { width: 2 }),
            after(2000).one_in(3)  .run(removal(matrix(Natural).dimension(4).entries(2).cap(4))).widening(),
            after(2000).one_in(3)  .run(removal(matrix(Arctic).dimension(4).entries(2).cap(6))).widening(),
            after(5000).one_in(3)  .run(removal(matrix(Natural).dimension(5).entries(1).cap(3))).widening(),
            after(5000).one_in(4)  .run(removal(matrix(Arctic).dimension(5).entries(1).cap(5))).widening(),
            after(1000).one_in(2)  .run(TileWeights { width: 5 }),
            after(9000).one_in(4)  .run(removal(matrix(Triangular).dimension(7).entries(1).cap(2))),
            after(3000).one_in(2)  .run(TileWeights { width: 6 }),
            after(300).one_in(32)  .run(z3(Removal, poly(Linear))).up_to_size(200),
            after(3000).one_in(8)  .run(Automata { states: 5 }).up_to_size(100),
            after(9000).one_in(8)  .run(Automata { states: 7 }).up_to_size(100),
        ]),
        section(Inputs::Strings, On::SystemsAfter(Detour::Contexts), vec![
            First                  .run(NothingLeft),
            First                  .run(Weights::OfRules),
            after(0)               .run(removal(matrix(ArcticBelowZero).dimension(2).entries(1).cap(19))).widening(),
            after(50)              .run(removal(matrix(ArcticBelowZero).dimension(3).entries(1).cap(19))).widening(),
            after(100).one_in(4)   .run(CountPaths { penalty: 1 }),
            after(500).one_in(2)   .run(removal(matrix(ArcticBelowZero).dimension(4).entries(1).cap(19))),
        ]),
        section(Inputs::Strings, On::SystemsAfter(Detour::Tiles), vec![
            First                  .run(NothingLeft),
            First                  .run(Weights::OfRules),
            First                  .run(Untile { closures: Closures::Forward, max_width: 1 }),
            First                  .run(Untile { closures: Closures::Backward, max_width: 1 }),
            First                  .run(Untile { closures: Closures::Overlap, max_width: 1 }),
            after(50)              .run(Tile(Closures::Forward)),
            after(50)              .run(Tile(Closures::Backward)),
            after(50)              .run(Tile(Closures::Overlap)),
        ]),
        section(Inputs::Strings, On::Pairs, vec![
            First                  .run(NothingLeft),
            First                  .run(Components),
            First                  .run(SubtermCriterion),
            First                  .run(DropUnusableRules),
            First                  .run(Weights::OfPairs),
            after(20)              .run(reduction(poly(Linear).slopes(2).constants(3).cap(15))),
            after(50)              .run(reduction(matrix(Arctic).dimension(2).entries(2).cap(7))),
            after(100).one_in(2)   .run(reduction(matrix(Natural).dimension(2).entries(2).cap(7))),
            after(150)             .run(reduction(matrix(Arctic).dimension(3).entries(1).cap(4))).widening(),
            after(300).one_in(4)   .run(reduction(matrix(ArcticBelowZero).dimension(2).entries(3).cap(39))),
            after(200)             .run(CountPaths { penalty: 1 }).up_to_size(300),
            after(200).one_in(8)   .run(BoundHeights::OnAllTerms).up_to_size(1000),
            after(400)             .run(Tile(Closures::Overlap)).up_to_size(1000),
            after(400).one_in(2)   .run(reduction(matrix(Natural).dimension(3).entries(1).cap(3))).widening(),
            after(500)             .run(reduction(matrix(Arctic).dimension(4).entries(1).cap(3))).widening(),
            after(1500)            .run(reduction(matrix(Arctic).dimension(5).entries(1).cap(3))).widening(),
            after(2000).one_in(3)  .run(reduction(matrix(Natural).dimension(4).entries(1).cap(3))).widening(),
            after(3000).one_in(3)  .run(reduction(matrix(ArcticBelowZero).dimension(3).entries(1).cap(16))),
            after(4000).one_in(2)  .run(reduction(matrix(Arctic).dimension(6).entries(1).cap(3))).widening(),
            after(8000).one_in(2)  .run(reduction(matrix(Arctic).dimension(7).entries(1).cap(2))).widening(),
            after(9000).one_in(4)  .run(reduction(matrix(Natural).dimension(5).entries(1).cap(2))).widening(),
            after(20000).one_in(2) .run(reduction(matrix(Arctic).dimension(8).entries(1).cap(2))).widening(),
        ]),
        // Associativity has degree 3 under a product.
        section(THEORIES, On::Systems, vec![
            after(50)              .run(removal(poly(Simple).slopes(2).constants(3).cap(31).up_to_degree(3))),
            after(300)             .run(removal(poly(Simple).slopes(3).constants(3).cap(255).up_to_degree(5))),
        ]),
        section(THEORIES, On::Pairs, vec![
            after(150)             .run(reduction(poly(Simple).slopes(1).constants(2).cap(15).up_to_degree(3))),
            after(400)             .run(reduction(poly(Simple).slopes(2).constants(2).cap(127).up_to_degree(5))).widening(),
        ]),
        // For the system that plain rules encode.
        section(Inputs::Under(&[RegimeKind::Plain]), On::Systems, vec![
            after(10)              .run(Unrestrict),
            after(100)             .run(ToThunks),
        ]),
        section(RESTRICTIONS, On::Systems, vec![
            after(0)               .run(Unravel { frozen: false }),
            after(100)             .run(Unravel { frozen: true }),
            after(100)             .run(ForgetConditions),
            after(300)             .run(DropDeadRules { budget: 50_000 }),
            after(500)             .run(CutCalls { budget: 50_000 }),
            after(10).one_in(2)    .run(ConditionalLoops { rounds: 1 }),
            after(100).one_in(2)   .run(ConditionalLoops { rounds: 2 }),
            after(1000).one_in(2)  .run(ConditionalLoops { rounds: 4 }),
            after(100).one_in(2)   .run(InstanceLoops),
            after(10)              .run(NarrowWholeTerms),
            after(10)              .run(Unrestrict),
            after(100)             .run(ToThunks),
            after(200)             .run(MarkRedexes { shows_values: false }),
            after(1000)            .run(MarkRedexes { shows_values: true }),
        ]),
        section(FIRST_MATCH, On::Systems, vec![
            First                  .run(ForgetOrder { has_shadows: false }),
            after(0)               .run(ForgetOrder { has_shadows: true }),
            after(0).one_in(4)     .run(LoopsInOrder),
            after(10).one_in(2)    .run(SplitShadowed::WithCalls).up_to_size(5000),
            after(50).one_in(2)    .run(TestShadowed).up_to_size(5000),
            after(100).one_in(4)   .run(SplitShadowed::All).up_to_size(5000),
            after(50).one_in(8)    .run(NarrowWholeTerms),
        ]),
    ].concat()
});

fn removal(spec: impl Into<OrderSpec>) -> Orient {
    Orient { spec: spec.into(), purpose: Purpose::Removal }
}

fn direct(spec: impl Into<OrderSpec>) -> Orient {
    Orient { spec: spec.into(), purpose: Purpose::Direct }
}

fn monotone(spec: impl Into<OrderSpec>) -> Orient {
    Orient { spec: spec.into(), purpose: Purpose::MonotonePair }
}

fn reduction(spec: impl Into<OrderSpec>) -> Orient {
    Orient { spec: spec.into(), purpose: Purpose::ReductionPair }
}

fn z3(purpose: Purpose, spec: PolynomialSpec) -> AskZ3 {
    AskZ3(Family { spec: spec.unbounded(), purpose })
}

fn after_counting(spec: impl Into<OrderSpec>) -> Lexicographic {
    let counter = PolynomialSpec::new(Shape::Linear).slopes(2).constants(1);
    Lexicographic { counter: counter.into(), order: spec.into() }
}

fn increase(neighbours: Neighbours) -> Increase {
    Increase { neighbours, spec: PolynomialSpec::new(Shape::Linear).slopes(1).constants(1).cap(6) }
}

fn forwards(reach: Reach) -> Unfolding {
    Unfolding { backwards: false, reach, ranking: Ranking::BothEnds }
}

fn backwards(reach: Reach) -> Unfolding {
    Unfolding { backwards: true, reach, ranking: Ranking::BothEnds }
}

fn from_small_starts() -> Unfolding {
    Unfolding { ranking: Ranking::Start, ..forwards(Reach::Symbols) }
}
