"""Drives the command from PySMT, as if it were Z3. Needs `pip install pysmt`.

    python3 tests/clients/drive_pysmt.py target/release/diffnf
"""

import sys

from pysmt.logics import LIA, QF_LRA
from pysmt.shortcuts import GE, LT, And, Equals, Exists, Int, Not, Plus, Real, Solver, Symbol, Times, get_env
from pysmt.typing import INT, REAL


def drive(name: str, command: list[str]) -> None:
    get_env().factory.add_generic_solver(name, command, [LIA, QF_LRA])
    n, a, b = (Symbol(letter, INT) for letter in "nab")
    payable = Exists([a, b], And(GE(a, Int(0)), GE(b, Int(0)), Equals(n, Plus(Times(Int(3), a), Times(Int(5), b)))))
    with Solver(name=name, logic=LIA) as solver:
        solver.add_assertion(And(GE(n, Int(0)), Not(payable)))
        solver.push()
        unpayable = set()
        while solver.solve():
            value = solver.get_value(n)
            unpayable.add(value.constant_value())
            solver.add_assertion(Not(Equals(n, value)))
        assert unpayable == {1, 2, 4, 7}, unpayable
        solver.pop()
        assert solver.solve()
    r = Symbol("r", REAL)
    with Solver(name=name, logic=QF_LRA) as solver:
        solver.add_assertion(And(LT(Real(-1), r), LT(r, Real(0))))
        assert solver.solve() and -1 < solver.get_model().get_py_value(r) < 0


if __name__ == "__main__":
    drive("plain", [sys.argv[1], "-"])
    drive("as-z3", [sys.argv[1], "-smt2", "-in"])
    print("PySMT got the right answers")
