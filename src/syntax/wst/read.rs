//! Reads the sections of a WST file.

use dwindle_terms::{ConditionType, Doubt, Objective, Problem, StartTerms, StatedStart, Strategy};

use super::commutation::check_systems;
use super::doubts::{about_bullets, about_misspelling, about_punctuation};
use super::rules::{RuleReader, holds_strings};
use super::scanner::Scanner;
use super::sections::{self, Section};
use super::{infix, query};
use crate::builder::{Builder, natural};
use crate::doubts::{self, Dialect, File};
use crate::keywords::{name_of, named};
use crate::plain::{TermReader, is_name};
use crate::source::Span;
use crate::variables::Variables;
use crate::{Mistake, Parsed, hrs};

/// Declarations hold for the whole file, and arities come from the rules. All other sections follow.
const EARLY_SECTIONS: [&str; 5] = ["PROBLEM", "VAR", "SIG", "RULES", "EQUATIONS"];

/// How terms are written.
#[derive(Clone, Copy, Default, PartialEq)]
enum Syntax {
    #[default]
    Standard,
    Operators,
}

#[derive(Default)]
struct Reader<'a> {
    text: &'a str,
    builder: Builder,
    doubts: Vec<Doubt>,
    syntax: Syntax,
    variables: Variables,
    has_strings: bool,
    has_question: bool,
    stated_strategy: Option<Strategy>,
    /// The warning to give unless the question is complexity.
    ignored_start_terms: Option<Mistake>,
}

pub fn read(text: &str, warnings: &mut Vec<Mistake>) -> Parsed<Problem> {
    let mut sections = sections::split(text)?;
    for Section { name, body, .. } in &mut sections {
        if name == "FUN" || (name == "SIG" && body.rest().contains(" ->")) {
            return hrs::read(text, body.here());
        }
    }
    for section in &sections {
        warnings.extend(section.check_name()?);
    }
    if !sections.iter().any(|section| section.name == "RULES" || section.name == "EQUATIONS") {
        return Err(Scanner::new(text)
            .expected("a RULES section")
            .hint("write (VAR x) (RULES f(g(x)) -> g(f(x)))"));
    }
    sections.sort_by_key(|section| {
        EARLY_SECTIONS.iter().position(|early| *early == section.name).unwrap_or(EARLY_SECTIONS.len())
    });
    let mut reader = Reader { text, ..Reader::default() };
    if let Err(standard_mistake) = reader.sections(&sections) {
        // A variable such as `x.1` would fall apart.
        if !reader.variables.declared.iter().all(|name| is_name(name)) {
            return Err(standard_mistake);
        }
        reader = Reader { text, syntax: Syntax::Operators, ..Reader::default() };
        reader.sections(&sections).map_err(|mistake| standard_mistake.or_if_later(mistake))?;
    }
    query::check(&sections, &reader.builder.problem)?;
    if reader.builder.problem.has_two_systems() {
        check_systems(&sections, &reader.builder.problem)?;
    }
    reader.doubts.extend(sections.iter().filter_map(Section::doubt));
    Ok(reader.finish(sections.iter().any(|section| section.name == "EQUATIONS"), warnings))
}

impl Reader<'_> {
    fn finish(mut self, has_equations_section: bool, warnings: &mut Vec<Mistake>) -> Problem {
        let file = File::new(self.text, Dialect::Wst, &self.builder, &self.variables);
        if self.has_strings {
            self.doubts.extend(doubts::about_words(&file, false));
        } else {
            self.doubts.extend(doubts::about_names(&file));
            self.doubts.extend(doubts::about_variables(&file));
        }
        self.doubts.extend(self.builder.settle_condition_type(Dialect::Wst));
        let equation_signs = self.builder.settle_equations();
        if !has_equations_section {
            self.doubts.extend(doubts::about_direction(equation_signs));
        }
        if self.builder.problem.query.objective != Objective::Complexity {
            warnings.extend(self.ignored_start_terms);
        }
        self.builder.keep_variables(&self.variables);
        self.builder.problem.file.doubts = self.doubts;
        self.builder.finish_with(warnings)
    }

    fn sections(&mut self, sections: &[Section]) -> Parsed<()> {
        sections.iter().try_for_each(|section| self.section(section))
    }

    fn section(&mut self, section: &Section) -> Parsed<()> {
        let body = &mut section.body.clone();
        match section.name.as_str() {
            "VAR" => self.variables(body),
            "SIG" => self.signature(body),
            "RULES" => {
                // Beside arrows, `==` may be a name or a part of one.
                body.in_equation = !body.rest().contains(['>', '→', '↦']);
                self.rules(body)?;
                self.builder.is_in_second_system = self.builder.problem.has_two_systems();
                Ok(())
            }
            "EQUATIONS" => {
                body.in_equation = true;
                self.rules(body)
            }
            "THEORY" => self.each(body, |reader, body| reader.theory(&mut body.group()?)),
            "STRATEGY" => self.each(body, Self::strategy),
            "REPLACEMENT-MAP" => self.each(body, |reader, body| reader.replacement(&mut body.group()?)),
            "CONDITIONTYPE" => self.each(body, Self::condition_type),
            "PROBLEM" | "GOAL" => self.question(body),
            "CONDITION" => self.query(body, &section.name_span),
            "STARTTERM" => {
                self.start_terms(body);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn each(&mut self, body: &mut Scanner, entry: fn(&mut Self, &mut Scanner) -> Parsed<()>) -> Parsed<()> {
        while !body.is_done() {
            entry(self, body)?;
        }
        Ok(())
    }

    fn rule_reader(&mut self) -> RuleReader<'_> {
        RuleReader { builder: &mut self.builder, variables: &self.variables }
    }

    fn term_reader(&mut self) -> TermReader<'_> {
        TermReader::new(&mut self.builder, &self.variables, self.text)
    }

    fn rules(&mut self, body: &mut Scanner) -> Parsed<()> {
        if body.rest().contains(":|:") {
            return Err(Mistake::not_first_order(body.here(), "integer"));
        }
        if self.syntax == Syntax::Operators {
            if self.builder.lookup("-").is_none() {
                self.doubts.extend(about_bullets(self.text, body.span()));
            }
            let mut reader = self.term_reader();
            infix::read_rules(&mut body.tokens(), &mut reader)?;
            let doubt = reader.about_hyphens();
            self.doubts.extend(doubt);
            return Ok(());
        }
        if !self.variables.are_listed && holds_strings(body.clone()) {
            self.has_strings = true;
            return self.rule_reader().string_rules(body);
        }
        self.each(body, |reader, body| reader.rule_reader().rule(body))
    }

    fn variables(&mut self, body: &mut Scanner) -> Parsed<()> {
        self.variables.are_listed = true;
        while !body.is_done() {
            let (name, span) =
                body.name().ok_or_else(|| body.expected("a variable").hint("write (VAR x y z)"))?;
            if name.ends_with([';', ':']) || name.starts_with(':') {
                self.doubts.push(about_punctuation(name, span));
            }
            self.variables.declared.insert(name.to_owned());
            body.eat(",");
        }
        Ok(())
    }

    fn signature(&mut self, body: &mut Scanner) -> Parsed<()> {
        while !body.is_done() {
            let mut entry = body.group()?;
            let (Some((name, span)), Some((arity, arity_span)), true) =
                (entry.name(), entry.name(), entry.is_done())
            else {
                return Err(entry.expected("a symbol and its arity").hint("write (SIG (f 2) (a 0))"));
            };
            self.builder.declare(name, natural(arity, &arity_span)?, &span)?;
        }
        Ok(())
    }

    fn question(&mut self, body: &mut Scanner) -> Parsed<()> {
        let (word, span) = body.name().ok_or_else(|| body.expected("a question, such as TERMINATION"))?;
        let objective = match word.to_uppercase().as_str() {
            "TERMINATION" | "SN" => Objective::Termination,
            "COMPLEXITY" => Objective::Complexity,
            "CONFLUENCE" | "CR" => Objective::Confluence,
            "INFEASIBILITY" | "INF" => Objective::Infeasibility,
            "COMMUTATION" => Objective::Commutation,
            _ => return Err(other_question(span, &format!("`{word}`"))),
        };
        if !body.is_done() {
            return Err(body.expected("the end of the question").hint("a strategy has a section of its own"));
        }
        let stated = self.builder.problem.query.objective;
        if stated != objective && self.has_question && [stated, objective].contains(&Objective::Commutation) {
            return Err(Mistake::new(span, "the file asks two questions").hint("keep one of them"));
        }
        self.has_question = true;
        if objective != Objective::Termination {
            self.builder.problem.query.objective = objective;
        }
        Ok(())
    }

    fn query(&mut self, body: &mut Scanner, span: &Span) -> Parsed<()> {
        if !self.builder.problem.asks_infeasibility() || self.has_strings {
            let hint = "begin with (PROBLEM INFEASIBILITY), and write the rules as terms";
            return Err(Mistake::new(span.clone(), "a CONDITION section asks about infeasibility").hint(hint));
        }
        let conditions = match self.syntax {
            Syntax::Standard => self.rule_reader().query(body)?,
            Syntax::Operators => infix::read_query(&mut body.tokens(), &mut self.term_reader())?,
        };
        self.builder.ask_infeasibility(conditions, span)
    }

    fn start_terms(&mut self, body: &mut Scanner) {
        self.builder.problem.query.start = match body.rest().trim().to_uppercase().as_str() {
            "FULL" | "UNCONSTRAINED" => StatedStart::Terms(StartTerms::All),
            "CONSTRUCTOR-BASED" => StatedStart::Terms(StartTerms::Basic),
            _ => StatedStart::Other,
        };
        if self.builder.problem.query.start != StatedStart::Terms(StartTerms::All) {
            let mend = "termination is asked of all terms; remove the section, or add (GOAL COMPLEXITY)";
            self.ignored_start_terms =
                Some(Mistake::new(body.here(), "the start terms are ignored").hint(mend));
        }
    }

    fn condition_type(&mut self, body: &mut Scanner) -> Parsed<()> {
        let (word, span) = body.name().ok_or_else(|| body.expected("a condition type"))?;
        let earlier = self.builder.problem.file.condition_type;
        self.builder.set_condition_type(word, &span)?;
        match earlier.filter(|earlier| Some(*earlier) != self.builder.problem.file.condition_type) {
            Some(earlier) => {
                let earlier = name_of(&ConditionType::NAMES, earlier);
                let hint =
                    "`->` makes a condition oriented and `-><-` a join; `==` leaves it to one CONDITIONTYPE";
                Err(Mistake::new(span, format!("`{word}` contradicts the file's {earlier} conditions"))
                    .hint(hint))
            }
            None => Ok(()),
        }
    }

    fn strategy(&mut self, body: &mut Scanner) -> Parsed<()> {
        let (word, span) = body.name().ok_or_else(|| body.expected("a strategy"))?;
        if word.eq_ignore_ascii_case("CONTEXTSENSITIVE") {
            while body.rest().starts_with('(') {
                self.replacement(&mut body.group()?)?;
            }
            return Ok(());
        }
        // The first letter of a string is its outermost symbol.
        let for_strings = [("leftmost", Strategy::Outermost), ("rightmost", Strategy::Innermost)];
        let Some(strategy) = named(&Strategy::NAMES, word).or(named(&for_strings, word)) else {
            let unknown = Mistake::new(span, format!("unknown strategy `{word}`"));
            return Err(unknown.hint("use INNERMOST, OUTERMOST or CONTEXTSENSITIVE"));
        };
        if *self.stated_strategy.get_or_insert(strategy) != strategy {
            return Err(Mistake::new(span, format!("`{word}` is a second strategy")).hint("keep one of them"));
        }
        self.builder.problem.query.strategy = strategy;
        Ok(())
    }

    fn replacement(&mut self, entry: &mut Scanner) -> Parsed<()> {
        let (name, span) = entry.name().ok_or_else(|| entry.expected("a symbol"))?;
        let numbers: Vec<_> = std::iter::from_fn(|| entry.name().inspect(|_| _ = entry.eat(","))).collect();
        if !entry.is_done() {
            return Err(entry.expected("the number of an argument"));
        }
        match self.builder.lookup(name).cloned() {
            Some(symbol) => self.builder.set_replacing(&symbol, numbers),
            None => {
                self.note_unused(name, span);
                Ok(())
            }
        }
    }

    fn theory(&mut self, entry: &mut Scanner) -> Parsed<()> {
        let (kind, kind_span) = entry.name().ok_or_else(|| entry.expected("A, C, AC or EQUATIONS"))?;
        if kind.eq_ignore_ascii_case("EQUATIONS") {
            return match self.syntax {
                Syntax::Standard => self.each(entry, |reader, entry| reader.rule_reader().equation(entry)),
                Syntax::Operators => infix::read_equations(&mut entry.tokens(), &mut self.term_reader()),
            };
        }
        while !entry.is_done() {
            let (name, span) = entry.name().ok_or_else(|| entry.expected("a symbol"))?;
            if self.builder.lookup(name).is_none() {
                self.note_unused(name, span.clone());
            }
            let symbol = self.builder.symbol(name, 2, &span)?;
            self.builder.set_theory(&symbol, kind, &kind_span)?;
        }
        Ok(())
    }

    /// A theory or a map for a symbol of no rule has no effect, unless the name is misspelt.
    fn note_unused(&mut self, name: &str, span: Span) {
        match about_misspelling(name, &span, &self.builder.problem) {
            Some(doubt) => self.doubts.push(doubt),
            None => {
                let mend = "spell it as the rules do, or declare it in (SIG ...)";
                self.builder.warn(Mistake::new(span, format!("no rule has a symbol `{name}`")).hint(mend));
            }
        }
    }
}

fn other_question(span: Span, question: &str) -> Mistake {
    Mistake::new(span, format!("the file asks about {question}, which Dwindle does not decide"))
        .hint("to ask about the termination of its rules, remove the PROBLEM, GOAL and CONDITION sections")
}
