//! Doubts about rules that are read as words.

use dwindle_terms::{Choice, Doubt, Edit, Rule, Set, Symbol, Term};
use itertools::Itertools;

use super::file::{Dialect, File, is_digit};
use super::names::about_glued_signs;
use super::unbracketed::about_terms;
use crate::signs::{characters, is_empty_word};
use crate::variables::stem;

/// Unless the file `says_words`, its rules may also be meant as terms.
pub fn about_words(file: &File, says_words: bool) -> Vec<Doubt> {
    let in_longer_words = file.sides().filter(|word| word.size() > 2).flat_map(Term::symbols).collect();
    let words = Words { file, in_longer_words };
    let doubts = [
        about_glued_signs(file),
        if says_words { None } else { about_terms(file) },
        words.about_dollars(),
        words.about_table(),
        words.about_numbers(),
        words.about_remarks(),
        words.about_conditions(),
        words.about_alternatives(),
        words.about_empty_word(),
        words.about_long_letters(),
        if says_words { None } else { words.about_indices() },
    ];
    doubts.into_iter().flatten().collect()
}

/// The other ways to write the empty word.
pub fn is_named_empty(name: &str) -> bool {
    [
        "1", "e", "_", "λ", "Λ", "eps", "epsilon", "lambda", "empty", "id", "Id", "E", "I", "nil", "IdWord",
        "∅", "''",
    ]
    .contains(&name)
}

/// The letters of `s1s2` or `σ_1σ_2`, each with its index.
fn with_indices(mut word: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = characters(word).next()?;
        let after = word[first.len()..].trim_start_matches(|c: char| c.is_ascii_digit() || c == '_');
        let letter = &word[..word.len() - after.len()];
        word = after;
        Some(letter)
    })
}

struct Words<'a> {
    file: &'a File<'a>,
    in_longer_words: Set<&'a Symbol>,
}

impl Words<'_> {
    /// `$ab -> ba$` may be LaTeX.
    fn about_dollars(&self) -> Option<Doubt> {
        let dollar = self.file.symbol("$").filter(|dollar| self.file.open.contains_key(*dollar))?;
        let is_wrapped =
            |rule: &Rule| rule.lhs.root() == Some(dollar) && rule.rhs.symbols().last() == Some(dollar);
        if !self.file.statements().all(is_wrapped) {
            return None;
        }
        let edits = self.file.text.match_indices('$').map(|(at, _)| Edit::new(at..at + 1, "")).collect();
        self.file.about_letter(&[dollar], Choice::by_edits("the start of a formula", "remove it", edits))
    }

    /// `| ab | -> | ba |` may be a row of a table.
    fn about_table(&self) -> Option<Doubt> {
        let bar = self.file.symbol("|").filter(|bar| self.file.open.contains_key(*bar))?;
        let is_cell =
            |word: &Term| word.size() > 3 && word.root() == Some(bar) && word.symbols().last() == Some(bar);
        if !self.file.sides().all(is_cell) {
            return None;
        }
        let edits = self.file.text.match_indices('|').map(|(at, _)| Edit::new(at..at + 1, "")).collect();
        self.file.about_letter(&[bar], Choice::by_edits("the border of a table", "remove it", edits))
    }

    /// In `a b -> b a if c`, what follows the rule is read as more letters.
    fn about_conditions(&self) -> Option<Doubt> {
        let opens_addition = |letter: &Symbol, name: &str| {
            ["if", "when", "where", "for", "unless", "/*"].contains(&name) && !self.is_on_left(letter)
        };
        self.file.about_letter(
            &self.file.open_symbols(opens_addition),
            Choice::by_hand("the start of a remark", "leave the remark out; words have no conditions"),
        )
    }

    fn is_on_left(&self, letter: &Symbol) -> bool {
        self.file.statements().any(|rule| rule.lhs.symbols().contains(letter))
    }

    /// The rules begin or end with 1, 2, 3 and so on, or with R1, R2, and have these letters nowhere else.
    fn about_numbers(&self) -> Option<Doubt> {
        let uses = self.file.sides().flat_map(Term::symbols).counts();
        let is_number = |(number, letter): (usize, &&Symbol)| {
            let digits = letter.to_string().replace(|c: char| !c.is_ascii_digit(), "");
            digits == (number + 1).to_string() && uses[*letter] == 1 && self.file.open.contains_key(*letter)
        };
        let firsts: Option<Vec<&Symbol>> =
            self.file.statements().map(|rule| rule.lhs.root().filter(|_| rule.lhs.size() > 2)).collect();
        let lasts = self.file.statements().map(|rule| rule.rhs.symbols().skip(1).last()).collect();
        let numbers = [firsts, lasts]
            .into_iter()
            .flatten()
            .find(|letters| letters.len() > 1 && letters.iter().enumerate().all(is_number))?;
        self.file.about_letter(&numbers, Choice::by_hand("the number of its rule", "write it as (1)"))
    }

    /// WST has no comments among its rules.
    fn about_remarks(&self) -> Option<Doubt> {
        const SHORTEST_WORD: usize = 4;
        let opens_remark = |letter: &Symbol, name: &str| {
            let after = self.file.text[self.file.open[letter].end..].trim_start_matches(' ');
            let precedes_prose = after.chars().take_while(|c| c.is_alphabetic()).count() >= SHORTEST_WORD;
            self.file.dialect == Dialect::Wst
                && (name == "//" || (["#", "%"].contains(&name) && precedes_prose))
        };
        self.file.about_letter(
            &self.file.open_symbols(opens_remark),
            Choice::by_hand("a comment", "move it into (COMMENT ...)"),
        )
    }

    /// `S -> aSb | ab`, as in a grammar.
    fn about_alternatives(&self) -> Option<Doubt> {
        let bars = self.file.open_symbols(|letter, name| name == "|" && !self.is_on_left(letter));
        self.file.about_letter(&bars, Choice::by_hand("a sign between alternatives", "write a rule for each"))
    }

    fn about_empty_word(&self) -> Option<Doubt> {
        let file = self.file;
        let may_be_empty = |letter: &Symbol, name: &str| {
            let is_rewritten =
                || file.problem.rules().iter().any(|input| input.rule.lhs.root() == Some(letter));
            let is_common_letter = ["1", "e", "E", "I"].contains(&name);
            let is_bit = name == "1" && file.symbol("0").is_some();
            let stands_alone = !self.in_longer_words.contains(letter);
            is_empty_word(name)
                || (is_named_empty(name) && stands_alone && !is_bit && !(is_common_letter && is_rewritten()))
        };
        let letters = self.file.open_symbols(may_be_empty);
        let Some(first) = letters.first().map(ToString::to_string) else {
            return self.about_spelled_empty_word();
        };
        let (advice, replacement) =
            if is_empty_word(&first) { ("remove it", "") } else { ("write ε", "ε") };
        let edits = file.respelled(|name| (name == first).then(|| replacement.to_owned()));
        self.file.about_letter(&letters[..1], Choice::by_edits("the empty word", advice, edits))
    }

    /// In `ab -> eps`, the name is cut into three letters.
    fn about_spelled_empty_word(&self) -> Option<Doubt> {
        const LONGEST_NAME: usize = 8;
        let spelled = |word: &Term| word.symbols().join("");
        let is_named =
            |word: &&Term| (3..=LONGEST_NAME).contains(&word.size()) && is_named_empty(&spelled(word));
        let word = self.file.sides().find(is_named)?;
        let name = spelled(word);
        let letters =
            word.symbols().unique().filter(|letter| self.file.open.contains_key(*letter)).collect_vec();
        let edits = self.file.respelled(|other| (other == name).then(|| "ε".to_owned()));
        let span = edits.first().filter(|_| !letters.is_empty())?.span.clone();
        let message = format!("`{name}` may be a word of {} letters, or the empty word", word.size() - 1);
        let as_empty = Choice::by_edits("the empty word", "write ε", edits);
        Some(Doubt::new(span, message, self.file.as_symbols("letters", &letters), as_empty))
    }

    /// One blank makes a single letter of all that stands between blanks, also in the other rules.
    fn about_long_letters(&self) -> Option<Doubt> {
        const FEW_LETTERS: usize = 4;
        let is_long = |_: &Symbol, name: &str| {
            let is_of_digits = name.bytes().all(|byte| byte.is_ascii_digit());
            let is_indexed = characters(stem(name)).count() == 1;
            characters(name).nth(1).is_some() && (is_of_digits || !is_indexed) && !is_named_empty(name)
        };
        let long = self.file.open_symbols(is_long);
        let names: Set<String> = long.iter().map(ToString::to_string).collect();
        let is_letter = |name: &str| self.file.symbol(name).is_some();
        let is_spelled = |name: &String| characters(name).all(is_letter) || with_indices(name).all(is_letter);
        let is_plausible = names.iter().any(is_spelled)
            || names.iter().flat_map(|name| characters(name)).unique().count() <= FEW_LETTERS
            || long.iter().filter(|letter| !self.in_longer_words.contains(*letter)).count() * 2 > long.len();
        let spaced = |name: &str| {
            let is_indexed_letter = |part: &str| part != name && part != stem(part) && is_letter(part);
            match with_indices(name).any(is_indexed_letter) {
                true => with_indices(name).join(" "),
                false => characters(name).join(" "),
            }
        };
        let advice = format!("write {}", spaced(names.first().filter(|_| is_plausible)?));
        let edits = self.file.respelled(|name| names.contains(name).then(|| spaced(name)));
        self.file.about_letter(&long, Choice::by_edits("a word", advice, edits))
    }

    /// In `s1s2 -> s2s1`, the digits are letters of their own.
    fn about_indices(&self) -> Option<Doubt> {
        let is_glued =
            |digit: &Symbol| self.file.text[..self.file.open[digit].start].ends_with(char::is_alphabetic);
        let digits = self.file.open_symbols(|letter, _| is_digit(letter) && is_glued(letter));
        if digits.is_empty() || self.file.sides().filter_map(Term::root).any(is_digit) {
            return None;
        }
        let mut indexed = Set::default();
        for word in self.file.sides() {
            let mut letters = word.symbols().peekable();
            while let Some(letter) = letters.next() {
                let index =
                    letters.peeking_take_while(|next| is_digit(next) || next.to_string() == "_").join("");
                indexed.insert(format!("{letter}{index}"));
            }
        }
        self.file.about_letter(
            &digits,
            Choice::by_line("an index", format!("letters {}", indexed.iter().join(" "))),
        )
    }
}
