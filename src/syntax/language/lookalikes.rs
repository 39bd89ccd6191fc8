//! Spellings from other languages that would be misread here, and so are refused with their fix.

use crate::error::Error;
use crate::syntax::code::span;
use crate::syntax::names::quoted;

/// Whether what follows `//` reads as a divisor, and not as a comment.
fn is_divisor(text: &str) -> bool {
    let text = text.trim_start_matches(' ');
    let text = text.strip_prefix(['-', '(']).unwrap_or(text);
    let rest = text.trim_start_matches(|character: char| character.is_ascii_alphanumeric());
    let operand = &text[..text.len() - rest.len()];
    let rest = rest.trim_start_matches(' ');
    let next_word = rest.split(|character: char| !character.is_ascii_alphabetic()).next().unwrap_or_default();
    (operand.len() == 1 || (!operand.is_empty() && operand.bytes().all(|byte| byte.is_ascii_digit())))
        && (rest.is_empty()
            || rest.starts_with([
                '\n', '\r', '=', '!', '<', '>', '+', '-', '*', '/', '%', ')', '&', '|', '#', ';',
            ])
            || matches!(next_word, "and" | "or" | "in"))
}

/// Looks at the start of `text`, which lies at `start` in the source.
#[inline]
pub(super) fn check<'a>(text: &'a str, start: usize, after_operand: bool) -> Result<(), Error> {
    let (length, message, help) = match text.as_bytes() {
        [b'/', b'/', ..] if after_operand && is_divisor(&text[2..]) => {
            (2, "`//` starts a comment here", "for whole division write `x div 2`; for a comment write `#`")
        }
        [b'-', b'-', b' ' | b'\t', ..] => (
            2,
            "`--` would be two minus signs here",
            "start a comment with `#`; to subtract a negative, write `- (-x)`",
        ),
        [b'0', b'x' | b'X', b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F', ..]
        | [b'0', b'b' | b'o', b'0'..=b'9', ..] => (
            3,
            "numbers are written in decimal",
            "write the number in decimal digits, or put `*` after the 0",
        ),
        [b'_', b'0'..=b'9', ..] => (
            2,
            "this subscript belongs to no name",
            "write numbers without separators, and a congruence as `x ≡ 1 (mod 3)`",
        ),
        [b'0'..=b'9' | b'.', ..] => {
            let digits =
                |text: &'a str| text.trim_start_matches(|character: char| character.is_ascii_digit());
            let rest = digits(text).strip_prefix('.').map_or(digits(text), digits);
            match rest.as_bytes() {
                [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]
                    if text.as_bytes()[text.len() - rest.len() - 1] != b'.' =>
                {
                    (
                        text.len() - rest.len() + 2,
                        "this could be a power of ten, or a number times a variable",
                        "write `2 * 10^3` for the one, or `2 * e3` for the other",
                    )
                }
                _ => return Ok(()),
            }
        }
        _ => return Ok(()),
    };
    Err(Error::syntax(span(start, start + length), message, help))
}

/// The error for the first character of `text`, which starts no token.
pub(super) fn stray(text: &str, start: usize) -> Error {
    let character = text.chars().next().unwrap_or_default();
    let help = match character {
        '"' | '\'' | '`' | '“' | '”' | '‘' | '’' => "write the formula without quotation marks",
        '←' | '⇐' | '⟸' => "turn the implication around, and write `->`",
        '∞' => "leave out a bound that is infinite",
        '±' => "write both cases, as in `x = 1 or x = -1`",
        '∩' | '∪' | '⊂' | '⊆' | '⊃' => {
            "there are no sets to combine: write `and`, `or` or `->` between formulas"
        }
        '½' | '¼' | '¾' | '⅓' | '⅔' => "write a fraction as `1/2`",
        '?' => "write a choice as `if p then x else y`",
        '…' => "write out every case, or a range as `x in [1, 5]`",
        '⁻' => "write a negative exponent as `2^-1`",
        '₀'..='₉' => "put a subscript right after its name; a congruence is written `x ≡ 1 (mod 3)`",
        '\u{fffd}' | '\0' => "save the text as UTF-8",
        _ => "remove it, or put it in a comment after `#`",
    };
    let shown = match character {
        '\u{fffd}' => "a character in an unknown encoding".to_string(),
        '`' => "a backtick".to_string(),
        _ if character.is_control() => format!("the control character U+{:04X}", character as u32),
        _ => quoted(character.encode_utf8(&mut [0; 4])),
    };
    Error::syntax(
        span(start, start + character.len_utf8()),
        format!("{shown} has no meaning in a formula"),
        help,
    )
}
