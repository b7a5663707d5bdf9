# The root Makefile's `test-windows` and `test-arm`: builds the tests for another system, and runs them under Wine or qemu.
# Needs Debian 12 on x86-64, and installs the rest from its packages. ONLY=NAME picks the tests that have NAME in their names.

ROOT := $(abspath ../..)
WORK := $(abspath $(or $(CARGO_TARGET_DIR),$(ROOT)/target))/cross
SUDO := $(if $(filter 0,$(shell id -u)),,sudo)

install = dpkg --status $(1) >/dev/null 2>&1 || { $(SUDO) apt-get update --quiet && \
    $(SUDO) env DEBIAN_FRONTEND=noninteractive apt-get install --quiet --yes --no-install-recommends $(1); }

# Debian's Rust comes with the source of the standard library, and so can build for any system. It is unpacked and not
# installed, so that `cargo` and `rustc` on PATH stay as they are.
RUST := $(WORK)/rust
RUST_LIBRARY = $$(apt-cache depends libstd-rust-web-dev | grep -o 'libstd-rust-web-[0-9.]\+')
LLVM = $$(apt-cache depends $(RUST_LIBRARY) | grep -o 'libllvm[0-9]\+')

# Optimising all dependencies would take more time than the tests gain. The parser and the allocator are worth it.
CARGO_TEST = cd $(ROOT) && LD_LIBRARY_PATH=$(RUST)/usr/lib/x86_64-linux-gnu:$(RUST)/usr/lib RUSTC=$(RUST)/usr/bin/rustc \
    RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=$(WORK) $(RUST)/usr/bin/cargo test --locked --no-fail-fast -Zbuild-std=std,panic_unwind \
    --config 'profile.dev.debug=false' --config 'profile.dev.package."*".opt-level=0' \
    $(foreach crate,tree-sitter libmimalloc-sys,--config 'profile.dev.package.$(crate).opt-level=2') $(CARGO_FLAGS)

WINDOWS := x86_64-pc-windows-gnu
ARM := aarch64-unknown-linux-gnu

.PHONY: windows arm windows-packages

windows: export WINEPREFIX := $(WORK)/wine
windows: export WINEARCH := win64
windows: export WINEDEBUG := -all
windows: export WINEDLLOVERRIDES := mscoree,mshtml=;winemenubuilder.exe=d
windows: export WINEPATH := Z:$(WORK)/dll
# The tests run javac, git and patch through this, since Wine has none of its own.
windows: export SEALED_GEN_HOST_SHELL := Z:/bin/sh
windows: export SEALED_GEN_HOST_PATH := $(PATH)
windows: export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER := wine
# The tests that are left out need Maven and scalac as Windows programs.
windows: $(RUST)/ready $(WORK)/dll/bcryptprimitives.dll
	$(CARGO_TEST) --target $(WINDOWS) --test cli --test editor -- \
	    --skip a_type_from_a_jar_is_checked --skip every_fix_leaves_clean_code $(ONLY)

arm: export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER := aarch64-linux-gnu-gcc
arm: export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER := qemu-aarch64 -L /usr/aarch64-linux-gnu
arm: $(RUST)/ready
	$(call install,gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user)
	$(CARGO_TEST) --target $(ARM) --test language -- $(or $(ONLY),fixtures::diagnostics)
	$(CARGO_TEST) --target $(ARM) --test snapshots -- $(ONLY)

windows-packages:
	$(call install,gcc-mingw-w64-x86-64-win32 wine wine64)

# Rust's standard library needs ProcessPrng, which Wine 8 lacks. This DLL forwards it to the older RtlGenRandom.
$(WORK)/dll/bcryptprimitives.dll: | windows-packages
	mkdir -p $(@D)
	printf 'EXPORTS\nProcessPrng = advapi32.SystemFunction036\n' > $(@D)/exports.def
	x86_64-w64-mingw32-gcc -shared -o $@ $(@D)/exports.def

$(RUST)/ready:
	$(call install,libcurl4 libgit2-1.5 libsqlite3-0 libssh2-1 libz3-4 libedit2 libxml2)
	apt-cache show rustc-web >/dev/null 2>&1 || $(SUDO) apt-get update --quiet
	mkdir -p $(RUST)
	cd $(RUST) && apt-get download rustc-web cargo-web rust-web-src libstd-rust-web-dev $(RUST_LIBRARY) $(LLVM)
	cd $(RUST) && for package in *.deb; do dpkg --extract $$package . && rm $$package; done
	touch $@
