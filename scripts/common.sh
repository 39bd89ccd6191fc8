# Shared by the scripts beside it. Source it; it moves to the repository's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

say() { echo "diffnf: $*" >&2; }

fail() {
  say "$@"
  exit 1
}

# Whether one version, such as 1.88.0, is another, such as 1.88, or later.
is_at_least() {
  local have want part
  IFS=.- read -ra have <<<"$1"
  IFS=.- read -ra want <<<"$2"
  for part in 0 1 2; do
    ((${have[part]:-0} == ${want[part]:-0})) || return $((${have[part]:-0} < ${want[part]:-0}))
  done
}

rust_version() { rustc --version | cut -d' ' -f2; }

# Prints a setting of wasm-pack.toml, such as `tools.wasm-pack`: a list one item to a line, a table
# as `key=value` lines.
setting() {
  (cd www && node --input-type=module -e '
    import { readFileSync } from "node:fs";
    import { parse } from "smol-toml";
    const path = process.argv[1];
    const value = path.split(".").reduce((table, key) => table?.[key], parse(readFileSync("../wasm-pack.toml", "utf8")));
    if (value === undefined) { console.error(`wasm-pack.toml has no ${path}`); process.exit(1); }
    const lines = Array.isArray(value) ? value : typeof value === "object" ? Object.entries(value).map((pair) => pair.join("=")) : [value];
    for (const line of lines) console.log(String(line));
  ' "$1")
}

# Installs Debian packages, saying first which and why.
install_system_packages() {
  local why=$1 as_root=
  shift
  command -v apt-get >/dev/null || fail "$why, and there is no apt-get here to install $*."
  [[ $(id -u) == 0 ]] || as_root=sudo
  say "$why."
  say "About to install these SYSTEM packages with apt-get: $*"
  if [[ -t 0 && -z ${CI:-} ]]; then
    read -r -p "diffnf: Go on? [Y/n] " answer
    [[ $answer != [nN]* ]] || fail "Nothing was installed."
  fi
  $as_root apt-get update -qq >&2
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}
