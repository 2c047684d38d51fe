//! Lets the module find the Z3 of its wheel, which it shares with the command.

/// From `dwindle` after `pip install --target`, and from `lib/python3.N/site-packages/dwindle` in an environment.
const WAYS_TO_THE_TOP: [&str; 2] = ["..", "../../../.."];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux") {
        for way in WAYS_TO_THE_TOP {
            println!(
                "cargo::rustc-link-arg-cdylib=-Wl,--enable-new-dtags,-rpath,$ORIGIN/{way}/libexec/dwindle"
            );
        }
    }
}
