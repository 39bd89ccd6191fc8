//! Two names that may be meant as one: `X` and `x`, a Latin and a Cyrillic `x`, `x_i` beside `x_1`.

use rustc_hash::FxHashMap;

use super::reading::{MAX_WARNINGS, Reading, edited};
use crate::error::Error;
use crate::syntax::code::Symbol;
use crate::syntax::language::tree::NodeId;
use crate::syntax::names::{natural_order, quoted};

/// Cyrillic and Greek letters, and the Latin ones that they look like.
const LOOKALIKES: [&str; 2] =
    ["аеорсухіјѕкАВЕКМНОРСТХУΑΒΕΖΗΙΚΜΝΟΡΤΥΧοχ", "aeopcyxijskABEKMHOPCTXYABEZHIKMNOPTYXox"];

fn in_latin(name: &str) -> String {
    let pairs = || LOOKALIKES[0].chars().zip(LOOKALIKES[1].chars());
    let latin = |letter: char| {
        pairs().find(|(other, _)| !letter.is_ascii() && *other == letter).map_or(letter, |pair| pair.1)
    };
    name.chars().map(latin).collect()
}

pub(super) fn may_be_one(reading: &Reading<'_>) -> Vec<Error> {
    let names = reading.undeclared();
    let uses: FxHashMap<&str, Symbol> =
        names.iter().map(|(symbol, _)| (reading.name(*symbol), *symbol)).collect();
    let warn = |&(symbol, id): &(Symbol, NodeId)| {
        let name = reading.name(symbol);
        if name.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit())
            && !name.ends_with(['i', 'j', 'k'])
        {
            return None;
        }
        let other = |twin: &str| uses.get(twin).copied().filter(|twin| *twin != symbol);
        let (twin, difference) = match (other(&in_latin(name)), other(&name.to_lowercase())) {
            (Some(twin), _) => (twin, "they are letters of two alphabets"),
            (_, Some(twin)) if !are_related(reading, symbol, twin) => (twin, "one has a capital"),
            _ => return indexed(reading, &names, symbol, id),
        };
        let message = format!(
            "{} and {} are two variables, since {difference}",
            quoted(name),
            quoted(reading.name(twin))
        );
        let warning = Error::warning(reading.tree[id].span, message, "write one name for one variable");
        Some(reading.keep(reading.rename(warning, symbol, reading.name(twin)), "Keep two variables", id))
    };
    names.iter().filter_map(warn).take(MAX_WARNINGS).collect()
}

/// Whether one relation has both names, as `0 ≤ n < N` has.
fn are_related(reading: &Reading<'_>, first: Symbol, second: Symbol) -> bool {
    let has_both = |id: NodeId| {
        let names: Vec<Symbol> =
            reading.below(id).into_iter().filter_map(|part| reading.tree.name(part)).collect();
        names.contains(&first) && names.contains(&second)
    };
    let is_spent = reading.tokens.budget.spend(reading.tree.nodes.len() as u64).is_err();
    is_spent || reading.nodes().any(|(id, node)| node.kind.is_relation() && has_both(id))
}

/// `x_i ≥ 0` beside `x_1` and `x_2` may be meant for every i.
fn indexed(reading: &Reading<'_>, names: &[(Symbol, NodeId)], symbol: Symbol, id: NodeId) -> Option<Error> {
    let name = reading.name(symbol);
    let stem = name.strip_suffix(['i', 'j', 'k']).or(name.strip_suffix("_n"))?.trim_end_matches('_');
    if stem.is_empty() || (stem.len() > 1 && !name.contains('_')) {
        return None;
    }
    reading.tokens.budget.spend(names.len() as u64).ok()?;
    let is_numbered =
        |other: &&str| other.strip_prefix(stem).is_some_and(|index| index.parse::<u32>().is_ok());
    let mut family: Vec<&str> =
        names.iter().map(|(other, _)| reading.name(*other)).filter(is_numbered).collect();
    family.sort_by(|left, right| natural_order(left, right));
    let message = format!(
        "{} is a variable of its own, and does not stand for {}",
        quoted(name),
        quoted(family.first()?)
    );
    let mut warning =
        Error::warning(reading.tree[id].span, message, "list the variables, as in `x1, x2, x3 >= 0`");
    let mut above = std::iter::successors(Some(id), |id| reading.places[*id].parent);
    if let Some(relation) =
        above.find(|id| reading.tree[*id].kind.is_relation()).filter(|_| family.len() <= 100)
    {
        let whole = reading.tree[relation].span;
        let copy = |member: &&str| {
            let edits =
                reading.renaming(symbol, member).into_iter().filter(|(span, _)| whole.join(*span) == whole);
            edited(reading.tokens, whole, edits.collect())
        };
        let copies: Vec<String> = family.iter().map(copy).collect();
        warning = warning.fix(
            format!("For every {}", &name[name.len() - 1..]),
            whole,
            format!("({})", copies.join(" and ")),
        );
    }
    Some(reading.keep(warning, "Keep the variable", id))
}
