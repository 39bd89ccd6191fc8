//! `xy = 6`, `y = mx + c` and `AB + BA = 121` have one name where several may be meant.

use rustc_hash::FxHashSet;

use super::reading::{MAX_WARNINGS, Reading};
use crate::error::Error;
use crate::syntax::code::Symbol;
use crate::syntax::language::tree::NodeId;

pub(super) fn name_as_product(reading: &Reading<'_>) -> Vec<Error> {
    let names = reading.nodes().filter_map(|(id, _)| Some(reading.name(reading.tree.name(id)?).as_bytes()));
    let letters: FxHashSet<u8> =
        names.filter_map(|name| if let [letter] = name { Some(*letter) } else { None }).collect();
    let is_variable = |letter: &u8| letters.contains(letter);
    let looks_like_product = |name: &[u8]| match *name {
        [_, _, ..] if name.iter().all(u8::is_ascii_uppercase) => {
            name.len() <= 9 && name.iter().all(is_variable)
        }
        _ if !name.iter().all(u8::is_ascii_lowercase) => false,
        [b'd', b'x'..=b'z'] | [b'h', b'i'] => false,
        [_, b'x'..=b'z'] => true,
        [first, second] => {
            first + 1 == second || (is_variable(&second) && (second != b'i' || is_variable(&first)))
        }
        [first, second, third] => {
            (first + 1 == second && second + 1 == third) || name.iter().all(is_variable)
        }
        _ => false,
    };
    let warn = |(symbol, id): (Symbol, NodeId)| {
        let (name, span) = (reading.name(symbol), reading.tree[id].span);
        let product = name.chars().map(String::from).collect::<Vec<_>>().join("*");
        let help = format!(
            "write `{product}` for the product, which is linear only if all factors but one are set by `let`"
        );
        let mut warning =
            Error::warning(span, format!("`{name}` is read as one variable, not as a product"), help);
        if name.starts_with(char::is_uppercase) {
            let worth = |(place, digit): (usize, char)| {
                if place + 1 == name.len() {
                    digit.into()
                } else {
                    format!("{}{digit}", 10_u32.pow((name.len() - 1 - place) as u32))
                }
            };
            warning = reading.rename(
                warning,
                symbol,
                &format!("({})", name.char_indices().map(worth).collect::<Vec<String>>().join(" + ")),
            );
        }
        reading.keep(warning.fix(format!("Write `{product}`"), span, product), "Keep one variable", id)
    };
    let is_doubtful = |&(symbol, id): &(Symbol, NodeId)| {
        !reading.places[id].is_formula && looks_like_product(reading.name(symbol).as_bytes())
    };
    reading.undeclared().into_iter().filter(is_doubtful).map(warn).take(MAX_WARNINGS).collect()
}
