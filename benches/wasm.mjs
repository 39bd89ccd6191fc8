// The two wasm builds, each as a solver for engine/timing.rs: wasm.mjs diffnf|z3 PEERS FILE.
import { readFileSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const [name, peers, file] = process.argv.slice(2);

/** @typedef {() => (script: string) => string | Promise<string>} Solver Starts up, and returns the job to time. */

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
async function z3() {
  const { Z3 } = await createRequire(join(peers, "package.json"))("z3-solver").init();
  const start = () => {
    const context = Z3.mk_context(Z3.mk_config());
    return (/** @type {string} */ script) => Z3.eval_smtlib2_string(context, script);
  };
  // Its first call starts a thread, which is start-up too.
  await start()("(check-sat)");
  return start;
}

const start = await (name === "z3" ? z3() : diffnf());
const script = readFileSync(file, "utf8");
writeSync(1, "ready\n");
for (;;) {
  const job = start();
  const began = performance.now();
  const reply = (await job(script)).trim();
  const ms = performance.now() - began;
  const answer = reply === "sat" || reply === "unsat" ? reply : `unknown: ${reply}`;
  writeSync(1, `${JSON.stringify({ answer, ms })}\n`);
}
