//! The value of an SMT-LIB term without quantifiers, by the standard's definitions. True is 1 and false is 0.

use std::iter::Peekable;

use num_rational::Ratio;

pub type Exact = Ratio<i128>;

pub fn evaluated(term: &str, values: &[(&str, Exact)]) -> Exact {
    let spaced = term.replace('(', " ( ").replace(')', " ) ");
    next(&mut spaced.split_whitespace().peekable(), values)
}

fn next<'a>(tokens: &mut Peekable<impl Iterator<Item = &'a str>>, values: &[(&str, Exact)]) -> Exact {
    match tokens.next().unwrap() {
        "(" => {
            let (operator, mut operands) = (tokens.next().unwrap(), Vec::new());
            while tokens.next_if_eq(&")").is_none() {
                operands.push(next(tokens, values));
            }
            applied(operator, &operands)
        }
        "true" => 1.into(),
        "false" => 0.into(),
        word => match values.iter().find(|(name, _)| *name == word) {
            Some((_, value)) => *value,
            None => word.trim_end_matches(".0").parse::<i128>().expect(word).into(),
        },
    }
}

fn applied(operator: &str, operands: &[Exact]) -> Exact {
    let truth = |holds: bool| Exact::from(i128::from(holds));
    let chain =
        |holds: fn(&Exact, &Exact) -> bool| truth(operands.windows(2).all(|it| holds(&it[0], &it[1])));
    let whole = |value: &Exact| Some(value.to_integer()).filter(|_| value.is_integer()).expect("an Int");
    match (operator, operands) {
        ("+", _) => operands.iter().sum(),
        ("*", _) => operands.iter().product(),
        ("-", [only]) => -only,
        ("-", [first, rest @ ..]) => first - rest.iter().sum::<Exact>(),
        ("/", [a, b]) => a / b,
        ("div", [a, b]) => whole(a).div_euclid(whole(b)).into(),
        ("mod", [a, b]) => whole(a).rem_euclid(whole(b)).into(),
        ("to_int", [only]) => only.floor(),
        ("to_real", [only]) => *only,
        ("is_int", [only]) => truth(only.is_integer()),
        ("ite", [condition, then, otherwise]) => *if *condition == truth(true) { then } else { otherwise },
        ("not", [only]) => truth(true) - only,
        ("and", _) => operands.iter().product(),
        ("or", _) => truth(operands.contains(&truth(true))),
        ("=>", [premise, conclusion]) => truth(premise <= conclusion),
        ("=", _) => chain(Exact::eq),
        ("distinct", [a, b]) => truth(a != b),
        ("<", _) => chain(Exact::lt),
        ("<=", _) => chain(Exact::le),
        (">", _) => chain(Exact::gt),
        (">=", _) => chain(Exact::ge),
        _ => panic!("{operator} of {} operands", operands.len()),
    }
}
