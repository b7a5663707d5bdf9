//! The `val` cases, which must have their values however early they are read. `docs/encoding.md` explains each form.

use super::common::Common;
use super::layout::doc_mark;
use super::naming::{Writer, before_colon};
use super::ordinals::{CHUNK_CASES, Chunk, chunks};
use super::results;
use crate::model::{CaseKind, Value, stem};
use crate::syntax::{Constant, PatternKind, Primitive};

pub struct Values {
    pub chunks: Vec<Chunk<ValueCase>>,
    /// The `val`s are members of the sealed type's companion, and not of objects in the helper.
    pub are_in_companion: bool,
    pub constants: Option<Constants>,
    /// Some value is the user's, whose initialiser may read a case in turn. So the `val`s are not to be read.
    pub may_be_circular: bool,
}

/// In a class, the JIT can fold an opaque type's values only if they stand beside the host. A given is the path to them.
pub struct Constants {
    pub path: String,
    /// The class of the object, which can only be written beside the opaque alias.
    pub alias: String,
    pub object: String,
}

impl Constants {
    fn of(writer: &Writer, common: &Common, subjects: &[Subject]) -> Option<Constants> {
        let (place, is_generic) = (&writer.model.place, !writer.model.def.type_params.is_empty());
        let fits = place.has_shortcut && place.host.is_some() && common.facts.is_plain_primitive && !is_generic;
        let is_wanted = common.model.is_opaque
            && writer.access().is_empty()
            && (1..=CHUNK_CASES).contains(&subjects.len())
            && subjects.iter().all(|subject| subject.stated_type().is_none() && subject.model.constant.is_some());
        (fits && is_wanted).then(|| Constants {
            path: writer.visible(&format!("sealed{}Values", stem(writer.name()))),
            alias: writer.visible("SealedValues"),
            object: format!("{}.Values", results::object_name(writer)),
        })
    }
}

pub struct ValueCase {
    pub ordinal: usize,
    pub name: String,
    pub doc: Option<String>,
    /// The type and the right-hand side of its `val`.
    pub ty: String,
    pub value: String,
    /// The path whose singleton type it has, and an expression of that type.
    pub path: String,
    pub reading: String,
    /// How it is defined beside the sealed type, such as `final def`. With none it is exported.
    pub keyword: Option<&'static str>,
    pub number: Option<Constant>,
    /// The export is of a copy, which the shortcut leads to.
    pub is_copied: bool,
    /// It has a literal type.
    pub is_constant: bool,
    /// `reading` means the same anywhere.
    pub is_literal: bool,
}

impl Values {
    pub fn of(writer: &Writer, common: &Common) -> Values {
        let subjects = common.model.cases.iter().enumerate().filter_map(|(ordinal, case)| match &case.kind {
            CaseKind::Value(model) => Some(Subject { writer, common, ordinal, model }),
            _ => None,
        });
        let (subjects, is_static): (Vec<Subject>, _) = (subjects.collect(), writer.model.place.is_static);
        let are_in_companion = is_static
            && common.model.companion.object.is_none()
            && subjects.len() <= CHUNK_CASES
            && subjects.iter().all(Subject::fits_companion);
        let may_be_circular = subjects.iter().any(|subject| subject.model.may_read_cases);
        let constants = Constants::of(writer, common, &subjects);
        let may_copy =
            writer.model.place.has_shortcut && constants.is_none() && !may_be_circular && subjects.len() <= CHUNK_CASES;
        let homes = chunks(writer, writer.inner("Values"), subjects.iter().map(|subject| (subject, 0)));
        let chunks = homes.into_iter().map(|Chunk { name, items, next, is_first }| {
            let (home, ty) = match are_in_companion {
                true => (writer.model.def.name.written(), &common.own_ty),
                false => (format!("{}.{name}", common.helper), &common.ty),
            };
            let ty = common.reapplied(ty, &writer.arguments_keeping(&[]));
            let items = items.iter().map(|subject| subject.case(&ty, &home, may_be_circular, may_copy));
            Chunk { items: items.collect(), name, next, is_first }
        });
        Values { chunks: chunks.collect(), are_in_companion, constants, may_be_circular }
    }

    pub fn iter(&self) -> impl Iterator<Item = &ValueCase> {
        self.chunks.iter().flat_map(|chunk| &chunk.items)
    }
}

struct Subject<'w> {
    writer: &'w Writer<'w>,
    common: &'w Common<'w>,
    ordinal: usize,
    model: &'w Value,
}

impl Subject<'_> {
    fn stated_type(&self) -> Option<String> {
        self.model.def.case()?.stated.as_ref().map(|stated| self.writer.copy(stated.span))
    }

    fn literal(&self) -> Option<&Constant> {
        if let PatternKind::Literal(it) = &self.writer.cases[self.ordinal].arm.pattern.kind { Some(it) } else { None }
    }

    /// The pattern is a number that becomes a `U` only by an implicit conversion.
    fn converts(&self) -> bool {
        let number = self.model.constant.as_ref().or(self.literal());
        self.common.facts.may_convert_numbers && number.is_some_and(|number| number.primitive().is_some())
    }

    fn is_literal(&self) -> bool {
        self.literal().is_some() && !self.converts()
    }

    fn constant(&self) -> Option<String> {
        let literal_type = self.common.model.cases[self.ordinal].literal_type.as_ref();
        literal_type.filter(|_| !self.common.model.is_opaque).map(Constant::to_string)
    }

    fn fits_companion(&self) -> bool {
        self.common.model.cases[self.ordinal].is_scoped_term && self.is_literal() && self.stated_type().is_none()
    }

    /// The pattern as an expression that has the run-time class of `U`.
    fn expression(&self) -> String {
        let (writer, common) = (self.writer, self.common);
        // Text is quoted anew, since a template's lines are indented and folded.
        let text_over_lines = self.literal().filter(|it| matches!(it, Constant::String(text) if text.contains('\n')));
        let read = self.model.constant.as_ref().filter(|_| self.literal().is_some()).or(text_over_lines);
        let text = read.map_or_else(|| writer.copy(writer.cases[self.ordinal].arm.pattern.span), Constant::to_string);
        let is_exact = |own| read.is_some() && !matches!(own, Primitive::Byte | Primitive::Short);
        match common.facts.primitive {
            _ if self.converts() => format!("({text}: {})", common.underlying),
            Some(own) if self.literal().is_some() && !is_exact(own) => format!("({text}: {})", writer.primitive(own)),
            _ if text.starts_with('-') => format!("({text})"),
            _ => text,
        }
    }

    /// A `def` holds no state, but scalac accepts its singleton type only if that is a class's, and lets it implement no
    /// `val`. An export reads the `val`, whose object is lazy in a class, and takes no access modifier.
    fn keyword(&self, is_constant: bool, may_be_circular: bool) -> Option<&'static str> {
        let access = self.writer.access();
        // Another module may write `S.type` for any case that it can see.
        let is_local = !self.writer.model.place.is_static && self.writer.model.place.host.is_none();
        let (is_public, is_private) =
            (access.is_empty(), is_local || matches!(access.trim(), "private" | "private[this]"));
        let needs_val =
            self.model.is_implementation || self.writer.vocabulary.has_singleton_type(&self.model.def.name.text);
        match (is_constant, needs_val) {
            // Code that sees only the abstract `val` would read the field, which is 0 at first.
            (true, _) if self.model.is_implementation => (!is_public).then_some("final lazy val"),
            // scalac does not fold an export that it reaches through an object, so there would be no jump table.
            (true, _) if !is_public || self.writer.model.place.is_static => Some("final val"),
            (true, _) => None,
            (false, false) if may_be_circular || is_private => Some("final def"),
            (false, _) if !is_public || may_be_circular && self.is_literal() => Some("final lazy val"),
            (false, _) => None,
        }
    }

    fn case(&self, own_type: &str, home: &str, may_be_circular: bool, may_copy: bool) -> ValueCase {
        let (name, stated, constant) = (before_colon(&self.model.def.name), self.stated_type(), self.constant());
        let (path, is_constant) = (format!("{home}.{name}"), constant.is_some() && stated.is_none());
        let ty = stated.or(constant.clone()).unwrap_or(own_type.to_owned());
        let cast = |ty: &str| format!("{}.asInstanceOf[{ty}]", self.expression());
        let keyword = self.keyword(is_constant, may_be_circular);
        ValueCase {
            ordinal: self.ordinal,
            doc: self.writer.cases[self.ordinal].doc.map(|_| doc_mark(self.ordinal)),
            value: constant.clone().unwrap_or_else(|| cast(&ty)),
            reading: constant.filter(|_| is_constant).unwrap_or_else(|| cast(&format!("{path}.type"))),
            number: self.model.constant.clone(),
            is_copied: may_copy && keyword.is_none() && !is_constant,
            keyword,
            is_literal: self.is_literal(),
            is_constant,
            name,
            ty,
            path,
        }
    }
}
