//! Names that a declaration needs and cannot have.

use crate::check::site::Header;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::{Namespace, Symbol};
use crate::syntax::{Case, Def, DefKind, Flags, Flavor, Pattern, PatternKind, Span, TypeKind};
use crate::typing::{Typer, is_concrete};

pub fn check(typer: &Typer, &Header { symbol, sealed }: &Header) -> Vec<Diagnostic> {
    let cases = sealed.cases.iter().filter_map(|case| Some((symbol.scope.symbol(case.def.as_ref()?), case.span)));
    let defined = [(symbol.clone(), sealed.title)].into_iter().chain(cases);
    let taken = defined.filter_map(|(defined, at)| {
        let clash = match defined.scoped_owner() {
            Some(owner) => namesake_in_companion(typer, &owner, &defined, at),
            None => namesake(typer, &defined, at).or_else(|| inherited(typer, &defined, at)),
        };
        clash.or_else(|| reserved_member(typer, &defined, at))
    });
    taken.chain(sealed.cases.iter().filter_map(|case| self_reference(typer, symbol, case))).collect()
}

fn namesake(typer: &Typer, defined: &Symbol, at: Span) -> Option<Diagnostic> {
    let project = typer.types.names.project;
    let is_ours = |def: &Def| def.case().is_some() || def.sealed().is_some();
    let is_abstract = defined.def.sealed().is_some_and(|sealed| sealed.opening.is_none());
    let other = typer.types.names.namesakes(&defined.scope, defined.name()).into_iter().find(|other| {
        let is_companion =
            other.def.is_object() && other.file() == defined.file() && defined.def.defines_type() && !is_abstract;
        let has_term = !other.def.defines_type()
            || is_ours(&other.def)
            || other.def.is(Flags::CASE)
            || other.def.flavor() == Some(Flavor::Enum);
        // Of two of ours, only the later is at fault.
        let is_later = is_ours(&other.def)
            && other.id() >= defined.id()
            && project.sources.get(other.file()).is_some_and(|source| !source.is_context);
        !is_companion && !is_later && (has_term || defined.def.defines_type())
    })?;
    let is_apart = |case: &Symbol, from: &Symbol| {
        let owner = case.sealed_owner()?;
        let is_same_type = owner == *from || from.sealed_owner().is_some_and(|own| own == owner);
        if is_same_type || !typer.implemented(&owner).is_empty() { None } else { Some(owner.def.name.written()) }
    };
    let scoping = is_apart(defined, &other)
        .or_else(|| is_apart(&other, defined))
        .map(|owner| format!("declare `{owner}` as `@scoped`, so that its case is only `{owner}.{}`", defined.name()));
    let help = match scoping {
        _ if other.def.is_object() && defined.def.defines_type() && !is_abstract => {
            let start = "a companion object must stand in the same file as its type".to_owned();
            scoping.into_iter().fold(start, |start, scoping| format!("{start}; if it is none, {scoping}"))
        }
        Some(scoping) => format!("{scoping}; or rename one of them"),
        None if defined.def.case().is_some() => "rename one of them".to_owned(),
        None => "rename one of them, or move the sealed type into an object of its own".to_owned(),
    };
    Some(taken(defined, at).related(other.file(), other.def.name.span, "also defined here").help(help))
}

fn taken(defined: &Symbol, at: Span) -> Diagnostic {
    Diagnostic::new(Code::DuplicateName, defined.file(), at, format!("the name `{}` is taken", defined.name()))
}

/// A scoped case has no other name to fall back on, so it does not give way to a member of the companion.
fn namesake_in_companion(typer: &Typer, owner: &Symbol, case: &Symbol, at: Span) -> Option<Diagnostic> {
    if !typer.types.names.is_in_companion(case, Namespace::Term) {
        let help = format!("every companion has a member of that name, so rename the case of `{}`", owner.name());
        return Some(taken(case, at).help(help));
    }
    let clashes = |member: &Symbol| match case.def.defines_type() {
        true => !member.def.is_object(),
        false => !member.def.defines_type() || member.def.is(Flags::CASE) || member.def.flavor() == Some(Flavor::Enum),
    };
    let other = (owner.scoped_case(case.name()).filter(|first| first != case))
        .or_else(|| Some(owner.clone()).filter(|owner| owner.name() == case.name()))
        .or_else(|| owner.companion_object()?.inside().named(case.name()).find(clashes))?;
    Some(taken(case, at).related(other.file(), other.def.name.span, "also defined here").help("rename one of them"))
}

/// The type and the companion of that name would have to override an inherited member that cannot be overridden, or
/// that needs the word `override`.
fn inherited(typer: &Typer, defined: &Symbol, at: Span) -> Option<Diagnostic> {
    let ancestry = typer.types.names.ancestry(defined.scope.owner()?);
    let has_term = defined.def.sealed().is_none_or(|sealed| sealed.opening.is_some());
    let is_fixed = |other: &Symbol| match &other.def.kind {
        _ if other.def.is(Flags::PRIVATE) => false,
        DefKind::Class(_) if other.def.is_object() || other.def.is(Flags::CASE) => has_term,
        DefKind::Class(_) => defined.def.defines_type(),
        DefKind::Value(term) | DefKind::Method(term) => has_term && term.value.is_some() && other.def.params.is_empty(),
        DefKind::Type(_) => is_concrete(other),
        DefKind::Case(_) => has_term,
        DefKind::Binder => false,
    };
    let other = ancestry.classes[1..].iter().find_map(|class| class.inside().named(defined.name()).find(is_fixed))?;
    let (name, parent) = (defined.name(), other.scope.owner()?.name());
    let diagnostic = Diagnostic::new(
        Code::DuplicateName,
        defined.file(),
        at,
        format!("the name `{name}` is taken by a member of `{parent}`"),
    );
    let help =
        format!("the declaration defines its own `{name}`, which cannot override that one, so rename one of them");
    Some(diagnostic.related(other.file(), other.def.name.span, "inherited from here").help(help))
}

fn reserved_member(typer: &Typer, defined: &Symbol, at: Span) -> Option<Diagnostic> {
    let inside = defined.companion_object()?.inside();
    let is_type_test = |def: &Def| {
        let mut written = def
            .term()
            .and_then(|term| term.declared.as_ref())
            .into_iter()
            .chain(def.class().into_iter().flat_map(|class| &class.parents));
        def.is(Flags::GIVEN)
            && written.any(|written| {
                let TypeKind::Apply(head, arguments) = &written.kind else { return false };
                let signature = inside.with_locals(&def.type_params);
                let target =
                    arguments.last().and_then(|target| typer.sealed_head(&typer.types.build(target, &signature)));
                let is_sibling =
                    |target: &Symbol| target == defined || target.sealed_owner().is_some_and(|owner| owner == *defined);
                let head = head.span.of(typer.text(&inside));
                (head.ends_with("TypeTest") || head.ends_with("Typeable"))
                    && target.is_some_and(|target| target.symbol().is_some_and(is_sibling))
            })
    };
    let member = inside
        .body()?
        .defs()
        .find(|def| !def.defines_type() && matches!(&*def.name.text, "ordinal" | "cases") || is_type_test(def))?;
    let what = if is_type_test(member) { "a `TypeTest` for it".to_owned() } else { format!("`{}`", member.name.text) };
    let diagnostic = Diagnostic::new(
        Code::DuplicateName,
        defined.file(),
        at,
        format!("the companion of `{}` defines {what}", defined.name()),
    );
    Some(
        diagnostic
            .related(defined.file(), member.name.span, "defined here")
            .help("match checking relies on the generated one, so remove or rename yours"),
    )
}

/// `case None => val None` would test a value against itself, and `case Some(_) => type Some` for ever.
fn self_reference(typer: &Typer, symbol: &Symbol, case: &Case) -> Option<Diagnostic> {
    let (names, scope) = (&typer.types.names, symbol.signature());
    let named = |part: &Pattern| match &part.kind {
        PatternKind::Stable(path) | PatternKind::Extract(path, _) => {
            let resolve = |length| Some(names.resolve(&scope, path.get(..length)?, Namespace::Term)?.symbol);
            (1..=path.len()).filter_map(resolve).find(|named| named.def.case().is_some())
        }
        PatternKind::Typed(_, tested) => typer.types.build(tested, &scope).symbol().cloned(),
        _ => None,
    };
    // On a part of the value, a recursive test ends.
    let mut on_whole = whole_patterns(&case.arm.pattern).into_iter().filter_map(named);
    let name = on_whole.find(|named| named.sealed_owner().as_ref() == Some(symbol))?.def.name.written();
    let message = format!("`{name}` in this pattern would mean the case of that name");
    let help = match symbol.def.sealed()?.scoped {
        Some(_) => "a case cannot be defined by a test for its own type; to divide a case, give it a block".to_owned(),
        None => format!(
            "declare `{}` as `@scoped`, write the full name of the other `{name}`, as in `scala.None`, or rename the case",
            symbol.def.name.written()
        ),
    };
    Some(Diagnostic::new(Code::DuplicateName, symbol.file(), case.span, message).help(help))
}

/// The parts of `pattern` that are tried on the whole value.
fn whole_patterns(pattern: &Pattern) -> Vec<&Pattern> {
    match &pattern.without_binders().kind {
        PatternKind::Alternatives(parts) => parts.iter().flat_map(whole_patterns).collect(),
        _ => vec![pattern.without_binders()],
    }
}
