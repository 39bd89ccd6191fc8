//! `x + y = 9 (a)`: a line's label, or a factor.

use super::reading::{MAX_WARNINGS, Reading};
use crate::error::Error;
use crate::syntax::language::tokens::Label;
use crate::syntax::names::quoted;

pub(super) fn could_be_factor(reading: &Reading<'_>) -> Vec<Error> {
    let warn = |&Label { span, is_leading, is_dropped }: &Label| {
        let text = reading.tokens.written(span);
        let message = match is_dropped {
            true => format!("{} is read as the label of its line, not as a factor", quoted(text)),
            false => format!("{} is read as a factor, not as the label of its line", quoted(text)),
        };
        Error::warning(span, message, "write `*` beside a factor, or remove a label")
            .fix("A label", span, "")
            .fix("A factor", span, if is_leading { format!("{text} *") } else { format!("* {text}") })
    };
    reading.labels.iter().take(MAX_WARNINGS).map(warn).collect()
}
