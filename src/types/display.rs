//! Types in Scala's syntax, for messages.

use super::Type;
use std::fmt;

/// Parts can be shared exponentially often, so the text is cut.
const LONGEST: usize = 2_000;

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        write(self, &mut text);
        f.write_str(&text)?;
        f.write_str(if text.len() > LONGEST { "..." } else { "" })
    }
}

fn is_standard(ty: &Type, test: impl Fn(&str) -> bool) -> bool {
    ty.symbol().is_some_and(|symbol| test(symbol.name()) && symbol.scope.package() == "scala")
}

/// The elements of a tuple of two or more.
fn tuple_parts(mut ty: &Type) -> Option<Vec<&Type>> {
    let mut parts = Vec::new();
    while let (true, [head, tail]) = (is_standard(ty, |name| name == "*:"), ty.arguments()) {
        parts.push(head);
        ty = tail;
    }
    let is_numbered = |name: &str| name.strip_prefix("Tuple").is_some_and(|n| n.parse::<u8>().is_ok());
    parts.extend(ty.arguments());
    (parts.len() > 1 && is_standard(ty, |name| name == "EmptyTuple" || is_numbered(name))).then_some(parts)
}

fn is_function(ty: &Type) -> bool {
    is_standard(ty, |name| name.starts_with("Function")) && !ty.arguments().is_empty()
}

fn is_infix(ty: &Type) -> bool {
    let is_operator = |symbol: &crate::names::Symbol| !symbol.name().starts_with(crate::syntax::lexer::is_word_char);
    ty.arguments().len() == 2 && ty.symbol().is_some_and(is_operator)
}

fn write_all<'t>(parts: impl IntoIterator<Item = &'t Type>, [open, between, close]: [&str; 3], text: &mut String) {
    text.push_str(open);
    for (index, part) in parts.into_iter().enumerate() {
        text.push_str(if index > 0 { between } else { "" });
        if between == ", " { write(part, text) } else { write_operand(part, between, text) }
    }
    text.push_str(close);
}

fn write_operand(ty: &Type, operator: &str, text: &mut String) {
    let needs_parentheses = match ty {
        Type::Union(_) => operator != " | ",
        Type::Intersection(_) => operator != " | " && operator != " & ",
        Type::Lambda(..) | Type::Match(_) => true,
        _ => is_function(ty) || is_infix(ty) && tuple_parts(ty).is_none() && operator != " | " && operator != " & ",
    };
    if needs_parentheses { write_all([ty], ["(", ", ", ")"], text) } else { write(ty, text) }
}

fn write_path(path: &crate::names::Path, text: &mut String) {
    match (&path.prefix, path.symbol.enum_owner()) {
        (_, Some(owner)) => text.push_str(&format!("{}.", owner.def.name.written())),
        (Some(prefix), _) => {
            write_path(prefix, text);
            text.push('.');
        }
        _ => {}
    }
    text.push_str(&path.symbol.def.name.written());
}

fn write(ty: &Type, text: &mut String) {
    match ty {
        _ if text.len() > LONGEST => {}
        _ if let Some(parts) = tuple_parts(ty) => write_all(parts, ["(", ", ", ")"], text),
        Type::Named(_, parts) if is_function(ty) => {
            match &parts[..parts.len() - 1] {
                [only] if tuple_parts(only).is_none() => write_operand(only, " | ", text),
                params => write_all(params, ["(", ", ", ")"], text),
            }
            write_all(parts.last(), [" => ", ", ", ""], text);
        }
        Type::Named(path, parts) if is_infix(ty) => {
            write_operand(&parts[0], "", text);
            text.push_str(&format!(" {} ", path.symbol.name()));
            let continues = path.symbol.name().ends_with(':') && parts[1].symbol() == ty.symbol();
            write_operand(&parts[1], if continues { " | " } else { "" }, text);
        }
        Type::Named(..) | Type::Unknown(..) => {
            match ty {
                Type::Named(path, _) => write_path(path, text),
                Type::Unknown(name, _) if !name.is_empty() => text.push_str(name),
                _ => text.push('?'),
            }
            if !ty.arguments().is_empty() {
                write_all(ty.arguments(), ["[", ", ", "]"], text);
            }
        }
        Type::Singleton(path) => {
            write_path(path, text);
            text.push_str(if is_standard(ty, |name| name == "EmptyTuple") { "" } else { ".type" });
        }
        Type::Literal(constant) => text.push_str(&constant.to_string()),
        Type::Union(parts) => write_all(parts.iter(), ["", " | ", ""], text),
        Type::Intersection(parts) => write_all(parts.iter(), ["", " & ", ""], text),
        Type::Wildcard(bounds) => {
            text.push('?');
            write_bounds(bounds, text);
        }
        Type::Lambda(params, body) => {
            let names: Vec<&str> = params.iter().map(|param| param.name()).collect();
            write_all([&**body], [&format!("[{}] =>> ", names.join(", ")), ", ", ""], text);
        }
        Type::Refined(refined) => {
            write_operand(&refined.parent, "", text);
            text.push_str(&format!(" {{ type {}", refined.name));
            if refined.is_alias {
                write_all([&refined.bounds[1]], [" = ", ", ", ""], text)
            } else {
                write_bounds(&refined.bounds, text)
            }
            text.push_str(" }");
        }
        Type::Match(matched) => {
            write_operand(&matched.scrutinee, "", text);
            text.push_str(" match {");
            for (index, case) in matched.cases.iter().enumerate() {
                write_all(
                    [&case.pattern, &case.body],
                    [if index == 0 { " case " } else { "; case " }, " => ", ""],
                    text,
                );
            }
            text.push_str(" }");
        }
    }
}

fn write_bounds([lower, upper]: &[Type; 2], text: &mut String) {
    for (bound, sign, trivial) in [(lower, " >: ", "Nothing"), (upper, " <: ", "Any")] {
        if !is_standard(bound, |name| name == trivial) {
            write_all([bound], [sign, ", ", ""], text);
        }
    }
}
