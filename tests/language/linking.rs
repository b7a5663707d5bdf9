//! A client that was compiled against one version of a library must run on the next.

mod baseline;
mod harmless_changes;

use crate::support::jvm::{self, Scalac, succeed};
use crate::support::{POOL, repository};
use sealed_gen::{Module, Source};
use std::path::{Path, PathBuf};

const SCALA: &str = "3.3.7";

/// Compiles texts that need no more expanding, against the classes of `dependencies`.
fn compile(texts: &[String], dependencies: &[&Scalac]) -> Scalac {
    let mut scalac = Scalac::new(SCALA);
    scalac.classpath.extend(dependencies.iter().map(|dependency| classes(dependency).to_owned()));
    let write = |(number, text): (usize, &String)| scalac.write(&format!("{number}/Library.scala"), text);
    let files: Vec<PathBuf> = texts.iter().enumerate().map(write).collect();
    scalac.compile(&["-Werror"], &files);
    scalac
}

fn expanded(texts: &[String], context: &[String]) -> Vec<String> {
    let mut sources: Vec<Source> = texts.iter().chain(context).map(|text| Source::new(text)).collect();
    sources[texts.len()..].iter_mut().for_each(|source| source.is_context = true);
    let generated = POOL.install(|| sealed_gen::generate_in(&sources, &Module::default()));
    if let Some(found) = generated.diagnostics.first() {
        panic!("{found:?} in\n{}", sources[found.file].text);
    }
    let mut texts = texts.to_vec();
    generated.rewritten.into_iter().for_each(|(file, text)| texts[file] = text);
    texts
}

fn classes(scalac: &Scalac) -> &Path {
    &scalac.classpath[0]
}

/// What the client's `Main` prints with `library` in place of the one that it was compiled against.
fn run_on(library: &Scalac, client: &Scalac) -> String {
    let classpath = [&client.classpath[..1], &library.classpath].concat();
    succeed(&mut jvm::java(&classpath, &["-XX:TieredStopAtLevel=1"], "Main"))
}

/// The problems that MiMa finds, one on each line.
fn mima(old: &Scalac, new: &Scalac) -> String {
    let standard_library = &new.classpath[1..];
    let runner = [standard_library, &jvm::jars("com.typesafe:mima-core_2.13:1.1.4")].concat();
    let program = repository("tests/language/linking/Mima.java");
    let mut java = jvm::java(&runner, &["-XX:TieredStopAtLevel=1"], program.to_str().unwrap());
    succeed(java.args([classes(old), classes(new)]).args(standard_library))
}
