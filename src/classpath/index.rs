//! Facts about classes, such as "there is a class `cats.Show`".
//!
//! Each fact is stored as a hash, and all the hashes of a jar are one text. That loads from the cache with no work, and a
//! run searches it for the few facts that it asks about.

use cafebabe::{ClassAccessFlags, ClassFile, MethodAccessFlags};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Hash)]
pub enum Fact<'a> {
    /// A top-level class or object has this full name.
    Class(&'a str),
    /// An interface or abstract class of this simple name declares at most one abstract method.
    SingleMethod(&'a str),
    /// A class of this simple name has `PartialFunction` as a direct supertype.
    Partial(&'a str),
    DerivedSealed,
}

impl Fact<'_> {
    fn written(self) -> String {
        format!(";{:010x}", crate::digest::of(self) >> 24)
    }
}

#[derive(Debug, Default, Hash, Serialize, Deserialize)]
pub struct Index(String);

impl Index {
    pub fn add(&mut self, class: &ClassFile) {
        let full_name = class.this_class.replace('/', ".");
        let simple_name = super::methods::simple_name(&full_name);
        let undefined = class.methods.iter().filter(|method| method.access_flags.contains(MethodAccessFlags::ABSTRACT));
        let is_abstract = class.access_flags.contains(ClassAccessFlags::ABSTRACT);
        let mut above = class.super_class.iter().chain(&class.interfaces).chain([&class.this_class]);
        let object_name = full_name.strip_suffix('$').unwrap_or(&full_name);
        let facts = [
            (Fact::Class(object_name), !object_name.contains('$')),
            (Fact::SingleMethod(simple_name), is_abstract && undefined.count() <= 1),
            (
                Fact::Partial(simple_name),
                above.any(|name| name.starts_with("scala/") && name.ends_with("PartialFunction")),
            ),
            (Fact::DerivedSealed, class.methods.iter().any(|method| method.name == "derivedSealed")),
        ];
        self.0.extend(facts.into_iter().filter(|(_, holds)| *holds).map(|(fact, _)| fact.written()));
    }

    pub fn holds(&self, fact: Fact) -> bool {
        memchr::memmem::find(self.0.as_bytes(), fact.written().as_bytes()).is_some()
    }
}
