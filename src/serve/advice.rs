//! The library's advice names commands and flags. Here is what does the same on the page.

const ADVICE: &[(&str, &str)] = &[
    ("see `dwindle decide`", "ask “Does a formula hold?”"),
    ("see `dwindle confluence`", "ask “Are they confluent?”"),
    ("--solve and --order need", "an order needs"),
    ("This command has no method", "For this question, Dwindle has no method"),
    ("`dwindle decide FILE CR` gives", "Under “Does a formula hold?”, the formula CR gives"),
    ("`dwindle check PROBLEM CERTIFICATE` checks one", "put its rules here, and paste it under Interpret"),
    ("give --include=FOLDER, or set TPTP", "the page reads no files, so paste their clauses here"),
    ("write one with --proof=json", "paste the whole of it"),
    ("write the proof with --proof=json or --cert", "paste its certificate instead"),
    ("; give --first-match.", ", which Interpret cannot check."),
    (
        "; --category sets the strategy of an ARI file, and --first-match gives the rules an order.",
        ". Interpret takes the rules as they are written, whatever is picked under Ask.",
    ),
];

/// For a message, or a proof as HTML.
pub fn for_the_page(text: &str) -> String {
    ADVICE.iter().fold(text.to_owned(), |text, (for_the_command, own)| text.replace(for_the_command, own))
}
