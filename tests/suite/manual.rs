//! The examples in the README and the docs do what they say.

use std::path::{Path, PathBuf};
use std::process::Command;

use diffnf::{Options, parse};

fn pages() -> Vec<String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = std::fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    paths.chain([root.join("README.md")]).map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

/// Each `$` command of the `console` blocks, with its `>` lines, and the lines that it prints.
fn transcripts(page: &str) -> Vec<(String, Vec<&str>)> {
    let mut transcripts: Vec<(String, Vec<&str>)> = Vec::new();
    for line in
        page.split("```console\n").skip(1).flat_map(|block| block.lines().take_while(|line| *line != "```"))
    {
        match (line.strip_prefix("$ "), line.strip_prefix("> "), transcripts.last_mut()) {
            (Some(command), ..) => transcripts.push((command.to_string(), Vec::new())),
            (_, Some(more), Some((command, output))) if output.is_empty() => *command += &format!("\n{more}"),
            (.., last) => last.expect("a block starts with a command").1.push(line),
        }
    }
    transcripts
}

#[test]
fn each_command_prints_what_is_shown() {
    let directory = Path::new(env!("CARGO_BIN_EXE_diffnf")).parent().unwrap().to_path_buf();
    let others: Vec<PathBuf> = std::env::split_paths(&std::env::var_os("PATH").unwrap()).collect();
    let (path, mut count) = (std::env::join_paths([directory].into_iter().chain(others)).unwrap(), 0);
    for page in pages() {
        let runs_diffnf = |command: &str| command.starts_with("diffnf ") || command.contains("| diffnf ");
        for (command, shown) in transcripts(&page).into_iter().filter(|entry| runs_diffnf(&entry.0)) {
            let done = Command::new("sh")
                .args(["-c", &format!("exec 2>&1\n{command}")])
                .env("PATH", &path)
                .output()
                .unwrap();
            let output = String::from_utf8(done.stdout).unwrap();
            // A line of `…` stands for the rest.
            let cut = shown.iter().position(|line| *line == "…");
            let printed: Vec<&str> = output.lines().take(cut.unwrap_or(usize::MAX)).collect();
            assert_eq!(printed, shown[..cut.unwrap_or(shown.len())], "{command}");
            count += 1;
        }
    }
    assert!(count >= 10);
}

#[test]
fn each_spelling_is_read_or_refused_as_shown() {
    let page = include_str!("../../docs/language.md");
    let rows = |heading: &str| -> Vec<(&str, &str)> {
        let lines = page.split_once(heading).unwrap().1.lines().skip(2).take_while(|line| !line.is_empty());
        lines.map(|line| line[3..line.len() - 2].split_once("` | ").unwrap()).collect()
    };
    let (read, refused) = (rows("| typed | read as |"), rows("| typed | refused because |"));
    assert!(!read.is_empty() && !refused.is_empty());
    for (typed, meaning) in read {
        assert_eq!(parse(typed, &Options::default()).unwrap().text, meaning.trim_matches('`'));
    }
    let warned = page.split_once("| typed | the warning |").unwrap().1.lines().skip(2);
    for row in warned.take_while(|line| !line.is_empty()) {
        for typed in row[3..].split_once("` | ").unwrap().0.split("`, `") {
            assert_ne!(parse(typed, &Options::default()).unwrap().warnings, [], "{typed}");
        }
    }
    for (typed, reason) in refused {
        assert_eq!(parse(typed, &Options::default()).unwrap_err().diagnostics()[0].message, reason);
    }
}
