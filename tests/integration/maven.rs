//! The recipe in the example's `pom.xml`.

use crate::process::Log;
use crate::scenario::{EXTRA, FROM_A_JAR, INCOMPLETE, assert_example_ran};
use crate::workspace::{JVM_FLAGS, Workspace, setting};

pub fn run(workspace: &Workspace) {
    let maven = |arguments: &str| {
        let mut maven = workspace.command("mvn");
        maven.env("MAVEN_OPTS", JVM_FLAGS.join(" ")).arg(format!("-Dmaven.repo.local={}/m2", setting("PUBLISHED")));
        Log::of(maven.args(["--batch-mode", "--no-transfer-progress"]).args(arguments.split(' ')))
    };
    workspace.write(EXTRA, FROM_A_JAR);
    workspace.write("app/src/test/scala/service/InTests.scala", INCOMPLETE);
    workspace.write("app/src/main/scala/service/Beside.java", "package service;\nclass Beside {}\n");
    let log = maven("test-compile dependency:build-classpath -Dmdep.outputFile=target/classpath");
    log.succeeds().has(&["InTests.scala:3:"]).has(&["Extra.scala:3:"]).has(&["non-exhaustive"]);
    assert_eq!(["Beside.class", "ReportSuite.class"].map(|name| workspace.find(name).len()), [1, 1]);

    let classpath = format!("app/target/classes:model/target/classes:{}", workspace.read("app/target/classpath"));
    assert_example_ran(&Log::of(workspace.command("java").args(["-cp", &classpath, "service.Main"])));

    maven("compile -DaddScalacArgs=-encoding|UTF-8|-deprecation|-Werror").fails().has(&["non-exhaustive"]);
}
