# Needs cargo, a C compiler, a JDK and mvn, gpg for `test`, and Go for `lint`. The rest is fetched on first use.

SCALA ?= 3.3.7
FUZZ_SECONDS ?= 600
TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
SCALAC := $(TARGET)/scalac-$(SCALA)
EXAMPLE := $(TARGET)/example
ACTIONLINT := $(TARGET)/actionlint/bin/actionlint

# The system as Maven classifiers name it.
SYSTEM := $(patsubst Linux,linux,$(patsubst Darwin,osx,$(shell uname -s)))
CLASSIFIER := $(SYSTEM)-$(patsubst arm64,aarch_64,$(patsubst aarch64,aarch_64,$(shell uname -m)))
PROFILE ?= release
BUILT := $(TARGET)/binaries/$(PROFILE)

.PHONY: example binary publish test integration test-windows test-arm lint bench fuzz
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

# On Linux it is statically linked, so it runs on any distribution.
binary:
	cargo rustc --locked --profile $(PROFILE) --bin sealed-gen -- $(if $(filter linux,$(SYSTEM)),-C target-feature=+crt-static)
	mkdir -p $(BUILT)
	cp $(TARGET)/$(patsubst dev,debug,$(PROFILE))/sealed-gen $(BUILT)/$(CLASSIFIER).exe

# Publishes the binary and both plugins to REPOSITORY, a folder or a URL, or else to the local Ivy and Maven repositories.
# BINARIES is a folder of CLASSIFIER.exe files to publish in place of this machine's binary.
# PUBLISHER is a file to read in place of integrations/publisher.properties. SIGNING_KEY is a gpg key to sign with.
publish: $(if $(BINARIES),,binary)
	$(MAKE) -C integrations publish BINARIES='$(abspath $(or $(BINARIES),$(BUILT)))' PUBLISHER='$(abspath $(PUBLISHER))' \
	    REPOSITORY='$(if $(findstring :/,$(REPOSITORY)),$(REPOSITORY),$(abspath $(REPOSITORY)))'

test:
	cargo test --locked
	$(MAKE) -C editors test SEALED_GEN=$(TARGET)/debug/sealed-gen
	$(MAKE) integration

# ONLY=sbt, bloop, mill or maven picks one tool.
integration:
	$(MAKE) binary PROFILE=dev
	$(MAKE) -C integrations test BINARIES=$(TARGET)/binaries/dev

# Each builds for another system and runs the tests under an emulator, which is too slow to be part of `test`.
test-windows:
	$(MAKE) -C tests/systems windows

test-arm:
	$(MAKE) -C tests/systems arm

lint: $(ACTIONLINT)
	cargo fmt --check
	rustfmt --check --edition 2024 .fuzz/fuzz_targets/*.rs
	cargo clippy --locked --all-targets -- -D warnings
	$(MAKE) -C integrations lint
	$(MAKE) -C editors lint
	$(ACTIONLINT) .github/workflows/*.yml

$(ACTIONLINT):
	GOBIN=$(@D) go install github.com/rhysd/actionlint/cmd/actionlint@v1.7.12

bench:
	cargo bench --locked --bench generator
	cargo bench --locked --bench generated

# Also needs a nightly toolchain and `cargo install cargo-fuzz`.
fuzz:
	mkdir -p .fuzz/corpus
	cargo +nightly fuzz run --fuzz-dir .fuzz --sanitizer none generate .fuzz/corpus fixtures -- \
	    -max_total_time=$(FUZZ_SECONDS) -max_len=2000 -timeout=10
