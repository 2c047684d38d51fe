//! Files as people save them, and mistakes shown at their place.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use dwindle_terms::{Doubt, Symbol};

/// In bytes.
const MAX_MARKED: usize = 60;
/// In bytes: the text on each side of a mistake that the renderer gets. It is slow on a whole large file.
const SURROUNDINGS: usize = 1_000;
/// In bytes: what is kept of each end of a message, which may quote a name of any length.
const MESSAGE_END: usize = 300;

/// A decoded file.
pub struct Source {
    pub name: String,
    pub text: String,
}

pub type Span = Range<usize>;
pub type Parsed<T> = Result<T, Mistake>;

/// Something wrong at a place in a source.
#[derive(Debug)]
pub struct Mistake {
    span: Span,
    message: String,
    hint: Option<String>,
    /// What is too large, if the input is not wrong but beyond a limit.
    limit: Option<&'static str>,
    /// The one that the text mentions, if the mistake is that there is none of its name.
    unknown: Option<Symbol>,
}

/// Bad input. Its `Display` form shows the source line, if there is one, and a hint.
#[derive(Clone, Debug)]
pub struct Error {
    text: String,
    remark: Option<Box<Remark>>,
    doubt: Option<std::sync::Arc<Doubt>>,
}

/// A mistake or a warning with its place, for an editor to mark. Lines and columns count from 1, in characters.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Remark {
    /// The name that the text was given.
    pub file: String,
    pub line: usize,
    pub column: usize,
    /// Of the part to mark, which ends with its line.
    pub length: usize,
    pub message: String,
    /// How to mend it.
    pub hint: Option<String>,
}

impl Mistake {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: shortened(message.into()), hint: None, limit: None, unknown: None }
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(shortened(hint.into())), ..self }
    }

    /// Marks the input as merely too large. `what` is a noun phrase, such as "a polynomial of this size".
    pub fn beyond_limit(self, what: &'static str) -> Self {
        Self { limit: Some(what), ..self }
    }

    pub fn about_unknown(self, symbol: Symbol) -> Self {
        Self { unknown: Some(symbol), ..self }
    }

    pub fn unknown_symbol(&self) -> Option<&Symbol> {
        self.unknown.as_ref()
    }

    /// The same mistake, with each end of its span at another `place`.
    pub fn moved(self, place: impl Fn(usize) -> usize) -> Self {
        Self { span: place(self.span.start)..place(self.span.end), ..self }
    }

    /// For input that was built in code, and so has no line to show.
    pub fn placeless(self) -> Error {
        let mend = self.hint.map(|hint| format!("; {hint}")).unwrap_or_default();
        Error::new(self.message + &mend)
    }

    pub fn exceeded_limit(&self) -> Option<&str> {
        self.limit
    }

    /// Of the mistakes of two readings, the one whose reading got further.
    pub fn or_if_later(self, other: Self) -> Self {
        if other.span.start > self.span.start { other } else { self }
    }

    pub fn too_deep(span: Span) -> Self {
        Self::new(span, "the nesting is too deep")
            .hint(format!("terms may be {} levels deep", super::MAX_DEPTH))
    }

    pub fn never_closed(bracket: Span) -> Self {
        Self::new(bracket, "this `(` is never closed").hint("add the missing `)`")
    }

    pub fn closes_nothing(bracket: Span) -> Self {
        Self::new(bracket, "this `)` closes nothing").hint("remove it, or add a `(` before it")
    }

    pub fn applied_variable(span: Span, name: &str) -> Self {
        Self::new(span, format!("the variable `{name}` is applied to arguments"))
    }

    pub fn variable_and_symbol(span: Span, name: &str) -> Self {
        Self::new(span, format!("`{name}` is both a variable and a symbol")).hint("rename one of them")
    }

    pub fn not_utf8(span: Span) -> Self {
        Self::new(span, "this byte is not UTF-8 text").hint("save the file as UTF-8")
    }

    pub fn not_first_order(span: Span, kind: &str) -> Self {
        Self::new(span, format!("{kind} problems are not supported")).hint(
            "Dwindle reads first-order rewrite systems, and integer programs in ARI or the plain notation",
        )
    }
}

fn column_after(text: &str) -> usize {
    text.rsplit('\n').next().unwrap_or_default().chars().count() + 1
}

fn shortened(message: String) -> String {
    if message.len() <= 3 * MESSAGE_END {
        return message;
    }
    let start = &message[..message.floor_char_boundary(MESSAGE_END)];
    let end = &message[message.floor_char_boundary(message.len() - MESSAGE_END)..];
    format!("{start}...{end}")
}

impl Source {
    /// Takes UTF-8, or UTF-16 after a byte order mark. A byte that is neither becomes U+FFFD, which the readers
    /// allow only in comments.
    pub fn decode(name: &str, bytes: &[u8]) -> Self {
        let mut text = encoding_rs::UTF_8.decode(bytes).0.into_owned();
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        Self { name: name.to_owned(), text }
    }

    pub fn error(&self, mistake: &Mistake) -> Error {
        let remark = self.remark(mistake);
        Error { text: self.render(&mistake.span, &remark), remark: Some(Box::new(remark)), doubt: None }
    }

    pub fn remark(&self, mistake: &Mistake) -> Remark {
        let marked = self.marked(&mistake.span);
        let before = &self.text[..marked.start];
        Remark {
            file: self.name.clone(),
            line: before.matches('\n').count() + 1,
            column: column_after(before),
            length: self.text[marked].chars().count(),
            message: printable(&mistake.message).into_owned(),
            hint: mistake.hint.as_deref().map(|hint| printable(hint).into_owned()),
        }
    }

    /// The start of the `span`, within its first line.
    fn marked(&self, span: &Span) -> Span {
        let start = self.text.floor_char_boundary(span.start);
        let line_end = self.text[start..].find('\n').map_or(self.text.len(), |length| start + length);
        start..self.text.floor_char_boundary(span.end.clamp(start, line_end).min(start + MAX_MARKED))
    }

    fn render(&self, span: &Span, Remark { line, column, message, hint, .. }: &Remark) -> String {
        let marked = self.marked(span);
        let start = self.text.floor_char_boundary(marked.start.saturating_sub(SURROUNDINGS));
        let end = self.text.floor_char_boundary(marked.end + SURROUNDINGS);
        let before = &self.text[start..marked.start];
        let snippet = Snippet::source(&self.text[start..end])
            .path(printable_name(&self.name))
            .line_start(line - before.matches('\n').count())
            .annotation(AnnotationKind::Primary.span(before.len()..marked.end - start));
        let report = Level::ERROR
            .primary_title(message)
            .element(snippet)
            .elements(hint.iter().map(|hint| Level::HELP.message(hint)));
        // The renderer counts columns from the start of what it gets.
        let [counted, place] = [column_after(before), *column].map(|column| format!(":{line}:{column}\n"));
        Renderer::plain().render(&[report]).replacen(&counted, &place, 1)
    }
}

/// Fails at the first byte in this `part` of the text that was not UTF-8.
pub fn check_bytes(text: &str, part: Span) -> Parsed<()> {
    match text[part.clone()].match_indices(char::REPLACEMENT_CHARACTER).next() {
        Some((offset, stray)) => {
            Err(Mistake::not_utf8(part.start + offset..part.start + offset + stray.len()))
        }
        None => Ok(()),
    }
}

impl Error {
    /// One of the caller's own, to be reported like those of the library.
    pub fn new(message: impl fmt::Display) -> Self {
        Self { text: format!("error: {message}"), remark: None, doubt: None }
    }

    /// The same with a place, but without showing the line. The message is cut short, since it may quote a whole line.
    pub fn in_line(file: &str, line: usize, column: usize, message: &str) -> Self {
        let message = printable(&shortened(message.to_owned())).into_owned();
        let text = format!("error: {file}:{line}:{column}: {message}");
        let remark = Remark { file: file.to_owned(), line, column, length: 0, message, hint: None };
        Self { text, remark: Some(Box::new(remark)), doubt: None }
    }

    /// For an error without a place, where several files are read.
    #[doc(hidden)]
    pub fn in_file(self, file: &str) -> Self {
        Self { text: self.text.replacen("error: ", &format!("error: {file}: "), 1), ..self }
    }

    /// The line and column of the mistake, both counted from 1.
    pub fn place(&self) -> Option<(usize, usize)> {
        self.remark.as_ref().map(|remark| (remark.line, remark.column))
    }

    /// The doubt, if the input is not wrong but has readings with different answers.
    pub fn doubt(&self) -> Option<&Doubt> {
        self.doubt.as_deref()
    }

    #[doc(hidden)]
    pub fn with_doubt(self, doubt: &Doubt) -> Self {
        Self { doubt: Some(doubt.clone().into()), ..self }
    }

    /// The mistake with its place, if it has one.
    pub fn remark(&self) -> Option<&Remark> {
        self.remark.as_deref()
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { file, line, column, message, hint, .. } = self;
        let mend = hint.as_ref().map(|hint| format!("; {hint}")).unwrap_or_default();
        f.write_str(&printable(&format!("{file}:{line}:{column}: {message}{mend}")).replace('\n', " "))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.text))
    }
}

impl std::error::Error for Error {}

/// The text with each character spelled out that a terminal or a browser would obey, but for line feeds and tabs.
pub fn printable(text: &str) -> Cow<'_, str> {
    spelled_out(text, |c| is_command(c) && c != '\n' && c != '\t')
}

/// The same for a name within a line, which must not be able to start another.
pub fn printable_name(name: &str) -> Cow<'_, str> {
    spelled_out(name, is_command)
}

fn is_command(c: char) -> bool {
    let sets_direction =
        matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    c.is_control() || sets_direction || matches!(c, '\u{2028}' | '\u{2029}')
}

pub(crate) fn spelled_out(text: &str, is_unsafe: impl Fn(char) -> bool + Copy) -> Cow<'_, str> {
    if !text.contains(is_unsafe) {
        return Cow::Borrowed(text);
    }
    let mut spelled = String::new();
    for character in text.chars() {
        match character {
            _ if !is_unsafe(character) => spelled.push(character),
            '\n' | '\t' => spelled.extend(character.escape_default()),
            _ => spelled.extend(character.escape_unicode()),
        }
    }
    Cow::Owned(spelled)
}

/// Where `part`, a slice of `text`, lies in it.
pub fn span_of(part: &str, text: &str) -> Span {
    let start = part.as_ptr() as usize - text.as_ptr() as usize;
    start..start + part.len()
}
