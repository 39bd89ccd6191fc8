//! The command as a solver at the end of a live pipe.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout};

use crate::command::{run, start};

/// It reads replies line by line, and never reads standard error.
pub struct Client {
    child: Child,
    replies: BufReader<ChildStdout>,
}

impl Client {
    pub fn new(arguments: &[&str]) -> Client {
        let mut child = start(arguments);
        Client { replies: BufReader::new(child.stdout.take().unwrap()), child }
    }

    pub fn tell(&mut self, commands: &str) {
        self.child.stdin.as_ref().unwrap().write_all(commands.as_bytes()).unwrap();
    }

    pub fn ask(&mut self, commands: &str) -> String {
        self.tell(commands);
        let mut line = String::new();
        self.replies.read_line(&mut line).unwrap();
        line.trim_end().to_string()
    }

    /// Sends so much that does not matter that the solver starts afresh from what does.
    pub fn force_tidying(&mut self) {
        self.tell(&format!("(set-info :padding |{}|)", " ".repeat(400_000)));
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

/// That n + 1 pigeons sit in n holes, which no search refutes in a lifetime.
fn pigeons(holes: usize) -> String {
    let seat = |pigeon: usize, hole: usize| format!(" p{pigeon}_{hole}");
    let mut script = String::new();
    for pigeon in 0..=holes {
        let seats: Vec<String> = (0..holes).map(|hole| seat(pigeon, hole)).collect();
        script.extend(seats.iter().map(|seat| format!("(declare-const{seat} Bool)")));
        script += &format!("(assert (or{}))", seats.concat());
        for (other, hole) in (0..pigeon).flat_map(|other| (0..holes).map(move |hole| (other, hole))) {
            script += &format!("(assert (not (and{}{})))", seats[hole], seat(other, hole));
        }
    }
    script
}

#[test]
fn the_arguments_of_z3_are_taken() {
    let mut spellings = vec![
        &["-in"][..],
        &["-smt2", "-in", "-v:0"],
        &["-nw", "-in", "-smt2", "-T:1000", "-t:500000", "-memory:2048", "smt.random_seed=3", "model=true"],
        &["--timeout", "0"],
        &["-smt2"],
    ];
    spellings.extend(cfg!(unix).then_some(&["/dev/stdin"][..]));
    for arguments in spellings {
        let mut client = Client::new(arguments);
        assert_eq!(client.ask("(declare-const x Int)(assert (= x 2))(check-sat)"), "sat", "{arguments:?}");
        assert_eq!(client.ask("(get-value (x))"), "((x 2))");
    }
    let mut client = Client::new(&["-in", "smtlib2_compliant=true", "-t:70"]);
    assert_eq!(
        [client.ask("(reset)"), client.ask("(push)"), client.ask("(get-option :timeout)")],
        ["success", "success", "70"]
    );
    assert_eq!(run(&["-in", "-T:soon"], "").status, 2);
    assert!(run(&["-e", "x=1"], "").output.contains("solutions: x = 1"));
    assert_eq!(run(&["-in", "-nw"], "(assert x)(check-sat)").errors, "");
}

#[test]
fn each_kind_of_timeout_ends_a_hopeless_check() {
    let hopeless = pigeons(16) + "(check-sat)";
    let mut client = Client::new(&["--timeout", "0"]);
    assert_eq!(client.ask(&format!("(set-option :timeout 50)(push){hopeless}")), "unknown");
    assert_eq!(client.ask("(get-info :reason-unknown)"), "(:reason-unknown \"timeout\")");
    assert_eq!(client.ask("(pop)(check-sat)"), "sat");
    assert_eq!(Client::new(&["-in", "-t:50"]).ask(&hopeless), "unknown");
    assert_eq!(Client::new(&["-in", "-T:1"]).ask(&hopeless), "timeout");
}

#[test]
fn a_tactic_has_the_time_that_it_asks_for() {
    let mut client = Client::new(&["--timeout", "0"]);
    client.tell(&pigeons(16));
    for tactic in
        ["(try-for smt 20)", "(then simplify (or-else (try-for sat 10) (try-for smt 10)))", "smt :timeout 20"]
    {
        assert_eq!(client.ask(&format!("(check-sat-using {tactic})")), "unknown");
        assert_eq!(client.ask("(get-info :reason-unknown)"), "(:reason-unknown \"timeout\")");
    }
    assert_eq!(
        client.ask(&format!("(reset){}(check-sat-using (or-else (try-for sat 1) smt))", pigeons(6))),
        "unsat"
    );
}

#[test]
fn the_flags_of_z3_print_a_version_a_model_and_statistics() {
    assert!(run(&["-version"], "").output.starts_with(concat!("diffnf version ", env!("CARGO_PKG_VERSION"))));
    let script = "(declare-const x Int)(assert (= x 2))(check-sat)";
    assert_eq!(run(&["-in", "-model"], script).output, "sat\n(\n  (define-fun x () Int 2)\n)\n");
    assert_eq!(run(&["-in", "-model"], format!("{script}(check-sat false)")).output, "sat\nunsat\n");
    assert!(run(&["-in", "-st"], script).output.starts_with("sat\n(:num-checks 1\n"));
    let file = concat!("-file:", env!("CARGO_MANIFEST_DIR"), "/tests/data/scripts/progression.smt2");
    assert!(run(&["-smt2", file], "").output.ends_with("sat\n"));
}

#[test]
#[cfg(unix)]
fn the_statuses_are_those_of_z3_only_under_its_name() {
    use std::os::unix::process::CommandExt;
    let cases: [(&[&str], [i32; 2]); 7] = [
        (&["-e", "(check-sat)"], [0, 0]),
        (&["-e", "(declare-const x Int)(assert (= (* x x) 4))(check-sat)"], [0, 1]),
        (&["--max-work", "1", "-e", "(check-sat)(check-sat (< 1 2))"], [0, 3]),
        (&["-e", "(assert x)(check-sat)"], [1, 1]),
        (&["-e", "p cnf 1 1\n1 0"], [0, 10]),
        (&["-file:no such file"], [108, 1]),
        (&["-no-such-flag"], [109, 2]),
    ];
    for (arguments, statuses) in cases {
        let status = |name| {
            let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_diffnf"));
            command.arg0(name).args(arguments).output().unwrap().status.code().unwrap()
        };
        assert_eq!(["bin/z3", "z3/not-z3"].map(status), statuses, "{arguments:?}");
    }
}

#[test]
fn progress_stays_off_a_pipe() {
    let outcome = run(&["-in", "-T:3"], pigeons(16) + "(check-sat)");
    assert_eq!((&*outcome.output, &*outcome.errors), ("timeout\n", ""));
}

#[test]
fn standard_error_need_not_be_read() {
    let mut client = Client::new(&["-"]);
    client.tell("(declare-const x Int)");
    for _ in 0..1000 {
        assert_eq!(client.ask("(check-sat-assuming ((= (* x x) 4)))\n"), "unknown");
    }
}

/// Without giving memory back, each of these would pass the limit of 4 MB.
#[test]
fn a_client_goes_on_in_bounded_memory() {
    let sum = "(+ x x x x x x x x x x x x x x x x x x x x)";
    let query = |i: usize| {
        format!("(assert (! (and {}) :named a{i}))(check-sat)", format!("(= {sum} {})", 20 * i).repeat(40))
    };
    let loops: [(&str, &dyn Fn(usize) -> String); 4] = [
        ("", &|i| format!("(reset)(declare-const x Int){}", query(i))),
        ("(declare-const x Int)(push)", &|i| format!("(pop)(push){}", query(i))),
        ("", &|i| format!("(reset-assertions)(declare-const x Int){}", query(i))),
        ("(set-option :global-declarations true)(declare-const x Int)(push)", &|i| {
            format!("(pop)(push){}", query(i).replace(":named", ":note"))
        }),
    ];
    for (opening, round) in loops {
        let mut client = Client::new(&["-in", "-memory:4"]);
        client.tell(opening);
        for i in 0..600 {
            assert_eq!(client.ask(&round(i)), "sat", "round {i} of {}", &round(0)[..30]);
        }
    }
}

#[test]
#[ignore = "takes long unless optimised"]
fn input_may_be_longer_than_any_one_source() {
    let mut client = Client::new(&["-"]);
    client.tell("(declare-const x Int)");
    let comment = format!(";{}\n", " ".repeat(1 << 20));
    (0..65).for_each(|_| client.tell(&comment));
    assert_eq!(client.ask("(check-sat)"), "sat");
}

#[test]
fn places_models_and_cores_outlast_the_tidying() {
    let mut client = Client::new(&["-"]);
    assert_eq!(client.ask("(declare-const x Int)\n\n(assert (! (= x 3) :named three))(check-sat)"), "sat");
    client.force_tidying();
    assert_eq!(client.ask("(get-value (x))(check-sat (= x 4))"), "((x 3))");
    client.force_tidying();
    assert_eq!([client.ask(""), client.ask("(get-unsat-core)")], ["unsat", "(three (= x 4))"]);
    client.tell("\n(push) (assert\n  (= x (* x x)))(assert (= x (div x 0)))");
    client.force_tidying();
    client.force_tidying();
    assert_eq!(client.ask("(check-sat)"), "unknown");
    assert!(client.ask("(get-info :reason-unknown)").contains("line 5 column 8:"));
    assert!(client.ask("\n(pop) (pop)").contains("line 6 column 8:"));
}

#[test]
fn easy_smt_drives_it_as_it_would_z3() -> std::io::Result<()> {
    use easy_smt::{ContextBuilder, Response};
    let mut solver = ContextBuilder::new().with_z3_defaults().solver(env!("CARGO_BIN_EXE_diffnf")).build()?;
    let (x, y) =
        (solver.declare_const("x", solver.int_sort())?, solver.declare_const("y", solver.int_sort())?);
    solver.assert(solver.named("sum", solver.eq(solver.plus(x, y), solver.numeral(10))))?;
    solver.push()?;
    solver.assert(solver.named("odd", solver.eq(solver.sub(x, y), solver.numeral(3))))?;
    assert_eq!(solver.check()?, Response::Unsat);
    let core = solver.get_unsat_core()?;
    assert_eq!(solver.display(core).to_string(), "(sum odd)");
    solver.pop()?;
    solver.assert(solver.eq(solver.sub(x, y), solver.numeral(4)))?;
    assert_eq!(solver.check()?, Response::Sat);
    let values = solver.get_value(vec![x, y])?;
    assert_eq!([solver.get_u32(values[0].1), solver.get_u32(values[1].1)], [Some(7), Some(3)]);
    Ok(())
}
