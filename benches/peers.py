"""The native peers, each as a solver for engine/timing.rs: peers.py PEER FILE.

A peer is a function that does its start-up and returns the job to time, which goes from text to answer.
"""

import json
import re
import sys
import time
from collections.abc import Callable
from pathlib import Path

# It returns the answer, or a function that works the answer out of its result once the clock has stopped.
# That function may give a printed length beside it.
Job = Callable[[str], str | Callable[[], str | tuple[str, int]]]

# As in engine/answers.rs.
TRIALS = 12
VALUES = [7, 12, 3, 20, 45, 1, 9, 101, 5, 30, 2, 16, 64]


def z3_default() -> Job:
    import z3

    context = z3.Context()
    # The first script sets up the interpreter, which is start-up.
    z3.Z3_eval_smtlib2_string(context.ref(), "")
    return lambda script: z3.Z3_eval_smtlib2_string(context.ref(), script)


def z3_eliminating() -> Job:
    job = z3_default()
    return lambda script: job(script.replace("(check-sat)", "(check-sat-using (then simplify qe-light qe smt))"))


def cvc5_default() -> Job:
    import cvc5

    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("verbosity", "-1")
    parser = cvc5.InputParser(solver)

    def job(script: str) -> str:
        parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "script")
        replies = ""
        while not (command := parser.nextCommand()).isNull():
            replies += command.invoke(solver, parser.getSymbolManager())
        return replies

    return job


def highs_optimum() -> Job:
    """HiGHS reads only files, so it is given the input's. It has one thread, and must close the gap as diffnf does."""
    import highspy

    solver = highspy.Highs()
    for option, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0}.items():
        solver.setOptionValue(option, value)

    def job(_text: str) -> str:
        solver.readModel(sys.argv[2])
        solver.run()
        status = solver.modelStatusToString(solver.getModelStatus()).lower()
        return f"{solver.getObjectiveValue():.9f}" if status == "optimal" else status

    return job


def isl_emptiness() -> Job:
    import islpy

    context = islpy.Context()
    return lambda text: "unsat" if islpy.Set(text, context=context).is_empty() else "sat"


def isl_shadow() -> Job:
    """The set with its quantified variables turned into floors, and its cases merged."""
    import islpy

    context = islpy.Context()
    return lambda text: "unsat" if islpy.Set(text, context=context).compute_divs().coalesce().is_empty() else "sat"


def z3_shadow() -> Job:
    job = z3_default()

    def verdict(goals: str) -> str:
        if not goals.startswith("(goals") or "exists" in goals:
            return "unknown"
        return "unsat" if "false" in goals.split() else "sat"

    return lambda script: verdict(job(script.replace("(check-sat)", "(apply qe2)")))


def flint_hermite() -> Job:
    """A checksum of the rows of the Hermite form that are 0 in the first `skip` columns, as in engine/native.rs."""
    import flint

    def job(text: str) -> Callable[[], str]:
        skip, rows = json.loads(text)
        form = flint.fmpz_mat(rows).hnf()
        return lambda: checksum([row[skip:] for row in form.tolist() if any(row) and not any(row[:skip])])

    return job


def isl_in_parameters() -> Job:
    """barvinok's `card`, or isl's `lexmin` or `lexmax`, as far as its printed answer."""
    import islpy

    context = islpy.Context()

    def job(text: str) -> Callable[[], tuple[str, int]]:
        verb, body = text.split(" ", 1)
        points = islpy.Set(body, context=context)
        function = getattr(points, verb if verb == "card" else f"{verb}_pw_multi_aff")()
        printed = str(function)
        return lambda: (checksum(sampled(points, function)), len(re.sub(r"^.*?{|\s", "", printed)))

    return job


def sampled(points, function) -> list[list[int]]:
    """A count or a point for each trial, as in engine/answers.rs."""
    import islpy

    parameter, rows = islpy.dim_type.param, []
    names = points.get_var_names(parameter)
    for trial in range(TRIALS):
        given = islpy.Point.zero(points.params().get_space())
        for at, name in enumerate(sorted(names)):
            value = VALUES[(trial + at * (trial + 1)) % len(VALUES)]
            given = given.set_coordinate_val(parameter, names.index(name), value)
        is_count = isinstance(function, islpy.PwQPolynomial)
        terms = [function] if is_count else [function.get_at(at) for at in range(points.tuple_dim())]
        values = [term.eval(given) for term in terms]
        rows.append([0] if values[0].is_nan() else [int(str(value)) for value in values])
    return rows


def checksum(rows: list[list[int]]) -> str:
    total = 0
    for row in rows:
        for entry in row:
            total = (31 * total + int(entry)) % 1_000_000_007
    return str(total)


def summarized(replies: str) -> str:
    """A script's one verdict, or for several a 1 for each `sat` and a 0 for each `unsat`."""
    verdicts = [line for line in replies.splitlines() if line in ("sat", "unsat", "unknown")]
    if len(verdicts) > 1 and "unknown" not in verdicts:
        return "".join(str(int(verdict == "sat")) for verdict in verdicts)
    return verdicts[0] if len(verdicts) == 1 else replies.strip()


PEERS = {
    "z3": z3_default,
    "z3-qe": z3_eliminating,
    "z3-shadow": z3_shadow,
    "cvc5": cvc5_default,
    "highs": highs_optimum,
    "isl": isl_emptiness,
    "isl-shadow": isl_shadow,
    "isl-lexmin": isl_in_parameters,
    "barvinok": isl_in_parameters,
    "flint": flint_hermite,
}


def main() -> None:
    peer, text = PEERS[sys.argv[1]], Path(sys.argv[2]).read_text()
    job = peer()
    print("ready", flush=True)
    while True:
        start = time.process_time()
        result = job(text)
        ms = 1000 * (time.process_time() - start)
        answer = result() if callable(result) else summarized(result)
        answer, length = answer if isinstance(answer, tuple) else (answer, 0)
        is_answer = re.fullmatch(r"sat|unsat|infeasible|unbounded|-?[\d.]+", answer)
        run = {"answer": answer if is_answer else f"unknown: {answer}", "ms": ms, "printed_length": length}
        print(json.dumps(run), flush=True)
        job = peer()


if __name__ == "__main__":
    main()
