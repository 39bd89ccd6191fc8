//! A refutation as paragraphs, with each case indented under what it is a case of.

use std::rc::Rc;

use serde::Serialize;

use super::naming::{mentioned, named};
use super::sums::{Summands, compared, quoted, rises, sides};
use crate::arith::{Affine, Int, Quasi, Rational, Var};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::reason::{Claim, Derivation, Fact, Inference, Refutation, Sign};
use crate::solve::Goal;
use crate::solve::reasons::{NamedQuotient, QuotientOf, Reason};
use crate::theory::Atom;
use crate::view::print::{Phrase, Printer};
use crate::view::prose::{Prose, say};

/// A longer sum is set out as a list.
const MOST_IN_A_SENTENCE: usize = 4;
/// A reason that passes either of these is not short.
const MOST_PARAGRAPHS: usize = 60;
const LONGEST_PARAGRAPH: usize = 1000;

/// Internal to the playground.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub(crate) struct Paragraph {
    /// How many cases or lists it stands in.
    pub depth: usize,
    pub prose: Prose,
}

/// What is supposed, to show that an optimum cannot be bettered.
pub(super) struct Better {
    pub fact: Fact,
    pub goal: Goal,
    /// The fact's form is this many times the objective's numerator, but for its sign and a number.
    pub scale: Int,
    pub optimum: Rational,
}

/// None if the reason turns out to be long.
pub(super) fn paragraphs(
    formula: &Formula,
    reason: &Reason,
    better: Option<&Better>,
    budget: &Budget,
) -> Result<Vec<Paragraph>, Limit> {
    let (mentioned, quotients) = (mentioned(formula, reason), &reason.translation.quotients);
    let variables = named(formula, quotients.len(), &mentioned);
    let printer = &Printer::of(formula, &variables, budget);
    let mut writer = Narrator { printer, paragraphs: Vec::new(), told: Vec::new() };
    writer.start(0, Prose::default());
    for (variable, quotient) in (formula.space.variables.len() as Var..).zip(quotients) {
        if mentioned.contains(&variable) {
            writer.definition(variable, quotient)?;
        }
    }
    match better {
        Some(better) => writer.nothing_better(&reason.refutation, better)?,
        None => writer.refutation(&reason.refutation, 0)?,
    }
    let mut paragraphs = writer.paragraphs;
    paragraphs.retain(|paragraph| !paragraph.prose.as_str().is_empty());
    let is_short = paragraphs.len() <= MOST_PARAGRAPHS
        && paragraphs.iter().all(|paragraph| paragraph.prose.as_str().chars().count() <= LONGEST_PARAGRAPH);
    Ok(if is_short { paragraphs } else { Vec::new() })
}

fn has_cases(refutation: &Refutation) -> bool {
    match refutation {
        Refutation::Falsehood(_) | Refutation::Clash(_) => false,
        Refutation::Alternatives(cases) => !cases.is_empty(),
        Refutation::Values { cases, .. } => cases.len() > 1 || cases.iter().any(has_cases),
    }
}

struct Narrator<'a> {
    printer: &'a Printer<'a>,
    paragraphs: Vec<Paragraph>,
    /// What has been derived on the way to the present case.
    told: Vec<Fact>,
}

impl Narrator<'_> {
    fn start(&mut self, depth: usize, prose: Prose) {
        self.paragraphs.push(Paragraph { depth, prose });
    }

    fn say(&mut self, sentence: Prose) {
        if let Some(Paragraph { prose, .. }) = self.paragraphs.last_mut() {
            *prose = std::mem::take(prose).then(sentence);
        }
    }

    fn fact(&self, fact: &Fact) -> Result<Prose, Limit> {
        Ok(quoted(&self.printer.fact(fact)?))
    }

    fn claim(&self, claim: &Claim) -> Result<Phrase, Limit> {
        let all = |parts: &[Claim]| parts.iter().map(|part| self.claim(part)).collect::<Result<_, _>>();
        match claim {
            Claim::Fact(fact) => self.printer.fact(fact),
            Claim::Proposition(variable, truth) => {
                self.printer.literal(&Atom::Proposition(*variable), *truth)
            }
            Claim::All(parts) => all(parts).map(Phrase::and),
            Claim::Any(parts) => all(parts).map(Phrase::or),
        }
    }

    fn definition(
        &mut self,
        variable: Var,
        NamedQuotient { of, facts }: &NamedQuotient,
    ) -> Result<(), Limit> {
        let (printer, name) = (self.printer, quoted(self.printer.name(variable)));
        let facts =
            Prose::joined(&facts.iter().map(|fact| self.fact(fact)).collect::<Result<Vec<_>, _>>()?, "and");
        self.say(match of {
            QuotientOf::Floor(floor) => {
                let floor = Quasi { floors: vec![(floor.clone(), Int::ONE)], linear: Affine::default() };
                say!("Write {} for {}, so that {}.", name, quoted(&printer.quasi(&floor)?), facts)
            }
            QuotientOf::Congruence(congruence, holds) => {
                let (variables, number) = sides(&congruence.form);
                let typed =
                    printer.residue_of(&printer.sum(&variables)?, &number, &congruence.modulus, *holds)?;
                say!("Write {} as {}, for a whole {}.", quoted(&typed), facts, name)
            }
        });
        Ok(())
    }

    /// Says what to add and to subtract. The result follows in the paragraph that this leaves open.
    fn summands(&mut self, Summands { added, subtracted, .. }: &Summands) {
        let depth = self.paragraphs.last().map_or(0, |last| last.depth);
        let [plus, minus] = [added, subtracted].map(|items| Prose::joined(items, "and"));
        match (added.len(), subtracted.len()) {
            (plus, minus) if plus + minus > MOST_IN_A_SENTENCE => {
                for (verb, items) in [("Add", added), ("Subtract", subtracted)] {
                    if !items.is_empty() {
                        self.say(say!("{} these:", verb));
                        items.iter().for_each(|item| self.start(depth + 1, item.clone()));
                        self.start(depth, Prose::default());
                    }
                }
            }
            (1, 0) => self.say(say!("Take {}.", plus)),
            (_, 0) => self.say(say!("Add {}.", plus)),
            (0, _) => self.say(say!("Add {}, and change the signs.", minus)),
            (1, _) => self.say(say!("From {} subtract {}.", plus, minus)),
            _ => self.say(say!("Add {}, and subtract {}.", plus, minus)),
        }
    }

    /// Derives a line, unless it is given or has been derived. Gives whether the last sentence now ends in it.
    fn derive(&mut self, Derivation { fact, inference }: &Derivation) -> Result<bool, Limit> {
        match inference {
            _ if self.told.contains(fact) => return Ok(false),
            Inference::Given => return Ok(false),
            Inference::Rounded(exact) => {
                let subject = if self.derive(exact)? { say!("that") } else { self.fact(&exact.fact)? };
                self.say(say!("In whole numbers {} means {}.", subject, self.fact(fact)?));
            }
            Inference::Sum(parts) => {
                for (_, part) in parts {
                    self.derive(part)?;
                }
                let summands = match fact.sign {
                    Sign::Zero => self.printer.equation_summands(parts, &fact.form)?,
                    _ => self.printer.inequality_summands(parts, &Int::ONE, rises(&fact.form))?,
                };
                self.summands(&summands);
                self.say(if fact.form.terms.is_empty() {
                    let [lesser, greater] =
                        summands.numbers.each_ref().map(|number| self.printer.rational(number));
                    let numbers = compared([&lesser?, &greater?], fact.sign, false);
                    say!("The unknowns cancel and leave {}, which is false.", quoted(&numbers))
                } else {
                    say!("That gives {}.", self.fact(fact)?)
                });
            }
        }
        self.told.push(fact.clone());
        Ok(true)
    }

    fn falsehood(&mut self, line: &Derivation) -> Result<(), Limit> {
        let (is_derived, (variables, number)) = (self.derive(line)?, sides(&line.fact.form));
        if !variables.terms.is_empty() {
            let subject = if is_derived {
                say!("Its left side")
            } else {
                say!("The left side of {}", self.fact(&line.fact)?)
            };
            let [divisor, number] =
                [variables.content(&Int::ZERO), number].map(|it| self.printer.amount(&it.into()));
            self.say(say!("{} is a multiple of {}, and {} is not.", subject, divisor?, number?));
        }
        Ok(())
    }

    fn refutation(&mut self, refutation: &Refutation, depth: usize) -> Result<(), Limit> {
        let mut cases: Vec<(Prose, &Refutation)> = Vec::new();
        match refutation {
            Refutation::Falsehood(line) => self.falsehood(line)?,
            Refutation::Clash(proposition) => {
                self.say(say!("That makes {} both true and false.", quoted(self.printer.name(*proposition))));
            }
            Refutation::Alternatives(alternatives) if alternatives.is_empty() => {
                self.say(say!("It is false as it stands, whatever the unknowns are."));
            }
            Refutation::Alternatives(alternatives) => {
                for (claim, refutation) in alternatives {
                    cases.push((quoted(&self.claim(claim)?), refutation));
                }
                self.say(say!(
                    "Either {}.",
                    Prose::joined(&Vec::from_iter(cases.iter().map(|case| case.0.clone())), "or")
                ));
            }
            Refutation::Values { lower, upper, cases: refutations } => {
                self.derive(lower)?;
                self.derive(upper)?;
                for (step, refutation) in refutations.iter().enumerate() {
                    let form = Affine {
                        constant: &lower.fact.form.constant - Int::from(step),
                        ..lower.fact.form.clone()
                    };
                    cases.push((self.fact(&Fact { form, sign: Sign::Zero })?, refutation));
                }
                let [(sum, least), (_, greatest)] = [lower, upper].map(|bound| sides(&bound.fact.form));
                let printer = self.printer;
                let above =
                    compared([&printer.number(&least)?, &printer.sum(&sum)?], Sign::NonNegative, false);
                let range =
                    quoted(&compared([&above, &printer.number(&greatest)?], Sign::NonNegative, false));
                self.say(match &cases[..] {
                    [] => say!("So {}, which cannot be.", range),
                    [(only, _)] => say!("So {}, and {}.", range, only),
                    _ => say!("So {}, which leaves {} cases.", range, cases.len()),
                });
            }
        }
        self.cases(cases, depth)
    }

    /// Where only one outermost case has cases of its own, the others are ruled out first, and it goes on unindented.
    fn cases(&mut self, mut cases: Vec<(Prose, &Refutation)>, depth: usize) -> Result<(), Limit> {
        if let [(_, only)] = cases[..] {
            return self.refutation(only, depth);
        }
        let long = Vec::from_iter((0..cases.len()).filter(|at| has_cases(cases[*at].1)));
        let remaining = if let ([only], 0) = (&long[..], depth) { Some(cases.remove(*only)) } else { None };
        let known = self.told.len();
        for (assumption, refutation) in cases {
            self.start(depth + 1, say!("Suppose {}.", assumption));
            self.refutation(refutation, depth + 1)?;
            self.told.truncate(known);
        }
        let Some((assumption, refutation)) = remaining else { return Ok(()) };
        self.start(depth, say!("So {}.", assumption));
        self.refutation(refutation, depth)
    }

    /// Where the supposition only meets a sum of the constraints, that sum is the whole reason.
    fn nothing_better(
        &mut self,
        refutation: &Refutation,
        Better { fact, goal, scale, optimum }: &Better,
    ) -> Result<(), Limit> {
        let (is_least, optimum) = (*goal == Goal::Least, self.printer.amount(optimum)?);
        let parts: &[(Int, Rc<Derivation>)] = match refutation {
            Refutation::Falsehood(line) if line.fact.form == Affine::default() => match &line.inference {
                Inference::Sum(parts) => parts,
                Inference::Given | Inference::Rounded(_) => &[],
            },
            _ => &[],
        };
        let (supposed, others): (Vec<_>, Vec<_>) =
            parts.iter().cloned().partition(|(_, line)| line.fact == *fact);
        let [(multiple, _)] = &supposed[..] else {
            let side = if is_least { "below" } else { "above" };
            self.say(say!("Suppose that the objective is {} {}, so {}.", side, optimum, self.fact(fact)?));
            return self.refutation(refutation, 0);
        };
        for (_, line) in &others {
            self.derive(line)?;
        }
        let divisor = multiple * scale;
        let is_stated = matches!(&others[..], [(multiple, _)] if multiple.abs() == divisor);
        if !is_stated {
            self.summands(&self.printer.inequality_summands(&others, &divisor, is_least)?);
        }
        // The bound is the supposition's opposite, with the objective's own coefficients.
        let sign = if is_least { -Int::ONE } else { Int::ONE };
        let variables =
            self.printer.sum(&Affine { constant: Int::ZERO, ..fact.form.map(|a| a * &sign / scale) })?;
        let number = self.printer.rational(&Rational::new(-&fact.form.constant * sign, scale.clone()))?;
        let sign = others.iter().map(|(_, line)| line.fact.sign).max().unwrap_or(Sign::Zero);
        let bound =
            compared(if is_least { [&number, &variables] } else { [&variables, &number] }, sign, is_least);
        let side = if is_least { "at least" } else { "at most" };
        let opening = if is_stated { "We have" } else { "That gives" };
        self.say(say!("{} {}, so the objective is {} {}.", opening, quoted(&bound), side, optimum));
        Ok(())
    }
}
