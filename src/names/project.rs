//! All the sources of a run, each parsed only when something asks for it.

use super::Scope;
use super::catalog::Catalog;
use crate::classpath::Classpath;
use crate::module::Module;
use crate::source::Source;
use crate::syntax::{self, Interest, Tree};
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

const LIBRARY: &str = include_str!("library.scala");
static LIBRARY_TREE: OnceLock<Arc<Tree>> = OnceLock::new();

/// How much source may have its tree kept on the chance that another file will ask for it.
const KEPT_BYTES: usize = 10 << 20;

pub struct Project<'s> {
    pub sources: &'s [Source<'s>],
    pub classpath: &'s Classpath,
    pub scalac_options: &'s [String],
    /// The files that declare a sealed type or a `@complete` one.
    pub declaring_files: Vec<usize>,
    /// Those among them that may have a `@complete` one.
    pub completing_files: Vec<usize>,
    pub(super) catalog: Catalog,
    /// One for each source, then the library stub.
    trees: Vec<OnceLock<Arc<Tree>>>,
    kept_bytes: AtomicUsize,
}

impl<'s> Project<'s> {
    /// The files that may declare something of ours. If there are none, there is nothing to do.
    pub fn candidates(sources: &[Source]) -> Vec<usize> {
        (0..sources.len()).into_par_iter().filter(|&file| syntax::may_declare(sources[file].text)).collect()
    }

    pub fn new(sources: &'s [Source<'s>], module: &'s Module, candidates: Vec<usize>) -> Self {
        let trees = (0..=sources.len()).map(|_| OnceLock::new()).collect();
        let kept_bytes = AtomicUsize::new(0);
        let completing_files =
            candidates.iter().copied().filter(|&file| sources[file].text.contains("@complete")).collect();
        let mut project = Project {
            sources,
            classpath: &module.classpath,
            scalac_options: &module.scalac_options,
            declaring_files: candidates,
            completing_files,
            catalog: Catalog::default(),
            trees,
            kept_bytes,
        };
        project.declaring_files.par_iter().chain(&[sources.len()]).for_each(|&file| {
            let parse = || Arc::new(project.parse(file, Interest::Everything));
            project.trees[file].get_or_init(|| {
                if file == project.library() { LIBRARY_TREE.get_or_init(parse).clone() } else { parse() }
            });
        });
        let files: Vec<_> =
            (0..=sources.len()).map(|file| (project.text(file), project.trees[file].get().cloned())).collect();
        project.catalog = Catalog::new(&files);
        project
    }

    fn parse(&self, file: usize, interest: Interest) -> Tree {
        syntax::parse(self.text(file), file).lower(interest)
    }

    pub fn library(&self) -> usize {
        self.sources.len()
    }

    pub fn text(&self, file: usize) -> &'s str {
        self.sources.get(file).map_or(if file == self.library() { LIBRARY } else { "" }, |source| source.text)
    }

    /// The file's definitions. Only a declaring file is sure to have its bodies too.
    pub fn tree(&self, file: usize) -> &Arc<Tree> {
        self.trees[file].get_or_init(|| Arc::new(self.parse(file, Interest::Around(&[]))))
    }

    /// Saves a second parse of the file, while memory allows.
    pub fn offer(&self, file: usize, tree: &Arc<Tree>) {
        if self.kept_bytes.fetch_add(self.text(file).len(), Ordering::Relaxed) < KEPT_BYTES {
            self.trees[file].get_or_init(|| tree.clone());
        }
    }

    pub fn scope(&self, file: usize) -> Scope {
        Scope::of_file(file, self.tree(file))
    }

    pub fn package_of(&self, file: usize) -> &str {
        &self.catalog.headers[file].package
    }

    /// The files in which `name` may be a member of a package.
    pub fn files_defining(&self, name: &str) -> &[usize] {
        self.catalog.files_defining(name)
    }
}
