// The two wasm builds, each as a solver for engine/timing.rs: wasm.mjs diffnf|solve|ask|value|z3 PEERS FILE.
import { readFileSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const [name, peers, file] = process.argv.slice(2);

/** @typedef {() => (script: string) => string} Solver Starts up, and returns the job to time. */

/** Frees what the last job used, once the clock has stopped. */
let finish = () => {};

/** @returns {Promise<Solver>} */
async function diffnf() {
  const { default: init, decide } = await import("../pkg/diffnf.js");
  await init();
  return () => (script) => {
    const decision = decide(script, { timeout: 0 });
    if (!decision.ok) return "unknown";
    return decision.satisfiable ? "sat" : "unsat";
  };
}

/** @returns {Promise<Solver>} */
async function solving() {
  const { default: init, solve } = await import("../pkg/diffnf.js");
  await init();
  return () => (source) => {
    const solution = solve(source, { timeout: 0 });
    if (!solution.ok) return "unknown";
    return solution.verdict === "unsatisfiable" ? "unsat" : "sat";
  };
}

/** @returns {Promise<Solver>} */
async function asking() {
  const { default: init, ask } = await import("../pkg/diffnf.js");
  await init();
  return () => (source) => {
    const answer = ask(source, { timeout: 0 });
    if (!answer.ok) return "unknown";
    return answer.cases.length === 0 ? "unsat" : "sat";
  };
}

/** @returns {Promise<Solver>} The count or the optimum of a question without parameters. */
async function value() {
  const { default: init, ask } = await import("../pkg/diffnf.js");
  await init();
  return () => (source) => {
    const answer = ask(source, { timeout: 0 });
    if (!answer.ok) return "unknown";
    return answer.cases[0]?.value?.text.replace("−", "-") ?? (answer.cases.length === 0 ? "0" : "unbounded");
  };
}

/** @returns {Promise<Solver>} */
async function z3() {
  const { Z3, em } = await createRequire(join(peers, "package.json"))("z3-solver").init();
  // The package's own wrapper would add the start of a thread to every call.
  return () => {
    const context = Z3.mk_context(Z3.mk_config());
    // The first script sets up the interpreter, which is start-up.
    em.ccall("Z3_eval_smtlib2_string", "string", ["number", "string"], [context, ""]);
    return (script) => {
      const bytes = Buffer.from(`${script}\0`);
      const address = em._malloc(bytes.length);
      em.HEAPU8.set(bytes, address);
      const reply = em.UTF8ToString(em._Z3_eval_smtlib2_string(context, address));
      finish = () => {
        em._free(address);
        Z3.del_context(context);
      };
      return reply;
    };
  };
}

const start = await { diffnf, solve: solving, ask: asking, value, z3 }[name]();
const script = readFileSync(file, "utf8");
writeSync(1, "ready\n");
for (;;) {
  const job = start();
  const began = performance.now();
  const reply = job(script).trim();
  const ms = performance.now() - began;
  finish();
  const answer = /^(sat|unsat|unbounded|-?\d+)$/.test(reply) ? reply : `unknown: ${reply}`;
  writeSync(1, `${JSON.stringify({ answer, ms })}\n`);
}
