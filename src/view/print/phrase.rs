//! A formula written in all three notations at once, and the connectives that join such formulas.

use crate::formula::Binary;

/// How tightly a phrase holds together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tightness {
    /// A quantifier, or a connective other than ∧ and ∨.
    Loose,
    Or,
    And,
    Relation,
    /// A proposition, a constant or a negation.
    Tight,
}

#[derive(Clone, Debug)]
pub(crate) struct Phrase {
    pub text: String,
    pub latex: String,
    pub smtlib: String,
    pub binding: Tightness,
}

impl Phrase {
    pub fn truth(truth: bool) -> Phrase {
        let latex = if truth { "\\top" } else { "\\bot" }.into();
        Phrase { text: truth.to_string(), latex, smtlib: truth.to_string(), binding: Tightness::Tight }
    }

    pub fn bytes(&self) -> usize {
        self.text.len() + self.latex.len() + self.smtlib.len()
    }

    fn starting(text: &str, latex: &str, smtlib: &str, binding: Tightness) -> Phrase {
        Phrase { text: text.into(), latex: latex.into(), smtlib: smtlib.into(), binding }
    }

    fn push(&mut self, text: &str, latex: &str, smtlib: &str) {
        self.text += text;
        self.latex += latex;
        self.smtlib += smtlib;
    }

    fn push_operand(&mut self, operand: &Phrase, bracketed: bool) {
        let (open, close) = if bracketed { ("(", ")") } else { ("", "") };
        self.push(open, open, " ");
        self.push(&operand.text, &operand.latex, &operand.smtlib);
        self.push(close, close, "");
    }

    /// A term in brackets. SMT-LIB needs none.
    pub fn bracketed(&self) -> Phrase {
        Phrase { text: format!("({})", self.text), latex: format!("({})", self.latex), ..self.clone() }
    }

    /// Terms parted by commas, which SMT-LIB has no use for.
    pub fn series(terms: &[Phrase]) -> Phrase {
        let mut phrase = Phrase::starting("", "", "", Tightness::Tight);
        for (at, term) in terms.iter().enumerate() {
            let comma = if at > 0 { ", " } else { "" };
            phrase.push(comma, comma, "");
            phrase.push(&term.text, &term.latex, "");
        }
        phrase
    }

    pub fn not(&self) -> Phrase {
        let mut phrase = Phrase::starting("¬", "\\lnot ", "(not", Tightness::Tight);
        phrase.push_operand(self, self.binding < Tightness::Tight);
        phrase.push("", "", ")");
        phrase
    }

    pub fn and(operands: Vec<Phrase>) -> Phrase {
        Phrase::junction(operands, Tightness::And, [" ∧ ", " \\land ", "(and"])
    }

    pub fn or(operands: Vec<Phrase>) -> Phrase {
        Phrase::junction(operands, Tightness::Or, [" ∨ ", " \\lor ", "(or"])
    }

    fn junction(mut operands: Vec<Phrase>, binding: Tightness, [text, latex, head]: [&str; 3]) -> Phrase {
        if operands.len() < 2 {
            return operands.pop().unwrap_or_else(|| Phrase::truth(binding == Tightness::And));
        }
        let mut phrase = Phrase::starting("", "", head, binding);
        for (at, operand) in operands.into_iter().enumerate() {
            if at > 0 {
                phrase.push(text, latex, "");
            }
            if operand.binding == binding {
                let inner = &operand.smtlib[head.len()..operand.smtlib.len() - 1];
                phrase.push(&operand.text, &operand.latex, inner);
            } else {
                // Brackets go round every other connective, so that nobody needs to know which binds tighter.
                phrase.push_operand(&operand, operand.binding < Tightness::Relation);
            }
        }
        phrase.push("", "", ")");
        phrase
    }

    pub fn binary(connective: Binary, left: &Phrase, right: &Phrase) -> Phrase {
        let (text, latex, head) = match connective {
            Binary::Implies => (" → ", " \\to ", "(=>"),
            Binary::Iff => (" ↔ ", " \\leftrightarrow ", "(="),
            Binary::Xor => (" ⊕ ", " \\oplus ", "(xor"),
            Binary::Except => (" ∖ ", " \\;\\setminus\\; ", "(and"),
        };
        let (before, after) = if connective == Binary::Except { (" (not", "))") } else { ("", ")") };
        let mut phrase = Phrase::starting("", "", head, Tightness::Loose);
        phrase.push_operand(left, left.binding < Tightness::Relation);
        if connective == Binary::Except && left.binding == Tightness::And {
            phrase.smtlib = left.smtlib[..left.smtlib.len() - 1].into();
        }
        phrase.push(text, latex, before);
        phrase.push_operand(right, right.binding < Tightness::Relation);
        phrase.push("", "", after);
        phrase
    }

    /// `variables` are their names, separated by commas, and their SMT-LIB declarations.
    pub fn quantified(universal: bool, variables: &Phrase, body: &Phrase) -> Phrase {
        let [text, latex, head] =
            if universal { ["∀", "\\forall ", "(forall ("] } else { ["∃", "\\exists ", "(exists ("] };
        let mut phrase = Phrase::starting(text, latex, head, Tightness::Loose);
        phrase.push(&variables.text, &variables.latex, &variables.smtlib);
        phrase.push(". ", ".\\; ", ")");
        phrase.push_operand(body, false);
        phrase.push("", "", ")");
        phrase
    }
}
