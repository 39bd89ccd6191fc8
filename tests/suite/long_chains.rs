//! Long chains of inequalities are decided in memory and work that grow only as they do.

use fastrand::Rng;

use crate::oracle::{seeds, with_work};

/// `x[to] − x[from] ≥ length`, where x0 stands for 0.
type Edge = (usize, usize, i64);

fn written(edges: &[Edge]) -> String {
    let name = |at: usize| if at == 0 { "0".into() } else { format!("x{at}") };
    let atoms = edges.iter().map(|&(from, to, length)| format!("{} - {} >= {length}", name(to), name(from)));
    atoms.collect::<Vec<_>>().join(" and ")
}

/// By Bellman and Ford, with no cleverness.
fn has_solution(edges: &[Edge], count: usize) -> bool {
    let mut values = vec![0; count + 1];
    for _ in 0..=count {
        edges.iter().for_each(|&(from, to, length)| values[to] = values[to].max(values[from] + length));
    }
    edges.iter().all(|&(from, to, length)| values[to] - values[from] >= length)
}

#[test]
fn thousands_of_variables_in_a_row_need_little_memory() {
    let chain = (1..=3000).map(|at| format!("x{at}")).collect::<Vec<_>>().join(" < ");
    // A row for each variable in terms of those before it would have four million terms.
    let mut options = with_work(60_000_000);
    options.max_memory = Some(20);
    for (source, is_satisfiable) in [
        (chain.clone(), true),
        (format!("theory real; 0 < {chain} < 1"), true),
        (format!("0 < {chain} <= 3000"), true),
        (format!("0 < {chain} < 3000"), false),
        (format!("{chain} < x1"), false),
        (format!("{chain} and (x1 > 5 or x3000 < 0)"), true),
        (format!("{chain} and 2x1 + 3y = 7 and y <= z + x2"), true),
    ] {
        let decision =
            diffnf::decide(&source, &options).unwrap_or_else(|error| panic!("{source:.30}: {error}"));
        assert_eq!(decision.satisfiable, is_satisfiable, "{source:.30}");
    }
}

#[test]
fn random_chains_with_short_cuts_agree_with_bellman_and_ford() {
    let mut verdicts = [0, 0];
    for seed in seeds(24) {
        let (mut rng, count) = (Rng::with_seed(seed), 150);
        let mut order: Vec<usize> = (0..=count).collect();
        rng.shuffle(&mut order);
        let mut edges: Vec<Edge> = order.windows(2).map(|pair| (pair[0], pair[1], rng.i64(1..=3))).collect();
        // Upper bounds on long stretches, close to what those need.
        for _ in 0..rng.usize(1..=3) {
            let (first, last) = (rng.usize(..20), rng.usize(count - 20..count));
            let needed: i64 = edges[first..last].iter().map(|edge| edge.2).sum();
            edges.push((order[last], order[first], rng.i64(-2..=1) - needed));
        }
        rng.shuffle(&mut edges);
        let source = format!("theory {}; {}", ["int", "real"][seed as usize % 2], written(&edges));
        let model = diffnf::decide(&source, &with_work(500_000_000)).unwrap().model;
        assert_eq!(model.is_some(), has_solution(&edges, count), "{source}");
        verdicts[usize::from(model.is_some())] += 1;
        let Some(model) = model else { continue };
        let value = |at: usize| model.get(&format!("x{at}")).map_or(0, |value| value.parse::<i64>().unwrap());
        assert!(edges.iter().all(|&(from, to, length)| value(to) - value(from) >= length), "{source}");
    }
    assert!(verdicts.iter().all(|count| *count >= 5), "{verdicts:?}");
}
