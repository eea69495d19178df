#!/usr/bin/env bash
# Measures the size and the debug build time of the code for large guides, and fails if UTILMD
# G1.0a takes 15 seconds or more, or if four times the variants take over six times as long.
# It judges CPU time, which other work on the machine hardly changes. Needs ../shared.
# An argument is the path of a built `edimig`, which saves building one.
set -euo pipefail
edimig=(cargo run --quiet -p edimig-cli --)
[[ $# == 0 ]] || edimig=("$(realpath "$1")")
cd "$(dirname "$0")/.."
root=$PWD
scratch=$root/target/build-time

# A guide with UTILMD's frame and $1 different groups of six segments each.
synthetic() {
    echo 'message UTILMD:D:11A:UN:X'
    echo '0020 M - BGM+E01+{number}'
    for ((i = 0; i < $1; i++)); do
        cat <<EOF
0410 D*99 group$i SG8
  0420 M - SEQ+$i+{number?}
  0430 D reference RFF+Z19:{_}
  0440 R product:Product$i PIA+5+{id}:{kind: Kind$i}
  0500 D*9 feature:Feature$i SG10
    0510 M - CCI+++$i
    0520 R device:Device$i CAV+Z30:::{id}:{detail?}
    0520 D size CAV+Z31:::{_: Kind$i}
EOF
    done
    for ((i = 0; i < $1; i++)); do printf 'codes Kind%s\n  Z01\n  Z02\n  Z03\n' "$i"; done
}

# Builds a crate from the description on standard input, prints a row, and sets $cpu. The first
# build compiles the dependencies; the later ones only the generated code, and the least time counts.
measure() {
    rm -rf "$scratch/crate" "$scratch"/target/debug/build/measured-*
    mkdir -p "$scratch"/crate/{src,spec}
    cat >"$scratch/crate/spec/guide.mig"
    cd "$scratch/crate"
    cp "$root/Cargo.lock" .
    cat >Cargo.toml <<EOF
[package]
name = "measured"
edition = "2024"
[workspace]
[dependencies]
edimig.path = "../../../runtime"
[build-dependencies]
edimig-codegen.path = "../../../codegen"
EOF
    echo 'fn main() -> std::process::ExitCode { edimig_codegen::Builder::new().dir("spec").run() }' >build.rs
    echo >src/lib.rs
    local -x CARGO_TARGET_DIR=$scratch/target CARGO_INCREMENTAL=0
    cargo build --quiet
    # Reading and writing are called, so that generic code is compiled too.
    cat >src/lib.rs <<EOF
edimig::include_messages!();
pub fn rewrite(bytes: &[u8]) -> Option<Vec<u8>> {
    edimig::Interchange::<AnyMessage>::parse(bytes).ok()?.to_vec().ok()
}
EOF
    local TIMEFORMAT='%R %U %S' wall user system lines bytes
    for _ in 1 2 3; do
        touch src/lib.rs
        { time cargo build --quiet 2>&3; } 3>&2 2>>time.txt
    done
    read -r wall user system < <(sort -n -k2 time.txt)
    cpu=$(awk "BEGIN { print $user + $system }")
    read -r lines bytes < <(find ../target/debug/build/measured-*/out -name '*.rs' -exec cat {} + | wc -lc)
    printf '%-16s %7s lines %9s bytes %6.1f s wall %6.1f s CPU\n' "$1" "$lines" "$bytes" "$wall" "$cpu"
    cd "$root"
}

require() { awk "BEGIN { exit !($1) }" || { echo "failed: $2" >&2; exit 1; }; }

export LC_ALL=C
utilmd=$("${edimig[@]}" import ../shared/guides/xml-rebuilt/utilmd-g1.0a.xml)
measure 'UTILMD G1.0a' <<<"$utilmd"
require "$cpu < 15" 'UTILMD G1.0a must build in under 15 seconds'
measure '150 segments' < <(synthetic 25)
small=$cpu
measure '600 segments' < <(synthetic 100)
require "$cpu < 6 * $small" 'build time must grow linearly'
