//! Z3's tactics, as far as they say what `apply` should give, and for how long to try.

use super::lexer::{ScriptLexer, ScriptToken};
use super::term::ScriptParser;

const ELIMINATING: [&str; 5] = ["qe", "qe2", "qe_rec", "qe-sat", "qsat"];
/// Each may give any formula that is equivalent to its goal.
const SIMPLIFYING: &str = "simplify ctx-simplify ctx-solver-simplify dom-simplify unit-subsume-simplify \
    propagate-values propagate-values2 propagate-ineqs solve-eqs elim-uncnstr elim-unconstrained qe-light der aig";
const COMBINING: &str = "skip then and-then or-else par-or par-then repeat try-for using-params with !";

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tactic {
    /// Whether no quantifier may be left.
    pub eliminates: bool,
    /// How many tactics it is made of, other than `skip`.
    pub depth: usize,
}

fn is_among(names: &str, word: &str) -> bool {
    names.split(' ').any(|name| name == word)
}

/// A combination of tactics that is being read.
struct Combinator<'a> {
    name: &'a str,
    /// In milliseconds, what its parts so far may take.
    parts: f64,
    limit: Option<f64>,
}

impl Combinator<'_> {
    /// Alternatives are tried in turn. Of a sequence, the last part that takes any time does the deciding.
    fn add(&mut self, part: f64) {
        match self.name {
            "or-else" | "par-or" => self.parts += part,
            _ if part > 0.0 => self.parts = part,
            _ => {}
        }
    }

    fn milliseconds(&self) -> f64 {
        match self.limit {
            Some(limit) if self.parts == 0.0 || limit < self.parts => limit,
            _ => self.parts,
        }
    }
}

/// The seconds that `try-for` or `:timeout` allow to the tactic of the command at `at`, if it has such a limit.
pub(crate) fn time_limit(source: &str, at: usize) -> Option<f64> {
    let mut lexer = ScriptLexer::new(source, at);
    let mut open: Vec<Combinator> = Vec::new();
    let mut keyword = None;
    loop {
        let (token, word) = (lexer.next(), lexer.text());
        match (token, open.last_mut()) {
            (ScriptToken::Open, outer) => {
                if lexer.next() != ScriptToken::Word
                    || outer.is_none() && !is_among("check-sat-using apply", lexer.text())
                {
                    return None;
                }
                open.push(Combinator { name: lexer.text(), parts: 0.0, limit: None });
            }
            (ScriptToken::End, _) | (_, None) => return None,
            (ScriptToken::Close, _) => {
                let milliseconds = open.pop()?.milliseconds();
                match open.last_mut() {
                    Some(outer) => outer.add(milliseconds),
                    None => return milliseconds.is_normal().then_some(milliseconds / 1000.0),
                }
            }
            (_, Some(inner)) => match (word.parse::<u32>(), keyword) {
                (Ok(0), _) => {}
                (Ok(limit), None) if inner.name == "try-for" => inner.limit = Some(limit.into()),
                (Ok(limit), Some(":timeout")) => inner.limit = Some(limit.into()),
                (Ok(_), _) | (_, Some(_)) => {}
                _ if word.starts_with(':') || word.starts_with("fail") || word == "skip" => {}
                _ if is_among(SIMPLIFYING, word) => {}
                _ => inner.add(f64::INFINITY),
            },
        }
        keyword = word.starts_with(':').then_some(word);
    }
}

impl ScriptParser<'_> {
    /// Reads to the end of `apply`. `None` if a part of the tactic promises something else, such as a normal form.
    pub fn tactic(&mut self) -> Option<Tactic> {
        let (mut tactic, mut after_keyword) = (Tactic::default(), false);
        while self.lexer.depth > 0 {
            let (token, word) = (self.lexer.next(), self.lexer.text());
            let is_value = std::mem::replace(&mut after_keyword, word.starts_with(':'));
            match token {
                ScriptToken::End => return None,
                ScriptToken::Open | ScriptToken::Close => {}
                _ if is_value
                    || after_keyword
                    || word.parse::<u64>().is_ok()
                    || is_among(COMBINING, word) => {}
                _ if ELIMINATING.contains(&word) => {
                    tactic = Tactic { eliminates: true, depth: tactic.depth + 1 }
                }
                _ if is_among(SIMPLIFYING, word) => tactic.depth += 1,
                _ => return None,
            }
        }
        Some(tactic)
    }
}
