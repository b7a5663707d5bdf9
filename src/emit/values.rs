//! The `val` cases, which must have their values however early they are read. `docs/encoding.md` explains each form.

use super::common::{Common, intersection};
use super::companion::OuterCase;
use super::layout::doc_mark;
use super::naming::{Writer, before_colon};
use super::ordinals::{Chunk, chunks};
use super::results;
use super::strategy::{Copies, ValueForm, ValuesHome, ValuesPlan};
use crate::model::{Case, CaseKind, Value, stem};
use crate::syntax::{Constant, PatternKind, Primitive};

pub struct Values {
    pub chunks: Vec<Chunk<ValueCase>>,
    pub plan: ValuesPlan,
    pub hoisted: Option<HoistedValues>,
}

/// The names for `Copies::Hoisted`.
pub struct HoistedValues {
    /// The given that leads to the object.
    pub path: String,
    /// The class of the object, which can only be written beside the opaque alias.
    pub alias: String,
    pub object: String,
}

pub struct ValueCase {
    pub ordinal: usize,
    pub name: String,
    /// The case beside the sealed type, as code in the helper object must write it.
    pub in_helper: String,
    pub doc: Option<String>,
    /// For each definition that gives it a name.
    pub annotations: String,
    /// The type and the right-hand side of its `val`.
    pub ty: String,
    pub value: String,
    /// The path whose singleton type it has, and an expression of that type.
    pub path: String,
    pub reading: String,
    /// The method that computes it, where a scoped case could hide a name in its pattern.
    pub computation: Option<OuterCase>,
    pub form: ValueForm,
    pub number: Option<Constant>,
    /// It has a literal type.
    pub is_constant: bool,
    /// `reading` means the same anywhere.
    pub is_literal: bool,
}

impl Values {
    pub fn of(writer: &Writer, common: &Common) -> Values {
        let written = common.model.cases.iter().enumerate().filter_map(|(ordinal, case)| match &case.kind {
            CaseKind::Value(model) => Some(WrittenValue { writer, common, ordinal, case, model }),
            _ => None,
        });
        let written: Vec<WrittenValue> = written.collect();
        let plan = ValuesPlan::choose(writer, common.model, &written);
        let homes = chunks(writer, writer.linked("Values"), written.iter());
        let chunks = homes.into_iter().map(|Chunk { name, items, next, is_first }| {
            let (home, ty) = match plan.home {
                ValuesHome::Companion => (writer.model.def.name.written(), &common.own_ty),
                ValuesHome::HelperObjects => (format!("{}.{name}", common.helper), &common.ty),
            };
            let items = items.iter().map(|value| value.case(ty, &home, plan));
            Chunk { items: items.collect(), name, next, is_first }
        });
        let hoisted = (plan.copies == Copies::Hoisted).then(|| HoistedValues {
            path: writer.visible(&format!("sealed{}Values", stem(writer.name()))),
            alias: writer.visible("SealedValues"),
            object: format!("{}.Values", results::object_name(writer)),
        });
        Values { chunks: chunks.collect(), plan, hoisted }
    }

    /// Those that the class behind the shortcut holds.
    pub fn copied(&self) -> impl Iterator<Item = &ValueCase> {
        self.iter().filter(|value| value.form == ValueForm::ExportOfCopy)
    }

    pub fn iter(&self) -> impl Iterator<Item = &ValueCase> {
        self.chunks.iter().flat_map(|chunk| &chunk.items)
    }
}

/// A `val` case as the user wrote it.
pub struct WrittenValue<'w> {
    writer: &'w Writer<'w>,
    common: &'w Common<'w>,
    pub ordinal: usize,
    pub case: &'w Case,
    pub model: &'w Value,
}

impl WrittenValue<'_> {
    pub fn stated_type(&self) -> Option<String> {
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

    pub fn is_literal(&self) -> bool {
        self.literal().is_some() && !self.converts()
    }

    /// The literal that is its type too. An opaque type has none.
    fn constant(&self) -> Option<String> {
        if self.common.model.is_opaque { None } else { self.case.literal_type.as_ref().map(Constant::to_string) }
    }

    pub fn has_literal_type(&self) -> bool {
        self.constant().is_some() && self.stated_type().is_none()
    }

    /// The pattern as an expression that has the run-time class of `U`.
    fn expression(&self) -> String {
        let (writer, common) = (self.writer, self.common);
        // Text is quoted anew, since a template's lines are indented and folded.
        let text_over_lines = self.literal().filter(|it| matches!(it, Constant::String(text) if text.contains('\n')));
        let read = self.literal().and(self.model.constant.as_ref()).or(text_over_lines);
        let pattern = writer.cases[self.ordinal].arm.pattern.span;
        let text = match (read, &self.model.full_path) {
            (Some(constant), _) => constant.to_string(),
            (None, Some(full_path)) if writer.is_hidden_in_helper(pattern) => full_path.clone(),
            (None, _) => writer.copy(pattern),
        };
        let is_exact = |own| read.is_some() && !matches!(own, Primitive::Byte | Primitive::Short);
        match common.facts.primitive() {
            _ if self.converts() => format!("({text}: {})", common.underlying),
            Some(own) if self.literal().is_some() && !is_exact(own) => format!("({text}: {})", writer.primitive(own)),
            _ if text.starts_with('-') => format!("({text})"),
            _ => text,
        }
    }

    /// `whole` is how `T[A]` is written in `home`.
    fn case(&self, whole: &str, home: &str, plan: ValuesPlan) -> ValueCase {
        let (writer, name, constant) = (self.writer, before_colon(&self.model.def.name), self.constant());
        let (path, is_constant) = (format!("{home}.{name}"), self.has_literal_type());
        let above = self.common.type_above(writer, self.ordinal, whole);
        let is_inner = writer.cases[self.ordinal].parent.is_some();
        let ty = match self.stated_type() {
            Some(stated) if is_inner => intersection(&above, &stated),
            stated => stated.or(constant.clone()).unwrap_or(above),
        };
        let (mut expression, mut computation) = (self.expression(), None);
        if writer.is_scoped() && self.literal().is_none() {
            let name = writer.inner(&format!("{}Value", stem(&self.model.def.name.text)));
            let case = format!("{expression}.asInstanceOf[{ty}]");
            expression = format!("{}.{name}", self.common.helper);
            computation = Some(OuterCase { name, ty: ty.clone(), case });
        }
        let cast = |ty: &str| format!("{expression}.asInstanceOf[{ty}]");
        let value = constant.unwrap_or_else(|| cast(&ty));
        // Its definitions repeat its pattern, and name its parent.
        let silence = if is_inner || !self.is_literal() { writer.silence() } else { String::new() };
        ValueCase {
            ordinal: self.ordinal,
            in_helper: self.writer.case_in_helper(&self.model.def.name),
            doc: Some(doc_mark(self.ordinal)),
            reading: if is_constant { value.clone() } else { cast(&format!("{path}.type")) },
            form: ValueForm::choose(self.writer, plan, self),
            number: self.model.constant.clone(),
            is_literal: self.is_literal(),
            annotations: silence + &writer.case_annotations(self.ordinal),
            computation,
            is_constant,
            value,
            name,
            ty,
            path,
        }
    }
}
