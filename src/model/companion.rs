//! Finds what the user's own companion object already has.

use super::{AliasGiven, Companion};
use crate::names::{Namespace, Symbol, words};
use crate::syntax::{Def, Flags, Span, TypeExpr, TypeKind, lexer};
use crate::types::Type;
use crate::typing::{Typer, is_opaque};

impl Companion {
    /// Whether the user's object defines this generated member for itself.
    pub fn replaces(&self, member: &str) -> bool {
        self.replaced.contains(&member)
    }

    pub fn has_parents(&self) -> bool {
        self.object.as_ref().and_then(|object| object.class()).is_some_and(|class| !class.parents.is_empty())
    }

    /// `symbol` is a sealed type or a type case.
    pub(super) fn of(typer: &Typer, symbol: &Symbol, underlying: &Type) -> Companion {
        let Some(object) = symbol.companion_object() else { return Companion::default() };
        let types = &typer.types;
        let (own, text, int) =
            (types.own_type(&symbol.clone().into()), types.standard("java.lang.String"), types.standard("scala.Int"));
        let parameters = [
            ("from", Some(underlying)),
            ("either", Some(underlying)),
            ("apply", Some(underlying)),
            ("unapply", None),
            ("unapplySeq", None),
            ("value", Some(&own)),
            ("caseName", Some(&own)),
            ("values", None),
            ("valueOf", Some(&text)),
            ("fromOrdinal", Some(&int)),
        ];
        let replaced = parameters.into_iter().filter(|&(name, parameter)| is_replaced(typer, symbol, name, parameter));
        Companion { object: Some(object.def), replaced: replaced.map(|(name, _)| name).collect() }
    }
}

/// Whether the user's companion has a member that cannot stand beside the generated one. In doubt, both are kept.
fn is_replaced(typer: &Typer, symbol: &Symbol, name: &str, parameter: Option<&Type>) -> bool {
    let Some(first) = typer.companion_defines(symbol, name) else { return false };
    parameter.is_none_or(|wanted| {
        first.scope.named(name).any(|overload| match &overload.first_params()[..] {
            [only] => erase_alike(typer, &typer.types.declared_type(&only.clone().into()), wanted),
            others => others.is_empty(),
        })
    })
}

fn erase_alike(typer: &Typer, own: &Type, wanted: &Type) -> bool {
    let types = &typer.types;
    let is_object = |ty: &Type| {
        ty.class().is_none() || ["Any", "AnyRef", "Object", "Matchable"].iter().any(|name| types.is_standard(ty, name))
    };
    match [own, wanted].map(|ty| typer.erasure(ty)) {
        // An import may let one of them be written shorter.
        [Type::Unknown(own, _), Type::Unknown(wanted, _)] => own.rsplit('.').next() == wanted.rsplit('.').next(),
        [Type::Unknown(..), _] | [_, Type::Unknown(..)] => false,
        [own, wanted] if wanted.class().is_none() => is_object(&own) || types.subtype(&wanted, &own).is_yes(),
        [own, wanted] => own.class() == wanted.class() || is_object(&own) && is_object(&wanted),
    }
}

/// Those of a transparent type, whose givens are also made visible beside it.
pub(super) fn alias_givens(typer: &Typer, symbol: &Symbol) -> Vec<AliasGiven> {
    if is_opaque(symbol) {
        return Vec::new();
    }
    let Some(object) = symbol.companion_object() else { return Vec::new() };
    let (text, inside) = (typer.text(&symbol.scope), object.inside());
    let givens = inside.body().into_iter().flat_map(|body| body.defs()).filter(|def| def.is(Flags::GIVEN));
    let each = givens.filter_map(|def| {
        let declared = def.term().filter(|term| term.value.is_some())?.declared.as_ref()?;
        let header = Span { start: def.span.start, end: declared.span.end };
        let is_plain = lexer::code_in(text, header).next()?.text == "given";
        let name = if def.name.text.is_empty() { invented_name(declared)? } else { def.name.written() };
        (is_plain && has_portable_signature(typer, &object, def, header)).then(|| AliasGiven { name, def: def.clone() })
    });
    each.collect()
}

/// Whether the header of a given means the same outside `object`, with no names for its parameters.
fn has_portable_signature(typer: &Typer, object: &Symbol, given: &Def, header: Span) -> bool {
    if given.type_params.is_empty() && given.params.is_empty() {
        return true;
    }
    let (names, header) = (&typer.types.names, header.of(typer.text(&object.scope)));
    let is_member = |word: &str| {
        let is_found = |namespace| names.class_member(object, word, namespace, None).is_some();
        word != given.name.text && (is_found(Namespace::Term) || is_found(Namespace::Type))
    };
    let mut params = given.params.iter().flat_map(|params| &params.list);
    object.def.class().is_some_and(|class| class.body.imports().is_empty())
        && !words(header).any(is_member)
        && params.all(|param| words(header).filter(|word| *word == param.name.text).count() <= 1)
}

/// `given_Show_List` for `Show[List[Int]]`.
fn invented_name(declared: &TypeExpr) -> Option<String> {
    fn head(written: &TypeExpr) -> Option<&str> {
        match &written.kind {
            TypeKind::Path(path) => Some(&*path.last()?.text).filter(|name| name.chars().all(lexer::is_word_char)),
            TypeKind::Apply(inner, _) => head(inner),
            _ => None,
        }
    }
    let TypeKind::Apply(class, arguments) = &declared.kind else { return None };
    let parts: Option<Vec<&str>> = std::iter::once(&**class).chain(arguments).map(head).collect();
    Some(format!("given_{}", parts?.join("_")))
}
