//! What is learnt from one jar or class folder, in a form that can be kept between runs.

use super::aliases::Aliases;
use super::enums::{self, EnumStub, JavaEnum};
use super::index::Index;
use super::methods::Methods;
use crate::description;
use cafebabe::constant_pool::{ConstantPoolItem, LiteralConstant};
use cafebabe::{ClassFile, ParseOptions};
use serde::{Deserialize, Serialize};
use std::io::Read;

/// The most that is unpacked of one class file, and of all those in one jar or folder.
const CLASS_MIB: u64 = 16;
const ALL_CLASSES_MIB: u64 = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Depth {
    /// Only the classes whose names show that they may describe a sealed type.
    Descriptions,
    Everything,
}

impl Depth {
    /// Whether to read the file at this path, which has `/` between its parts.
    pub fn wants(self, path: &str) -> bool {
        let Some(class) = path.strip_suffix(".class").or(path.strip_suffix(".tasty")) else { return false };
        // No class has a dot in its path. macOS leaves files such as `lib/._Color.class` in archives.
        let is_named = !class.contains("$$anon")
            && !class.contains('.')
            && !class.starts_with("META-INF/")
            && class != "module-info";
        is_named && (self == Depth::Everything || description::may_carry(path))
    }
}

#[derive(Debug, Default, Hash, Serialize, Deserialize)]
pub struct Summary {
    /// Why it could not be read. It then says nothing else.
    pub(super) fault: Option<String>,
    pub(super) methods: Methods,
    pub(super) index: Index,
    pub(super) aliases: Aliases,
    pub(super) enums: Vec<EnumStub>,
    /// Each class that describes sealed types, with the constants that do.
    pub(super) descriptions: Vec<(String, Vec<String>)>,
}

impl Summary {
    /// `read` hands each class file to the reader, and stops at the first fault.
    pub fn of(read: impl FnOnce(&mut Reader) -> Result<(), String>) -> Summary {
        let mut reader = Reader::default();
        match read(&mut reader) {
            Ok(()) => Summary { enums: enums::stubs(reader.enums), ..reader.summary },
            Err(fault) => Summary::unreadable(fault),
        }
    }

    pub fn unreadable(fault: String) -> Summary {
        Summary { fault: Some(fault), ..Summary::default() }
    }

    pub fn has_descriptions(&self) -> bool {
        !self.descriptions.is_empty()
    }

    pub fn is_unreadable(&self) -> bool {
        self.fault.is_some()
    }
}

#[derive(Default)]
pub struct Reader {
    summary: Summary,
    enums: Vec<JavaEnum>,
    bytes_read: u64,
}

impl Reader {
    pub fn add_class(&mut self, path: &str, file: impl Read) -> Result<(), String> {
        let mut bytes = Vec::with_capacity(16 << 10);
        let length = file.take((CLASS_MIB << 20) + 1).read_to_end(&mut bytes);
        let length = length.map_err(|error| format!("{path} cannot be read: {error}"))? as u64;
        self.bytes_read += length;
        // scalac opens only the entries that some code names, so a stray one does it no harm, and must do us none.
        let is_class = bytes.starts_with(&[0xca, 0xfe, 0xba, 0xbe]);
        if is_class && length > CLASS_MIB << 20 {
            return Err(format!("{path} is over the limit of {CLASS_MIB} MiB"));
        } else if self.bytes_read > ALL_CLASSES_MIB << 20 {
            return Err(format!("its classes are over the limit of {ALL_CLASSES_MIB} MiB"));
        } else if !is_class {
            self.summary.aliases.add(&bytes);
            return Ok(());
        }
        let class = cafebabe::parse_class_with_options(&bytes, ParseOptions::default().parse_bytecode(false))
            .map_err(|error| format!("{path} is damaged: {error}"))?;
        if is_misplaced(&class, path) {
            return Ok(());
        }
        let is_scala = class.attributes.iter().any(|it| matches!(&*it.name, "Scala" | "ScalaSig" | "TASTY"));
        self.summary.methods.add(&class, is_scala);
        self.summary.index.add(&class);
        self.enums.extend(JavaEnum::of(&class, is_scala));
        let constants = if description::may_carry(path) { marked_constants(&class) } else { Vec::new() };
        if !constants.is_empty() {
            self.summary.descriptions.push((path.to_owned(), constants));
        }
        Ok(())
    }
}

/// A copy such as `Color 2.class` can never be loaded, and may be out of date. File systems respell names beyond ASCII.
fn is_misplaced(class: &ClassFile, path: &str) -> bool {
    path.is_ascii() && !path.trim_end_matches(".class").eq_ignore_ascii_case(&class.this_class)
}

fn marked_constants<'a>(class: &'a ClassFile<'a>) -> Vec<String> {
    let strings = class.constantpool_iter().filter_map(|item| match item {
        ConstantPoolItem::LiteralConstant(LiteralConstant::String(text)) => Some(text),
        _ => None,
    });
    strings.filter(|text| text.starts_with(description::MARK)).map(String::from).collect()
}
