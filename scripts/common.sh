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

checksums=${DIFFNF_CHECKSUMS:-scripts/checksums}

# Takes the name of a download, and fails if it has none.
recorded_checksum() { awk -v name="$1" '$2 == name { print $1; found = 1 } END { exit !found }' "$checksums"; }

# Ends the script unless a file is the one that was recorded under its name.
verify() {
  local sum=(sha256sum)
  command -v sha256sum >/dev/null || sum=(shasum -a 256)
  [[ $("${sum[@]}" <"$1" | cut -d' ' -f1) == "$(recorded_checksum "${1##*/}")" ]] ||
    fail "$1 does not have the checksum that $checksums records, so it is not used."
}

# Takes a folder, a crate and its version. Cargo compiles the copy in its cache, so that is checked first.
install_crate() {
  local copy install=(cargo install --quiet --debug --force --root "$1" "$2" --version "$3")
  recorded_checksum "$2-$3.crate" >/dev/null || fail "$checksums has no checksum for $2-$3.crate."
  cargo info --quiet --registry crates-io "$2@$3" >/dev/null
  for copy in "${CARGO_HOME:-$HOME/.cargo}"/registry/cache/*/"$2-$3.crate"; do
    [[ -f $copy ]] || fail "Cargo did not download $2 $3, so it cannot be checked."
    verify "$copy"
  done
  "${install[@]}" --locked >&2 && return
  # A mirror may lack a version that the lock file names.
  say "Trying $2 with its newest dependencies, which only the registry's own checksums cover."
  "${install[@]}" >&2
}

# Asks, if there is somebody to ask.
confirm() {
  local answer
  [[ -t 0 && -z ${CI:-} ]] || return 0
  read -r -p "diffnf: Go on? [Y/n] " answer
  [[ $answer != [nN]* ]] || fail "Nothing was installed."
}

# Installs Debian packages, saying first which and why. apt checks them against Debian's signed lists.
install_system_packages() {
  local why=$1 as_root=
  shift
  command -v apt-get >/dev/null || fail "$why, and there is no apt-get here to install $*."
  [[ $(id -u) == 0 ]] || as_root=sudo
  say "$why."
  say "About to install these SYSTEM packages with apt-get: $*"
  confirm
  $as_root apt-get update -qq >&2
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}
