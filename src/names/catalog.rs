//! Which files may define a name, found without parsing them.

use super::Namespace;
use super::outline::{Header, Outline, member_key};
use crate::syntax::Tree;
use compact_str::CompactString;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

#[derive(Default)]
pub struct Catalog {
    pub headers: Vec<Header>,
    /// Each package that a header names, and each one around it.
    pub packages: FxHashSet<CompactString>,
    /// The parts of all packages' names.
    package_names: FxHashSet<CompactString>,
    /// Each part of a header's package with the one after it.
    nestings: FxHashSet<(CompactString, CompactString)>,
    /// The files in which a name may be a member of a package.
    definers: FxHashMap<CompactString, Vec<usize>>,
    /// The keys of the names that may be members of a class or object, outside the library stub.
    members: FxHashSet<u64>,
    /// By their header's package, the files that could define any name in it.
    open_files: FxHashMap<CompactString, Vec<usize>>,
}

impl Catalog {
    /// Each file comes with its tree if it has been parsed already. The library stub is the last.
    pub fn new(files: &[(&str, Option<Arc<Tree>>)]) -> Catalog {
        let outlines: Vec<Outline> = files.par_iter().map(|(text, tree)| Outline::of(text, tree.as_deref())).collect();
        let mut catalog = Catalog::default();
        catalog.members.reserve(outlines.iter().map(|outline| outline.members.len()).sum::<usize>() / 2);
        for (file, outline) in outlines.into_iter().enumerate() {
            for name in outline.top_level {
                let definers = catalog.definers.entry(name).or_default();
                definers.extend((definers.last() != Some(&file)).then_some(file));
            }
            if file + 1 < files.len() {
                catalog.members.extend(outline.members);
            }
            let package = &outline.header.package;
            let ends = package.match_indices('.').map(|(at, _)| at).chain([package.len()]);
            catalog.packages.extend(ends.map(|end| CompactString::from(&package[..end])));
            let parts = package.split('.').map(CompactString::from);
            catalog.nestings.extend(parts.clone().zip(parts.clone().skip(1)));
            catalog.package_names.extend(parts.chain(outline.header.inner_packages.iter().cloned()));
            if outline.is_open {
                catalog.open_files.entry(package.clone()).or_default().push(file);
            }
            catalog.headers.push(outline.header);
        }
        catalog
    }

    pub fn files_defining(&self, name: &str) -> &[usize] {
        self.definers.get(name).map_or(&[], Vec::as_slice)
    }

    /// The files that may put `name` in `package`.
    pub fn files_in(&self, package: &str, name: &str) -> Vec<usize> {
        let around = [0, package.len()].into_iter().chain(package.match_indices('.').map(|(at, _)| at));
        let open = around.filter_map(|end| self.open_files.get(&package[..end])).flatten();
        let is_within = |&file: &usize| {
            let header = &self.headers[file];
            let rest = package
                .strip_prefix(&*header.package)
                .filter(|rest| header.package.is_empty() || rest.starts_with('.'));
            header.package == package || !header.inner_packages.is_empty() && rest.is_some()
        };
        let mut files: Vec<usize> = self.files_defining(name).iter().chain(open).copied().filter(is_within).collect();
        files.sort_unstable();
        files.dedup();
        files
    }

    /// Whether a package, object or value called `holder` may have a member called `name`.
    pub fn may_hold(&self, holder: &str, name: &str, namespace: Namespace, starts_import: bool) -> bool {
        let is_standard = |name| self.files_defining(name).last() == Some(&(self.headers.len() - 1));
        let in_package = || {
            let is_in_holder = |&file: &usize| {
                self.headers[file].inner_packages.iter().any(|inner| inner == holder)
                    || self.headers[file].package.ends_with(holder)
            };
            self.nestings.contains(&(holder.into(), name.into()))
                || self.files_defining(name).iter().chain(self.open_files.values().flatten()).any(is_in_holder)
        };
        // The fields of a case class follow no keyword, so the outlines lack them.
        let may_be_field = [holder, name]
            .iter()
            .all(|name| name.starts_with(char::is_lowercase) && !self.package_names.contains(*name));
        // An import that starts with a package's name is taken to mean the package, not some object's member.
        let may_be_member = self.members.contains(&member_key(name, namespace))
            && !(starts_import && self.package_names.contains(name));
        may_be_member
            || self.package_names.contains(holder) && in_package()
            || may_be_field
            || is_standard(holder) && !self.package_names.contains(holder)
    }
}
