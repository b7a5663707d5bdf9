//! Facts about classes, such as "there is a class `cats.Show`".
//!
//! Each fact is stored as a hash, and all the hashes of a jar are one text. That loads from the cache with no work, and a
//! run searches it for the few facts that it asks about.

use cafebabe::descriptors::FieldType;
use cafebabe::{ClassAccessFlags, ClassFile, MethodAccessFlags};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::hash::{Hash, Hasher};

#[derive(Clone, Copy, Hash)]
pub enum Fact<'a> {
    /// A top-level class or object has this full name.
    Class(&'a str),
    /// An interface or abstract class of this simple name declares at most one abstract method.
    SingleMethod(&'a str),
    /// A class of this simple name has `PartialFunction` as a direct supertype.
    Partial(&'a str),
    /// A class or an object has this simple name.
    Named(&'a str),
    /// A method of this name has a last parameter that erases to `Object`.
    TakesAnyValue(&'a str),
    DerivedSealed,
}

impl Fact<'_> {
    fn written(self) -> String {
        format!(";{:010x}", crate::digest::of(self) >> 24)
    }
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Index {
    facts: String,
    /// The hashed names that have a `TakesAnyValue` so far. Many classes share each.
    #[serde(skip)]
    value_takers: BTreeSet<u64>,
}

impl Hash for Index {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.facts.hash(state)
    }
}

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
            (Fact::Named(simple_name), true),
            (Fact::SingleMethod(simple_name), is_abstract && undefined.count() <= 1),
            (
                Fact::Partial(simple_name),
                above.any(|name| name.starts_with("scala/") && name.ends_with("PartialFunction")),
            ),
            (Fact::DerivedSealed, class.methods.iter().any(|method| method.name == "derivedSealed")),
        ];
        self.facts.extend(facts.into_iter().filter(|(_, holds)| *holds).map(|(fact, _)| fact.written()));
        for method in &class.methods {
            let last = method.descriptor.parameters.last().map(|last| &last.field_type);
            if matches!(last, Some(FieldType::Object(class)) if &**class == "java/lang/Object")
                && !method.access_flags.intersects(MethodAccessFlags::PRIVATE | MethodAccessFlags::SYNTHETIC)
                && self.value_takers.insert(crate::digest::of(&method.name))
            {
                self.facts += &Fact::TakesAnyValue(&method.name).written();
            }
        }
    }

    pub fn holds(&self, fact: Fact) -> bool {
        memchr::memmem::find(self.facts.as_bytes(), fact.written().as_bytes()).is_some()
    }
}
