//! The English of questions, as a table. A phrase stands before those that it starts with.

use crate::syntax::language::tokens::stream::Tokens;
use crate::syntax::language::tokens::token::{FORALL, ROUND, Token};
use crate::syntax::request::QuestionKind::{self, Count, First, Greatest, Last, Least, Measure, Solutions};

/// What a word does in a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WordRole {
    Asks(QuestionKind),
    /// "prove": one formula follows.
    Claims,
    /// "smallest" or, if true, "largest": of a term, or of the solutions.
    Extreme(bool),
    /// "solutions", which asks for them unless more is asked.
    Noun,
    /// "incongruent": solutions are taken modulo the congruence's modulus.
    Residues,
    /// It leads to a condition, and so may follow a term or a list of unknowns.
    Joint,
    /// "over": the numbers that follow are those of every variable.
    Universe,
    /// "each variable".
    Each,
    /// "three-digit".
    Digits(u32),
    /// "Diophantine".
    Integers,
    /// It asks whether the formula always holds.
    Tautology,
    /// "has no", before "solutions".
    No,
    /// "inconsistent", which is "has no solution".
    Unsolvable,
    /// It says nothing.
    Filler,
}

use WordRole::{
    Asks, Claims, Digits, Each, Extreme, Filler, Integers, Joint, No, Noun, Residues, Tautology, Universe,
    Unsolvable,
};

#[rustfmt::skip]
pub(super) const WORDS: &[(&str, WordRole)] = &[
    ("determine if", Asks(Solutions)), ("decide if", Asks(Solutions)), ("check if", Asks(Solutions)),
    ("solve", Asks(Solutions)), ("find", Asks(Solutions)), ("determine", Asks(Solutions)),
    ("compute", Asks(Solutions)), ("calculate", Asks(Solutions)), ("evaluate", Asks(Solutions)),
    ("list", Asks(Solutions)), ("describe", Asks(Solutions)), ("give", Asks(Solutions)),
    ("what's", Asks(Solutions)), ("what", Asks(Solutions)), ("which", Asks(Solutions)),
    ("prove or disprove", Claims), ("prove or give a counterexample", Claims), ("prove or find a counterexample", Claims),
    ("show", Claims), ("prove", Claims), ("decide", Asks(Solutions)),
    ("check", Claims), ("verify", Claims), ("simplify", Asks(Solutions)),
    ("write", Asks(Solutions)), ("express", Asks(Solutions)), ("plot", Asks(Solutions)), ("graph", Asks(Solutions)), ("sketch", Asks(Solutions)),
    ("true or false", Claims), ("is it true", Claims),

    ("count", Asks(Count)), ("card", Asks(Count)), ("how many", Asks(Count)), ("number of", Asks(Count)),

    ("maximize", Asks(Greatest)), ("maximise", Asks(Greatest)), ("max", Asks(Greatest)),
    ("minimize", Asks(Least)), ("minimise", Asks(Least)), ("min", Asks(Least)),
    ("maximum", Extreme(true)), ("greatest", Extreme(true)), ("largest", Extreme(true)),
    ("minimum", Extreme(false)), ("least", Extreme(false)), ("smallest", Extreme(false)),

    ("first", Asks(First)), ("lexmin", Asks(First)), ("last", Asks(Last)), ("lexmax", Asks(Last)),

    ("area", Asks(Measure)), ("volume", Asks(Measure)),

    ("different solutions", Noun), ("distinct solutions", Noun), ("has no", No), ("have no", No),
    ("solution ( s )", Noun), ("solutions", Noun), ("solution", Noun), ("intersect", Noun), ("intersection", Noun),
    ("is a tautology", Tautology), ("a tautology", Tautology), ("is satisfiable", Noun), ("satisfiable", Noun),
    ("is valid", Tautology), ("valid", Tautology), ("consistent", Noun), ("solvable", Noun),
    ("inconsistent", Unsolvable), ("unsolvable", Unsolvable), ("incongruent", Residues),

    ("subject to", Joint), ("such that", Joint), ("so that", Joint), ("for which", Joint), ("s . t .", Joint),
    ("s . t", Joint), ("s.t.", Joint), ("st", Joint), ("with", Joint), ("given", Joint), ("suppose", Joint), ("assume", Joint), ("consider", Joint),
    ("when", Joint), ("satisfying", Joint), ("satisfy", Joint), ("satisfies", Joint), 
    ("that", Joint), ("make", Joint), ("makes", Joint), ("making", Joint), 
    ("under the constraints", Joint), ("under the constraint", Joint), ("under the conditions", Joint),
    ("on the region", Joint), ("on the set", Joint), ("on the interval", Joint), ("on the line", Joint), ("on the plane", Joint), ("on", Joint),
    ("over", Universe), ("if the domain", Universe), ("where the domain", Universe), ("domain", Universe), ("where", Joint),
    ("each", Each), ("every", Each), ("variable", Each), ("variables", Each), ("unknowns", Each),
    ("two - digit", Digits(2)), ("three - digit", Digits(3)), ("four - digit", Digits(4)), ("five - digit", Digits(5)),
    ("two digit", Digits(2)), ("three digit", Digits(3)), ("four digit", Digits(4)), ("five digit", Digits(5)),
    ("2 - digit", Digits(2)), ("3 - digit", Digits(3)), ("4 - digit", Digits(4)), ("5 - digit", Digits(5)),

    ("the", Filler), ("all", Filler), ("an", Filler), ("any", Filler),
    ("of", Filler), ("to", Filler),  ("in", Filler), ("for", Filler),
    ("is", Filler), ("are", Filler), ("there", Filler), ("does", Filler), ("do", Filler), ("have", Filler),
    ("has", Filler), ("exist", Filler), ("whether", Filler), ("this", Filler), ("following", Filler),
    ("system", Filler), ("equation", Filler), ("equations", Filler), ("inequality", Filler),
    ("inequalities", Filler), ("congruence", Filler), ("congruences", Filler), ("constraint", Filler),
    ("constraints", Filler), ("condition", Filler), ("conditions", Filler), ("linear", Filler),
    ("diophantine", Integers), ("simultaneous", Filler), ("simultaneously", Filler), ("compound", Filler),
    ("general", Filler), ("possible", Filler), ("set", Filler), ("region", Filler), ("feasible", Filler),
    ("polygon", Filler), ("polytope", Filler), ("polyhedron", Filler),
    ("value ( s )", Filler), ("value", Filler), ("ordered", Filler), ("pair", Filler), ("pairs", Filler), ("triples", Filler), ("tuples", Filler),
    ("points", Filler), ("vectors", Filler),
    ("objective", Filler), ("function", Filler), 
    ("consists", Filler), ("problem", Filler), ("lp", Filler), ("ip", Filler), ("ilp", Filler), ("program", Filler), ("programme", Filler),
    ("programming", Filler), ("statement", Filler), ("formula", Filler), ("proposition", Filler),
    ("truth", Filler), ("point", Filler), ("vector", Filler), ("lines", Filler), ("planes", Filler),
    ("optimal", Filler), ("matrix", Filler), ("must", Filler), ("be", Filler), ("can", Filler), ("ways", Filler),
    ("possibilities", Filler), ("sequences", Filler), ("quadruples", Filler), ("scalars", Filler),
    ("coefficients", Filler), ("assignments", Filler), ("knapsack", Filler), ("true", Filler),
    ("your", Filler), ("answer", Filler), ("interval notation", Filler), ("solved", Filler),
    ("parametric vector form", Filler), ("parametric form", Filler), ("vector form", Filler),

    // A method does not change the answer.
    ("use", Filler), ("using", Filler), ("by", Filler), ("method", Filler), ("elimination", Filler),
    ("substitution", Filler), ("graphing", Filler), ("graphically", Filler), ("graphical", Filler),
    ("algebraically", Filler), ("simplex", Filler), ("gaussian", Filler), ("cramer's rule", Filler),
    ("chinese remainder theorem", Filler), ("crt", Filler), ("euclidean algorithm", Filler), ("extended", Filler),
    ("two - phase", Filler), ("big - m", Filler), ("big m", Filler), ("dual simplex", Filler), ("gauss - jordan", Filler),
    ("branch and bound", Filler), ("branch - and - bound", Filler), ("row reduction", Filler),
];

/// The word or phrase at a position and its end, unless it is used as a name there.
pub(super) fn role(tokens: &Tokens<'_>, at: usize) -> Option<(WordRole, usize)> {
    if let Some(word) = tokens.text(at).strip_prefix('\\') {
        let kind = [("max", Greatest), ("min", Least)].into_iter().find(|(known, _)| *known == word)?.1;
        // As in `\max_{x, y}`.
        let end = at + 1 + usize::from(tokens.text(at + 1).starts_with('_'));
        return Some((WordRole::Asks(kind), end));
    }
    match tokens.token(at) {
        Token::Always => return Some((WordRole::Tautology, at + 1)),
        Token::Colon if tokens.is_in_words(at) => return Some((WordRole::Joint, at + 1)),
        FORALL if tokens.is_word(at + 1, "variables") && tokens.is_word(at.wrapping_sub(1), "domain") => {
            return Some((WordRole::Each, at + 2));
        }
        _ => {}
    }
    // An idiom keeps the text of its words.
    let (role, end) = tokens.look_up(at, WORDS).filter(|_| match tokens.token(at) {
        Token::Quantifier(..) | Token::Unknowns | Token::In(_) | Token::Hull(_)
            if !tokens.is_word(at, "in") =>
        {
            false
        }
        Token::Truth(_) => {
            tokens.is_word(at + 2, "false")
                || (tokens.before(at).ends_phrase() && !tokens.is_word(at - 1, "solve"))
        }
        _ => true,
    })?;
    let is_name = match role {
        // `count(x)` is no question.
        WordRole::Asks(Count | First | Last) if tokens.token(at + 1) == ROUND && tokens.is_glued(at + 1) => {
            tokens.partner(at + 1) + 1 < tokens.last()
        }
        // `maximize area subject to area <= 2x`
        WordRole::Asks(Measure) => tokens.is_calculated(at),
        WordRole::Asks(_) => is_beside_sign(tokens, at),
        _ => tokens.is_calculated(at),
    };
    (!is_name && !tokens.is_declared(at)).then_some((role, end))
}

pub(super) fn is_beside_sign(tokens: &Tokens<'_>, at: usize) -> bool {
    let is_sign = |at: usize| {
        matches!(tokens.token(at), Token::Compare(_) | Token::Plus | Token::Arithmetic(_))
            && !tokens.is_in_words(at)
    };
    (is_sign(at + 1) && !tokens.starts_line(at + 1))
        || (is_sign(at.wrapping_sub(1)) && !tokens.starts_line(at))
}

pub(super) fn is_used_once(tokens: &Tokens<'_>, at: usize) -> bool {
    tokens.note_looks(tokens.last());
    tokens.lexemes.iter().filter(|lexeme| lexeme.token == tokens.token(at)).count() == 1
}
