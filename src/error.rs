//! Errors, and the places in the source that they point at.

use std::fmt;

use serde::Serialize;

use crate::budget::Limit;

/// A stretch of the source, counted in UTF-16 units as editors do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Span {
    /// The position of its first unit.
    pub start: u32,
    /// The position just after its last unit.
    pub end: u32,
}

impl Span {
    /// The empty span at its end.
    pub(crate) fn after(self) -> Span {
        Span { start: self.end, end: self.end }
    }

    /// The least span that holds both.
    pub(crate) fn join(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

/// The kind of an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorCode {
    /// The text is not written in any format that is read.
    Syntax,
    /// A number stands where a formula should, or the reverse, or a name is not declared.
    Sort,
    /// The formula has a meaning, but none of the theories can express it.
    OutsideTheory,
    /// The input or the work on it passed a limit.
    Limit,
    /// Only in a warning: the source was read, but perhaps not as it was meant.
    Ambiguous,
}

/// Which kind of limit was passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum LimitCause {
    /// That of the option `timeout`.
    Time,
    /// That of the option `max_memory`.
    Memory,
    /// That of the option `max_work`.
    Work,
    /// A fixed one, which no option raises.
    Size,
}

/// One of a call's two texts: the formulas of a comparison, or the source and the term of `optimize`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// The first.
    Left,
    /// The second.
    Right,
}

/// A change to the source that would settle an error or a warning.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Fix {
    /// What it does, in a few words. Pieces of formulas stand between backticks.
    pub label: String,
    /// The stretch to replace. It is empty where the text is only inserted.
    pub span: Span,
    /// What to put there.
    pub text: String,
}

/// One thing that is wrong, or in a warning doubtful, at one place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Diagnostic {
    /// Its kind.
    pub code: ErrorCode,
    /// The cause, as plain text. Pieces of formulas stand between backticks.
    pub message: String,
    /// The fix, written in the same way.
    pub help: String,
    /// Where it is. Empty, at the start, when no one place is to blame.
    pub span: Span,
    /// The line on which the span starts, from 1.
    pub line: u32,
    /// The column at which the span starts, from 1, in UTF-16 units.
    pub column: u32,
    /// In a comparison, the formula that the span lies in.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub side: Option<Side>,
    /// Changes to choose from: one for each plausible reading.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "wasm", tsify(optional, type = "Fix[]"))]
    pub fixes: Vec<Fix>,
    /// With the code `limit`, which kind was passed. A failed check of the engine's own has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub cause: Option<LimitCause>,
}

/// The reason why a call has no answer. As JSON it is `{ "ok": false, "errors": [...] }`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
// The name under which TypeScript knows it: `Error` is taken there.
#[cfg_attr(feature = "wasm", tsify(rename = "Failure"))]
pub struct Error {
    #[cfg_attr(feature = "wasm", tsify(type = "false"))]
    ok: bool,
    /// Never empty.
    pub(crate) errors: Vec<Diagnostic>,
    /// What a script printed, though its last assertions could not be solved.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    replies: Option<Vec<String>>,
}

impl Error {
    /// The readers pass a span in bytes, and convert it before the error leaves them.
    pub(crate) fn new(
        code: ErrorCode,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Error {
        let (message, help) = (message.into(), help.into());
        let (fixes, cause) = (Vec::new(), (code == ErrorCode::Limit).then_some(LimitCause::Size));
        let errors =
            vec![Diagnostic { code, message, help, span, line: 1, column: 1, side: None, fixes, cause }];
        Error { ok: false, errors, replies: None }
    }

    pub(crate) fn syntax(span: Span, message: impl Into<String>, help: impl Into<String>) -> Error {
        Error::new(ErrorCode::Syntax, span, message, help)
    }

    pub(crate) fn sort(span: Span, message: impl Into<String>, help: impl Into<String>) -> Error {
        Error::new(ErrorCode::Sort, span, message, help)
    }

    pub(crate) fn outside(span: Span, message: impl Into<String>, help: impl Into<String>) -> Error {
        Error::new(ErrorCode::OutsideTheory, span, message, help)
    }

    pub(crate) fn limit(span: Span, message: impl Into<String>, help: impl Into<String>) -> Error {
        Error::new(ErrorCode::Limit, span, message, help)
    }

    /// A warning is built and located as an error is. Only its diagnostic reaches the caller.
    pub(crate) fn warning(span: Span, message: impl Into<String>, help: impl Into<String>) -> Error {
        Error::new(ErrorCode::Ambiguous, span, message, help)
    }

    pub(crate) fn into_warning(mut self) -> Error {
        (self.errors[0].code, self.errors[0].cause) = (ErrorCode::Ambiguous, None);
        self
    }

    /// Offers to put `text` in the place of `span`.
    pub(crate) fn fix(mut self, label: impl Into<String>, span: Span, text: impl Into<String>) -> Error {
        self.errors[0].fixes.push(Fix { label: label.into(), span, text: text.into() });
        self
    }

    /// Both errors' diagnostics.
    pub(crate) fn and(mut self, other: Error) -> Error {
        self.errors.extend(other.errors);
        self
    }

    /// Gives a line and a column to an error whose span is already in UTF-16 units.
    pub(crate) fn placed_in(mut self, source: &str) -> Error {
        let first = &mut self.errors[0];
        let before =
            String::from_utf16_lossy(&Vec::from_iter(source.encode_utf16().take(first.span.start as usize)));
        for (index, line) in (0..).zip(before.replace("\r\n", "\n").split(['\n', '\r'])) {
            (first.line, first.column) = (index + 1, line.encode_utf16().count() as u32 + 1);
        }
        self
    }

    pub(crate) fn with_replies(self, replies: Option<Vec<String>>) -> Error {
        Error { replies, ..self }
    }

    pub(crate) fn on(mut self, side: Side) -> Error {
        self.errors.iter_mut().for_each(|diagnostic| diagnostic.side = Some(side));
        self
    }

    /// The kind of the first diagnostic.
    pub fn code(&self) -> ErrorCode {
        self.errors[0].code
    }

    /// What is wrong: at least one entry, and more where several places are concerned.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.errors
    }

    /// The replies of an SMT-LIB script whose last assertions could not be solved.
    pub fn replies(&self) -> &[String] {
        self.replies.as_deref().unwrap_or_default()
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Error {
        let raise =
            |cause, option| (Some(cause), format!("make the problem smaller, or raise the option {option}"));
        let fixed = |advice| (Some(LimitCause::Size), format!("{advice}; no option raises this limit"));
        let (cause, help) = match limit {
            Limit::Time => raise(
                LimitCause::Time,
                "`timeout` (`--timeout SECONDS` on the command line; 0 means no limit)",
            ),
            Limit::Work => raise(LimitCause::Work, "`maxWork` (`--max-work` on the command line)"),
            Limit::Memory => {
                raise(LimitCause::Memory, "`maxMemory` (`--max-memory MEGABYTES` on the command line)")
            }
            Limit::Dimensions => fixed("use fewer variables"),
            Limit::FloorDepth => fixed("use fewer floors, remainders and quantifiers"),
            Limit::Cases => fixed("use smaller coefficients, or fewer exceptions that overlap"),
            Limit::UnboundedFloor => fixed("bound the unknowns by numbers, and not only by parameters"),
            Limit::SelfCheck => (None, "please report this formula as a bug".into()),
        };
        let mut error = Error::limit(Span::default(), limit.to_string(), help);
        error.errors[0].cause = cause;
        error
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.span != Span::default() {
            write!(f, "line {} column {}: ", self.line, self.column)?;
        }
        write!(f, "{}; {}", self.message, self.help)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<String> = self.errors.iter().map(Diagnostic::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for Error {}
