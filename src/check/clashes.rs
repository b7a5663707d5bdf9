//! Names that a declaration needs and cannot have.

use super::walk::Walk;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::{Namespace, Symbol};
use crate::syntax::{Case, Def, Flags, Flavor, PatternKind, Sealed, Span, TypeKind};

impl Walk<'_, '_> {
    pub(super) fn clashes(&mut self, symbol: &Symbol, sealed: &Sealed) {
        let cases = sealed.cases.iter().filter_map(|case| Some((symbol.scope.symbol(case.def.as_ref()?), case.span)));
        for (defined, at) in [(symbol.clone(), sealed.title)].into_iter().chain(cases) {
            let clash = self.namesake(&defined, at).or_else(|| self.reserved_member(&defined, at));
            self.findings.diagnostics.extend(clash);
        }
        for case in &sealed.cases {
            let clash = self.self_reference(symbol, case);
            self.findings.diagnostics.extend(clash);
        }
    }

    fn namesake(&self, defined: &Symbol, at: Span) -> Option<Diagnostic> {
        let project = self.checker.types.names.project;
        let is_ours = |def: &Def| def.case().is_some() || def.sealed().is_some();
        let is_abstract = defined.def.sealed().is_some_and(|sealed| sealed.opening.is_none());
        let other = self.checker.types.names.namesakes(&defined.scope, defined.name()).into_iter().find(|other| {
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
        let help = match other.def.is_object() && defined.def.defines_type() && !is_abstract {
            true => "a companion object must stand in the same file as its type",
            false => "rename one of them, or move the sealed type into an object of its own",
        };
        let diagnostic =
            Diagnostic::new(Code::DuplicateName, defined.file(), at, format!("the name `{}` is taken", defined.name()));
        Some(diagnostic.related(other.file(), other.def.name.span, "also defined here").help(help))
    }

    fn reserved_member(&self, defined: &Symbol, at: Span) -> Option<Diagnostic> {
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
                    let target = arguments
                        .last()
                        .and_then(|target| self.checker.sealed_head(&self.checker.types.build(target, &signature)));
                    let is_sibling = |target: &Symbol| {
                        target == defined || target.sealed_owner().is_some_and(|owner| owner == *defined)
                    };
                    let head = head.span.of(self.checker.text(&inside));
                    (head.ends_with("TypeTest") || head.ends_with("Typeable"))
                        && target.is_some_and(|target| target.symbol().is_some_and(is_sibling))
                })
        };
        let member = inside
            .body()?
            .defs()
            .find(|def| !def.defines_type() && matches!(&*def.name.text, "ordinal" | "cases") || is_type_test(def))?;
        let what =
            if is_type_test(member) { "a `TypeTest` for it".to_owned() } else { format!("`{}`", member.name.text) };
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
    fn self_reference(&self, symbol: &Symbol, case: &Case) -> Option<Diagnostic> {
        let (names, scope) = (&self.checker.types.names, symbol.signature());
        let mut found = None;
        case.arm.pattern.any(&mut |part| {
            let named = match &part.kind {
                PatternKind::Stable(path) | PatternKind::Extract(path, _) => names.resolve(&scope, &path[..path.len().min(1)], Namespace::Term).map(|path| path.symbol),
                PatternKind::Typed(_, tested) => self.checker.types.build(tested, &scope).symbol().cloned(),
                _ => None,
            };
            // On a part of the value, a recursive test ends.
            let is_whole = std::ptr::eq(part, case.arm.pattern.without_binders()) || matches!(&case.arm.pattern.kind, PatternKind::Alternatives(parts) if parts.iter().any(|each| std::ptr::eq(each, part)));
            found = named.filter(|named| is_whole && named.sealed_owner().as_ref() == Some(symbol));
            found.is_some()
        });
        let name = found?.def.name.written();
        let message = format!("`{name}` in this pattern would mean the case of that name");
        let help = format!("write the full name of the other `{name}`, as in `scala.None`, or rename the case");
        Some(Diagnostic::new(Code::DuplicateName, symbol.file(), case.span, message).help(help))
    }

    pub(super) fn abstract_mismatch(&mut self, symbol: &Symbol, sealed: &Sealed) {
        for parent in self.checker.implemented(symbol) {
            let wanted = self.checker.abstract_cases(&parent);
            let mismatch = |at: Span, message: String| {
                let diagnostic = Diagnostic::new(Code::AbstractMismatch, symbol.file(), at, message)
                    .help("an implementation has exactly the cases of the abstract declaration");
                diagnostic.related(parent.file(), parent.def.name.span, "declared abstract here")
            };
            let kind =
                |def: &Def| format!("{} {}", if def.defines_type() { "type" } else { "val" }, def.name.written());
            for case in &sealed.cases {
                let own = case.def.as_deref().map(kind);
                if !wanted.iter().any(|wanted| Some(kind(&wanted.def)) == own) {
                    let own = own.map_or("with no name".to_owned(), |own| format!("`{own}`"));
                    self.report(mismatch(case.span, format!("the abstract `{}` has no case {own}", parent.name())));
                }
            }
            let is_lacking = |wanted: &&Symbol| {
                !sealed.cases.iter().any(|case| case.def.as_ref().is_some_and(|def| def.name.text == wanted.name()))
            };
            let lacking: Vec<String> =
                wanted.iter().filter(is_lacking).map(|wanted| wanted.def.name.written()).collect();
            if !lacking.is_empty() {
                self.report(
                    mismatch(sealed.title, format!("`{}` lacks the case `{}`", symbol.name(), lacking.join("`, `")))
                        .missing(lacking),
                );
            }
        }
    }
}
