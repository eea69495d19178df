#!/usr/bin/env bash
# Prints the table of build times for the checkout in the current folder. It needs GNU time.
# Each argument is a row: a feature of edimig-messages, `run` or `test` for the README's two
# commands, or `install`. Each row starts from an empty folder in target/builds.
set -euo pipefail
root=$PWD
[[ $# != 0 ]] || set -- reqote-1-1c reqote-1-3c mscons-2-5 utilmd-s2-2 run test install

# Makes and enters a crate that reads and writes the version of the feature $1.
new_crate() {
    mkdir -p "$work/crate/src" && cd "$work/crate"
    cp "$root/Cargo.lock" .
    cat >Cargo.toml <<TOML
[package]
name = "measured"
edition = "2024"

[workspace]

[dependencies]
edimig.path = "$root/runtime"
edimig-messages = { path = "$root/generated", features = ["$1"] }
TOML
    cat >src/main.rs <<'RUST'
fn main() {
    let file = std::fs::read("file.edi").unwrap();
    edimig::Interchange::<edimig_messages::AnyMessage>::parse(&file).unwrap().to_vec().unwrap();
}
RUST
}

cargo fetch --quiet --locked
printf '| Build | Wall, s | CPU, s | Largest process, GB |\n|---|--:|--:|--:|\n'
for row; do
    work=$root/target/builds/$row
    rm -rf "$work" && mkdir -p "$work" && cd "$root"
    case $row in
    run | test) command=$(grep -m1 "^cargo $row " README.md) ;;
    install) command="cargo install --locked --path cli --root '$work'" ;;
    *) command='cargo build' && new_crate "$row" ;;
    esac
    LC_ALL=C CARGO_TARGET_DIR=$work/target command time -o "$work/time" -f '%e %U %S %M' \
        bash -c "$command" >"$work/log" 2>&1 || { tail -n 50 "$work/log" >&2 && exit 1; }
    awk -v row="$row" '{ printf "| %s | %.0f | %.0f | %.1f |\n", row, $1, $2 + $3, $4 / 1e6 }' "$work/time"
done
