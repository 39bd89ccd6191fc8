use std::collections::HashSet;
use std::path::Path;

use diffnf::steps::{Purpose, Question, Rule, Step};
use diffnf::{ErrorCode, Explanation};

use super::{assert_same_set, holds_at, options, solve, sources, spelled_out, union};

fn explain(source: &str) -> Explanation {
    diffnf::explain(source, &options()).unwrap_or_else(|error| panic!("{source}: {error}"))
}

#[test]
fn every_steps_chain_is_that_of_its_subformula_and_the_last_is_the_answer() {
    let mut rules = HashSet::new();
    for seed in 0..150 {
        let (theory, formula) = sources::random(seed);
        let source = format!("theory {theory}\n{formula}");
        let Explanation { solution, steps, .. } = explain(&source);
        assert_eq!(solution, solve(&source));
        assert_eq!(steps.last().unwrap().layers, solution.layers);
        assert_same_set(theory, &steps.last().unwrap().formula.text, &formula);
        for (at, step) in steps.iter().enumerate() {
            rules.insert(step.rule);
            assert!(step.inputs.iter().all(|&input| input < at));
            assert_eq!(step.variables.iter().collect::<HashSet<_>>().len(), step.variables.len(), "{source}");
            let header = if step.variables.is_empty() {
                String::new()
            } else {
                format!("vars {}", step.variables.join(", "))
            };
            let alone = solve(&format!("theory {theory}\n{header}\n{}", step.formula.text));
            assert_eq!(alone.layers, step.layers, "step {at} of {source}: {}", step.formula.text);
            assert_same_set(theory, &step.formula.latex, &step.result.text);
            assert_eq!(step.model.is_none(), step.layers.is_empty(), "{source}");
            assert!(step.model.iter().all(|point| holds_at(theory, &step.formula.text, point)), "{source}");
        }
    }
    assert_eq!(rules.len(), 9, "every rule but the constant: {rules:?}");
}

#[test]
fn the_rules_data_is_true() {
    let (mut splits, mut taken, mut tightened) = (0, 0, 0);
    for seed in 1000..1150 {
        let (theory, formula) = sources::random(seed);
        let steps = explain(&format!("theory {theory}\n{formula}")).steps;
        for step in &steps {
            check_table(theory, step, &steps);
            check_projection(theory, step, &steps);
            step.questions.iter().for_each(|question| check_question(theory, question));
            splits += step.questions.iter().filter(|question| question.rounds.len() > 1).count();
            taken += step
                .projection
                .iter()
                .flat_map(|all| &all.shadows)
                .filter(|one| !one.taken.is_empty())
                .count();
            tightened += step.table.iter().filter(|table| table.untightened.is_some()).count();
        }
    }
    assert!(splits >= 10 && taken >= 10 && tightened >= 10, "{splits}, {taken}, {tightened}");
}

fn check_table(theory: &str, step: &Step, steps: &[Step]) {
    let Some(table) = &step.table else { return };
    let at_depth = |input: usize, depth: usize| {
        let layers = &steps[step.inputs[input]].layers;
        let inside = if depth == 0 { "true".into() } else { union(&layers[depth - 1].cells) };
        format!(
            "({inside}) and not ({})",
            layers.get(depth).map_or("false".into(), |layer| union(&layer.cells))
        )
    };
    let mut odd = String::from("false");
    for (u, row) in table.regions.as_ref().unwrap().iter().enumerate() {
        for (v, region) in row.iter().enumerate() {
            assert_same_set(theory, &region.text, &format!("{} and {}", at_depth(0, u), at_depth(1, v)));
            if table.depths[u][v] % 2 == 1 {
                odd += &format!(" or ({})", region.text);
            }
        }
    }
    assert_same_set(theory, &odd, &step.formula.text);
    table.untightened.iter().for_each(|layers| assert_same_set(theory, &spelled_out(layers), &odd));
}

fn check_projection(theory: &str, step: &Step, steps: &[Step]) {
    let Some(projection) = &step.projection else { return };
    let (along, mut total) = (projection.along.join(", "), String::from("false"));
    for shadow in &projection.shadows {
        let (cell, cast, taken) = (shadow.cell.text(), shadow.shadow.text(), union(&shadow.taken));
        let next = steps[step.inputs[0]]
            .layers
            .get(shadow.layer)
            .map_or("false".into(), |layer| union(&layer.cells));
        assert_same_set(theory, cast, &format!("exists {along}. {cell}"));
        assert_same_set(theory, &taken, &format!("({cast}) and forall {along}. ({cell}) -> ({next})"));
        assert_same_set(theory, &union(&shadow.covered), &format!("({cell}) and ({taken})"));
        total += &format!(" or (({cast}) and not ({taken}))");
    }
    assert_same_set(theory, &total, &step.formula.text);
}

fn check_question(theory: &str, question: &Question) {
    let first = &question.rounds[0];
    let parts = union(&first.parts.iter().map(|part| part.cell.clone()).collect::<Vec<_>>());
    match &question.uncovered {
        Some(point) => {
            assert!(holds_at(theory, &format!("({}) and not ({parts})", first.cell.text()), point))
        }
        None => assert_same_set(theory, first.cell.text(), &parts),
    }
    assert!(question.purpose == Purpose::Shadow || question.uncovered.is_some() == first.answer.is_empty());
    for round in question.rounds.iter().filter(|round| !round.pieces.is_empty()) {
        assert_same_set(theory, round.cell.text(), &union(&round.pieces));
    }
}

#[test]
fn spans_mark_the_subformulas_from_left_to_right() {
    let source = "α = 1 or ¬(y = 2) or ∀z. 2 | z";
    let units: Vec<u16> = source.encode_utf16().collect();
    let marked =
        |step: &Step| String::from_utf16_lossy(&units[step.span.start as usize..step.span.end as usize]);
    let all = "∀z. 2 | z";
    let expected = ["α = 1", "y = 2", "¬(y = 2)", "α = 1 or ¬(y = 2)", "2 | z", all, all, all, source];
    let marks: Vec<String> = explain(source).steps.iter().map(marked).collect();
    assert_eq!(
        marks.iter().map(|mark| mark.replace(['(', ')'], "")).collect::<Vec<_>>(),
        expected.map(|e| e.replace(['(', ')'], ""))
    );
}

#[test]
fn a_constant_is_one_step() {
    let steps = explain("1 + 1 = 2").steps;
    assert_eq!((steps.len(), steps[0].rule, steps[0].layers.len()), (1, Rule::Constant, 1));
}

#[test]
fn a_bound_variable_is_renamed_only_where_it_would_hide_another() {
    let last = |source| explain(source).steps.pop().unwrap().formula.text;
    assert_eq!(last("(exists k. x = 2k) or (exists k. x = 3k)"), "(∃k. x = 2k) ∨ (∃k. x = 3k)");
    assert_eq!(last("let even(t) = exists x. t = 2x\neven(x)"), "∃x'. x = 2x'");
}

#[test]
fn a_system_without_solutions_names_the_atom_and_the_reason() {
    for (source, conflict, reason) in [
        ("6x + 10y = 7", 0, "`6x + 10y` is a multiple of `2` and is never `7`"),
        ("x + y = 1 and z = 0 and x - y = 2", 2, "`x − y` leaves the remainder `1` on division by `2`"),
        ("x = 1 (mod 4) and x = 2 (mod 6)", 1, "`x` leaves the remainder `1` on division by `2`"),
        ("theory real; 2x = 1 and x + y = 1 and 3y = 1", 2, "`3y` is always `3/2`"),
        ("x >= 3 and y <= 0 and x <= 2", 2, "`x ≥ 3`, so `x ≤ 2` cannot hold"),
    ] {
        let step = explain(source).steps.pop().unwrap();
        assert_eq!((step.rule, step.system.unwrap().conflict), (Rule::System, Some(conflict)), "{source}");
        assert!(step.prose.as_str().contains(reason), "{}", step.prose);
    }
}

#[test]
fn a_method_is_cited_only_where_it_had_work_to_do() {
    for (source, reference) in [
        ("theory real; x >= 10", "as a cell"),
        ("x >= 10 or x + y = 3", "as a cell"),
        ("1 <= x + y <= 5 and z > 0", "as a cell"),
        ("x = 2 (mod 3) and 0 <= x < 9", "as a cell"),
        ("p or 2 | x", "Section 5"),
        ("6x + 10y = 7 and x <= y", "Lemma 8.2"),
        ("x + y <= 4 and x >= 3 and y >= 2", "simplex"),
        // Pugh's example, which has real points and no integer one.
        ("27 <= 11x + 13y <= 45 and -10 <= 7x - 9y <= 4", "Lenstra"),
        ("theory real; 27 <= 11x + 13y <= 45 and -10 <= 7x - 9y <= 4", "simplex"),
    ] {
        let cited = &explain(source).steps[0].reference;
        assert!(cited.contains(reference), "{source}: {cited}");
    }
    let covering = |source| explain(source).steps.pop().unwrap().questions.remove(0).reference;
    assert!(covering("x + y >= 1 or x + y <= 0").contains("as a cell"));
    assert!(covering("x + y >= 1 and x >= 0 except x >= y").contains("simplex"));
}

#[test]
fn markup_in_a_name_stays_inside_its_quotation() {
    let script = "(declare-const |`<b>$%end| Int)(assert (not (= |`<b>$%end| 1)))(check-sat)";
    let handouts = explain(script).handouts;
    assert!(handouts.markdown.contains("<b>"));
    for line in handouts.markdown.lines() {
        assert!(line.split('`').step_by(2).all(|outside| !outside.contains('<')), "{line}");
    }
    assert!(handouts.latex.contains("\\$\\%end") && !handouts.latex.replace("\\%", "").contains('%'));
}

#[test]
fn a_derivation_too_long_to_write_is_a_limit() {
    let mut options = options();
    options.max_memory = Some(20);
    let alternatives: Vec<String> = (0..400).map(|value| format!("x = {value}")).collect();
    assert_eq!(diffnf::explain(&alternatives.join(" or "), &options).unwrap_err().code(), ErrorCode::Limit);
    assert!(diffnf::solve(&alternatives.join(" or "), &options).is_ok());
}

/// With `UPDATE_SNAPSHOTS=1` the files are rewritten. Read the changes for sense before keeping them.
#[test]
fn the_prose_is_as_in_the_snapshots() {
    let odd = "forall y. y = 0 (mod 2) or y = x (mod 2)";
    for (name, source) in [
        ("odd.txt", odd),
        ("odd.md", odd),
        ("odd.tex", odd),
        (
            "covering-system.txt",
            "forall x. 2 | x or 3 | x or x = 1 (mod 4) or x = 5 (mod 6) or x = 7 (mod 12)",
        ),
        ("dropped-parts.txt", "not (2 | x or x = 1 (mod 4) or x = 0 (mod 3) or x = 2 (mod 7) or x = 11)"),
        ("line-less-a-point.txt", "theory real; exists y. 2y = x + 1 and not (x = 2 and 2y = 3)"),
        ("euclid.md", "84x + 30y = 18"),
        ("remainders.txt", "2x = 2 (mod 8) and x = 3 (mod 6)"),
        ("rows.tex", "2x + 3y + z = 1 and 4x - y + 2z = 9"),
        ("boxes.txt", "exists y. y in [0, 5] except ((x >= 2 and y <= 3) or (x <= 4 and y >= 3))"),
        ("propositions.txt", "exists b, c. (a or b) and (a -> c) and not (b and c)"),
    ] {
        let explanation = explain(source);
        let written = match name.rsplit('.').next() {
            Some("md") => explanation.handouts.markdown,
            Some("tex") => explanation.handouts.latex,
            _ => format!("{source}\n\n{explanation}\n"),
        };
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots").join(name);
        if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
            std::fs::write(&path, &written).unwrap();
        }
        assert_eq!(written, std::fs::read_to_string(path).unwrap(), "{name}");
    }
}
