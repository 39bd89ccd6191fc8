//! The `diffnf` command, as a shell or another program uses it.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

pub struct Outcome {
    pub status: i32,
    pub output: String,
    pub errors: String,
}

pub fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_diffnf"));
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

pub fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    let mut child = start(arguments);
    child.stdin.take().unwrap().write_all(input.as_ref()).unwrap();
    let done = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { status: done.status.code().unwrap(), output: text(done.stdout), errors: text(done.stderr) }
}

#[test]
fn the_status_tells_verdicts_from_bad_input_bad_usage_and_limits() {
    let cases: [(&[&str], &str, i32); 11] = [
        (&["solve", "-e", "-x = x + 1"], "", 0),
        (&["decide", "-"], "x = ", 1),
        (&["parse", "no such file"], "", 1),
        (&["solve", "--theory", "complex", "-e", "p"], "", 2),
        (&["solve", "--timeout", "-1", "-e", "p"], "", 2),
        (&["compare", "-e", "p"], "", 2),
        (&["solve", "-e", "x = 9^9^9"], "", 3),
        (&["--max-work", "1", "-"], "(assert true)(check-sat)", 3),
        (&["-"], "(assert q)", 1),
        (&["-"], "p cnf 1 1\ne 1 0\n1 0", 10),
        (&["-"], "p cnf 1 1\na 1 0\n1 0", 20),
    ];
    for (arguments, input, status) in cases {
        assert_eq!(run(arguments, input).status, status, "{arguments:?} {input}");
    }
}

#[test]
fn json_is_what_the_library_returns() {
    let options = diffnf::Options::default();
    let solution = serde_json::to_string(&diffnf::solve("2 | x", &options).unwrap()).unwrap();
    assert_eq!(run(&["solve", "--json", "-e", "2 | x"], "").output, solution + "\n");
    let error = serde_json::to_string(&diffnf::compare("p", "2 |", &options).unwrap_err()).unwrap();
    assert_eq!(run(&["compare", "--json", "-e", "p", "-e", "2 |"], "").output, error + "\n");
}

#[test]
fn without_a_command_a_question_is_answered_and_a_formula_is_solved() {
    let programme = "Maximize\n obj: x + 2 y\nSubject To\n c1: x + y <= 4\nEnd";
    for (source, command) in
        [("count: 0 <= x < 5", "ask"), (programme, "ask"), ("17 mod 5", "ask"), ("2 | x", "solve")]
    {
        assert_eq!(run(&["-"], source).output, run(&[command, "-"], source).output);
        assert_eq!(run(&["--json", "-"], source).output, run(&[command, "--json", "-"], source).output);
    }
    assert_eq!(run(&["-"], programme).output, "8, at x = 0, y = 4\n");
    assert_eq!(run(&["-e", "theory int; count x: 0 <= x < n"], "").output, "n if n ≥ 1\n");
}

#[test]
fn an_error_underlines_its_place_without_colour_on_a_pipe() {
    let outcome = run(&["solve", "-"], "theory int\n変 = 1 or\tx*y = 1 # \x1b[31m\n");
    let lines: Vec<&str> = outcome.errors.lines().collect();
    assert_eq!(
        lines[1..4],
        [" --> standard input:2:10", "2 | 変 = 1 or x*y = 1 #  [31m", "  |           ^^^"]
    );
    assert!(lines[4].starts_with("help: ") && outcome.output.is_empty() && !outcome.errors.contains('\x1b'));
}

#[test]
fn files_are_read_however_they_were_saved() {
    let samples = [
        ("; café\n(declare-const é Int)(declare-const è Int)\n(assert (distinct é è))\n(check-sat)", "sat\n"),
        ("c café\np cnf 1 1\n-1 0", "s cnf 1 1 1\nV -1 0\n"),
        ("# café\nforall x.\nx = x", "valid"),
    ];
    for (text, expected) in samples {
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let encodings: [Vec<u8>; 6] = [
            marked.clone().into(),
            text.replace('\n', "\r").into(),
            text.chars().map(|character| character as u8).collect(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
        ];
        for bytes in encodings {
            let outcome = run(&["-"], &bytes);
            assert!(outcome.output.starts_with(expected), "{bytes:?}: {}", outcome.errors);
        }
    }
    assert!(run(&["-"], b"\xaap").errors.contains("save the text as UTF-8"));
}

#[test]
fn a_client_on_a_pipe_gets_each_reply_before_it_writes_more() {
    let mut child = start(&["-"]);
    let (mut input, mut output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    let dialogue = [
        ("(set-option :print-success true)", "success\n"),
        ("(set-option :diagnostic-output-channel \"stdout\") ; )\n(declare-fun |x)| ", "success\n"),
        ("() Int)", "success\n"),
        ("(assert (let ((.def_0 (= |x)| (- 2)))) .def_0))\n", "success\n"),
        ("(check-sat)", "sat\n"),
        ("(get-value (|x)|))", "((|x)| (- 2)))\n"),
        // As PySMT asks, which would take a line break for the next reply.
        ("(get-value (|x)| ))\n", "((|x)| (- 2)))"),
        ("(exit)", "success\n"),
    ];
    for (command, expected) in dialogue {
        input.write_all(command.as_bytes()).unwrap();
        let mut reply = vec![0; expected.len()];
        output.read_exact(&mut reply).unwrap();
        assert_eq!(String::from_utf8(reply).unwrap(), expected);
    }
    assert!(child.wait().unwrap().success());
    assert!(output.fill_buf().unwrap().is_empty());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = start(&["solve", "-"]);
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"x = 1").unwrap();
    let done = child.wait_with_output().unwrap();
    assert!(done.status.success() && done.stderr.is_empty());
}

/// `cargo install --git` searches every visible folder, and gives up if it finds two packages with binaries.
#[test]
fn the_repository_shows_cargo_one_package() {
    let root = std::path::PathBuf::from(env!("CARGO_MANIFEST_DIR"));
    let (mut folders, mut packages) = (vec![root.clone()], Vec::new());
    while let Some(folder) = folders.pop() {
        for entry in std::fs::read_dir(&folder).unwrap().map(Result::unwrap) {
            match entry.file_name().to_string_lossy().as_ref() {
                "Cargo.toml" => packages.push(folder.clone()),
                "target" | "node_modules" => {}
                name if !name.starts_with('.') && entry.file_type().unwrap().is_dir() => {
                    folders.push(entry.path())
                }
                _ => {}
            }
        }
    }
    assert_eq!(packages, [root]);
}

#[test]
fn the_packaged_crate_has_each_file_that_its_code_reads() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let arguments = ["package", "--list", "--allow-dirty", "--offline"];
    let list = Command::new(env!("CARGO")).args(arguments).current_dir(root).output().unwrap().stdout;
    let list = String::from_utf8(list).unwrap();
    let packaged = Vec::from_iter(list.lines().filter_map(|name| root.join(name).canonicalize().ok()));
    let mut count = 0;
    for file in packaged.iter().filter(|file| file.extension().is_some_and(|extension| extension == "rs")) {
        let code: String = std::fs::read_to_string(file).unwrap().split_whitespace().collect();
        let beside = file.parent().unwrap();
        for (opening, base) in [("include_str!(\"", beside), ("#[path=\"", beside), ("_DIR\"),\"/", root)] {
            for rest in code.split(opening).skip(1) {
                let read = base.join(rest.split('"').next().unwrap()).canonicalize().unwrap();
                assert!(packaged.iter().any(|path| path.starts_with(&read)), "{file:?} reads {read:?}");
                count += 1;
            }
        }
    }
    assert!(count >= 2);
}

#[test]
fn the_statistics_name_the_method_that_the_switches_leave() {
    let answerers = |switches: &[&str]| {
        let source = ["decide", "--statistics", "-e", "0 < x < y < 3 and x + y != 3"];
        let Outcome { output, errors, .. } = run(&[&source, switches].concat(), "");
        assert!(output.starts_with("unsatisfiable"), "{output}");
        let answered = errors.lines().filter(|line| line.contains("answers 1"));
        answered.map(|line| line.split(':').next().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(answerers(&["--only", "search"]), ["search"]);
    assert_eq!(answerers(&["--only", "elimination"]), ["elimination"]);
    assert_eq!(answerers(&["--without", "search,inlining"]), ["elimination"]);
    assert_eq!(run(&["decide", "--only", "luck", "-e", "p"], "").status, 2);
    assert_eq!(run(&["decide", "-e", "p"], "").errors, "");
}
