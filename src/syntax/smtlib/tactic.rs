//! Z3's tactics, as far as they say what `apply` should give.

use super::lexer::ScriptToken;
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

impl ScriptParser<'_> {
    /// Reads to the end of `apply`. `None` if a part of the tactic promises something else, such as a normal form.
    pub fn tactic(&mut self) -> Option<Tactic> {
        let (mut tactic, mut after_keyword) = (Tactic::default(), false);
        while self.lexer.depth > 0 {
            let (token, word) = (self.lexer.next(), self.lexer.text());
            let is_value = std::mem::replace(&mut after_keyword, word.starts_with(':'));
            let is_among = |names: &str| names.split(' ').any(|name| name == word);
            match token {
                ScriptToken::End => return None,
                ScriptToken::Open | ScriptToken::Close => {}
                _ if is_value || after_keyword || word.parse::<u64>().is_ok() || is_among(COMBINING) => {}
                _ if ELIMINATING.contains(&word) => {
                    tactic = Tactic { eliminates: true, depth: tactic.depth + 1 }
                }
                _ if is_among(SIMPLIFYING) => tactic.depth += 1,
                _ => return None,
            }
        }
        Some(tactic)
    }
}
