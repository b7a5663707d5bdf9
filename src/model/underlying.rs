//! Finds what generated code may take for granted of the underlying type.

use super::Underlying;
use crate::names::{Frame, Scope, Symbol};
use crate::syntax::{Span, TypeExpr, TypeKind};
use crate::types::{Answer, Type};
use crate::typing::{Typer, is_opaque};

impl Underlying {
    /// Also says whether `U` is an opaque type that the declaration sees through, and a generated object does not.
    pub(super) fn of(typer: &Typer, symbol: &Symbol) -> (Underlying, bool) {
        let types = &typer.types;
        let normal = || types.normalize(&types.own_right_hand_side(symbol));
        types.look_from(&symbol.scope);
        let in_place = normal();
        if matches!(symbol.scope.frame(), Frame::Package(..)) {
            types.look_from(&Scope::root(usize::MAX, Frame::Locals(Vec::new())));
        }
        let found = (facts(typer, symbol), normal().symbol() != in_place.symbol());
        types.look_from(&symbol.scope);
        found
    }
}

fn facts(typer: &Typer, symbol: &Symbol) -> Underlying {
    let (types, written) = (&typer.types, symbol.def.type_def().and_then(|def| def.alias.as_ref()));
    let underlying = types.own_right_hand_side(symbol);
    let (erased, [_, upper]) = (typer.erasure(&underlying), types.declared_bounds(symbol));
    let primitive = types.primitive_of(&erased);
    let is_below = |name| types.subtype(&underlying, &types.standard(name)).is_yes();
    let is_value_class = match erased.class() {
        Some(_) if primitive.is_none() && !types.is_standard(&erased, "AnyVal") => {
            types.subtype(&erased, &types.standard("scala.AnyVal"))
        }
        _ if erased.is_unknown() => Answer::Unknown,
        _ => Answer::No,
    };
    let is_one_of =
        |ty: &Type, names: &[&str]| ty.class().is_some_and(|class| names.contains(&types.standard_name(class)));
    let has_known_members =
        |ty: &Type| types.primitive_of(ty).is_some() || is_one_of(&types.upper_class(ty), &["String", "List", "Any"]);
    let function = types.standard_applied("scala.Function1", vec![types.any(), types.standard("scala.Unit")]);
    let takes_functions = types.subtype(&function, &underlying).is_yes();
    let runtime_tests = written.and_then(|written| runtime_tests(typer, symbol, written));
    let is_generic = underlying.mentions(&types.type_params(symbol));
    Underlying {
        span: written.map_or(Span::default(), |written| written.span),
        primitive,
        is_plain_primitive: primitive.is_some_and(|own| types.subtype(&underlying, &types.primitive(own)).is_yes()),
        may_convert_numbers: primitive.is_none()
            && !is_generic
            && !takes_functions
            && (erased.is_unknown() || types.normalize(&underlying).class().is_some() && is_below("scala.AnyRef")),
        may_be_null: primitive.is_none() && !is_value_class.is_yes(),
        may_be_array: erased.class().is_none()
            || is_one_of(&erased, &["Array", "Any", "AnyRef", "Object", "Matchable"]),
        is_any_val: is_below("scala.AnyVal"),
        is_matchable: is_below("scala.Matchable"),
        can_be_wrapped: is_value_class.is_no() && erased.class().is_some() && !types.is_standard(&erased, "Unit"),
        is_any: types.subtype(&types.any(), &underlying).is_yes(),
        takes_functions,
        holds_sealed_type: !is_opaque(symbol) || types.subtype(&upper, &underlying).is_yes(),
        may_have_members: !has_known_members(if is_opaque(symbol) { &upper } else { &underlying }),
        may_have_type_test: runtime_tests.is_none() && !is_generic && underlying.arguments().is_empty(),
        runtime_tests,
    }
}

fn runtime_tests(typer: &Typer, symbol: &Symbol, written: &TypeExpr) -> Option<Vec<Span>> {
    let types = &typer.types;
    if let TypeKind::Union(parts) = &written.kind {
        return Some(parts.iter().map(|part| runtime_tests(typer, symbol, part)).collect::<Option<Vec<_>>>()?.concat());
    }
    let ty = types.build(written, &symbol.signature());
    let alternatives = types.alternatives(&ty);
    // scalac refuses to test for these.
    let is_refused =
        |part: &Type| ["Null", "Nothing", "AnyVal", "Singleton"].iter().any(|name| types.is_standard(part, name));
    match &alternatives[..] {
        [only] if types.is_standard(only, "Null") => Some(Vec::new()),
        _ => (typer.is_testable(&ty).is_yes() && !alternatives.iter().any(is_refused)).then(|| vec![written.span]),
    }
}
