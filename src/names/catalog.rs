//! Which files may define a name, found without parsing them.
//!
//! The catalogue joins the [outlines](super::outline) of all files. Say that a file has `import shop.*` and uses `Cart`.
//! [`Catalog::files_in`] gives the files of the package `shop` with a line such as `class Cart`, and only those are
//! parsed. It may give too many files, but never too few.

use super::Namespace;
use super::outline::{Header, Key, Outline, Role, key};
use crate::classpath::EnumStub;
use compact_str::CompactString;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::{Arc, Mutex};

/// It records each name that it is asked about. A cached result is thrown away when one of those answers changes.
pub struct Catalog {
    /// Each package that a file is in, and each one around that: `a` and `a.b` for `package a.b`.
    pub packages: Arc<FxHashSet<CompactString>>,
    index: Arc<Index>,
    asked: Mutex<FxHashSet<Key>>,
}

#[derive(Default)]
struct Index {
    headers: Vec<Header>,
    library: usize,
    /// The parts of the names of the sources' packages.
    package_names: FxHashSet<CompactString>,
    /// Neighbouring parts of a package's name: `(a, b)` and `(b, c)` for `package a.b.c`.
    nestings: FxHashSet<(CompactString, CompactString)>,
    /// The files in which a name may be a member of a package.
    definers: FxHashMap<Key, Vec<usize>>,
    /// The names that may be members of a class or object, or values with fields. The library stub's are left out.
    others: FxHashSet<Key>,
    /// The classes in the stubs of Java enums.
    java_classes: FxHashSet<Key>,
    /// For each package, its files that may define names which their outlines do not list, as `export Model.*` does.
    unlisted_files: FxHashMap<CompactString, Vec<usize>>,
}

impl Catalog {
    /// The last outline is the library stub's, and the enums are numbered on from it.
    pub fn new(outlines: &[&Outline], enums: &[&EnumStub]) -> Catalog {
        let mut index = Index { library: outlines.len() - 1, ..Index::default() };
        let sources = &outlines[..index.library];
        let mut others = FxHashSet::default();
        others.reserve(sources.iter().map(|outline| outline.others.len()).sum::<usize>() / 2);
        rayon::join(
            || outlines.iter().for_each(|outline| index.add(outline)),
            || sources.iter().for_each(|outline| others.extend(&outline.others)),
        );
        index.others = others;
        for stub in enums {
            index.java_classes.extend(stub.names.iter().map(|name| key(name, Role::Instance)));
            let name = stub.names.first().map(|name| key(name, Role::TopLevel));
            index.add_file(Header { package: stub.package.as_str().into(), ..Header::default() }, name.as_slice());
        }
        let mut packages = FxHashSet::default();
        for alike in index.headers.chunk_by(|a, b| a.package == b.package) {
            let package = &alike[0].package;
            let ends = package.match_indices('.').map(|(at, _)| at).chain([package.len()]);
            packages.extend(ends.map(|end| CompactString::from(&package[..end])));
        }
        Catalog { packages: Arc::new(packages), index: Arc::new(index), asked: Mutex::default() }
    }

    /// The same catalogue, with nothing asked yet.
    pub fn fresh(&self) -> Catalog {
        Catalog { packages: self.packages.clone(), index: self.index.clone(), asked: Mutex::default() }
    }

    pub fn into_asked(self) -> FxHashSet<Key> {
        self.asked.into_inner().expect("nothing panics while it holds the lock")
    }

    /// The files that may define the key in a package, and whether any has it in another role. Every answer of the
    /// catalogue follows from these entries and the headers.
    pub fn entry(&self, key: Key) -> (&[usize], bool) {
        (self.index.definers.get(&key).map_or(&[], Vec::as_slice), self.index.others.contains(&key))
    }

    fn ask(&self, name: &str, role: Role) -> (&[usize], bool) {
        let key = key(name, role);
        self.asked.lock().expect("nothing panics while it holds the lock").insert(key);
        self.entry(key)
    }

    pub fn headers(&self) -> &[Header] {
        &self.index.headers
    }

    pub fn files_defining(&self, name: &str) -> &[usize] {
        self.ask(name, Role::TopLevel).0
    }

    /// The files that may put `name` in `package`.
    pub fn files_in(&self, package: &str, name: &str) -> Vec<usize> {
        let around = [0, package.len()].into_iter().chain(package.match_indices('.').map(|(at, _)| at));
        let unlisted = around.filter_map(|end| self.index.unlisted_files.get(&package[..end])).flatten();
        let is_within = |&file: &usize| {
            let header = &self.headers()[file];
            let is_further_in = header.package.is_empty()
                || package.strip_prefix(&*header.package).is_some_and(|rest| rest.starts_with('.'));
            header.package == package || is_further_in && !header.inner_packages.is_empty()
        };
        let mut files: Vec<usize> =
            self.files_defining(name).iter().chain(unlisted).copied().filter(is_within).collect();
        files.sort_unstable();
        files.dedup();
        files
    }

    /// Whether a package, object or value called `container` may have a member called `name`.
    /// `starts_import` says that `name` is the first word of an import clause.
    pub fn may_hold(&self, container: &str, name: &str, namespace: Namespace, starts_import: bool) -> bool {
        let Index { headers, library, package_names, nestings, unlisted_files, java_classes, .. } = &*self.index;
        let in_package = || {
            let is_in_container = |&file: &usize| {
                headers[file].inner_packages.iter().any(|inner| inner == container)
                    || headers[file].package.ends_with(container)
            };
            nestings.contains(&(container.into(), name.into()))
                || self.files_defining(name).iter().any(is_in_container)
                || package_names.contains(container) && unlisted_files.values().flatten().any(is_in_container)
        };
        // The fields of a case class follow no keyword, so the outlines lack them.
        let may_be_field = || {
            let is_variable = |name: &str| name.starts_with(char::is_lowercase) && !package_names.contains(name);
            is_variable(name) && (is_variable(container) || self.ask(container, Role::Instance).1)
        };
        // An import that starts with a package's name is taken to mean the package, not some object's member.
        let may_be_member =
            self.ask(name, Role::Member(namespace)).1 && !(starts_import && package_names.contains(name));
        may_be_member
            || in_package()
            || may_be_field()
            || java_classes.contains(&key(container, Role::Instance))
            || !package_names.contains(container) && self.files_defining(container).contains(library)
    }
}

impl Index {
    fn add(&mut self, outline: &Outline) {
        let parts = outline.header.package.split('.').map(CompactString::from);
        self.nestings.extend(parts.clone().zip(parts.clone().skip(1)));
        self.package_names.extend(parts.chain(outline.header.inner_packages.iter().cloned()));
        self.add_file(outline.header.clone(), &outline.top_level);
    }

    fn add_file(&mut self, header: Header, top_level: &[Key]) {
        let file = self.headers.len();
        for &name in top_level {
            let definers = self.definers.entry(name).or_default();
            if definers.last() != Some(&file) {
                definers.push(file);
            }
        }
        if header.has_unlisted_names {
            self.unlisted_files.entry(header.package.clone()).or_default().push(file);
        }
        self.headers.push(header);
    }
}
