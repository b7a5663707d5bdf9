//! The files of a run, with the Scala ones read and decoded.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use aho_corasick::AhoCorasick;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use sealed_gen::{Module, Options, Source};

use super::arguments::Input;
use super::cache::Cache;
use super::classpath;
use super::console::Console;
use super::discover::{Discovery, Found, discover, is_scala};
use super::encoding::{Charset, Decoded};
use super::failure::{Attempt, Failure, Result};
use super::identity::Identity;
use super::uri_paths;

const FILE_LIMIT_MIB: u64 = 32;

pub struct Project {
    /// The library names each of these by its position.
    pub scala: Vec<ScalaFile>,
    /// Files that are only ever copied.
    pub others: Vec<Found>,
    /// The folders that all these files lie in.
    pub folders: FxHashSet<Identity>,
    pub module: Module,
    pub cache: Cache,
}

pub struct ScalaFile {
    pub found: Found,
    pub decoded: Decoded,
    /// Empty unless a compiler option filters by it, so that what is kept does not depend on the working directory.
    absolute_path: String,
    /// Its path below its root, which is the same on every machine.
    name: String,
}

impl Project {
    pub fn load(input: &Input, out: Option<&Path>, options: &Options, console: &Console) -> Result<Self> {
        let Discovery { files, folders, .. } = discover(input, out)?;
        let (scala, mut others): (Vec<_>, Vec<_>) = files.into_iter().partition(|found| is_scala(&found.path));
        let charset = input.charset()?;
        let contents: Vec<_> = scala.par_iter().map(|found| read(&found.path, charset)).collect();
        let filters_paths = input.scalac_options.iter().any(|option| option.contains("src="));
        let absolute = |path: &Path| if filters_paths { uri_paths::for_filters(path) } else { String::new() };
        let (mut readable, mut problems) = (Vec::new(), Vec::new());
        for (found, content) in scala.into_iter().zip(contents) {
            match content {
                Ok(Some(decoded)) => {
                    let name = found.relative.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
                    readable.push(ScalaFile { absolute_path: absolute(&found.path), name, found, decoded });
                }
                Ok(None) => {
                    let path = found.path.display();
                    console.note(&format!("{path} is not checked: it is over the limit of {FILE_LIMIT_MIB} MiB"));
                    if !found.is_context {
                        others.push(found);
                    }
                }
                Err(failure) => problems.extend(failure.problems),
            }
        }
        if !problems.is_empty() {
            return Err(Failure { problems, help: None });
        }
        let (mut module, cache) = (input.module(options), Cache::in_folder(input.cache.as_deref().or(out)));
        module.unreadable_filters().iter().for_each(|note| console.note(note));
        if !input.classpath.is_empty() {
            let declares = readable.par_iter().any(|file| sealed_gen::internal::may_declare(&file.decoded.text));
            classpath::load(&input.classpath, declares, &cache, &mut module).iter().for_each(|it| console.note(it));
        }
        Ok(Project { scala: readable, others, folders, module, cache })
    }

    /// A cache that cannot be written only costs time.
    pub fn save_cache(&self, console: &Console) {
        if let Err(error) = self.cache.save() {
            console.note(&format!("cannot write the cache: {error}"));
        }
    }

    pub fn sources(&self) -> Vec<Source<'_>> {
        self.scala.iter().map(ScalaFile::source).collect()
    }
}

impl ScalaFile {
    fn source(&self) -> Source<'_> {
        let mut source = Source::new(&self.decoded.text);
        source.path = &self.absolute_path;
        source.name = &self.name;
        source.is_context = self.found.is_context;
        source.undecoded = &self.decoded.undecoded;
        source
    }
}

/// `None` for a file that is over the limit, but surely declares nothing of ours.
pub fn read(path: &Path, charset: Charset) -> Result<Option<Decoded>> {
    let file = File::open(path).or_cannot("read", path)?;
    let length = file.metadata().or_cannot("read", path)?.len();
    if length > FILE_LIMIT_MIB << 20 {
        let refusal = format!("it is over the limit of {FILE_LIMIT_MIB} MiB and may hold a sealed type; split it");
        return if may_declare(file, path)? { Err(refusal).or_cannot("read", path) } else { Ok(None) };
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(length as usize).or_cannot("read", path)?;
    file.take(length).read_to_end(&mut bytes).or_cannot("read", path)?;
    Decoded::new(bytes, charset).map(Some).or_cannot("read", path)
}

fn may_declare(file: File, path: &Path) -> Result<bool> {
    // No plain text has a zero byte, but Scala in UTF-16 has, and its words would not be found.
    let signs = AhoCorasick::new(["sealed", "@complete", "\0"]).or_cannot("search", path)?;
    Ok(signs.stream_find_iter(file).next().transpose().or_cannot("read", path)?.is_some())
}
