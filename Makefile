# Needs cargo, a C compiler, a JDK and mvn. Compilers and libraries are fetched from Maven Central on first use.

SCALA ?= 3.3.7
FUZZ_SECONDS ?= 600
TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
SCALAC := $(TARGET)/scalac-$(SCALA)
EXAMPLE := $(TARGET)/example

.PHONY: example test integration lint bench fuzz
.NOTPARALLEL:

example: $(SCALAC)/ready
	cargo run --locked --quiet -- examples/quickstart --out $(EXAMPLE)/gen --scala $(SCALA)
	mkdir -p $(EXAMPLE)/$(SCALA)
	java -cp '$(SCALAC)/*' dotty.tools.dotc.Main -usejavacp -Werror -d $(EXAMPLE)/$(SCALA) $(EXAMPLE)/gen/*.scala
	java -cp '$(EXAMPLE)/$(SCALA):$(SCALAC)/*' quickstart.Main

$(SCALAC)/ready:
	mvn --batch-mode --quiet --file examples/quickstart.pom.xml -Dscala.version=$(SCALA) \
	    dependency:copy-dependencies -DoutputDirectory=$(SCALAC)
	touch $@

test:
	cargo test --locked
	$(MAKE) integration

# Building a test also builds the binary, with the dependencies that `cargo test` has already compiled.
integration:
	cargo test --locked --no-run --test integration
	$(MAKE) -C integrations SEALED_GEN=$(TARGET)/debug/sealed-gen

lint:
	cargo fmt --check
	rustfmt --check --edition 2024 .fuzz/fuzz_targets/*.rs
	cargo clippy --locked --all-targets -- -D warnings

bench:
	cargo bench --locked --bench generator
	cargo bench --locked --bench generated

# Also needs a nightly toolchain and `cargo install cargo-fuzz`.
fuzz:
	mkdir -p .fuzz/corpus
	cargo +nightly fuzz run --fuzz-dir .fuzz --sanitizer none generate .fuzz/corpus fixtures -- \
	    -max_total_time=$(FUZZ_SECONDS) -max_len=2000 -timeout=10
