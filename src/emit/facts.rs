//! What the expansion must know about the underlying type.

use super::naming::Writer;
use crate::syntax::{Flags, TypeExpr, TypeKind};
use crate::types::{Answer, Type};

pub struct Facts {
    pub is_opaque: bool,
    pub is_primitive: bool,
    pub may_be_null: bool,
    pub is_matchable: bool,
    pub is_any_val: bool,
    /// A value class can wrap it, as it cannot wrap another value class.
    pub can_be_wrapped: bool,
    pub is_any: bool,
    /// Scala 3.3 ranks givens by turning contravariant arguments into functions, so a class that tests for so wide a
    /// type would tie with every `TypeTest`. Such a type is boxed anyway.
    pub takes_functions: bool,
    /// A value of the sealed type is a `U` to scalac too.
    pub is_below_underlying: bool,
    /// It may have members called `ordinal`, `value` and so on.
    pub may_have_members: bool,
    /// The classes that the JVM can test an `Any` for, to find that it is a `U`.
    pub runtime_tests: Option<Vec<String>>,
    /// Otherwise, whether a `TypeTest` for it may be found where one for a case is needed.
    pub may_have_type_test: bool,
}

impl Writer<'_, '_> {
    pub fn facts(&self, written: &TypeExpr) -> Facts {
        let (typer, types) = (self.typer, &self.typer.types);
        types.look_from(&self.symbol.scope);
        let underlying = types.build(written, &self.symbol.signature());
        let erased = typer.erasure(&underlying);
        let is_primitive = types.primitive_of(&erased).is_some();
        let is_value_class = match erased.class() {
            Some(_) if !is_primitive && !types.is_standard(&erased, "AnyVal") => {
                types.subtype(&erased, &types.standard("scala.AnyVal"))
            }
            _ => {
                if erased.is_unknown() {
                    Answer::Unknown
                } else {
                    Answer::No
                }
            }
        };
        let is_opaque = self.symbol.def.is(Flags::OPAQUE);
        let is_plain = |ty: &Type| {
            types.primitive_of(ty).is_some()
                || types
                    .upper_class(ty)
                    .class()
                    .is_some_and(|class| matches!(types.standard_name(class), "String" | "List" | "Any"))
        };
        let [_, upper] = types.declared_bounds(self.symbol);
        let runtime_tests = self.runtime_tests(written);
        Facts {
            is_opaque,
            is_primitive,
            may_be_null: !is_primitive && !is_value_class.is_yes(),
            is_any_val: types.subtype(&underlying, &types.standard("scala.AnyVal")).is_yes(),
            is_matchable: types.subtype(&underlying, &types.standard("scala.Matchable")).is_yes(),
            can_be_wrapped: is_value_class.is_no() && erased.class().is_some() && !types.is_standard(&erased, "Unit"),
            is_any: types.subtype(&types.any(), &underlying).is_yes(),
            takes_functions: types
                .subtype(
                    &types.standard_applied("scala.Function1", vec![types.any(), types.standard("scala.Unit")]),
                    &underlying,
                )
                .is_yes(),
            is_below_underlying: !is_opaque || types.subtype(&upper, &underlying).is_yes(),
            may_have_members: !is_plain(if is_opaque { &upper } else { &underlying }),
            may_have_type_test: runtime_tests.is_none()
                && !underlying.mentions(&types.type_params(self.symbol))
                && underlying.arguments().is_empty(),
            runtime_tests,
        }
    }

    fn runtime_tests(&self, written: &TypeExpr) -> Option<Vec<String>> {
        let types = &self.typer.types;
        if let TypeKind::Union(parts) = &written.kind {
            return Some(parts.iter().map(|part| self.runtime_tests(part)).collect::<Option<Vec<_>>>()?.concat());
        }
        let ty = types.build(written, &self.symbol.signature());
        let alternatives = types.alternatives(&ty);
        // scalac refuses to test for these.
        let is_refused =
            |part: &Type| ["Null", "Nothing", "AnyVal", "Singleton"].iter().any(|name| types.is_standard(part, name));
        match &alternatives[..] {
            [only] if types.is_standard(only, "Null") => Some(Vec::new()),
            _ => (self.typer.is_testable(&ty).is_yes() && !alternatives.iter().any(is_refused))
                .then(|| vec![self.copy(written.span)]),
        }
    }
}
