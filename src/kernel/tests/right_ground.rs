use dwindle_kernel::termination::Disproof;
use dwindle_terms::Runs;

use super::Condition::*;
use super::*;

fn refuted(system: &System) -> Verdict {
    Termination::check_refutation(&Disproof::FirstOrder, system).map_err(noted)
}

#[test]
fn ground_right_sides_decide_termination() {
    let verdict = |text| on_system(text, Step::RightGround);
    assert_eq!(verdict("f(a, x) -> f(b, b)  b -> c"), Ok(()));
    assert_eq!(verdict("f(a, x) -> f(b, b)  b -> a"), Err(DecidedOtherwise));
    assert_eq!(verdict("a -> b  b ->= g(a)"), Err(DecidedOtherwise));
    assert_eq!(verdict("f(x, x) -> f(a, b)  b -> c"), Ok(()));
    assert_eq!(verdict("f(x, x) -> f(a, b)  b -> a"), Err(DecidedOtherwise));
    assert_eq!(verdict("f(x, x) -> g(f(a, a))"), Err(TooLarge));
    assert_eq!(verdict("f(x, x) -> x"), Err(NotGround));
    assert_eq!(verdict("x -> a"), Err(IllFormed));
}

#[test]
fn the_theory_refutes_only_full_rewriting() {
    let text = "f(a) -> f(a)  a -> b";
    assert_eq!(refuted(&system(text)), Ok(()));
    assert_eq!(refuted(&system("a -> b  b ->= b")), Err(DecidedOtherwise));
    let innermost = system(text).with_strategy(rules(text).into());
    assert_eq!(refuted(&innermost), Err(HasStrategy));
    let sorted = system(text).with_runs(Runs { sorts: Some(Default::default()), steps_only: false });
    assert_eq!(refuted(&sorted), Err(IllSorted));
}
