//! A class after `derives` that there is no way to derive.

use crate::check::site::Header;
use crate::derives::{Meaning, meaning, nearest};
use crate::diagnostic::{Code, Diagnostic};
use crate::names::{Names, Namespace, Scope, Symbol, Target};
use crate::syntax::{Flags, Flavor, TypeExpr, TypeKind, lexer};
use crate::typing::Typer;

const METHOD: &str = "derivedSealed";

/// The type classes of the standard library that have no recipe.
const STANDARD: [&str; 6] = ["Numeric", "Integral", "Fractional", "Equiv", "PartialOrdering", "ValueOf"];

pub fn check(typer: &Typer, &Header { symbol, sealed }: &Header) -> Vec<Diagnostic> {
    sealed.derives.iter().filter_map(|written| check_class(typer, written, &symbol.scope)).collect()
}

fn check_class(typer: &Typer, written: &TypeExpr, scope: &Scope) -> Option<Diagnostic> {
    let (names, name) = (&typer.types.names, lexer::one_line(typer.text(scope), written.span));
    let (classpath, meaning) = (names.project.classpath, meaning(names, written, scope));
    let is_in_no_jar = classpath.is_known() && !classpath.has_derived_sealed();
    let mut recipes = Vec::new();
    let class = match &meaning {
        Meaning::Known(_) => return None,
        Meaning::Defined(class) => {
            let companion = names
                .resolve(scope, path_of(written), Namespace::Term)
                .map(|companion| (names.classes_of(&companion.symbol), companion));
            let may_have_it = companion.is_some_and(|(classes, companion)| {
                let is_open = |class: &Symbol| {
                    !names.ancestry(class).is_complete
                        || class.def.class().is_some_and(|own| !own.body.exports().is_empty())
                };
                names.member(&Target::Member(companion.clone()), METHOD, Namespace::Term).is_some()
                    || companion.symbol.def.term().is_some() && classes.is_empty()
                    || classes.iter().any(is_open) && !is_in_no_jar
            });
            // Only a module that sees the class can give it an extension.
            let is_upstream = names.project.sources[class.file()].is_context;
            if may_have_it || !is_in_no_jar && is_upstream && imports_from_jars(names, scope) {
                return None;
            }
            Some(class)
        }
        Meaning::Unseen(full_names) => {
            let is_standard = |full_name: &String| {
                let short = full_name.strip_prefix("scala.math.").or(full_name.strip_prefix("scala."));
                short.is_some_and(|short| STANDARD.contains(&short))
            };
            let (in_jar, serving) =
                (full_names.iter().find(|name| classpath.has_class(name)), nearest::serving(full_names));
            let is_sure = is_in_no_jar && (in_jar.is_some() || serving.is_some())
                || full_names.iter().any(is_standard) && !imports_from_jars(names, scope);
            if !is_sure {
                return None;
            }
            recipes = match (serving, in_jar) {
                (Some(recipe), _) => vec![recipe],
                (None, Some(full_name)) => nearest::related(full_name),
                (None, None) => Vec::new(),
            };
            None
        }
    };
    if may_be_extended(names, class) {
        return None;
    }
    let message = format!("`{name}` cannot be derived: sealed-gen has no recipe for it, and it has no `{METHOD}`");
    let signature =
        format!("def {METHOD}[U, X](wrap: U => Either[String, X], unwrap: X => U)(using {name}[U]): {name}[X]");
    let diagnostic = Diagnostic::new(Code::UnknownDerives, scope.file(), written.span, message);
    Some(match class {
        Some(class) => diagnostic
            .related(class.file(), class.def.name.span, "declared here")
            .help(format!("add to its companion: `{signature}`")),
        None => {
            let extension = format!("add `extension (companion: {name}.type) {signature}`");
            diagnostic.help(match &recipes[..] {
                [] => extension,
                [only] => format!("the nearest recipe is `{only}`. To derive `{name}` itself, {extension}"),
                _ => format!(
                    "the nearest recipes are `{}`. To derive `{name}` itself, {extension}",
                    recipes.join("`, `")
                ),
            })
        }
    })
}

fn path_of(written: &TypeExpr) -> &[crate::syntax::Name] {
    if let TypeKind::Path(path) | TypeKind::Singleton(path) = &written.kind { path } else { &[] }
}

fn imports_from_jars(names: &Names, scope: &Scope) -> bool {
    scope.levels().any(|level| {
        let mut imports = level.body().into_iter().flat_map(|body| body.imports());
        imports.any(|import| {
            let may_bring = import.has_wildcard
                || import.has_givens
                || import.selectors.iter().any(|(_, alias)| alias.text == METHOD);
            may_bring && !matches!(names.prefix(level, import), Some(Target::Member(_)))
        })
    })
}

/// Whether some source has a `derivedSealed` that is not plainly for another class. A local one is not seen as a member.
fn may_be_extended(names: &Names, class: Option<&Symbol>) -> bool {
    let project = names.project;
    project.files_defining_term(METHOD).into_iter().any(|file| {
        let members = project.scope(file).all_members();
        let methods: Vec<&Symbol> = members.iter().filter(|member| member.name() == METHOD).collect();
        let tokens: Vec<&str> = lexer::code(project.text(file)).map(|token| token.text).collect();
        let written = tokens.windows(2).filter(|pair| *pair == ["def", METHOD]).count();
        written > methods.len() || methods.into_iter().any(|method| may_serve(names, method, class))
    })
}

fn may_serve(names: &Names, method: &Symbol, class: Option<&Symbol>) -> bool {
    if !method.def.is(Flags::EXTENSION) {
        // A member of a class may be reached through a conversion.
        return method.scope.owner().is_some_and(|owner| owner.def.flavor() == Some(Flavor::Class));
    }
    let receiver = method.first_params().into_iter().next();
    let declared = receiver.as_ref().and_then(|receiver| receiver.def.term()?.declared.as_ref());
    let Some(singleton @ TypeExpr { kind: TypeKind::Singleton(_), .. }) = declared else { return true };
    let extended = names.resolve(&method.signature(), path_of(singleton), Namespace::Term);
    match (extended, class) {
        (Some(extended), Some(class)) => extended.symbol.companion_type().is_none_or(|own| own == *class),
        (extended, class) => extended.is_none() && class.is_none(),
    }
}
