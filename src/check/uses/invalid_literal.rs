//! Constructor calls that are sure to throw.

use crate::check::site::Call;
use crate::diagnostic::{Code, Diagnostic};
use crate::spaces::Space;
use crate::syntax::lexer;
use crate::typing::Typer;
use crate::typing::is_opaque;

pub fn check(typer: &Typer, &Call { call, callee, arguments, scope, watched }: &Call) -> Option<Diagnostic> {
    let types = &typer.types;
    let [argument] = arguments else { return None };
    let callee = if let crate::syntax::ExprKind::TypeCall(inner, _) = &callee.kind { inner } else { callee };
    let companion = if let Some((companion, "apply", [])) = callee.method_call() { companion } else { callee };
    // Resolving a name may cost a parse, so only one that is watched is resolved.
    let names = companion.path().filter(|names| names.last().is_some_and(|last| watched.covers(last.span)))?;
    let companion = types.names.resolve(scope, &names, crate::names::Namespace::Term)?;
    let path = companion.sibling(companion.symbol.companion_type()?);
    let is_generated = (path.symbol.def.case().is_some() || is_opaque(&path.symbol))
        && typer.companion_defines(&path.symbol, "apply").is_none();
    let wanted = Some(typer.unknown_instance(&path)).filter(|_| is_generated)?;
    let underlying = typer.underlying(&wanted)?;

    let mut space = Space::new(typer);
    let root = space.root(&underlying);
    let is_argument = match typer.constant(argument, scope) {
        Some(constant) => {
            let constant = types
                .primitive_of(&underlying)
                .map_or(Some(constant.clone()), |primitive| constant.adapt(primitive))?;
            space.is_constant(&root, &constant)
        }
        None => space.equals_named(&root, &typer.resolve_expr(argument, scope)?)?,
    };
    let is_wanted = space.inhabits(&root, &wanted);
    let mut solved = space.solve();
    let (given, accepted) = (solved.solver.solve(is_argument), solved.solver.solve(is_wanted));
    let given = solved.solver.and(given, solved.possible);
    if given.is_empty() || solved.solver.overlaps(given, accepted) || solved.solver.is_exhausted() {
        return None;
    }
    let (value, name) = (lexer::one_line(typer.text(scope), argument.span), path.symbol.def.name.written());
    let diagnostic =
        Diagnostic::new(Code::InvalidLiteral, scope.file(), call.span, format!("`{value}` is not a `{name}`"));
    let diagnostic = diagnostic.label("this is sure to throw").related(
        path.symbol.file(),
        path.symbol.def.name.span,
        "declared here",
    );
    Some(diagnostic.help(format!("`{name}.from` gives `None` in place of throwing")))
}
