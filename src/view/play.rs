//! A game against the engine, as the playground shows it. Each call plays it again from the start.

use serde::Serialize;
use tsify::Tsify;

use super::print::{Phrase, Printer};
use crate::arith::{Int, Quotient, Rational, Var};
use crate::budget::{Budget, Limit};
use crate::error::{Error, Span};
use crate::formula::Formula;
use crate::options::Options;
use crate::solve::questions::game::Game;
use crate::solve::questions::winning::SkolemTerm;
use crate::syntax::{self, Filled, Objective, filled_in, text_name};
use crate::theory::{Theory, VariableSort};

/// Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct Play {
    /// That of the sentence. The engine argues for it.
    pub truth: bool,
    /// Those played so far, and then, unless the game has ended, the reader's next.
    pub turns: Vec<Turn>,
    pub ending: Option<Ending>,
}

/// Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Turn {
    pub by_engine: bool,
    pub choices: Vec<Choice>,
}

/// Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Choice {
    pub variable: String,
    pub is_proposition: bool,
    pub value: Option<String>,
    /// A term in the earlier variables that always gives a winning value.
    pub term: Option<Typeset>,
}

/// The last body, with the values in it. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct Ending {
    pub body: Typeset,
    pub holds: bool,
}

/// Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct Typeset {
    pub text: String,
    pub latex: String,
}

/// `moves` are the reader's values, a list for each turn. `None` unless a quantifier leads a sentence.
pub(crate) fn play(source: &str, moves: &[Vec<String>], options: &Options) -> Result<Option<Play>, Error> {
    let budget = &options.budget();
    let Some(mut game) = Game::new(syntax::read(source, options, budget)?, budget)? else { return Ok(None) };
    let variables = game.sentence.space.variables.clone();
    let printer = Printer::of(&game.sentence, &variables, budget);
    let (mut play, mut moves) = (Play { truth: game.truth, turns: Vec::new(), ending: None }, moves.iter());
    for at in 0..game.rounds.len() {
        let (by_engine, own) = (game.is_engines(&game.rounds[at]), game.rounds[at].variables.clone());
        let (mut skolem_terms, mut is_played) = (Vec::new(), true);
        if by_engine {
            skolem_terms = game.answer(at, budget)?;
        } else if let Some(values) = moves.next() {
            for (position, variable) in own.clone().enumerate() {
                let text = values.get(position).map_or("", String::as_str);
                game.point.set_number(variable, read_value(text, variable, &game.sentence, budget)?);
            }
        } else {
            is_played = false;
        }
        let mut choices = Vec::new();
        for (position, variable) in own.enumerate() {
            let declared = &variables[variable as usize];
            let value = match declared.is_proposition() {
                true => game.point.truth(variable).to_string(),
                false => printer.fraction(&game.point.number(variable))?,
            };
            let term = skolem_terms
                .get(position)
                .and_then(Option::as_ref)
                .map(|skolem_term| written(skolem_term, &printer));
            choices.push(Choice {
                variable: declared.name.clone(),
                is_proposition: declared.is_proposition(),
                value: is_played.then_some(value),
                term: term.transpose()?.map(|Phrase { text, latex, .. }| Typeset { text, latex }),
            });
        }
        play.turns.push(Turn { by_engine, choices });
        if !is_played {
            break;
        }
        if let Some(holds) = game.outcome(at, budget)? {
            let round = &game.rounds[at];
            let Filled { text, latex } =
                filled_in(source, &game.body(round), round.quantifier, &game.point, budget)?;
            play.ending = Some(Ending { body: Typeset { text, latex }, holds });
            break;
        }
    }
    Ok(Some(play))
}

fn read_value(text: &str, variable: Var, sentence: &Formula, budget: &Budget) -> Result<Rational, Error> {
    let declared = &sentence.space.variables[variable as usize];
    let refusal = |what: &str, help| {
        Err(Error::sort(Span::default(), format!("`{}` must be {what}", text_name(&declared.name)), help))
    };
    if declared.is_proposition() {
        let Ok(truth) = text.parse::<bool>() else {
            return refusal("true or false", "choose one of the two");
        };
        return Ok(Int::from(i32::from(truth)).into());
    }
    match Objective::constant(text, budget)? {
        value if declared.sort == VariableSort::Int && !value.is_integer() => {
            refusal("a whole number", "choose ℝ to play with fractions")
        }
        value if sentence.shown == Theory::Nat && value.numer().is_negative() => {
            refusal("at least 0", "choose ℤ to play with negative numbers")
        }
        value => Ok(value),
    }
}

fn written(skolem_term: &SkolemTerm, printer: &Printer) -> Result<Phrase, Limit> {
    let term =
        |Quotient { numerator, denominator }: &Quotient| printer.over(printer.quasi(numerator)?, denominator);
    Ok(match skolem_term {
        SkolemTerm::Truth(truth) => Phrase::truth(*truth),
        SkolemTerm::Copy(other, true) => printer.name(*other).clone(),
        SkolemTerm::Copy(other, false) => printer.name(*other).not(),
        SkolemTerm::Term(only) => term(only)?,
        SkolemTerm::Extreme(side, terms) => {
            let name = if side.is_gt() { "max" } else { "min" };
            let all = Phrase::series(&terms.iter().map(term).collect::<Result<Vec<_>, _>>()?).bracketed();
            Phrase { text: format!("{name}{}", all.text), latex: format!("\\{name}{}", all.latex), ..all }
        }
    })
}

#[cfg(test)]
mod tests;
