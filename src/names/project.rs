//! All the sources of a run, each parsed only when something asks for it.
//!
//! Files are numbered: first the caller's sources, then the sealed types that the class path describes, then the library
//! stub, then the class path's Java enums.
//!
//! Everything that one file learns of another passes through here, and is recorded. Say that checking Main.scala looks
//! up the name `Port` and reads Port.scala. [`Project::recording`] returns those two facts as a [`Consulted`]. The next
//! run can keep the result for Main.scala if Port.scala has the same text and no other file has gained a `Port`.
//! [`Project::digest_of`] tells that in one number.

use super::catalog::Catalog;
use super::outline::{Key, Outline, Role, key};
use super::{Names, Namespace, Scope, library};
use crate::classpath::Classpath;
use crate::digest;
use crate::module::Module;
use crate::options::ScalacOptions;
use crate::source::Source;
use crate::syntax::{self, Flags, Interest, Span, Tree};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, OnceLock};

static LIBRARY_FILE: LazyLock<Arc<File>> = LazyLock::new(Arc::default);

/// Parsed method bodies take much memory, so they are kept for later rounds for at most this much source.
const KEPT_BYTES: usize = 10 << 20;

/// What is worked out from the text of each file alone. It can outlive a run.
#[derive(Default)]
pub struct Files(Vec<Arc<File>>);

#[derive(Default)]
struct File {
    digest: u64,
    may_declare: bool,
    outline: OnceLock<Outline>,
    tree: OnceLock<Arc<Tree>>,
    /// The last tree that was made with some of the file's bodies, and the digest of which bodies were asked for.
    bodies: Mutex<Option<(u64, Arc<Tree>)>>,
}

impl File {
    fn bodies(&self) -> MutexGuard<'_, Option<(u64, Arc<Tree>)>> {
        self.bodies.lock().expect("nothing panics while it holds the lock")
    }
}

/// The files that were read and the names that were looked up, both sorted.
#[derive(Serialize, Deserialize)]
pub struct Consulted {
    files: Vec<usize>,
    names: Vec<Key>,
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    terms: BTreeSet<String>,
}

#[derive(Default)]
struct Record {
    files: FxHashSet<usize>,
    terms: BTreeSet<String>,
}

pub struct Project<'s> {
    /// All the files before the library stub. Take their text from [`Project::text`], which records it.
    pub sources: Arc<[Source<'s>]>,
    pub classpath: &'s Classpath,
    pub scalac_options: &'s [String],
    /// The files that declare a sealed type or a `@complete` one.
    pub declaring_files: Arc<[usize]>,
    /// Those among them that may have a `@complete` one.
    pub completing_files: Arc<[usize]>,
    pub(super) catalog: Catalog,
    shared: Arc<Shared<'s>>,
    record: Mutex<Record>,
}

struct Shared<'s> {
    texts: Vec<&'s str>,
    files: Vec<Arc<File>>,
    module: &'s Module,
    root_imports: Vec<&'s str>,
    /// A hash of what a check can learn without its being recorded: the options, the class path and the files' headers.
    digest: u64,
    kept_bytes: AtomicUsize,
}

impl<'s> Project<'s> {
    /// Takes from `files` what still holds, and leaves in it what this project works out.
    pub fn new(sources: &[Source<'s>], module: &'s Module, files: &mut Files) -> Self {
        let described = module.described().map(|(_, text)| Source { is_context: true, ..Source::new(text) });
        let sources: Arc<[Source]> = sources.iter().copied().chain(described).collect();
        let (library, enums): (usize, Vec<_>) = (sources.len(), module.classpath.enums().collect());
        let stubs = std::iter::once(library::TEXT).chain(enums.iter().map(|stub| stub.text.as_str()));
        let texts: Vec<&str> = sources.iter().map(|source| source.text).chain(stubs).collect();
        files.renew(&texts, library);
        let files = files.0.clone();

        let outlines = (0..library + 1).into_par_iter().with_max_len(16).map(|file| {
            let (text, File { may_declare, outline, tree, .. }) = (texts[file], &*files[file]);
            let parse = || Arc::new(syntax::parse(text, file).lower(Interest::Everything));
            let needs_tree = *may_declare || module.reads_everything;
            outline.get_or_init(|| match file == library {
                true => library::outline(),
                false => Outline::of(text, needs_tree.then(|| &**tree.get_or_init(parse))),
            })
        });
        let mut outlines: Vec<&Outline> = outlines.collect();
        let mut declaring_files: Vec<usize> = (0..library).filter(|&file| files[file].may_declare).collect();
        let nothing = Outline::default();
        for stub in superseded(module, &files[..library]) {
            declaring_files.retain(|&file| file != stub);
            outlines[stub] = &nothing;
        }
        let completing_files: Arc<[usize]> =
            declaring_files.iter().copied().filter(|&file| texts[file].contains("@complete")).collect();
        let catalog = Catalog::new(&outlines, &enums);

        let contexts: Vec<bool> = sources.iter().map(|source| source.is_context).collect();
        let digest = digest::of((module.digest(), contexts, catalog.headers(), &declaring_files, &completing_files));
        let kept = files.iter().zip(&texts).filter(|(file, _)| file.bodies().is_some());
        let kept_bytes = AtomicUsize::new(kept.map(|(_, text)| text.len()).sum());
        let root_imports = ScalacOptions(&module.scalac_options).values("Yimports").flat_map(|list| list.split(','));
        let root_imports =
            root_imports.filter(|path| !matches!(*path, "" | "java.lang" | "scala" | "scala.Predef")).collect();
        let project = Project {
            sources,
            classpath: &module.classpath,
            scalac_options: &module.scalac_options,
            declaring_files: declaring_files.into(),
            completing_files,
            catalog,
            shared: Arc::new(Shared { texts, files, module, root_imports, digest, kept_bytes }),
            record: Mutex::default(),
        };
        project.with_users_annotations()
    }

    /// A file is lowered by itself, and so with each `@scoped` taken for ours. One in which that name means a class of the
    /// user's is lowered again here. The new tree depends on other files, so it is not kept for the next run.
    fn with_users_annotations(mut self) -> Self {
        let declaring = self.declaring_files.iter().copied().filter(|&file| file < self.first_stub());
        let suspects = declaring.filter(|&file| self.shared.texts[file].contains("scoped"));
        let names = Names::new(&self);
        let found: Vec<(usize, Vec<Span>)> = suspects.map(|file| (file, names.users_scoped(file))).collect();
        let shared = Arc::get_mut(&mut self.shared).expect("no other project shares it yet");
        for (file, places) in found.into_iter().filter(|(_, places)| !places.is_empty()) {
            let text = shared.texts[file];
            let tree = syntax::parse(text, file).lower_with(Interest::Everything, &places);
            shared.files[file] = Arc::new(File {
                digest: digest::of((text, places)),
                may_declare: true,
                outline: Outline::of(text, Some(&tree)).into(),
                tree: Arc::new(tree).into(),
                bodies: Mutex::default(),
            });
        }
        self
    }

    /// Runs `work`, and says what it consulted.
    pub fn recording<T>(&self, work: impl FnOnce(&Project<'s>) -> T) -> (T, Consulted) {
        let project = Project {
            sources: self.sources.clone(),
            declaring_files: self.declaring_files.clone(),
            completing_files: self.completing_files.clone(),
            catalog: self.catalog.fresh(),
            shared: self.shared.clone(),
            record: Mutex::default(),
            ..*self
        };
        let result = work(&project);
        let Record { files, terms } = std::mem::take(&mut *project.record());
        let (mut files, mut names) = (Vec::from_iter(files), Vec::from_iter(project.catalog.into_asked()));
        files.sort_unstable();
        names.sort_unstable();
        (result, Consulted { files, names, terms })
    }

    pub fn digest_of(&self, consulted: &Consulted) -> u64 {
        let files: Vec<_> = consulted.files.iter().map(|&file| self.digest_of_text(file)).collect();
        let names: Vec<_> = consulted.names.iter().map(|&key| self.catalog.entry(key)).collect();
        let terms: Vec<_> = consulted.terms.iter().map(|name| self.term_definers(name)).collect();
        digest::of((self.shared.digest, files, names, terms))
    }

    pub fn digest_of_text(&self, file: usize) -> Option<u64> {
        self.shared.files.get(file).map(|file| file.digest)
    }

    /// The length of the sources among what was consulted.
    pub fn size_of(&self, consulted: &Consulted) -> usize {
        consulted.files.iter().filter_map(|&file| self.sources.get(file)).map(|source| source.text.len()).sum()
    }

    fn record(&self) -> MutexGuard<'_, Record> {
        self.record.lock().expect("nothing panics while it holds the lock")
    }

    /// The number of the file that is the library stub.
    pub fn library(&self) -> usize {
        self.sources.len()
    }

    /// The number of the caller's sources. The files from here on stand for libraries.
    pub fn first_stub(&self) -> usize {
        self.library() - self.shared.module.described().len()
    }

    /// The packages and objects that `-Yimports` adds to the standard ones, in order.
    pub fn root_imports(&self) -> &[&'s str] {
        &self.shared.root_imports
    }

    pub fn text(&self, file: usize) -> &'s str {
        self.record().files.insert(file);
        self.shared.texts.get(file).copied().unwrap_or("")
    }

    /// The file's definitions. Only a declaring file is sure to have its bodies too.
    pub fn tree(&self, file: usize) -> &Arc<Tree> {
        let text = self.text(file);
        self.shared.files[file].tree.get_or_init(|| Arc::new(syntax::read(text, file, Interest::Around(&[])).0))
    }

    /// The file's tree with at least the bodies of interest, and whether that tree is kept. One that is not would have
    /// to be parsed again.
    pub fn tree_with(&self, file: usize, interest: Interest) -> (Arc<Tree>, bool) {
        let (text, known) = (self.text(file), &self.shared.files[file]);
        if known.may_declare || self.shared.module.reads_everything {
            return (self.tree(file).clone(), true);
        }
        let wanted = digest::of(if let Interest::Around(offsets) = interest { Some(offsets) } else { None });
        let previous = known.bodies().clone();
        if let Some((_, tree)) = previous.as_ref().filter(|(lowered, _)| *lowered == wanted) {
            return (tree.clone(), true);
        }
        let (tree, is_typical) = syntax::read(text, file, interest);
        let tree = Arc::new(tree);
        let is_kept =
            previous.is_some() || self.shared.kept_bytes.fetch_add(text.len(), Ordering::Relaxed) < KEPT_BYTES;
        if is_kept {
            if is_typical {
                known.tree.get_or_init(|| tree.clone());
            }
            *known.bodies() = Some((wanted, tree.clone()));
        }
        (tree, is_kept)
    }

    pub fn scope(&self, file: usize) -> Scope {
        Scope::of_file(file, self.tree(file))
    }

    /// The file's packages: at least those that define `name` in `package`, as a member or as a package.
    pub fn scopes_defining(&self, file: usize, package: &str, name: &str) -> Vec<Scope> {
        if file == self.library() { library::scopes(file, package, name) } else { self.scope(file).packages() }
    }

    pub fn package_of(&self, file: usize) -> &str {
        &self.catalog.headers()[file].package
    }

    /// The files in which `name` may be a member of a package.
    pub fn files_defining(&self, name: &str) -> &[usize] {
        self.catalog.files_defining(name)
    }

    /// The caller's sources that may have a `def` or `val` of this name, at any depth.
    pub fn files_defining_term(&self, name: &str) -> Vec<usize> {
        self.record().terms.insert(name.to_owned());
        self.term_definers(name)
    }

    fn term_definers(&self, name: &str) -> Vec<usize> {
        let (top_level, member) = (key(name, Role::TopLevel), key(name, Role::Member(Namespace::Term)));
        let defines = |outline: &Outline| outline.top_level.contains(&top_level) || outline.others.contains(&member);
        (0..self.first_stub()).filter(|&file| self.shared.files[file].outline.get().is_some_and(defines)).collect()
    }
}

/// The stubs from the class path that the sources replace, because both define the same top-level name. A build may
/// give a module both as `--context` sources and as classes.
fn superseded(module: &Module, files: &[Arc<File>]) -> Vec<usize> {
    let stubs = module.classpath.described();
    if stubs.is_empty() {
        return Vec::new();
    }
    let first_stub = files.len() - stubs.len();
    let mut defined: FxHashSet<(String, String)> = FxHashSet::default();
    for (file, known) in files[..first_stub].iter().enumerate().filter(|(_, it)| it.may_declare) {
        for scope in known.tree.get().into_iter().flat_map(|tree| Scope::of_file(file, tree).packages()) {
            let members = scope.body().into_iter().flat_map(|body| body.defs()).flat_map(|def| match def.class() {
                Some(class) if def.is(Flags::PACKAGE_OBJECT) => class.body.defs().collect(),
                _ => vec![def],
            });
            defined.extend(
                members
                    .filter(|def| !def.is_scoped_case())
                    .map(|def| (scope.package().to_owned(), def.name.text.to_string())),
            );
        }
    }
    let is_superseded = |file: &usize| stubs[file - first_stub].defines.iter().any(|name| defined.contains(name));
    (first_stub..files.len()).filter(is_superseded).collect()
}

impl Files {
    fn renew(&mut self, texts: &[&str], library: usize) {
        let renewed = texts.par_iter().enumerate().with_min_len(32).map(|(file, text)| {
            if file == library {
                return LIBRARY_FILE.clone();
            }
            let digest = digest::of(text);
            let known = self.0.get(file).filter(|known| known.digest == digest).cloned();
            known
                .unwrap_or_else(|| Arc::new(File { digest, may_declare: syntax::may_declare(text), ..File::default() }))
        });
        self.0 = renewed.collect();
    }
}
