//! Selections such as `day.ordinal` that would not mean the generated member.

use crate::check::site::Selection;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::{Frame, Namespace, Scope, Symbol, Target};
use crate::types::Type;
use crate::typing::Typer;
use crate::typing::{is_concrete, is_opaque};

pub fn check(typer: &Typer, &Selection { receiver, name, scope }: &Selection) -> Option<Diagnostic> {
    if !matches!(&*name.text, "ordinal" | "caseName" | "cases" | "value") {
        return None;
    }
    let types = &typer.types;
    let declared = typer.type_of(receiver, scope);
    let Some(Type::Named(owner, _)) = typer.sealed_type_around(&declared) else { return None };
    let owner = &owner.symbol;
    if !is_concrete(owner) || name.text == "value" && !is_opaque(owner) {
        return None;
    }
    let meant = match types.member(&declared, &name.text, Namespace::Term) {
        Some(_) => format!("the member of `{}`", types.upper_class(&declared)),
        None if name.text == "value" => return None,
        None => format!("the one of `{}`", rival(typer, &declared, owner, scope)?.name()),
    };
    let (member, written) = (&name.text, owner.def.name.written());
    let message = format!("`.{member}` here could mean {meant}, not the one of `{written}`");
    let diagnostic = Diagnostic::new(Code::AmbiguousMember, scope.file(), name.span, message);
    Some(
        diagnostic
            .related(owner.file(), owner.def.name.span, "declared here")
            .help(format!("write `{written}.{member}(...)`")),
    )
}

/// Another transparent sealed type whose extensions scalac would try no later than the right ones.
fn rival(typer: &Typer, receiver: &Type, owner: &Symbol, scope: &Scope) -> Option<Symbol> {
    let types = &typer.types;
    let is_transparent = |symbol: &Symbol| is_concrete(symbol) && !is_opaque(symbol);
    let whole = |symbol: &Symbol| types.own_type(&symbol.clone().into()).map(&mut |_| types.wildcard());
    let takes = |symbol: &Symbol| types.subtype(receiver, &whole(symbol)).is_yes();
    let is_just = |symbol: &Symbol| {
        let [own, given] = [&whole(symbol), receiver].map(|ty| types.normalize(ty));
        types.subtype(&own, &given).is_yes() || own.symbol().is_some() && own.symbol() == given.symbol()
    };
    for level in scope.levels() {
        // A companion, and an implementer of the abstract form, see extensions that take any subtype.
        let around = level.owner().into_iter().flat_map(|template| {
            let implementers = sealed_in(level).into_iter().filter(|member| !typer.implemented(member).is_empty());
            let companion = if template.def.is_object() { template.companion_type() } else { None };
            companion.into_iter().chain(implementers)
        });
        let exact = visible_sealed_types(typer, level).into_iter().filter(is_just);
        let candidates: Vec<Symbol> =
            around.chain(exact).filter(|symbol| is_transparent(symbol) && takes(symbol)).collect();
        if !candidates.is_empty() {
            return candidates.into_iter().find(|candidate| candidate != owner);
        }
    }
    None
}

/// The sealed types whose givens one level of scope defines, inherits or imports.
fn visible_sealed_types(typer: &Typer, level: &Scope) -> Vec<Symbol> {
    let names = &typer.types.names;
    let of_class = |class: &Symbol| {
        names.ancestry(class).classes.iter().flat_map(|each| sealed_in(&each.inside())).collect::<Vec<_>>()
    };
    let of_package = |package: &str| {
        let files =
            names.project.declaring_files.iter().filter(|&&file| package.starts_with(names.project.package_of(file)));
        let members = files.flat_map(|&file| names.project.scope(file).all_members());
        members
            .filter(|member| {
                member.def.sealed().is_some() && member.scope.is_top_level() && member.scope.package() == package
            })
            .collect::<Vec<_>>()
    };
    let imports = level.body().into_iter().flat_map(|body| body.imports()).filter(|import| import.has_givens);
    let imported = imports.filter_map(|import| names.prefix(level, import)).flat_map(|target| match target {
        Target::Package(package) => of_package(&package),
        Target::Member(path) => names.classes_of(&path.symbol).iter().flat_map(of_class).collect(),
    });
    let own = match level.frame() {
        Frame::Package(package, _) if !package.is_empty() || names.project.package_of(level.file()).is_empty() => {
            of_package(package)
        }
        Frame::Template(owner) => of_class(owner),
        _ => Vec::new(),
    };
    imported.chain(own).collect()
}

fn sealed_in(scope: &Scope) -> Vec<Symbol> {
    scope
        .body()
        .into_iter()
        .flat_map(|body| body.defs())
        .filter(|def| def.sealed().is_some())
        .map(|def| scope.symbol(def))
        .collect()
}
