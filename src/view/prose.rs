//! Sentences with formulas in them, kept as plain text and as LaTeX.

use std::fmt;

use serde::{Serialize, Serializer};

use crate::view::Cell;
use crate::view::print::Phrase;

/// A formula longer than this, in characters, is cut short in a sentence.
const LONGEST_QUOTE: usize = 90;
/// A list longer than this ends in "and 7 more".
const LONGEST_LIST: usize = 4;

/// A sentence or two. Formulas stand between backticks. In JSON it is a string.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(type = "string"))]
pub struct Prose {
    text: String,
    pub(super) latex: String,
}

/// Fills each `{}` of the template, which is the project's own text, with the next argument.
macro_rules! say {
    ($template:expr $(, $argument:expr)* $(,)?) => {
        $crate::view::prose::Prose::filled($template, &[$(&$argument),*])
    };
}
pub(super) use say;

impl Prose {
    /// The plain text.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub(super) fn filled(template: &str, arguments: &[&dyn Sayable]) -> Prose {
        let (mut prose, mut arguments) = (Prose::default(), arguments.iter());
        for words in template.split("{}") {
            prose.text += words;
            for character in words.chars() {
                match character {
                    '⊤' => prose.latex += "$\\top$",
                    '∃' => prose.latex += "$\\exists$",
                    '∀' => prose.latex += "$\\forall$",
                    '¬' => prose.latex += "$\\lnot$",
                    '×' => prose.latex += "$\\times$",
                    _ => prose.latex.push(character),
                }
            }
            if let Some(argument) = arguments.next().map(|argument| argument.said()) {
                prose.text += &argument.text;
                prose.latex += &argument.latex;
            }
        }
        prose
    }

    /// A formula or a term, cut short if it is long.
    pub(super) fn quote(text: &str, latex: &str) -> Prose {
        let mut characters = text.chars();
        let start: String = characters.by_ref().take(LONGEST_QUOTE).collect();
        match characters.next() {
            None => Prose::whole(text, latex),
            Some(_) => {
                Prose { text: Prose::whole(&(start + "…"), "").text, latex: "a long formula".into() }
            }
        }
    }

    /// A formula of any length.
    pub(super) fn whole(text: &str, latex: &str) -> Prose {
        // A name may hold anything, and must neither end the quotation nor steer a terminal.
        let text = text.replace('`', "ˋ").replace(char::is_control, " ");
        Prose { text: format!("`{text}`"), latex: format!("${latex}$") }
    }

    /// "one layer", "2 layers".
    pub(super) fn count(number: usize, noun: &str) -> Prose {
        if number == 1 { say!("one {}", noun) } else { say!("{} {}s", number, noun) }
    }

    /// "a", "a and b", "a, b and c".
    pub(super) fn list(mut items: impl ExactSizeIterator<Item = Prose>) -> Prose {
        Prose::listed(&mut items)
    }

    fn listed(items: &mut dyn ExactSizeIterator<Item = Prose>) -> Prose {
        let more = items.len().saturating_sub(LONGEST_LIST);
        let mut items: Vec<Prose> = items.take(LONGEST_LIST).collect();
        items.extend((more > 0).then(|| say!("{} more", more)));
        Prose::joined(&items, "and")
    }

    /// "a, b or c", with none left out.
    pub(super) fn joined(items: &[Prose], conjunction: &str) -> Prose {
        let Some((last, others)) = items.split_last() else { return Prose::default() };
        match others.iter().cloned().reduce(|so_far, item| say!("{}, {}", so_far, item)) {
            Some(others) => say!("{} {} {}", others, conjunction, last),
            None => last.clone(),
        }
    }

    /// This, then another sentence.
    pub(super) fn then(self, next: Prose) -> Prose {
        if self.text.is_empty() || next.text.is_empty() {
            say!("{}{}", self, next)
        } else {
            say!("{} {}", self, next)
        }
    }
}

/// What may fill a gap in a sentence.
pub(super) trait Sayable {
    fn said(&self) -> Prose;
}

impl<T: Sayable + ?Sized> Sayable for &T {
    fn said(&self) -> Prose {
        T::said(self)
    }
}

impl Sayable for Prose {
    fn said(&self) -> Prose {
        self.clone()
    }
}

/// Only for the project's own words.
impl Sayable for str {
    fn said(&self) -> Prose {
        Prose::filled(self, &[])
    }
}

impl Sayable for usize {
    fn said(&self) -> Prose {
        self.to_string().said()
    }
}

impl Sayable for Phrase {
    fn said(&self) -> Prose {
        Prose::quote(&self.text, &self.latex)
    }
}

impl Sayable for Cell {
    fn said(&self) -> Prose {
        if self.text() == "true" { "⊤".said() } else { Prose::quote(self.text(), self.latex()) }
    }
}

impl Serialize for Prose {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.text)
    }
}

impl fmt::Display for Prose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
