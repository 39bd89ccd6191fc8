# Each target fetches what it lacks, once. What must be there already is in the README.

PORT ?= 4173
NODE_MODULES := www/node_modules/.package-lock.json
ENGINE := Cargo.toml Cargo.lock wasm-pack.toml scripts/build-wasm $(wildcard scripts/*.mjs) $(shell find src -type f)
PLAYWRIGHT = browser=$$(scripts/chromium) && cd www && CHROMIUM=$$browser npx playwright test

.PHONY: run build dev test check-rust lint-rust lint-web test-rust test-web test-browsers bench bench-page screenshot format clean has-rust has-rust-and-node

## Build the playground and serve it.
run: build
	cd www && npx vite preview --port $(PORT)

## Leave the npm package in pkg/ and the static site in www/dist/.
build: pkg/.release
	cd www && npx vite build --logLevel warn

## Serve the playground with live reloading, on a quick build of the engine.
dev: pkg/.dev
	cd www && npx vite

## Run every check.
test: has-rust-and-node
	scripts/rust-linters
	@# The engine's WebAssembly is linked on one core, so the Rust checks run beside it.
	$(MAKE) -j2 check-rust lint-web
	$(MAKE) test-web

check-rust: lint-rust
	$(MAKE) test-rust

lint-rust: has-rust
	scripts/rust-linters
	cargo fmt --check
	cargo clippy --quiet --all-targets --all-features -- -D warnings
	cargo fmt --check --manifest-path fuzz/.crate/Cargo.toml
	cargo clippy --quiet --manifest-path fuzz/.crate/Cargo.toml --target-dir target --all-targets -- -D warnings

test-rust: has-rust
	cargo test --all-features

lint-web: pkg/.release
	www/node_modules/.bin/biome ci --error-on-warnings
	cd www && npx tsc

# The wasm build against the native one, the npm tarball, and the page in Chromium.
test-web: build
	@# With the features of test-rust, which has then built the command already.
	cargo build --quiet --all-features
	$(PLAYWRIGHT) --project package --project page

## Type, open links, keep drafts and print in Debian's Firefox and WebKit.
test-browsers: build
	drivers=$$(scripts/other-browsers) && cd www && PATH="$$PATH:$$drivers" xvfb-run -a npx playwright test --project browsers

## Time the engine against its peers and rewrite the results in docs/benchmarks.md, which lists the ARGS.
bench: pkg/.release
	peers=$$(scripts/bench-peers) && cargo bench --quiet --bench engine -- --peers "$$peers" $(ARGS)

## Measure the page: keystroke to plot, panning, and bytes to the first answer.
bench-page: build
	$(PLAYWRIGHT) --project bench --grep-invert screenshot

## Retake docs/playground.png.
screenshot: build
	$(PLAYWRIGHT) --project bench --grep screenshot

format: $(NODE_MODULES)
	cargo fmt
	www/node_modules/.bin/biome check --write

clean:
	rm -rf target pkg www/dist www/test-results

has-rust:
	@scripts/requirements rust

has-rust-and-node:
	@scripts/requirements rust node

pkg/.release pkg/.dev: pkg/.%: $(ENGINE) $(NODE_MODULES)
	scripts/build-wasm $*

$(NODE_MODULES): www/package-lock.json | has-rust-and-node
	@echo "diffnf: Fetching the page's npm packages."
	cd www && npm ci --no-audit --no-fund --loglevel error
