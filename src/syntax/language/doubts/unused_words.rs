//! `∃xy. x < y` binds neither x nor y, and "there is a prime p" says nothing of primes.

use rustc_hash::FxHashSet;

use super::reading::{MAX_WARNINGS, Reading};
use crate::error::Error;
use crate::syntax::code::Symbol;
use crate::syntax::language::tree::NamedVariable;
use crate::syntax::names::quoted;

pub(super) fn unused_word(reading: &Reading<'_>) -> Vec<Error> {
    let is_word = |variable: &&NamedVariable| {
        let word = reading.tokens.written(variable.span);
        word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_alphabetic())
    };
    let words: Vec<&NamedVariable> = reading.tree.quantified().filter(is_word).collect();
    if words.is_empty() {
        return Vec::new();
    }
    let used: FxHashSet<Symbol> = reading.nodes().filter_map(|(id, _)| reading.tree.name(id)).collect();
    let warn = |&NamedVariable { span, .. }: &NamedVariable| {
        let word = reading.tokens.written(span);
        let letters: Vec<String> = word.chars().map(String::from).collect();
        let message = format!("{} is read as one variable, which is never used", quoted(word));
        let warning = Error::warning(
            span,
            message,
            "part variables with commas, and write what a word means as a formula",
        );
        if letters
            .iter()
            .all(|letter| reading.program.known(letter).is_some_and(|symbol| used.contains(&symbol)))
        {
            return Some(warning.fix(format!("Write `{}`", letters.join(", ")), span, letters.join(", ")));
        }
        let after = reading.tokens.source[span.end as usize..].strip_prefix(' ')?;
        after.starts_with(char::is_alphabetic).then(|| warning.fix("Remove it", span, ""))
    };
    words
        .into_iter()
        .filter(|variable| !used.contains(&variable.symbol))
        .filter_map(warn)
        .take(MAX_WARNINGS)
        .collect()
}
