//! Writes names, which may be any text at all, so that each format reads them back.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::{language, smtlib};

/// LaTeX's command for each Greek letter.
#[rustfmt::skip]
pub(super) const GREEK: [(&str, char); 36] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("varepsilon", 'ε'), ("epsilon", 'ε'),
    ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'),
    ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'),
    ("varphi", 'φ'), ("phi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'),
    ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'), ("Phi", 'Φ'), ("Psi", 'Ψ'),
    ("Omega", 'Ω'), ("ell", 'ℓ'),
];

/// The longest piece of a source that a message repeats, in characters.
const LONGEST_QUOTE: usize = 60;

/// A piece of a source, as a message shows it.
pub(super) fn quoted(text: &str) -> String {
    let shown = |character: char| {
        if character.is_control() {
            ' '
        } else if character == '`' {
            '\''
        } else {
            character
        }
    };
    let mut characters = text.chars();
    let start: String = characters.by_ref().take(LONGEST_QUOTE).map(shown).collect();
    format!("`{start}{}`", if characters.next().is_some() { "…" } else { "" })
}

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

/// A name in LaTeX's mathematics mode. Whatever it holds stays text.
pub(crate) fn latex_name(name: &str) -> Cow<'_, str> {
    let unprimed = name.trim_end_matches('\'');
    let primes = &name[unprimed.len()..];
    let stem = unprimed.trim_end_matches(|character: char| character.is_ascii_digit());
    let (stem, index) = match stem.split_once('_') {
        None => (stem, &unprimed[stem.len()..]),
        Some((stem, _)) => (stem, &unprimed[stem.len() + 1..]),
    };
    let greek = GREEK.iter().find(|entry| stem.chars().eq([entry.1]));
    let is_word = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric());
    // `x_1` in a script is not `x1`, and must not look like it.
    let distinct = !unprimed.contains('_')
        || (is_word(index) && !index.starts_with(|first: char| first.is_ascii_digit()));
    let stem = match greek {
        Some((command, _)) if distinct => format!("{{\\{command}}}"),
        _ if distinct && is_word(stem) && stem.len() == 1 && index.is_empty() => return name.into(),
        _ if distinct && is_word(stem) && stem.len() == 1 => stem.to_string(),
        _ if distinct && is_word(stem) => format!("\\mathit{{{stem}}}"),
        _ => return format!("\\texttt{{{}}}", name.chars().map(latex_character).collect::<String>()).into(),
    };
    if index.is_empty() { format!("{stem}{primes}") } else { format!("{stem}_{{{index}}}{primes}") }.into()
}

/// One character in LaTeX's text mode.
fn latex_character(character: char) -> String {
    match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' | ' ' => format!("\\{character}"),
        '\\' => "\\textbackslash{}".to_string(),
        '^' => "\\textasciicircum{}".to_string(),
        '~' => "\\textasciitilde{}".to_string(),
        _ if character.is_ascii_graphic()
            || (character.is_alphanumeric()
                && character.len_utf16() == 1
                && !('\u{300}'..'\u{370}').contains(&character)) =>
        {
            character.to_string()
        }
        _ => format!("U+{:04X}", character as u32),
    }
}

/// The order in which people list names: `x2` before `x10`, and `a` before `B`.
pub(super) fn natural_order(left: &str, right: &str) -> Ordering {
    fn pieces(name: &str) -> impl Iterator<Item = (char, usize, &str)> {
        let mut rest = name;
        std::iter::from_fn(move || {
            let first = rest.chars().next()?;
            let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
            let number = rest[..digits].trim_start_matches('0');
            rest = &rest[digits.max(first.len_utf8())..];
            Some((if digits > 0 { '0' } else { first.to_ascii_lowercase() }, number.len(), number))
        })
    }
    pieces(left).cmp(pieces(right)).then_with(|| left.cmp(right))
}
