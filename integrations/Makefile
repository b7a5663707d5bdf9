# The plugins' part of the root Makefile's `publish`, `integration` and `lint`. Needs cargo, a JDK and mvn.
# Both plugins are compiled with lint flags, and their warnings are errors.

SBT_VERSION := 1.11.7
MILL_VERSION := 1.1.5
TOOLS := $(CURDIR)/target

export SBT_LAUNCHER := $(TOOLS)/sbt-launch-$(SBT_VERSION).jar
export MILL_LAUNCHER := $(TOOLS)/mill-dist-$(MILL_VERSION).exe
export SCALAFIX := $(TOOLS)/ch.epfl.scala+scalafix-cli_2.13.16+0.14.3
export BLOOP := $(TOOLS)/ch.epfl.scala+bloop-frontend_2.12+2.0.10
SCALAFMT := $(TOOLS)/org.scalameta+scalafmt-cli_2.13+3.7.17

# Stands in for the home folder's repositories, so that tests replace nothing that the user has published.
export PUBLISHED := $(TOOLS)/published

JAVA := java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:ReservedCodeCacheSize=256m
MVN := mvn --batch-mode --quiet
SBT = $(JAVA) -Xss4m $(SBT_FLAGS) -jar $(SBT_LAUNCHER) --warn

.PHONY: publish test lint format
.NOTPARALLEL:

publish: $(SBT_LAUNCHER)
	$(if $(SIGNING_KEY),$(if $(REPOSITORY),,$(error SIGNING_KEY needs a REPOSITORY)))
	BINARIES='$(BINARIES)' REPOSITORY='$(REPOSITORY)' PUBLISHER='$(PUBLISHER)' SIGNING_KEY='$(SIGNING_KEY)' \
	    $(SBT) $(if $(SIGNING_KEY),publishSigned,$(if $(REPOSITORY),publish,publishLocal publishM2)) < /dev/null

test: $(MILL_LAUNCHER) $(SCALAFIX)/ready $(BLOOP)/ready
	rm -rf $(PUBLISHED)/ivy/local $(PUBLISHED)/m2/sealed-gen $(PUBLISHED)/given
	$(MAKE) -C .. publish REPOSITORY= SBT_FLAGS='-Dsbt.ivy.home=$(PUBLISHED)/ivy -Dmaven.repo.local=$(PUBLISHED)/m2'
	$(MAKE) -C .. publish REPOSITORY=$(PUBLISHED)/given
	cargo test --locked --test integration -- --test-threads=1 $(ONLY)

lint: $(SCALAFMT)/ready
	$(JAVA) -cp '$(SCALAFMT)/*' org.scalafmt.cli.Cli --non-interactive --test

format: $(SCALAFMT)/ready
	$(JAVA) -cp '$(SCALAFMT)/*' org.scalafmt.cli.Cli --non-interactive

$(SBT_LAUNCHER):
	$(MVN) dependency:copy -DoutputDirectory=$(TOOLS) -Dartifact=org.scala-sbt:sbt-launch:$(SBT_VERSION)

$(MILL_LAUNCHER):
	$(MVN) dependency:copy -DoutputDirectory=$(TOOLS) -Dartifact=com.lihaoyi:mill-dist:$(MILL_VERSION):exe

# The folder's name is GROUP+NAME+VERSION.
$(TOOLS)/%/ready:
	$(MVN) --file tool.pom.xml dependency:copy-dependencies -DoutputDirectory=$(@D) \
	    $(join -Dtool.group= -Dtool.name= -Dtool.version=,$(subst +, ,$*))
	touch $@
