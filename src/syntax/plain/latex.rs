//! Simple LaTeX, turned into the plain notation.

use dwindle_terms::Edit;

use super::lines::content_lines;
use crate::source::Span;
use crate::{Mistake, Parsed};

#[rustfmt::skip]
const SIGNS: [(&str, &str); 71] = [
    ("to", "→"), ("rightarrow", "→"), ("longrightarrow", "→"), ("mapsto", "→"), ("longmapsto", "→"), ("approx", "≈"),
    ("cdot", "·"), ("times", "×"), ("ast", "*"), ("div", "÷"), ("circ", "∘"), ("bullet", "•"), ("star", "⋆"),
    ("oplus", "⊕"), ("otimes", "⊗"), ("cup", "∪"), ("cap", "∩"), ("sqcup", "⊔"), ("sqcap", "⊓"), ("backslash", "\\"),
    ("land", "∧"), ("wedge", "∧"), ("lor", "∨"), ("vee", "∨"), ("neg", "¬"), ("lnot", "¬"), ("Rightarrow", "⇒"),
    ("implies", "⇒"), ("supset", "⊃"), ("Leftrightarrow", "⇔"), ("top", "⊤"), ("bot", "⊥"), ("emptyset", "∅"),
    ("le", "≤"), ("leq", "≤"), ("ge", "≥"), ("geq", "≥"), ("ne", "≠"), ("neq", "≠"),
    ("langle", "⟨"), ("rangle", "⟩"), ("mid", "|"), ("colon", ":"), ("cong", "≅"), ("infty", "∞"), ("setminus", "∖"),
    ("epsilon", "ε"), ("varepsilon", "ε"), ("lambda", "λ"), ("alpha", "α"), ("beta", "β"), ("gamma", "γ"),
    ("delta", "δ"), ("sigma", "σ"), ("tau", "τ"), ("phi", "φ"), ("varphi", "φ"), ("psi", "ψ"),
    ("Leftarrow", "⇐"), ("downarrow", "↓"), ("twoheadrightarrow", "↠"),
    ("pi", "π"), ("rho", "ρ"), ("mu", "μ"),
    ("min", "min"), ("max", "max"), ("gcd", "gcd"), ("exp", "exp"), ("log", "log"), ("sin", "sin"), ("cos", "cos"),
];
const FONTS: [&str; 14] = [
    "mathsf",
    "mathrm",
    "mathit",
    "mathtt",
    "mathbf",
    "mathcal",
    "mathbb",
    "mathfrak",
    "text",
    "textsf",
    "textrm",
    "texttt",
    "textit",
    "operatorname",
];
const LAYOUT: [&str; 7] = ["left", "right", "big", "Big", "displaystyle", "nonumber", "notag"];
/// Commands are short, and this keeps the search for their ends linear.
const LONGEST_ARGUMENT: usize = 200;

/// There are none unless the rules are in LaTeX.
pub fn latex_edits(text: &str) -> Parsed<Vec<Edit>> {
    let mut edits = Vec::new();
    if text.contains(['\\', '$', '&']) && content_lines(text).any(|line| is_latex(&text[line])) {
        for line in content_lines(text) {
            // Outside the formula, a dash is no minus.
            if ["- $", "- \\("].iter().any(|item| text[line.clone()].starts_with(item)) {
                edits.push(Edit::new(line.start..line.start + 1, ""));
            }
            Line { text: &text[..line.end], edits: &mut edits, closers: Vec::new() }.translate(line.start)?;
        }
    }
    Ok(edits)
}

/// Elsewhere `$`, `&` and `\` are operators or letters, as in `$a -> a$`.
fn is_latex(line: &str) -> bool {
    let is_known = |name: &str| name == "begin" || FONTS.contains(&name) || sign(name).is_some();
    let has_command = line.split('\\').skip(1).any(|rest| is_known(command_name(rest)));
    let formula = line.trim_end_matches([',', '.']).strip_prefix('$').and_then(|rest| rest.strip_suffix('$'));
    let is_formula = formula.is_some_and(|formula| formula.contains(['(', '=', '+', '*']));
    let is_aligned = ["&=", "& =", "&->", "& ->", "&→", "& →"].iter().any(|sign| line.contains(sign))
        && line.ends_with("\\\\");
    has_command || is_formula || is_aligned
}

fn command_name(after_backslash: &str) -> &str {
    let rest = after_backslash.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    &after_backslash[..after_backslash.len() - rest.len()]
}

fn sign(command: &str) -> Option<&'static str> {
    SIGNS.iter().find(|(name, _)| *name == command).map(|(_, sign)| *sign)
}

struct Line<'a> {
    /// Up to the end of the line.
    text: &'a str,
    edits: &'a mut Vec<Edit>,
    /// What the `}` of each open group becomes.
    closers: Vec<&'static str>,
}

impl Line<'_> {
    fn translate(&mut self, mut at: usize) -> Parsed<()> {
        while let Some(offset) = self.text[at..].find(['\\', '$', '&', '^', '_', '{', '}', '%']) {
            let start = at + offset;
            let (length, replacement) = self.piece(start)?;
            at = start + length;
            self.edits.push(Edit::new(start..at, replacement));
        }
        Ok(())
    }

    /// The length of what begins at `start`, and what it becomes.
    fn piece(&mut self, start: usize) -> Parsed<(usize, &'static str)> {
        let rest = &self.text[start..];
        let is_number = |group: &str| group.trim_matches(['{', '}', '-']).parse::<u32>().is_ok();
        Ok(match rest.as_bytes() {
            _ if ["$.", "$$."].contains(&rest) => (rest.len(), ""),
            [b'\\', ..] => self.command(start)?,
            [b'%', ..] => (rest.len(), ""),
            [b'$' | b'&', ..] => (1, " "),
            _ if rest.starts_with("^{-1}") => ("^{-1}".len(), "⁻¹"),
            [b'^', b'{', ..] if !group(&rest[1..]).is_some_and(is_number) => self.open(2, "^(", ")"),
            [b'^', ..] => (1, "^"),
            [b'_', ..] => (1, "_"),
            [b'{', ..] => self.open(1, "", ""),
            _ => (1, self.closers.pop().unwrap_or("")),
        })
    }

    fn open(&mut self, length: usize, opener: &'static str, closer: &'static str) -> (usize, &'static str) {
        self.closers.push(closer);
        (length, opener)
    }

    fn command(&mut self, start: usize) -> Parsed<(usize, &'static str)> {
        let rest = &self.text[start + 1..];
        let name = command_name(rest);
        let length = 1 + name.len();
        let after = &rest[name.len()..];
        let unknown = |span: Span| {
            Mistake::new(span.clone(), format!("the LaTeX command `{}` is not read", &self.text[span]))
                .hint("write the name or the sign itself")
        };
        Ok(match name {
            "" => match rest.chars().next() {
                // The line is cut before a full stop, which ends it only without a blank.
                Some(')' | ']') if rest.len() == 1 => (2, ""),
                Some('\\') => (2, "\n"),
                Some('{') => (2, "{"),
                Some('}') => (2, "}"),
                Some('_') => (2, "_"),
                Some('#') => (2, "♯"),
                Some('&') => (2, "&"),
                Some('$') => (2, "$"),
                Some('!' | ',') => (2, ""),
                Some('[' | ']' | '(' | ')' | ';' | ':' | ' ') => (2, " "),
                _ => return Err(unknown(start..start + 1)),
            },
            // A set often has a brace only on its left.
            "right" if after.is_empty() || after.starts_with('.') => (length + after.len().min(1), "}"),
            "begin" | "end" | "label" => {
                let first = group(after).map_or(0, str::len);
                let has_columns = name == "begin" && ["{array}", "{tabular}"].contains(&&after[..first]);
                let columns = group(&after[first..]).filter(|_| has_columns).map_or(0, str::len);
                (length + first + columns, " ")
            }
            "tag" if after.starts_with('{') => self.open(length + 1, " (", ")"),
            "quad" | "qquad" | "item" => (length, " "),
            _ if FONTS.contains(&name) || LAYOUT.contains(&name) => (length, ""),
            _ => (length, sign(name).ok_or_else(|| unknown(start..start + length))?),
        })
    }
}

/// The `{...}` that the text starts with.
fn group(text: &str) -> Option<&str> {
    let end = text.bytes().take(LONGEST_ARGUMENT).position(|byte| byte == b'}')?;
    text.starts_with('{').then(|| &text[..=end])
}
