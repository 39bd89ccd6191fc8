//! Warnings about a source that is read by the rules, but perhaps not as it was meant.

use rustc_hash::{FxHashMap, FxHashSet};

use super::domain::Carrier;
use super::parser::Parser;
use super::passes::Draft;
use super::token::Token;
use crate::error::{Error, Span};
use crate::syntax::code::{Op, Operator, Symbol};
use crate::syntax::names::quoted;

/// The keywords that a name is held against.
const KEYWORDS: [&str; 14] = [
    "exists", "forall", "implies", "divides", "except", "theory", "modulo", "where", "then", "else", "vars",
    "and", "not", "mod",
];
/// A shorter keyword is one letter away from too many names, so only two letters in the wrong order count.
const SHORTEST_LOOSE_MATCH: usize = 5;

/// Whether one slip makes the keyword into the word: a letter added, lost or changed, or two exchanged.
fn is_slip(word: &[u8], keyword: &[u8]) -> bool {
    let same = word.iter().zip(keyword).take_while(|(a, b)| a == b).count();
    let is_loose = keyword.len() >= SHORTEST_LOOSE_MATCH;
    match (&word[same..], &keyword[same..]) {
        ([], []) => false,
        ([a, b, rest @ ..], [c, d, other @ ..]) if (a, b) == (d, c) && rest == other => true,
        (typed, meant) => {
            is_loose
                && (typed.get(1..) == Some(meant)
                    || meant.get(1..) == Some(typed)
                    || typed.get(1..) == meant.get(1..))
        }
    }
}

/// The first name that is nearly a keyword and stands where one would: before an operand.
pub(super) fn misspelling(draft: &Draft<'_>) -> Option<Error> {
    let keyword = |name: &str| {
        let word = name.to_ascii_lowercase();
        KEYWORDS.into_iter().find(|keyword| is_slip(word.as_bytes(), keyword.as_bytes()))
    };
    let names = (0..)
        .zip(&draft.program.names)
        .filter(|(_, name)| name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_alphabetic()));
    let near: FxHashMap<Symbol, &str> =
        names.filter_map(|(symbol, name)| Some((symbol, keyword(name)?))).collect();
    let stands_as_keyword = |at: usize| {
        let next = draft.lexeme(at + 1);
        next.token.starts_operand() && !matches!(next.token, Token::Minus | Token::Bar) && !next.starts_line
    };
    let places = (0..draft.tokens.len()).take_while(|_| !near.is_empty()).filter(|at| stands_as_keyword(*at));
    let (at, keyword) = places.filter(|at| !draft.text(*at).starts_with('«')).find_map(|at| {
        let name = draft.token(at).name().filter(|name| !draft.declared.contains_key(name))?;
        Some((at, near.get(&name)?))
    })?;
    let message = format!("{} is read as a name, but looks like `{keyword}`", quoted(draft.text(at)));
    Some(Error::syntax(draft.span(at), message, format!("write `{keyword}`")).fix(
        format!("Write `{keyword}`"),
        draft.span(at),
        *keyword,
    ))
}

impl Parser<'_> {
    /// Looks over the finished code.
    pub(super) fn add_hints(&mut self) {
        let program = &self.document.program;
        let (mut used, mut bound) = (vec![false; program.names.len()], Vec::new());
        for instruction in &program.code {
            match instruction.op {
                Op::Name(symbol) => used[symbol as usize] = true,
                Op::Bind(symbol, _) => bound.push((symbol, instruction.span)),
                _ => {}
            }
        }
        self.unused_words(&used, &bound);
        self.products(&used, &bound);
        self.prover_arithmetic();
    }

    /// `∃xy. x < y` binds neither x nor y, and "there is a prime p" says nothing of primes.
    fn unused_words(&mut self, used: &[bool], bound: &[(Symbol, Span)]) {
        for &(_, span) in bound.iter().filter(|(symbol, _)| !used[*symbol as usize]) {
            let (word, name) = (self.text(span), quoted(self.text(span)));
            if word.len() < 2 || !word.bytes().all(|byte| byte.is_ascii_alphabetic()) {
                continue;
            }
            let letters: Vec<String> = word.chars().map(String::from).collect();
            let is_used = |letter: &String| {
                self.document.program.known(letter).is_some_and(|symbol| used[symbol as usize])
            };
            let message = format!("{name} is read as one variable, which is never used");
            let warning = Error::warning(
                span,
                message,
                "part variables with commas, and write what a word means as a formula",
            );
            if letters.iter().all(is_used) {
                self.notes.warn(warning.fix(
                    format!("Write `{}`", letters.join(", ")),
                    span,
                    letters.join(", "),
                ));
            } else if self.source[span.end as usize..]
                .strip_prefix(' ')
                .is_some_and(|rest| rest.starts_with(char::is_alphabetic))
            {
                self.notes.warn(warning.fix("Remove it", span, ""));
            }
        }
    }

    /// `xy = 6` and `y = mx + c` have one name where a product may be meant.
    fn products(&mut self, used: &[bool], bound: &[(Symbol, Span)]) {
        let program = &self.document.program;
        let is_variable = |letter: u8| {
            program
                .known(char::from(letter).encode_utf8(&mut [0; 4]))
                .is_some_and(|symbol| used[symbol as usize])
        };
        let looks_like_product = |name: &[u8]| match *name {
            _ if !name.iter().all(u8::is_ascii_lowercase) => false,
            [b'd', b'x'..=b'z'] | [b'h', b'i'] => false,
            [_, b'x'..=b'z'] => true,
            [first, second] => {
                first + 1 == second
                    || (is_variable(first) && is_variable(second))
                    || is_variable(second) && second != b'i'
            }
            [first, second, third] => {
                (first + 1 == second && second + 1 == third) || name.iter().all(|letter| is_variable(*letter))
            }
            _ => false,
        };
        let mut doubtful: FxHashSet<Symbol> = (0..)
            .zip(&program.names)
            .filter(|(_, name)| looks_like_product(name.as_bytes()))
            .map(|(symbol, _)| symbol)
            .collect();
        let declared = self.document.variables.iter().flatten().chain(&self.notes.variables).chain(bound);
        declared.for_each(|(symbol, _)| _ = doubtful.remove(symbol));
        for definition in &self.document.definitions {
            doubtful.remove(&definition.name);
            definition.parameters.iter().for_each(|(symbol, _)| _ = doubtful.remove(symbol));
        }
        if doubtful.is_empty() {
            return;
        }
        let quoted_names = self.tokens.iter().filter(|lexeme| self.text(lexeme.span).starts_with('«'));
        quoted_names.filter_map(|lexeme| lexeme.token.name()).for_each(|name| _ = doubtful.remove(&name));
        let is_sign = |token: Token| {
            token.is_relation() && token != Token::Bar
                || matches!(token, Token::Plus | Token::Number | Token::Arithmetic(_))
        };
        for at in 0..self.tokens.len() - 1 {
            let is_number =
                is_sign(self.tokens[at + 1].token) || (at > 0 && is_sign(self.tokens[at - 1].token));
            if let Some(symbol) =
                self.tokens[at].token.name().filter(|name| is_number && doubtful.remove(name))
            {
                let (span, name) = (self.tokens[at].span, self.document.program.name(symbol));
                let product = name.chars().map(String::from).collect::<Vec<_>>().join("*");
                let help = format!(
                    "write `{product}` for the product, which is linear only if all factors but one are set by `let`"
                );
                let warning =
                    Error::warning(span, format!("`{name}` is read as one variable, not as a product"), help);
                self.notes.warn(warning.fix(format!("Write `{product}`"), span, product).fix(
                    "Keep one variable",
                    span,
                    format!("«{name}»"),
                ));
            }
        }
    }

    /// With types as in `∀ n : ℕ`, a prover rounds `/` down and stops `-` at zero. Here both are exact.
    fn prover_arithmetic(&mut self) {
        let Some((carrier @ (Carrier::Integers | Carrier::Naturals), _)) = self.document.typed else {
            return;
        };
        let find = |wanted: Token| {
            self.tokens
                .windows(2)
                .find(|pair| pair[0].token.ends_phrase() && pair[1].token == wanted)
                .map(|pair| pair[1].span)
        };
        let (slash, minus) = (find(Token::Arithmetic(Operator::Divide)), find(Token::Minus));
        if let Some(slash) = slash {
            let warning = Error::warning(
                slash,
                "`/` is exact here, though Lean rounds it down",
                "write `div` to round down",
            );
            self.notes.warn(warning.fix("Round down", slash, " div "));
        }
        if let Some(minus) = minus.filter(|_| carrier == Carrier::Naturals) {
            let message = "`-` can give a negative number here, though provers stop at 0 in ℕ";
            self.notes.warn(Error::warning(minus, message, "write `max(a - b, 0)` to stop at 0"));
        }
    }
}
