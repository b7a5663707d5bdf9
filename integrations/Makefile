# Installs both plugins in the local Ivy repository, then drives real sbt, Mill and Maven on examples/service.
#
#   make SEALED_GEN=/absolute/path/to/sealed-gen [ONLY=sbt|mill|maven]
#
# Needs cargo, a JDK and mvn. Both plugins are compiled with lint flags, and their warnings are errors.

SBT_VERSION := 1.11.7
MILL_VERSION := 1.1.5
TOOLS := $(CURDIR)/target

export SBT_LAUNCHER := $(TOOLS)/sbt-launch-$(SBT_VERSION).jar
export MILL_LAUNCHER := $(TOOLS)/mill-dist-$(MILL_VERSION).exe

FETCH := mvn --batch-mode --quiet dependency:copy -DoutputDirectory=$(TOOLS)

.PHONY: test install-sbt install-mill
.NOTPARALLEL:

test: $(addprefix install-,$(filter sbt mill,$(or $(ONLY),sbt mill)))
	@test -x "$(SEALED_GEN)" || { echo "set SEALED_GEN to the absolute path of the binary" >&2; exit 2; }
	SEALED_GEN="$(SEALED_GEN)" cargo test --locked --test integration -- --test-threads=1 $(ONLY)

install-sbt: $(SBT_LAUNCHER)
	cd sbt && java -XX:TieredStopAtLevel=1 -jar $(SBT_LAUNCHER) --warn publishLocal < /dev/null

install-mill: $(MILL_LAUNCHER)
	cd mill && sh $(MILL_LAUNCHER) --no-daemon --ticker false publishLocal

$(SBT_LAUNCHER):
	$(FETCH) -Dartifact=org.scala-sbt:sbt-launch:$(SBT_VERSION)

$(MILL_LAUNCHER):
	$(FETCH) -Dartifact=com.lihaoyi:mill-dist:$(MILL_VERSION):exe
