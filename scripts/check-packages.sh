#!/usr/bin/env bash
# Installs the npm package and the command outside the checkout, each from its archive and from
# git, and uses them. The git routes take the last commit.
set -euo pipefail
cd "$(dirname "$0")/.."
repository=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# One build directory for all four, so that dependencies are compiled once.
export CARGO_TARGET_DIR="$repository/target/packages"

check_npm() {
  mkdir "$scratch/$1"
  cp tests/package/* "$scratch/$1"
  (
    cd "$scratch/$1"
    echo '{"private": true, "type": "module"}' >package.json
    npm install --no-audit --no-fund "$2"
    node --test use.test.js
    "$repository/node_modules/.bin/tsc" --noEmit --strict --module nodenext --target esnext types.ts
  )
  echo "ok: npm from $1"
}

check_cargo() {
  local name=$1
  shift
  cargo install --quiet --locked --root "$scratch/$name" "$@"
  (cd "$scratch" && "$name/bin/fabriq" solve hypercube processors=2 load=0) | grep -q '"latency": 18.0'
  echo "ok: cargo from $name"
}

check_npm tarball "$scratch/$(npm pack --silent --pack-destination "$scratch" | tail -n 1)"
check_npm git "git+file://$repository"

cargo package --quiet --locked --allow-dirty --no-verify
tar -xzf "$CARGO_TARGET_DIR"/package/fabriq-*.crate -C "$scratch"
check_cargo crate --path "$scratch"/fabriq-*/
check_cargo clone --git "file://$repository" fabriq
