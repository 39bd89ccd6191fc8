//! Marks a working by hand from its printed lines, as a teacher would.

use std::collections::BTreeSet;

use diffnf::steps::Passage;
use num_integer::Integer;

use super::blackboard::{Claim, Number, ONE, Point, Sum, solved};

pub fn quotations(passage: &Passage) -> Vec<&str> {
    passage.prose.as_str().split('`').skip(1).step_by(2).collect()
}

/// Each line, with the left side that it takes from the lines above. A matrix's rows are equations in `columns`.
pub fn lines(passages: &[Passage], columns: &[char]) -> Vec<Vec<String>> {
    let mut left = String::new();
    let mut whole = |line: &str| match &line.trim().replace('⇒', "⇔")[..] {
        row if row.starts_with('[') => {
            let (entries, right) = row.trim_matches(['[', ']']).split_once('|').unwrap();
            let terms = entries.split_whitespace().zip(columns).map(|(a, letter)| format!("({a}){letter}"));
            format!("{} = {right}", Vec::from_iter(terms).join(" + "))
        }
        rest if rest.starts_with('=') => format!("{left}{rest}"),
        line => {
            left = line.split('=').next().unwrap().into();
            line.into()
        }
    };
    let display =
        |passage: &Passage| passage.display.iter().flat_map(|it| it.text.lines()).map(&mut whole).collect();
    passages.iter().map(display).collect()
}

fn difference(line: &str) -> Sum {
    Claim::read(line).links.remove(0).1
}

/// What needs no solution to be checked: sums of numbers, gcds, divisibility, and row operations.
pub fn check_arithmetic(passages: &[Passage], lines: &[Vec<String>]) {
    for (at, passage) in passages.iter().enumerate() {
        let (prose, quoted) = (passage.prose.as_str(), quotations(passage));
        for claim in lines[at].iter().map(String::as_str).chain(quoted.iter().copied()) {
            if let Some(rest) = claim.strip_prefix("gcd(") {
                let numbers: Vec<i128> =
                    rest.split([',', ')', '=']).flat_map(|it| it.trim().parse()).collect();
                assert_eq!(numbers[0].gcd(&numbers[1]), numbers[2]);
            } else if claim.contains('=')
                && !claim.contains(char::is_alphabetic)
                && !prose.starts_with("Row ")
            {
                assert!(Claim::read(claim).holds(&Point::new()), "{claim}");
            } else if claim.contains('≡') && !claim.contains(',') && Claim::read(claim).letters().is_empty()
            {
                let is_refuted =
                    passages.get(at + 1).is_some_and(|next| next.prose.as_str().starts_with("That is false"));
                assert_eq!(Claim::read(claim).holds(&Point::new()), !is_refuted, "{claim}");
            }
        }
        if prose.starts_with("Now ") {
            let divisor = Sum::read(quoted[0]).of(ONE);
            let divides = |sum: &&str| Sum::read(sum).0.values().all(|a| (a / divisor).is_integer());
            assert!(quoted[..quoted.len() - 1].iter().all(divides) && !divides(&quoted[quoted.len() - 1]));
        }
        if prose.contains(['←', '↔']) {
            let mut rows: Vec<Sum> = lines[at - 1].iter().map(|line| difference(line)).collect();
            let place = |name: char| name as usize - '₁' as usize;
            for operation in &quoted[1..] {
                let (target, right) = operation.split_once(['←', '↔']).unwrap();
                let (target, right) = (place(Sum::read(target).letters()[0]), Sum::read(right));
                if operation.contains('↔') {
                    rows.swap(target, place(right.letters()[0]));
                } else {
                    assert!(right.letters().into_iter().any(|row| place(row) == target), "it can be undone");
                    rows[target] =
                        right.0.iter().fold(Sum::default(), |sum, (row, a)| sum.plus(*a, &rows[place(*row)]));
                }
            }
            assert_eq!(rows, Vec::from_iter(lines[at].iter().map(|line| difference(line))), "{prose}");
        }
        if let Some(row) = prose.strip_prefix("Row ") {
            let row = difference(&lines[at - 1][row[..1].parse::<usize>().unwrap() - 1]);
            assert!(row == difference(quoted[0]) && row.letters().is_empty() && !row.0.is_empty());
        }
    }
}

/// At a solution of the equations or congruences, some integers for the new letters make every line true.
pub fn check_lines_at(solution: &Point, lines: &[String]) {
    let is_plain = |line: &&String| !line.contains(['⇔', ',', '≤', '≥', '<', '>']);
    let claims: Vec<Claim> = lines.iter().filter(is_plain).map(|line| Claim::read(line)).collect();
    let equations = claims.iter().flat_map(|claim| &claim.links).filter(|(relation, _)| *relation == '=');
    let mut point = solved(equations.map(|(_, sum)| sum.given(solution)).collect()).expect("the lines agree");
    assert!(point.values().all(Number::is_integer), "{point:?} at {solution:?}");
    point.extend(solution);
    claims.iter().for_each(|claim| assert!(claim.holds(&point), "{claim:?} at {point:?}"));
    for line in lines.iter().filter(|line| line.contains('⇔')) {
        let holds = |side: &str| side.split(',').all(|claim| Claim::read(claim).holds(&point));
        assert_eq!(BTreeSet::from_iter(line.split('⇔').map(holds)).len(), 1, "{line} at {point:?}");
    }
}

/// The working's last word on the unknowns, as a formula.
pub fn conclusion(passages: &[Passage], lines: &[Vec<String>]) -> String {
    let last = &passages[passages.len() - 1];
    if last.prose.as_str().ends_with("So there is no solution.") {
        return "false".into();
    }
    if last.prose.as_str() == "That holds for every integer." && passages.len() == 2 {
        return "true".into();
    }
    let restricts = passages.iter().position(|passage| passage.prose.as_str().ends_with("each inequality:"));
    let mut general = lines[restricts.unwrap_or(lines.len()) - 1].clone();
    if general.last().is_some_and(|line| line.contains('≡')) {
        let (residues, modulus) =
            general[general.len() - 1].rsplit('≡').next().unwrap().split_once('(').unwrap();
        let residues: Vec<&str> = residues.split(',').collect();
        return match residues[..] {
            [first, second, " …", _] => format!("x ≡ {first} (mod {second} − {first})"),
            _ => Vec::from_iter(residues.iter().map(|residue| format!("x ≡ {residue} ({modulus}")))
                .join(" or "),
        };
    }
    let after_arrow = |line: &String| format!("({})", line.rsplit('⇔').next().unwrap().replace(',', " and"));
    let parameters: BTreeSet<char> =
        general.concat().chars().filter(|sign| ('a'..'w').contains(sign)).collect();
    if last.prose.as_str().starts_with("So the solutions are those") {
        if last.display.is_some() {
            let points = lines[lines.len() - 1].iter().map(|line| line.replace(['⇔', ','], " and "));
            general = vec![format!("({})", Vec::from_iter(points).join(" or "))];
        }
        general.push(quotations(last)[0].into());
    } else if let Some(at) = restricts {
        general.extend(lines[at].iter().map(after_arrow));
    }
    parameters.iter().map(|letter| format!("exists {letter}. ")).collect::<String>() + &general.join(" and ")
}
