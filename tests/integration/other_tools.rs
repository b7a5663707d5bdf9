//! Tools and compiler options that go by a source's path or text must work on a file that has a copy.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::process::Log;
use crate::scenario::{Build, COMPILE, EXTRA, PARITY, Task};
use crate::workspace::{JVM_FLAGS, Workspace, setting};

/// A declaration, and a match that needs a closing arm in the middle of its line.
pub const SIGN: &str = "\
package service

sealed type Sign = Int {
  case n if isUp(n) => type Up
  case _            => type Down
}
def isUp(n: Int): Boolean = n > 0
def word(sign: Option[Sign]): String =
  identity(sign match { case None => \"none\"; case Some(_: Up) => \"up\"; case Some(_: Down) => \"down\" }).trim
@main def signs(): Unit = println(word(Some(1)))
";

/// It only matches. What scalafix should remove stands after the closing arm.
const UNTIDY: &str = "\
package service
import scala.collection.mutable
import service.model.*
def rank(port: Option[Port]): Int = {
  val n = port match { case None => 0; case Some(Ephemeral) => 1; case Some(_: Privileged | _: Unprivileged) => 2 }; val idle = n.abs; n
}
";

/// Prints each occurrence, as read by scalameta.
const READER: &str = r#"
import scala.meta.internal.semanticdb.*;
class Reader {
  public static void main(String[] files) throws Exception {
    var bytes = java.nio.file.Files.readAllBytes(java.nio.file.Path.of(files[0]));
    var document = ((TextDocuments) TextDocuments.parseFrom(bytes)).documents().head();
    for (var all = document.occurrences().iterator(); all.hasNext();) {
      var it = all.next();
      var range = it.range().get();
      System.out.printf("%d %d %d %s %s%n", range.startLine(), range.startCharacter(), range.endCharacter(), it.role(), it.symbol());
    }
  }
}
"#;

pub fn run(build: &mut impl Build, workspace: &Workspace) {
    wconf_goes_by_the_originals_path(build, workspace);
    a_rewrite_is_reported_once_and_undone(build, workspace);
    semanticdb_describes_the_original(build, workspace);
    scaladoc_links_to_the_originals(build, workspace);
}

/// The places of the statements that coverage counts in `SIGN`.
pub fn assert_statements_are_the_users(places: &[Range<usize>]) {
    let texts: Vec<_> = places.iter().map(|place| &SIGN[place.clone()]).collect();
    for expected in ["isUp(n)", "\"none\"", "\"up\"", "\"down\"", ".trim", "word(Some(1))"] {
        assert!(texts.iter().any(|text| text.ends_with(expected)), "no {expected} in {texts:#?}");
    }
    let declaration = SIGN.find("sealed").unwrap()..SIGN.find("def isUp").unwrap();
    let declared = places.iter().filter(|place| declaration.contains(&place.start));
    assert_eq!(declared.map(|place| &SIGN[place.clone()]).collect::<Vec<_>>(), ["isUp(n)"]);
    assert!(texts.len() < 20, "{texts:#?}");
}

fn wconf_goes_by_the_originals_path(build: &mut impl Build, workspace: &Workspace) {
    let plain = "app/src/main/scala/service/Plain.scala";
    workspace.write(EXTRA, format!("{PARITY}@deprecated(\"no\", \"1\") def old = 1\ndef user = old\n"));
    workspace.write(plain, "package service\ndef plainUser = old\n");
    let options = |pattern: &str| format!("-deprecation\n-Wconf:cat=deprecation&src={pattern}:silent");
    workspace.write("scalac-options", options(&format!("^{}/app/src/main/scala/.*", workspace.root.display())));
    build.run(COMPILE).succeeds().has(&["compiling"]).lacks("deprecated");
    workspace.write("scalac-options", options("/(target|out)/"));
    build.run(COMPILE).succeeds().has(&[&format!("{EXTRA}:10:")]).has(&[&format!("{plain}:2:")]);
    workspace.remove(plain);
}

fn a_rewrite_is_reported_once_and_undone(build: &mut impl Build, workspace: &Workspace) {
    let text = format!("{PARITY}def bit(n: Int) = if (n > 0) 1 else 0\n");
    workspace.write(EXTRA, &text);
    workspace.write("scalac-options", "-rewrite\n-new-syntax");
    let mut logs = build.run(COMPILE).succeeds().text.clone();
    logs += &build.run(COMPILE).succeeds().text;
    workspace.write("scalac-options", "");
    logs += &build.run(COMPILE).succeeds().text;
    assert_eq!(logs.matches(&format!("{EXTRA} was not patched")).count(), 1, "{logs}");
    assert_eq!(workspace.read(EXTRA), text);
}

fn semanticdb_describes_the_original(build: &mut impl Build, workspace: &Workspace) {
    let untidy = "app/src/main/scala/service/Untidy.scala";
    workspace.write(EXTRA, SIGN);
    workspace.write(untidy, UNTIDY);
    workspace.write("scalac-options", "-Wunused:all");
    build.run(Task::SemanticDb).succeeds();
    let folder = build.semanticdb_folder();
    assert_eq!(
        workspace.find("Untidy.scala").iter().filter(|path| path.iter().any(|it| it == "sealed-gen-copies")).count(),
        1
    );
    let java = |arguments: &[&str]| {
        let classpath = format!("{}/*", setting("SCALAFIX"));
        Log::of(workspace.command("java").args(JVM_FLAGS).args(["-cp", &classpath]).args(arguments))
    };

    let scalafix = "scalafix.cli.Cli --rules RemoveUnused --scala-version 3.3.7 --scalac-options -Wunused:all";
    let arguments = format!("{scalafix} --classpath {folder} --sourceroot {} {untidy}", workspace.root.display());
    java(&arguments.split(' ').collect::<Vec<_>>()).succeeds();
    assert_eq!(
        workspace.read(untidy),
        UNTIDY.replace("import scala.collection.mutable\n", "").replace("val idle = ", "")
    );

    workspace.write("../Reader.java", READER);
    let log = java(&["../Reader.java", &format!("{folder}/META-INF/semanticdb/{EXTRA}.semanticdb")]);
    let occurrences = log.succeeds().text.lines().filter_map(|row| {
        let fields: Vec<_> = row.split(' ').collect();
        let [line, start, end] = [0, 1, 2].map(|index| fields[index].parse::<usize>().unwrap());
        let name = &SIGN.lines().nth(line).unwrap()[start..end];
        assert!(fields[4].contains(name) || fields[4].starts_with("local"), "`{name}` is not {row}");
        Some(format!("{} {name} {}", line + 1, fields[3])).filter(|_| !name.is_empty())
    });
    let occurrences: Vec<_> = occurrences.collect();
    for expected in ["3 Sign DEFINITION", "4 isUp REFERENCE", "4 Up DEFINITION", "9 None REFERENCE", "9 trim REFERENCE"]
    {
        assert!(occurrences.iter().any(|it| it == expected), "no {expected} in {occurrences:#?}");
    }
    workspace.write("scalac-options", "");
    workspace.remove(untidy);
    workspace.remove(EXTRA);
}

fn scaladoc_links_to_the_originals(build: &mut impl Build, workspace: &Workspace) {
    let apart = "app/src/main/scala/service/Apart.sealed";
    workspace.write(EXTRA, SIGN);
    workspace.write(apart, PARITY);
    build.run(Task::Scaladoc).succeeds();
    let pages = ["service.html", "Up$.html"].into_iter().flat_map(|name| workspace.find(name));
    let pages: String = pages.map(|page| workspace.read(page.to_str().unwrap())).collect();
    let links = pages.split("href=\"https://github.com/acme/service/blob/v1/").skip(1);
    let links: BTreeSet<&str> = links.map(|rest| rest.split('"').next().unwrap()).collect();
    // Each declaration is on line 3, and a method follows it on line 7.
    for expected in [EXTRA, apart].into_iter().flat_map(|file| [format!("{file}#L3"), format!("{file}#L7")]) {
        assert!(links.contains(expected.as_str()), "no {expected} in {links:#?}");
    }
    for link in links {
        let (file, line) = link.split_once("#L").unwrap();
        assert!(file.starts_with("app/src/main/scala/"), "{link}");
        assert!(line.parse::<usize>().unwrap() <= workspace.read(file).lines().count(), "{link}");
    }
    workspace.remove(apart);
    workspace.remove(EXTRA);
}
