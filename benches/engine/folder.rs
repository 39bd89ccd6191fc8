//! The SMT-LIB scripts or LP files under a folder, with their expected answers.

use std::fs;
use std::io;
use std::path::Path;

use crate::race::{Entry, Race};
use crate::report::Report;
use crate::solvers::Bench;

const MANIFESTS: &str = "benches/outside";

/// The table with the columns `file` and `expected`: the manifest of the folder's name, or its own `index.tsv`.
fn index(root: &Path, name: &str) -> String {
    fs::read_to_string(format!("{MANIFESTS}/{name}.tsv"))
        .or_else(|_| fs::read_to_string(root.join("index.tsv")))
        .unwrap_or_default()
}

/// The files with an extension, grouped by the folders that they are in. An answer comes from the index, or else
/// from a name that ends in `-sat` or `-unsat`.
fn entries(root: &Path, extension: &str, index: &str) -> io::Result<Vec<Entry>> {
    let table: Vec<Vec<&str>> = index.lines().map(|line| line.split('\t').collect()).collect();
    let column = |title: &str| table.first()?.iter().position(|cell| *cell == title);
    let listed = |name: &str| {
        let (file, expected) = (column("file")?, column("expected")?);
        table.iter().find(|row| row.get(file) == Some(&name))?.get(expected).copied()
    };
    let (mut entries, mut waiting) = (Vec::new(), vec![root.to_owned()]);
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            waiting
                .extend(fs::read_dir(&path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?);
        } else if path.extension().is_some_and(|it| it == extension) {
            let name = path.strip_prefix(root).unwrap_or(&path).to_string_lossy().into_owned();
            let in_name = ["sat", "unsat"].into_iter().find(|it| name.ends_with(&format!("-{it}.smt2")));
            entries.push(Entry {
                group: name.rsplit_once('/').map_or(".", |(folder, _)| folder).to_owned(),
                answer: listed(&name).filter(|it| *it != "unknown").or(in_name).map(str::to_owned),
                text: String::from_utf8_lossy(&fs::read(&path)?).into_owned(),
                name,
            });
        }
    }
    entries.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(entries)
}

/// Tells programmes with integers from those without.
fn by_kind(programme: Entry) -> Entry {
    let declares_integers =
        |line: &str| ["general", "integer", "binar"].iter().any(|it| line.to_lowercase().starts_with(it));
    let kind = if programme.text.lines().any(declares_integers) { "integer" } else { "linear" };
    Entry { group: kind.to_owned(), ..programme }
}

pub fn run(bench: &Bench, root: &Path, name: &str, report: &mut Report) -> io::Result<()> {
    let index = index(root, name);
    let (scripts, programmes) = (entries(root, "smt2", &index)?, entries(root, "lp", &index)?);
    if scripts.is_empty() && programmes.is_empty() {
        return Err(io::Error::other(format!("{} has no .smt2 or .lp file", root.display())));
    }
    if !scripts.is_empty() {
        let race = Race::of_scripts(bench);
        let rows = race.run(bench, scripts, report)?;
        race.summarize(&rows, report);
        report.plot(&race.plot(&rows));
    }
    if !programmes.is_empty() {
        let race = Race::of_programmes();
        let rows = race.run(bench, programmes.into_iter().map(by_kind), report)?;
        race.summarize(&rows, report);
    }
    Ok(())
}
