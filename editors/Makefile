# Needs npm. Neovim, Emacs and their linters are installed from Debian's packages if they are missing.

SEALED_GEN ?= $(abspath ../target/debug/sealed-gen)
SCRATCH := $(dir $(SEALED_GEN))editors
DEBIAN_PACKAGES := neovim emacs-nox elpa-eglot elpa-scala-mode lua-check git
SUDO := $(if $(filter 0,$(shell id -u)),,sudo)
EMACS := emacs --batch -f package-initialize -L $(CURDIR)/emacs

export PATH := $(dir $(SEALED_GEN)):$(PATH)
export LC_ALL := C.UTF-8

# The set-up in a language, as the manual gives it.
documented = sed -n '/^```$(1)$$/,/^```$$/{/^```/d;s|/path/to/sealed-gen|$(abspath ..)|;p}' $(CURDIR)/../docs/editors.md

.PHONY: test neovim emacs lint package debian-packages

test: neovim emacs package

# Each editor gets a fresh copy of the project, and must leave the fixed file in it.
define in_project
	rm -rf '$(SCRATCH)/$@' && mkdir -p '$(SCRATCH)' && cp -R tests/project '$(SCRATCH)/$@'
	cd '$(SCRATCH)/$@' && git init --quiet && export HOME="$$PWD" && $(1)
	diff tests/Fixed.scala '$(SCRATCH)/$@/src/Fee.scala'
endef

neovim: debian-packages
	$(call in_project,$(call documented,lua) >init.lua && nvim --headless -n -i NONE -u init.lua -S $(CURDIR)/tests/neovim.lua)

emacs: debian-packages
	$(call in_project,$(call documented,elisp) >init.el && emacs --batch -f package-initialize -l ./init.el \
	    -l $(CURDIR)/tests/emacs.el -f ert-run-tests-batch-and-exit)

lint: debian-packages vscode/node_modules
	luacheck --quiet --no-color --std luajit --globals vim -- neovim tests
	$(EMACS) -l tests/lint.el emacs/*.el tests/*.el
	npm --prefix vscode run --silent lint

package: vscode/node_modules
	npm --prefix vscode run --silent package

vscode/node_modules: vscode/package-lock.json
	npm --prefix vscode ci --ignore-scripts --no-audit --no-fund
	touch $@

debian-packages:
	dpkg --status $(DEBIAN_PACKAGES) >/dev/null 2>&1 || { $(SUDO) apt-get update --quiet && \
	    $(SUDO) env DEBIAN_FRONTEND=noninteractive apt-get install --quiet --yes --no-install-recommends $(DEBIAN_PACKAGES); }
