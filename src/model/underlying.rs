//! Finds what generated code may take for granted of the underlying type.

use crate::names::{Frame, Namespace, Scope, Symbol};
use crate::syntax::{Primitive, Span, TypeExpr, TypeKind};
use crate::types::{Answer, Type};
use crate::typing::{Typer, is_opaque};

/// What is known of `U` inside a generated object.
#[derive(Debug)]
pub struct Underlying {
    pub span: Span,
    pub representation: Representation,
    pub root: Root,
    pub width: Width,
    pub recognition: Recognition,
    /// A number becomes one by an implicit conversion, or may.
    pub may_convert_numbers: bool,
    pub may_be_array: bool,
    /// It is a primitive that is written as its values, as in `1 | 2`.
    pub is_made_of_literals: bool,
    /// A value of the sealed type is a `U` to scalac too.
    pub holds_sealed_type: bool,
    /// It may have members called `ordinal`, `value` and so on.
    pub may_have_members: bool,
    /// It has a name that nothing shows to exist.
    pub may_be_misspelt: bool,
}

/// What a `U` is at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Representation {
    Primitive(Primitive),
    /// An opaque type over a primitive, which scalac does not take for one.
    OpaquePrimitive(Primitive),
    ValueClass,
    Reference,
    Unknown,
}

/// The narrowest of Scala's top types that `U` is sure to be below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Root {
    AnyVal,
    Matchable,
    Any,
}

/// How much `U` holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    Narrow,
    /// It holds functions, as `AnyRef` does. Scala 3.3 ranks givens by turning contravariant arguments into functions,
    /// so a class that tests so wide a type would tie with every `TypeTest`. Such a type is boxed anyway.
    Functions,
    Any,
}

/// How a program can find that an `Any` is a `U`.
#[derive(Debug)]
pub enum Recognition {
    /// The JVM can test for each of these types.
    ByClasses(Vec<Span>),
    /// A `TypeTest` for it may be found where one for a case is needed.
    ByTypeTest,
    Impossible,
}

impl Underlying {
    pub fn primitive(&self) -> Option<Primitive> {
        match self.representation {
            Representation::Primitive(primitive) | Representation::OpaquePrimitive(primitive) => Some(primitive),
            _ => None,
        }
    }

    pub fn may_be_null(&self) -> bool {
        matches!(self.representation, Representation::Reference | Representation::Unknown)
    }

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
    let is_one_of =
        |ty: &Type, names: &[&str]| ty.class().is_some_and(|class| names.contains(&types.standard_name(class)));
    let has_known_members =
        |ty: &Type| types.primitive_of(ty).is_some() || is_one_of(&types.upper_class(ty), &["String", "List", "Any"]);
    let function = types.standard_applied("scala.Function1", vec![types.any(), types.standard("scala.Unit")]);
    let width = if types.subtype(&types.any(), &underlying).is_yes() {
        Width::Any
    } else if types.subtype(&function, &underlying).is_yes() {
        Width::Functions
    } else {
        Width::Narrow
    };
    let is_generic = underlying.mentions(&types.type_params(symbol));
    Underlying {
        span: written.map_or(Span::default(), |written| written.span),
        representation: representation(typer, &underlying, &erased),
        root: if is_below("scala.AnyVal") {
            Root::AnyVal
        } else if is_below("scala.Matchable") {
            Root::Matchable
        } else {
            Root::Any
        },
        width,
        recognition: match written.and_then(|written| runtime_tests(typer, symbol, written)) {
            Some(classes) => Recognition::ByClasses(classes),
            None if !is_generic && underlying.arguments().is_empty() => Recognition::ByTypeTest,
            None => Recognition::Impossible,
        },
        may_convert_numbers: primitive.is_none()
            && !is_generic
            && width == Width::Narrow
            && (erased.is_unknown() || types.normalize(&underlying).class().is_some() && is_below("scala.AnyRef")),
        may_be_array: erased.class().is_none()
            || is_one_of(&erased, &["Array", "Any", "AnyRef", "Object", "Matchable"]),
        is_made_of_literals: primitive.is_some() && erased.class().is_none(),
        holds_sealed_type: !is_opaque(symbol) || types.subtype(&upper, &underlying).is_yes(),
        may_have_members: !has_known_members(if is_opaque(symbol) { &upper } else { &underlying }),
        may_be_misspelt: written
            .is_some_and(|written| written.any(&mut |part| is_unheard_of(typer, part, &symbol.signature()))),
    }
}

/// Whether `written` is a name that is not in the sources, the JDK's packages, an import or the class path. It may still be
/// right, as that of a Java class in the same module is.
fn is_unheard_of(typer: &Typer, written: &TypeExpr, scope: &Scope) -> bool {
    let (names, TypeKind::Path(path)) = (&typer.types.names, &written.kind) else { return false };
    let (Some(first), Some(last)) = (path.first(), path.last()) else { return false };
    let mut imports = scope.levels().filter_map(Scope::body).flat_map(|body| body.imports());
    names.resolve(scope, path, Namespace::Type).is_none()
        && !matches!(&*first.text, "java" | "javax")
        && !imports.any(|import| import.selectors.iter().any(|(_, alias)| alias.text == last.text))
        && !names.project.classpath.has_class_named(&last.text)
        && names.project.classpath.alias_heads(&last.text).is_empty()
}

fn representation(typer: &Typer, underlying: &Type, erased: &Type) -> Representation {
    let types = &typer.types;
    match types.primitive_of(erased) {
        Some(own) if types.subtype(underlying, &types.primitive(own)).is_yes() => Representation::Primitive(own),
        Some(own) => Representation::OpaquePrimitive(own),
        None if erased.class().is_none() => Representation::Unknown,
        None if types.is_standard(erased, "AnyVal") => Representation::Reference,
        None => match types.subtype(erased, &types.standard("scala.AnyVal")) {
            Answer::Yes => Representation::ValueClass,
            Answer::No => Representation::Reference,
            Answer::Unknown => Representation::Unknown,
        },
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
