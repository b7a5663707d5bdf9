//! `make publish` with a group and a key of the publisher's own makes all that Maven Central asks for.

use crate::process::Log;
use crate::sbt;
use crate::workspace::{Workspace, files_in, setting};
use std::fs;
use std::os::unix::fs::DirBuilderExt;
use std::path::Path;
use std::process::Command;

const KEY: &str = "release@example.com";
const PUBLISHER: &str = "group=com.example.tools
url=https://example.com/sealed-gen
repository=https://example.com/sealed-gen.git
developer.name=Tools & Tests
developer.email=release@example.com
";
const POM_FIELDS: [&str; 7] = [
    "<groupId>com.example.tools</groupId>",
    "<description>",
    "<url>https://example.com/sealed-gen</url>",
    "<license>",
    "<connection>scm:git:https://example.com/sealed-gen.git</connection>",
    "<name>Tools &amp; Tests</name>",
    "<email>release@example.com</email>",
];

pub fn run(workspace: &Workspace) {
    let (keys, repository) = (workspace.home.join("keys"), workspace.home.join("central"));
    fs::DirBuilder::new().mode(0o700).create(&keys).unwrap();
    let with_keys = |program: &str| {
        let mut command = Command::new(program);
        command.env("GNUPGHOME", &keys).current_dir(env!("CARGO_MANIFEST_DIR"));
        command
    };
    Log::of(with_keys("gpg").args(["--batch", "--passphrase=", "--quick-generate-key", KEY, "ed25519"])).succeeds();
    let publish = |publisher: &str| {
        workspace.write("publisher.properties", publisher);
        Log::of(with_keys("make").arg("publish").args([
            format!("BINARIES={}", setting("BINARIES")),
            format!("REPOSITORY={}", repository.display()),
            format!("PUBLISHER={}/publisher.properties", workspace.root.display()),
            format!("SIGNING_KEY={KEY}"),
        ]))
    };

    publish("group=com.example.tools").fails().has(&["publisher.properties: a signed release needs `url`"]);
    assert!(!repository.exists());
    publish(PUBLISHER).succeeds();
    for artifact in artifacts(&repository) {
        let artifact = repository.join(artifact);
        Log::of(with_keys("gpg").arg("--verify").arg(artifact.with_added_extension("asc")).arg(&artifact)).succeeds();
        assert!(["md5", "sha1"].iter().all(|sum| artifact.with_added_extension(sum).exists()), "{artifact:?}");
        if artifact.extension().is_some_and(|extension| extension == "pom") {
            let pom = fs::read_to_string(&artifact).unwrap();
            POM_FIELDS.iter().for_each(|field| assert!(pom.contains(field), "no {field} in {pom}"));
            // Central wants sources and javadoc jars for every other packaging.
            assert!(artifact.with_extension("jar").exists() || pom.contains("<packaging>pom</packaging>"), "{pom}");
        }
    }
    Log::of(with_keys("gpgconf").args(["--kill", "gpg-agent"])).succeeds();
    the_plugin_finds_the_binary_of_its_own_group(workspace, &repository);
}

/// The files that must be signed. It asserts that they are all in the repository, and that no other one is.
fn artifacts(repository: &Path) -> Vec<String> {
    let version = env!("CARGO_PKG_VERSION");
    let path = |name: &str, ending: &str| format!("com/example/tools/{name}/{version}/{name}-{version}{ending}");
    let binaries = files_in(Path::new(&setting("BINARIES")));
    let mut wanted = vec![path("sealed-gen", ".pom")];
    wanted.extend(binaries.iter().map(|binary| path("sealed-gen", &format!("-{}", binary.display()))));
    for plugin in ["sbt-sealed-gen_2.12_1.0", "mill-sealed-gen_3"] {
        wanted.extend([".pom", ".jar", "-sources.jar", "-javadoc.jar"].map(|ending| path(plugin, ending)));
    }
    let mut found: Vec<String> = files_in(repository).iter().map(|file| file.display().to_string()).collect();
    found.retain(|file| ![".asc", ".md5", ".sha1"].iter().any(|ending| file.ends_with(ending)));
    found.sort();
    wanted.sort();
    assert_eq!(found, wanted);
    found
}

fn the_plugin_finds_the_binary_of_its_own_group(workspace: &Workspace, repository: &Path) {
    workspace.unpublish_binary();
    let resolver = format!("ThisBuild / resolvers += \"release\" at \"file://{}\"\n", repository.display());
    let plugin = workspace.read("project/plugins.sbt").replace("(\"sealed-gen\"", "(\"com.example.tools\"");
    workspace.write("project/plugins.sbt", plugin + &resolver);
    workspace.write("build.sbt", workspace.read("build.sbt") + &resolver);
    let mut sbt = sbt::launch(workspace, "model/sealedGenDiff; eval println(\"<\" + \"finished>\")");
    sbt.until("<finished>").succeeds().has(&["+", "object Status"]);
}
