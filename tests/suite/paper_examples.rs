//! The examples of Haase, Mansutti and Pouly (LMCS 22(1:21), 2026), and the four places where its
//! text must not be followed. docs/how-it-works.md explains those.

use diffnf::{Cell, Verdict};

use crate::oracle::{contains, solved};

fn assert_means(source: &str, range: std::ops::Range<i64>, meaning: impl Fn(i64) -> bool) {
    let solution = solved(source);
    range.for_each(|x| assert_eq!(contains(&solution, &[x]), meaning(x), "{source} at {x}"));
}

const PHI: &str = "(a or b) and (not a or c) and (not b or not c)";
const PSI: &str = "(a or b) - ((a or (b and c)) - ((a and c) - (a and b and c)))";

#[test]
fn the_running_example_and_its_chain_in_the_paper_tighten_alike() {
    // The least solutions are ac and b; above them, the least failures are ab and bc.
    let atoms =
        |cell: &Cell| if let Cell::Cube { atoms, .. } = cell { atoms.concat() } else { panic!("{cell:?}") };
    for source in [PHI, PSI] {
        let layers: Vec<Vec<String>> =
            solved(source).layers.iter().map(|layer| layer.cells.iter().map(atoms).collect()).collect();
        assert_eq!(layers, [["ac", "b"], ["ab", "bc"]], "{source}");
    }
}

#[test]
fn the_running_examples_quantifiers_go_as_in_the_paper() {
    assert_eq!(solved("exists b, c. a or b").verdict, Verdict::Valid);
    assert_means("forall b, c. a or b -> a or (b and c)", 0..2, |a| a == 1);
    assert_means("exists b, c. a and c", 0..2, |a| a == 1);
    assert_eq!(
        solved("(exists b, c. a and c) and forall b, c. a and c -> a and b and c").verdict,
        Verdict::Unsatisfiable
    );
    assert_eq!(solved(&format!("forall a. exists b, c. {PHI}")).verdict, Verdict::Valid);
}

#[test]
fn evenness_is_a_cell_though_no_equation_says_it() {
    let solution = solved("exists y. x = 2y");
    let [Cell::Lattice { base, periods, .. }] = &solution.layers[0].cells[..] else { panic!("{solution}") };
    assert_eq!(solution.layers.len(), 1);
    assert_eq!(base, &["0"]);
    assert_eq!(periods, &[["2"]]);
    assert_eq!(solved("theory real\nexists y. x = 2y").verdict, Verdict::Valid);
}

#[test]
fn horn_sentences_decide_systems_of_non_congruences() {
    let covering = [(0, 2), (0, 3), (1, 4), (5, 6), (7, 12)];
    for left_out in 0..=covering.len() {
        let classes =
            || covering.iter().enumerate().filter(|(at, _)| *at != left_out).map(|(_, class)| class);
        let clauses: Vec<String> = classes().map(|(r, m)| format!("not (x - {r} = {m}y)")).collect();
        let avoided = format!("forall y. {}", clauses.join(" and "));
        assert_means(&avoided, -24..24, |x| classes().all(|(r, m)| (x - r) % m != 0));
        let wanted = if left_out < covering.len() { Verdict::Valid } else { Verdict::Unsatisfiable };
        assert_eq!(solved(&format!("exists x. {avoided}")).verdict, wanted);
    }
}

#[test]
fn boxes_cover_a_fibre_together_that_none_covers_alone() {
    let source = "forall y. 0 <= y <= 9 -> (y <= 4 and x >= 1) or (y >= 5 and x <= 6) or (y >= 3 and x >= 9)";
    assert_means(source, -5..15, |x| (1..=6).contains(&x) || x >= 9);
}

#[test]
fn correction_1_parts_are_met_before_they_are_projected() {
    assert_means("forall y. y ≡ 0 (mod 2) or y ≡ x (mod 2)", -6..6, |x| x % 2 != 0);
    // The printed formula looks only at these two, so it cannot tell odd from even.
    assert_eq!(
        solved("vars x\n(exists y. y ≡ 0 (mod 2)) and exists y. y ≡ x (mod 2)").verdict,
        Verdict::Valid
    );
}

#[test]
fn correction_2_only_what_lies_in_the_cell_is_taken_away() {
    assert_eq!(solved("forall y. y = 0 -> (true except y = 1)").verdict, Verdict::Valid);
    let printed = "(forall y. y = 0 -> true) except (exists y. y = 1)";
    assert_eq!(solved(printed).verdict, Verdict::Unsatisfiable);
}

#[test]
fn correction_3_the_empty_set_of_parts_is_not_counted() {
    // Counting it would give −1 + 1/2 + 1/2 for these, and not the 1 that means "covered".
    assert_eq!(solved("forall y. y ≡ 0 (mod 2) or y ≡ 1 (mod 2)").verdict, Verdict::Valid);
    assert_eq!(solved("forall y. y ≡ 0 (mod 2) or y ≡ 0 (mod 3)").verdict, Verdict::Unsatisfiable);
}

#[test]
fn correction_4_a_new_variable_is_free_and_not_zero() {
    let line = solved("theory real\nvars x, y\nx = 1");
    let [Cell::Subspace { periods, .. }] = &line.layers[0].cells[..] else { panic!("{line}") };
    assert_eq!(periods, &[["0", "1"]]);
    let point = solved("theory real\nx = 1 and y = 2").model.unwrap();
    assert_eq!((point.get("x"), point.get("y")), (Some("1"), Some("2")));
}
