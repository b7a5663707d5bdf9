//! The bounds and type parameters of a declaration, and what may be declared below it.

use super::sealing::is_opaque;
use super::walk::Walk;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::Symbol;
use crate::syntax::{Case, Flags, PatternKind, Sealed};
use crate::types::Type;

impl Walk<'_, '_> {
    pub(super) fn signature(&mut self, symbol: &Symbol, sealed: &Sealed, underlying: &Type) {
        let types = &self.checker.types;
        let [lower, upper] = types.declared_bounds(symbol);
        for (below, above, bound) in [(underlying, &upper, "upper"), (&lower, underlying, "lower")] {
            if types.subtype(below, above).is_no() {
                let message = format!("`{underlying}` breaks the {bound} bound of `{}`", symbol.name());
                let diagnostic = Diagnostic::new(Code::BadBounds, symbol.file(), sealed.title, message);
                self.report(diagnostic.label(format!("`{below}` is not a subtype of `{above}`")));
            }
        }
        for case in &sealed.cases {
            let Some(def) = &case.def else { continue };
            let is_own = |name: &str| symbol.def.type_params.iter().any(|param| param.name.text == name);
            if let Some(stray) = def.type_params.iter().find(|param| !is_own(&param.name.text)) {
                let message = format!("`{}` is not a type parameter of `{}`", stray.name.text, symbol.name());
                let diagnostic = Diagnostic::new(Code::Syntax, symbol.file(), stray.name.span, message);
                self.report(
                    diagnostic.help("a case repeats, by name, those parameters of its sealed type that it keeps"),
                );
            }
            self.stated_type(symbol, case);
        }
    }

    /// The value is cast to the type that its `val` states, so that must be true of it.
    fn stated_type(&mut self, symbol: &Symbol, case: &Case) -> Option<()> {
        let (checker, types) = (self.checker, &self.checker.types);
        let stated = types.build(case.def.as_ref()?.case()?.stated.as_ref()?, &symbol.scope);
        let any_instance = types.own_type(&symbol.clone().into()).map(&mut |_| types.wildcard());
        let below = if is_opaque(symbol) && types.normalize(&stated).symbol() == Some(symbol) {
            checker.underlying(&stated)?
        } else {
            stated.clone()
        };
        let value = match &case.arm.pattern.kind {
            PatternKind::Literal(constant) => Type::Literal(
                types.primitive_of(&below).and_then(|primitive| constant.adapt(primitive)).unwrap_or(constant.clone()),
            ),
            PatternKind::Stable(path) => types
                .names
                .resolve(&symbol.scope, path, crate::names::Namespace::Term)
                .map_or(Type::unknown(), Type::Singleton),
            _ => return None,
        };
        let reason = match (types.subtype(&stated, &any_instance).is_no(), types.subtype(&value, &below).is_no()) {
            (true, _) => format!("it is not a subtype of `{}`", symbol.name()),
            (_, true) => format!("`{}` is not of that type", case.arm.pattern.span.of(checker.text(&symbol.scope))),
            _ => return None,
        };
        self.report(
            Diagnostic::new(
                Code::BadBounds,
                symbol.file(),
                case.span,
                format!("this case cannot have the type `{stated}`"),
            )
            .label(reason),
        );
        Some(())
    }

    /// `is_free` says whether the case's values hold nothing of the parameter at a position.
    pub(super) fn dropped_parameters(&mut self, symbol: &Symbol, case: &Case, mut is_free: impl FnMut(usize) -> bool) {
        let Some(def) = case.def.as_ref().filter(|def| def.case().is_some_and(|case| case.stated.is_none())) else {
            return;
        };
        let types = &self.checker.types;
        let is_kept = |param: &Symbol| def.type_params.iter().any(|kept| kept.name.text == param.name());
        if def
            .type_params
            .iter()
            .any(|kept| symbol.def.type_params.iter().all(|param| param.name.text != kept.name.text))
        {
            return;
        }
        let is_stable =
            |pattern: &crate::syntax::Pattern| matches!(pattern.kind, PatternKind::Literal(_) | PatternKind::Stable(_));
        let is_stable = case.arm.pattern.alternatives().iter().all(is_stable);
        let underlying = types.own_right_hand_side(symbol);
        for (position, param) in types.type_params(symbol).iter().enumerate().filter(|(_, param)| !is_kept(param)) {
            let (name, dropped) = (def.name.written(), param.name());
            let is_param = |part: &Type| part.symbol() == Some(param);
            let takes_wildcard = !is_opaque(symbol)
                && underlying.count(is_param)
                    == underlying.arguments().iter().filter(|part| is_param(part)).count().min(1);
            let diagnostic = match param.def.variance() {
                0 if !takes_wildcard => Diagnostic::new(
                    Code::WildcardParameter,
                    symbol.file(),
                    case.span,
                    format!("`{name}` drops the invariant parameter `{dropped}`"),
                )
                .label(format!("Scala cannot express `{}[?]`", symbol.name())),
                1 | -1 if !is_stable && !is_free(position) => Diagnostic::new(
                    Code::UnsoundParameter,
                    symbol.file(),
                    case.span,
                    format!("`{name}` drops the parameter `{dropped}`, which may not be safe"),
                )
                .label(format!(
                    "its values would pass for ones with `{dropped}` = `{}`",
                    types.dropped_argument(param)
                )),
                _ => continue,
            };
            let keeping = format!(
                "keep the parameter: `type {name}[{}{dropped}]`",
                ["-", "", "+"][(param.def.variance() + 1) as usize]
            );
            return self.report(diagnostic.help(keeping));
        }
    }

    pub(super) fn foreign_subtype(&mut self, symbol: &Symbol) {
        let is_member = symbol
            .def
            .type_def()
            .is_some_and(|def| def.upper.is_some() && (def.alias.is_none() || symbol.def.is(Flags::OPAQUE)));
        if !is_member {
            return;
        }
        let [_, upper] = self.checker.types.declared_bounds(symbol);
        let is_within = |whole: &Type| !self.checker.types.subtype(&upper, whole).is_no();
        let Some(Type::Named(owner, _)) = self.checker.sealed_type_around(&upper).filter(is_within) else { return };
        if is_opaque(&owner.symbol) && owner.symbol != *symbol {
            let message =
                format!("`{}` cannot be a subtype of the sealed type `{}`", symbol.name(), owner.symbol.name());
            let diagnostic = Diagnostic::new(Code::ForeignSubtype, symbol.file(), symbol.def.name.span, message);
            let diagnostic =
                diagnostic.related(owner.symbol.file(), owner.symbol.def.name.span, "its only subtypes are its cases");
            self.report(diagnostic.help("make it a case there, or a plain alias here"));
        }
    }
}
