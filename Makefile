# Each target sets up what it lacks. QUICK=1 builds the module in seconds, unoptimised.

WASM := scripts/with-wasm.sh
NODE := node_modules/.bin

.PHONY: run site package module test lint format bench check-packages accuracy generated setup setup-test

run: site
	$(NODE)/tsx npm/serve.ts

site: module
	$(NODE)/tsx scripts/fonts.ts
	$(NODE)/vite build
	$(NODE)/vite build --mode offline
	$(NODE)/tsx scripts/finish-site.ts

# What the npm package holds. `npm pack`, and installing from git, call this.
package: site
	$(NODE)/tsc -p npm

module: setup
	$(WASM) tsx scripts/build-wasm.ts

test: setup-test package lint
	cargo test --locked
	cargo build --locked
	$(NODE)/tsc -p tests/released
	$(NODE)/tsx --test tests/released/npm.test.ts
	$(NODE)/playwright test

lint: setup-test module
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings
	$(WASM) cargo clippy --locked --lib --target wasm32-unknown-unknown -- -D warnings
	$(NODE)/biome ci --error-on-warnings
	$(NODE)/tsc
	$(NODE)/tsx scripts/import-cycles.ts src/lib.rs src/bin/fabriq/main.rs

format: setup-test
	cargo fmt
	$(NODE)/biome check --write

# Measures speed and size, and writes them into docs/performance.md.
bench: setup-test package
	$(NODE)/tsx benches/run.ts

# Installs the npm package and the command outside the checkout, and uses them.
check-packages: setup
	scripts/check-packages.sh

# Measures every model against simulation, and writes docs/accuracy.md. The first run takes a few
# minutes. ARGS=--help shows how to measure a part.
accuracy:
	cargo run --release --example accuracy -- $(ARGS)

# The page's types and docs/reference.md, from the Rust declarations.
generated:
	FABRIQ_GENERATE=1 cargo test --lib generated

setup:
	@scripts/setup.sh

setup-test:
	@scripts/setup.sh test
