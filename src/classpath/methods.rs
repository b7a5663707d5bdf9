//! The methods that take or return a function.
//!
//! A large library has tens of thousands, and a run asks for a few. So they are kept as text, which loads at once and is
//! searched on demand. `;collect/0.OP` is a method `collect` of the class at offset 0 of `classes`, whose second
//! parameter is a partial function. The separators are characters that the JVM forbids in names.

use cafebabe::descriptors::{FieldDescriptor, FieldType, ReturnDescriptor};
use cafebabe::{ClassAccessFlags, ClassFile, MethodAccessFlags};
use compact_str::CompactString;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// A method, as its class file shows it.
#[derive(Debug)]
pub struct Method {
    /// Such as `cats.data.EitherT`, or `zio.ZIO$` for an object. Nested classes keep their `$`.
    pub owner: CompactString,
    /// All its parameter lists as one.
    pub parameters: Vec<Parameter>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    PartialFunction,
    /// `scala.FunctionN`, which a by-name parameter is too.
    Function,
    Other,
}

#[derive(Debug, Default, Hash, Serialize, Deserialize)]
pub struct Methods {
    /// The names of those that take a `PartialFunction`.
    pub partial_takers: BTreeSet<String>,
    table: String,
    /// The methods that can be overridden and that return a function, in the same form, with the result as a parameter.
    results: String,
    /// Each class and its supertypes with `[` between them, and `;` after the last.
    classes: String,
}

impl Methods {
    pub fn add(&mut self, class: &ClassFile, is_scala: bool) {
        // scalac makes static methods only to forward to others.
        let forwarding = if is_scala { MethodAccessFlags::STATIC } else { MethodAccessFlags::empty() };
        let hidden = MethodAccessFlags::PRIVATE | MethodAccessFlags::BRIDGE | MethodAccessFlags::SYNTHETIC | forwarding;
        let before = self.table.len() + self.results.len();
        for method in class.methods.iter().filter(|method| !method.access_flags.intersects(hidden)) {
            let letters: String = method.descriptor.parameters.iter().map(letter).collect();
            if letters.contains(['P', 'F']) && !method.name.contains("$default$") {
                self.table += &format!(";{}/{}.{letters}", method.name, self.classes.len());
                if letters.contains('P') {
                    self.partial_takers.insert(method.name.to_string());
                }
            }
            let is_open = !class.access_flags.contains(ClassAccessFlags::FINAL) && !method.name.contains("$default$");
            if let ReturnDescriptor::Return(result) = &method.descriptor.return_type
                && letter(result) != 'O'
                && is_open
            {
                self.results += &format!(";{}/{}.{}", method.name, self.classes.len(), letter(result));
            }
        }
        // A Scala class with no such method is listed too, since a receiver of that class may inherit one.
        let is_trivial = |name: &str| matches!(name, "java/lang/Object" | "java/io/Serializable" | "scala/Product");
        let has_parent = class.super_class.iter().chain(&class.interfaces).any(|name| !is_trivial(name));
        if self.table.len() + self.results.len() > before || is_scala && has_parent && !class.this_class.contains('$') {
            let names = std::iter::once(&class.this_class).chain(&class.super_class).chain(&class.interfaces);
            self.classes += &(names.map(|name| name.replace('/', ".")).collect::<Vec<_>>().join("[") + ";");
        }
    }

    pub fn named(&self, name: &str) -> Vec<Method> {
        self.rows(&self.table, name)
    }

    pub fn results_of(&self, name: &str) -> Vec<Method> {
        self.rows(&self.results, name)
    }

    fn rows(&self, table: &str, name: &str) -> Vec<Method> {
        let opening = format!(";{name}/");
        let found = memchr::memmem::find_iter(table.as_bytes(), &opening);
        found.filter_map(|at| self.method(table[at + opening.len()..].split(';').next()?)).collect()
    }

    /// For each class that is listed, its name and then those of its direct supertypes.
    pub fn supertypes(&self) -> impl Iterator<Item = std::str::Split<'_, char>> {
        self.classes.split_terminator(';').map(|row| row.split('['))
    }

    fn method(&self, row: &str) -> Option<Method> {
        let (offset, letters) = row.split_once('.')?;
        let owner = self.classes.get(offset.parse().ok()?..)?.split([';', '[']).next()?.into();
        let parameter = |letter| match letter {
            'P' => Parameter::PartialFunction,
            'F' => Parameter::Function,
            _ => Parameter::Other,
        };
        Some(Method { owner, parameters: letters.chars().map(parameter).collect() })
    }
}

/// `P` for a partial function, `F` for any other function, and `O` for all else.
fn letter(parameter: &FieldDescriptor) -> char {
    let FieldType::Object(class) = &parameter.field_type else { return 'O' };
    match class.strip_prefix("scala/") {
        Some("PartialFunction") => 'P',
        Some(name) if name.strip_prefix("Function").is_some_and(|arity| arity.parse::<u8>().is_ok()) => 'F',
        _ => 'O',
    }
}

/// A method's name as scalac writes it in a class file.
pub fn encoded(name: &str) -> String {
    const OPERATORS: &str = "~=<>!#%^&|*/+-:\\?@";
    const WORDS: &str = "tilde eq less greater bang hash percent up amp bar times div plus minus colon bslash qmark at";
    let spell = |char: char| match OPERATORS.find(char).and_then(|position| WORDS.split(' ').nth(position)) {
        Some(word) => format!("${word}"),
        None if crate::syntax::lexer::is_word_char(char) => char.to_string(),
        None => char.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("$u{unit:04X}")).collect(),
    };
    if name == "<init>" { name.to_owned() } else { name.chars().map(spell).collect() }
}

/// `Builder` for `a.b.Outer$Builder`, and for the object `a.b.Builder$`.
pub fn simple_name(full_name: &str) -> &str {
    full_name.trim_end_matches('$').rsplit(['.', '$']).next().unwrap_or("")
}
