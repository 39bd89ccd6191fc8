// The wasm build has 32-bit words, and must still give the answers of the native one.
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { expect, test } from "@playwright/test";
import init, * as wasm from "../../../pkg/diffnf.js";
import { GALLERY } from "../../src/gallery/examples.ts";
import { COST } from "../../src/gallery/topics/cost.ts";

const command = resolve("..", process.env.CARGO_TARGET_DIR ?? "target", "debug/diffnf");
const native = (...args: string[]) =>
  JSON.parse(spawnSync(command, [...args, "--json"], { encoding: "utf8", maxBuffer: 1e8 }).stdout);

/** Seeded formulas whose numbers straddle 32 and 64 bits. */
function* randomFormulas(count: number) {
  let state = 20_260_101;
  const pick = (options) => {
    state = (state * 48_271) % 2_147_483_647;
    return options[state % options.length];
  };
  const number = () =>
    pick([
      "1",
      "2",
      "3",
      "6",
      "2147483647",
      "2147483648",
      "4294967297",
      "9223372036854775807",
      "18446744073709551616",
      "3^50",
    ]);
  const variable = () => pick(["x", "y", "z"]);
  const sum = () => `${number()}*${variable()} - ${number()}*${variable()}`;
  const atoms = {
    int: () => `${sum()} = ${number()}${pick(["", ` (mod ${number()})`])}`,
    real: () => `${sum()} = 1/${number()}`,
    bounds: () => `${variable()} ${pick(["<=", ">", "="])} ${pick(["", "-"])}${number()}`,
    bool: variable,
  };
  for (let made = 0; made < count; made++) {
    const theory = pick(Object.keys(atoms));
    const formula = (depth) =>
      depth === 0
        ? atoms[theory]()
        : `(${formula(depth - 1)} ${pick(["and", "or", "->", "except"])} ${formula(depth - 1)})`;
    yield `theory ${theory}; ${pick(["", "exists z.", "forall z.", "forall y. exists z."])} ${formula(2)}`;
  }
}

test.beforeAll(() => init());

test("wasm gives the native answers", () => {
  const gallery = GALLERY.flatMap(([, examples]) => examples.map(({ source }) => source));
  const faulty = ["x = ", "x*y = 1", "# 𝕏\np + 1 and p"];
  for (const source of [...gallery, ...faulty]) {
    for (const name of ["parse", "solve", "explain", "decide", "ask"]) {
      expect(wasm[name](source), `${name} ${source}`).toEqual(native(name, "-e", source));
    }
  }
  for (const source of randomFormulas(200)) {
    expect(wasm.solve(source), source).toEqual({ ...native("solve", "-e", source), ok: true });
  }
  for (const source of [
    "theory nat; 3x + 5y <= 10^18",
    "not (2 | x or 3 | x + y)",
    "theory real; 0 < x < y",
  ]) {
    expect(wasm.count(source), source).toEqual(native("count", "-e", source));
    expect(wasm.list(source, { most: 7 }), source).toEqual(native("list", "--most", "7", "-e", source));
    expect(wasm.optimize(source, "x - y"), source).toEqual(
      native("optimize", "--term", "x - y", "-e", source),
    );
  }
  expect(wasm.compare("2 | x", "4 | x")).toEqual(native("compare", "-e", "2 | x", "-e", "4 | x"));
});

test("the playground's lead has the words of ask, beside the very solution", () => {
  const playground = new wasm.Playground();
  for (const [source, comesWithSolution] of [
    ["x + y = 10, x - y = 3", true],
    ["solve for y: 2x + 3y = 6", true],
    ["forall x. 2x != 6", true],
    ["gcd(84, 30)", true],
    ["(declare-const x Int)(assert (< 2 x 5))(check-sat)", true],
    ["count: 0 <= x < 2^70", false],
    ["theory nat; count a, b, c: n = a + 2b + 5c", false],
    ["first y, x: 3x + 5y = 47, x, y >= 0", false],
    ["maximize 5x + 8y subject to x + y <= 6, 5x + 9y <= 45, x, y ∈ ℕ", false],
  ]) {
    const [answer, lead] = [native("ask", "-e", source), playground.lead(source)];
    expect(wasm.ask(source), source).toEqual(answer);
    expect(lead.line.text, source).toBe(answer.text);
    expect(lead.line.parts.map(({ text }) => text).join(""), source).toBe(answer.text);
    expect(playground.solveWithLead(source), source).toEqual({
      ok: true,
      asked: answer.asked,
      solution: wasm.solve(source),
      lead: comesWithSolution ? lead : null,
      atoms: expect.any(Array),
      parameters: source.endsWith("n = a + 2b + 5c") ? ["n"] : [],
      map: null,
      why: wasm.solve(source).verdict === "unsatisfiable" ? playground.why(source, null) : null,
    });
  }
  // In a point, isl reads a fraction only as a sum over a number.
  expect(playground.lead("first x: 2x = n").isl).toBe("[n] -> { [(n)/2] : (n) mod 2 = 0 }");
  expect(playground.lead("maximize 5x + 8y subject to x + y <= 6, 5x + 9y <= 45, x, y ∈ ℕ")).toMatchObject({
    value: "40",
    points: [{ x: "0", y: "5" }],
    level: { coefficients: { x: "5", y: "8" }, constant: "0" },
    aside: { text: "Relaxed to ℝ: 165/4, at x = 9/4, y = 15/4" },
  });
});

test("wasm counts the native work, so a chart is the same everywhere", () => {
  for (const { source } of COST) {
    let [short, enough] = [0, 2 ** 30];
    while (enough - short > 1) {
      const maxWork = Math.floor((short + enough) / 2);
      if (wasm.solve(source, { maxWork }).ok) enough = maxWork;
      else short = maxWork;
    }
    const succeeds = (work: number) => native("solve", "--max-work", `${work}`, "-e", source).ok;
    expect([succeeds(short), succeeds(enough)], source).toEqual([false, true]);
  }
});

test("bad arguments and explosive input give errors, and the module works afterwards", () => {
  const deep = `${"(".repeat(200_000)}x = 1${")".repeat(200_000)}`;
  for (const [args, code] of [
    [[], "syntax"],
    [[42], "syntax"],
    [[null, null], "syntax"],
    [["x = 1", { theory: "complex" }], "syntax"],
    [["x = 1", { timeout: "soon" }], "syntax"],
    [["x = 1", { timeout: -1 }], "syntax"],
    [["x = 1", { timeout: Number.NaN }], "syntax"],
    [["x = 1", { maxWork: -1 }], "syntax"],
    [["x = 1", { maxMemory: Number.NaN }], "syntax"],
    [["x * x = 1", { timeout: Infinity, maxWork: Infinity, maxMemory: Infinity }], "outside-theory"],
    [["x = 1", "int"], "syntax"],
    [["x = \ud800"], "syntax"],
    [["x = 9^9^9"], "limit"],

    [[Array.from({ length: 60 }, (_, at) => `p${at}`).join(" xor "), { timeout: 0.2 }], "limit"],
  ]) {
    expect(wasm.solve(...args), String(args).slice(0, 60)).toMatchObject({ ok: false, errors: [{ code }] });
  }
  expect(wasm.solve(deep, null)).toMatchObject({
    model: { x: "1" },
  });
});

test("results are plain objects, with null for what is absent", () => {
  const { model, counterexample } = wasm.solve("2 | x or 2 | x + 1");
  expect([Object.getPrototypeOf(model), counterexample]).toEqual([Object.prototype, null]);
});
