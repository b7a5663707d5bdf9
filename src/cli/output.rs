//! The output folder: what it should hold, how that differs from what it holds, and how to get there safely.

mod content;
mod folder;
mod manifest;
mod plan;
mod write;

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::discover::{Found, has_extension};
use super::failure::{Attempt, Failure, Result};
use super::project::Project;
use super::reserved::is_reserved;
use content::Content;
pub use folder::{Access, Folder};
pub use plan::Plan;
pub use write::write;

/// One file that the output folder should hold.
pub struct Output<'a> {
    /// Below the output folder.
    pub path: PathBuf,
    pub content: Content<'a>,
    pub source: &'a Found,
    pub original: Content<'a>,
    /// Whether it differs from its source, in its text or its name.
    is_rewritten: bool,
}

impl<'a> Output<'a> {
    fn new(source: &'a Found, original: Content<'a>, rewritten: Option<Vec<u8>>) -> Self {
        let path = name_for(&source.relative);
        let is_rewritten = rewritten.is_some() || path != source.relative;
        let content = rewritten.map_or_else(|| original.clone(), |bytes| Content::Bytes(Cow::Owned(bytes)));
        Output { path, content, source, original, is_rewritten }
    }
}

pub fn name_for(source: &Path) -> PathBuf {
    if has_extension(source, "sealed") { source.with_extension("scala") } else { source.to_owned() }
}

pub fn assemble(project: &Project, rewritten: Vec<(usize, String)>, rewritten_only: bool) -> Result<Vec<Output<'_>>> {
    let mut rewritten: FxHashMap<usize, String> = rewritten.into_iter().collect();
    let mut outputs = Vec::new();
    for (index, file) in project.scala.iter().enumerate().filter(|(_, file)| !file.found.is_context) {
        let bytes = rewritten.remove(&index).map(|text| file.decoded.encode(text)).transpose();
        let original = Content::Bytes(Cow::Borrowed(file.decoded.bytes()));
        outputs.push(Output::new(&file.found, original, bytes.or_cannot("rewrite", &file.found.path)?));
    }
    outputs.extend(project.others.iter().map(|found| Output::new(found, Content::CopyOf(&found.path), None)));
    if rewritten_only {
        outputs.retain(|output| output.is_rewritten);
        separate_roots(&mut outputs);
    }
    outputs.sort_by(|a, b| a.path.cmp(&b.path));
    refuse_clashes(&outputs)?;
    Ok(outputs)
}

/// Two roots may each have a `shop/Cart.scala`. The second then goes to `root-1/shop/Cart.scala`. This is for builds,
/// which cannot choose their roots, and find each file through the manifest.
fn separate_roots(outputs: &mut [Output]) {
    let mut first_roots = FxHashMap::default();
    for output in outputs {
        if *first_roots.entry(output.path.clone()).or_insert(output.source.root) != output.source.root {
            output.path = Path::new(&format!("root-{}", output.source.root)).join(&output.path);
        }
    }
}

/// The outputs are sorted, so a path is directly followed by any that is equal to it or below it.
fn refuse_clashes(outputs: &[Output]) -> Result<()> {
    let neighbours = outputs.iter().zip(outputs.iter().skip(1));
    let clashes = neighbours.filter(|(first, second)| second.path.starts_with(&first.path)).map(|(first, second)| {
        let (one, other) = (first.source.path.display(), second.source.path.display());
        format!("{one} and {other} both need the path {} in the output", first.path.display())
    });
    let problems: Vec<_> = clashes.collect();
    if let Some(output) = outputs.iter().find(|output| is_reserved(output.path.as_os_str())) {
        return Err("sealed-gen keeps that name for itself").or_cannot("copy", &output.source.path);
    }
    let help = Some("rename one, or pass a folder that holds both as SRC");
    if problems.is_empty() { Ok(()) } else { Err(Failure { problems, help }) }
}
