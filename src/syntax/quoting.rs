//! Writes names so that each format reads them back.

use std::borrow::Cow;

use super::{language, smtlib};

/// A name in the formula language: as it is, or else between `«` and `»`.
pub(crate) fn text_name(name: &str) -> Cow<'_, str> {
    if language::is_plain_name(name) {
        return name.into();
    }
    let escaped = name.replace('\\', "\\\\").replace('»', "\\»").replace('\n', "\\n").replace('\r', "\\r");
    format!("«{escaped}»").into()
}

/// A coefficient and a name in the formula language: `2x`, but `2 e1`, as `2e1` could be twenty.
pub(crate) fn text_product(coefficient: impl std::fmt::Display, name: &str) -> String {
    let gap = if matches!(name.as_bytes(), [b'e' | b'E', b'0'..=b'9', ..]) { " " } else { "" };
    format!("{coefficient}{gap}{}", text_name(name))
}

/// A name in SMT-LIB: as it is, or else between bars. No symbol may hold a bar, so one is escaped as Z3 does.
pub(crate) fn smtlib_name(name: &str) -> Cow<'_, str> {
    if smtlib::is_simple_symbol(name) {
        name.into()
    } else {
        format!("|{}|", name.replace('\\', "\\\\").replace('|', "\\|")).into()
    }
}
