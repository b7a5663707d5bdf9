//! Inheritance, as far as names need it: the classes above a class, and those below a sealed one.

use super::*;
use crate::syntax::{Expr, ExprKind, Flags, Flavor, Name, Span, TypeExpr, TypeKind, lexer};

pub struct Ancestry {
    /// The class itself, then its ancestors in Scala's linear order.
    pub classes: Vec<Symbol>,
    /// No ancestor comes from a jar.
    pub is_complete: bool,
}

impl Ancestry {
    /// From the ancestry of each parent, in the order written. A parent that cannot be seen has none.
    pub fn new(class: &Symbol, parents: impl IntoIterator<Item = Option<Rc<Ancestry>>>) -> Rc<Ancestry> {
        let (mut classes, mut is_complete) = (Vec::new(), true);
        for parent in parents {
            is_complete &= parent.as_ref().is_some_and(|parent| parent.is_complete);
            for ancestor in parent.iter().flat_map(|parent| parent.classes.iter().rev()) {
                if ancestor != class && !classes.contains(ancestor) {
                    classes.push(ancestor.clone());
                }
            }
        }
        classes.push(class.clone());
        classes.reverse();
        Rc::new(Ancestry { classes, is_complete })
    }

    /// What is known of a class that is met again among its own ancestors.
    pub fn of_cycle(class: &Symbol) -> Rc<Ancestry> {
        Ancestry::new(class, [None])
    }
}

impl Names<'_> {
    /// Follows the parents that are written. Those that scalac adds, such as `Product` to a case class, are left out.
    pub fn ancestry(&self, class: &Symbol) -> Rc<Ancestry> {
        if let Some(known) = self.ancestries.borrow().get(&class.id()) {
            return known.clone();
        }
        let parents = self.asking(Question::Parents(class.id()), || {
            let written = class.def.class().map_or(&[][..], |class| &class.parents);
            let parents = written.iter().map(|parent| self.classes_in(parent, &class.signature()).into_iter().next());
            let parents = class.enum_owner().cloned().map(Some).into_iter().chain(parents);
            parents.map(|parent| Some(self.ancestry(&parent?))).collect::<Vec<_>>()
        });
        let Some(parents) = parents else { return Ancestry::of_cycle(class) };
        let ancestry = Ancestry::new(class, parents);
        self.ancestries.borrow_mut().insert(class.id(), ancestry.clone());
        ancestry
    }

    /// The classes whose members a term has. An enum's cases count as members of its companion.
    pub fn classes_of(&self, term: &Symbol) -> Vec<Symbol> {
        if term.def.is_object() || term.def.defines_type() {
            let enumeration = term.companion_type().filter(|sibling| sibling.def.flavor() == Some(Flavor::Enum));
            return term.companion_object().into_iter().chain(enumeration).collect();
        }
        let found = self.asking(Question::Classes(term.id()), || {
            let definition = term.def.term()?;
            match &definition.declared {
                Some(declared) => Some(self.classes_in(declared, &term.signature())),
                None => self.classes_of_value(definition.value.as_deref()?, &term.signature()),
            }
        });
        found.flatten().unwrap_or_default()
    }

    fn classes_of_value(&self, value: &Expr, scope: &Scope) -> Option<Vec<Symbol>> {
        if value.span.size() > crate::syntax::SHORT_VALUE {
            return None;
        }
        match &value.bare().kind {
            ExprKind::New(class) => Some(self.classes_in(class.class()?.parents.first()?, scope)),
            ExprKind::Call(callee, _) => {
                let class = self.resolve(scope, &callee.path()?, Namespace::Term)?.symbol.companion_type()?;
                class.def.class().is_some().then(|| vec![class])
            }
            _ => Some(self.classes_of(&self.resolve(scope, &value.path()?, Namespace::Term)?.symbol)),
        }
    }

    /// The classes whose members a value of this type has.
    pub(super) fn classes_in(&self, written: &TypeExpr, scope: &Scope) -> Vec<Symbol> {
        match &written.kind {
            TypeKind::Apply(inner, _) | TypeKind::Refined(Some(inner), _) => self.classes_in(inner, scope),
            TypeKind::Intersection(parts) => parts.iter().flat_map(|part| self.classes_in(part, scope)).collect(),
            TypeKind::Singleton(path) => {
                self.resolve(scope, path, Namespace::Term).map_or(Vec::new(), |path| self.classes_of(&path.symbol))
            }
            TypeKind::Function(parts) => {
                let class = self.standard(&format!("scala.Function{}", parts.len() - 1), Namespace::Type);
                class.map(|path| path.symbol).into_iter().collect()
            }
            TypeKind::Path(path) => {
                let Some(Path { symbol, .. }) = self.resolve(scope, path, Namespace::Type) else { return Vec::new() };
                let Some(def) = symbol.def.type_def() else {
                    return Vec::from_iter(symbol.def.class().map(|_| symbol.clone()));
                };
                let alias = if symbol.def.is(Flags::OPAQUE) { None } else { def.alias.as_ref() };
                let next = alias.or(def.upper.as_ref());
                let follow = || next.map_or(Vec::new(), |next| self.classes_in(next, &symbol.signature()));
                self.asking(Question::Classes(symbol.id()), follow).unwrap_or_default()
            }
            _ => Vec::new(),
        }
    }

    /// The direct children of a sealed class or an enum, unless it may have others that are local or anonymous.
    pub fn children(&self, class: &Symbol) -> Option<Rc<[Symbol]>> {
        cached(&self.children, class.id(), || match class.def.flavor()? {
            Flavor::Enum => {
                let inside = class.inside();
                Some(
                    inside
                        .body()?
                        .defs()
                        .filter(|def| def.is(Flags::ENUM_CASE))
                        .map(|def| inside.symbol(def))
                        .collect(),
                )
            }
            _ if class.def.is(Flags::SEALED) => self.sealed_children(class),
            _ => None,
        })
    }

    fn sealed_children(&self, class: &Symbol) -> Option<Rc<[Symbol]>> {
        let (text, is_standard) = (self.project.text(class.file()), class.file() == self.project.library());
        let members =
            if is_standard { class.scope.all_members() } else { self.project.scope(class.file()).all_members() };
        // A class that is local to a block is not among the members, and nor are its children.
        if !members.contains(class) {
            return None;
        }
        let (mut children, mut clauses) = (Vec::new(), Vec::<Span>::new());
        for member in &members {
            for parent in member.def.class().into_iter().flat_map(|class| &class.parents) {
                // Only an alias could name the class by another name, and the library stub has none that does.
                let may_name = !is_standard || parent.span.of(text).contains(class.name());
                if may_name && self.classes_in(parent, &member.signature()).contains(class) {
                    children.push(member.clone());
                }
                clauses.push(parent.span);
            }
        }
        if is_standard {
            return Some(children.into());
        }
        // A local or anonymous class may extend it too, and then the list is not whole.
        let is_hidden_child = |path: &Vec<Name>| {
            let at = path[0].span.start;
            let enclosing = members.iter().rfind(|member| member.def.span.contains(at));
            let scope =
                enclosing.map(|member| if member.def.class().is_some() { member.inside() } else { member.signature() });
            let named = scope.and_then(|scope| self.resolve(&scope, path, Namespace::Type));
            let is_another = named.is_some_and(|named| named.symbol != *class && named.symbol.def.class().is_some());
            !is_another && !clauses.iter().any(|clause| clause.contains(at))
        };
        if possible_parents(text, class).iter().any(is_hidden_child) {
            return None;
        }
        Some(children.into())
    }
}

/// The paths in `text` that end in the name of `class` and stand where a parent would, as after `extends` or `new`.
/// They are found from the tokens, because most method bodies are never parsed.
fn possible_parents(text: &str, class: &Symbol) -> Vec<Vec<Name>> {
    let is_abstract = class.def.is(Flags::ABSTRACT) || class.def.flavor() == Some(Flavor::Trait);
    let tokens: Vec<lexer::Token> = lexer::code(text).collect();
    let named = tokens.iter().enumerate().filter(|(_, token)| token.name() == Some(class.name()));
    let paths = named.filter_map(|(end, _)| {
        let mut start = end;
        while start >= 2 && tokens[start - 1].text == "." {
            start -= 2;
        }
        let line_start = tokens[..=start].iter().rposition(|token| token.starts_line).unwrap_or(0);
        let before = &tokens[line_start..start];
        let line_end =
            tokens[end + 1..].iter().position(|token| token.starts_line).map_or(tokens.len(), |rest| end + 1 + rest);
        let opens = |word| before.iter().rev().take_while(|token| token.text != "=").any(|token| token.text == word);
        let is_parent = match tokens[..start].last()?.text {
            "extends" | "with" => true,
            "new" => is_abstract,
            "," if opens("extends") => true,
            _ => {
                opens("given")
                    && tokens[end..line_end]
                        .iter()
                        .take_while(|token| !matches!(token.text, "with" | "{"))
                        .all(|token| token.text != "=")
            }
        };
        let name = |token: &lexer::Token| Name { text: token.name().unwrap_or(token.text).into(), span: token.span };
        is_parent.then(|| tokens[start..=end].iter().step_by(2).map(name).collect())
    });
    paths.collect()
}
