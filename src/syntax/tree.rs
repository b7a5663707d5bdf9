//! The typed tree. It keeps what names, types and values need, and spans for the rest.

use super::{CaseDef, Constant, Name, Sealed, Span};
use crate::diagnostic::Diagnostic;
use compact_str::CompactString;
use rustc_hash::FxHashMap;
use std::sync::{Arc, OnceLock};

#[derive(Debug, Default)]
pub struct Tree {
    pub body: Arc<Body>,
    /// What is wrong with the syntax of sealed declarations.
    pub faults: Vec<Diagnostic>,
    /// The title of each sealed declaration in `body`, wherever it stands.
    pub declarations: Vec<Span>,
    /// Code that could not be parsed, and is not in `body`.
    pub unreadable: Vec<Span>,
    /// Those on definitions and expressions, if the file has the word `nowarn`.
    pub annotations: Vec<Annotation>,
}

#[derive(Debug)]
pub struct Annotation {
    /// The path of its class, with what the file's imports say of it by name.
    pub class: String,
    pub span: Span,
    pub name: Span,
    /// Its argument: empty if it has none, and `None` if the argument is not a string literal.
    pub text: Option<String>,
    /// The definition or the ascription that it is part of.
    pub target: Span,
}

/// The statements of a file, package, class or block.
#[derive(Debug, Default)]
pub struct Body {
    pub statements: Vec<Statement>,
    index: OnceLock<Box<BodyIndex>>,
}

#[derive(Debug, Default)]
struct BodyIndex {
    by_name: FxHashMap<CompactString, Vec<Arc<Def>>>,
    scoped_by_name: FxHashMap<CompactString, Vec<Arc<Def>>>,
    imports: Vec<Arc<Import>>,
    exports: Vec<Arc<Import>>,
}

impl Body {
    pub fn new(mut statements: Vec<Statement>) -> Arc<Body> {
        statements.shrink_to_fit();
        Arc::new(Body { statements, index: OnceLock::new() })
    }

    /// Every definition, with the cases of each sealed type right after it.
    pub fn defs(&self) -> impl Iterator<Item = &Arc<Def>> {
        let written = self.statements.iter().flat_map(|statement| match statement {
            Statement::Def(def) => std::slice::from_ref(def),
            Statement::Destructure(destructure) => &destructure.binders,
            _ => &[],
        });
        written.flat_map(|def| {
            let cases = def.sealed().into_iter().flat_map(|sealed| &sealed.cases);
            std::iter::once(def).chain(cases.filter_map(|case| case.def.as_ref()))
        })
    }

    /// The cases of this name in its `@scoped` types.
    pub fn scoped_cases(&self, name: &str) -> &[Arc<Def>] {
        self.index().scoped_by_name.get(name).map_or(&[], Vec::as_slice)
    }

    /// Its members of this name. The case of a `@scoped` type is not one.
    pub fn named(&self, name: &str) -> &[Arc<Def>] {
        self.index().by_name.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn imports(&self) -> &[Arc<Import>] {
        &self.index().imports
    }

    pub fn exports(&self) -> &[Arc<Import>] {
        &self.index().exports
    }

    fn index(&self) -> &BodyIndex {
        self.index.get_or_init(|| {
            let mut index = Box::<BodyIndex>::default();
            for def in self.defs() {
                let names = if def.is_scoped_case() { &mut index.scoped_by_name } else { &mut index.by_name };
                names.entry(def.name.text.clone()).or_default().push(def.clone());
            }
            for statement in &self.statements {
                if let Statement::Import(import) = statement {
                    (if import.is_export { &mut index.exports } else { &mut index.imports }).push(import.clone());
                }
            }
            index
        })
    }
}

#[derive(Debug)]
pub enum Statement {
    /// A package clause, with all that it encloses or precedes.
    Package(Vec<Name>, Arc<Body>),
    Import(Arc<Import>),
    Def(Arc<Def>),
    Destructure(Box<Destructure>),
    Expr(Box<Expr>),
}

#[derive(Debug)]
pub struct Import {
    pub is_export: bool,
    pub span: Span,
    pub prefix: Vec<Name>,
    /// Each name with the one that it gets here, which is `_` if it is hidden.
    pub selectors: Vec<(Name, Name)>,
    pub has_wildcard: bool,
    pub has_givens: bool,
}

/// `val pattern = value`
#[derive(Debug)]
pub struct Destructure {
    pub span: Span,
    pub pattern: Pattern,
    pub binders: Vec<Arc<Def>>,
    pub declared: Option<TypeExpr>,
    pub value: Expr,
}

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Flags: u32 {
        const ABSTRACT = 1;
        const CASE = 1 << 1;
        const FINAL = 1 << 2;
        const SEALED = 1 << 3;
        const OPAQUE = 1 << 4;
        const INLINE = 1 << 5;
        const GIVEN = 1 << 6;
        const PRIVATE = 1 << 7;
        /// A `var` or a by-name parameter.
        const UNSTABLE = 1 << 8;
        const EXTENSION = 1 << 9;
        const ENUM_CASE = 1 << 10;
        const PARAMETER = 1 << 11;
        /// A class parameter that is also a member.
        const FIELD = 1 << 12;
        const COVARIANT = 1 << 13;
        const CONTRAVARIANT = 1 << 14;
        const PACKAGE_OBJECT = 1 << 15;
        /// A variable or a type variable of a pattern.
        const BOUND = 1 << 16;
        const OVERRIDE = 1 << 17;
    }
}

/// Anything that introduces a name, down to a parameter or a variable in a pattern.
#[derive(Debug)]
pub struct Def {
    pub name: Name,
    pub span: Span,
    pub flags: Flags,
    pub type_params: Box<[Arc<Def>]>,
    pub params: Box<[Params]>,
    pub kind: DefKind,
}

#[derive(Clone, Debug)]
pub struct Params {
    pub is_contextual: bool,
    pub list: Box<[Arc<Def>]>,
}

#[derive(Debug)]
pub enum DefKind {
    Class(Box<Class>),
    Type(Box<TypeDef>),
    Value(Term),
    Method(Term),
    /// A name that a pattern binds.
    Binder,
    /// What a case of a sealed type defines.
    Case(Box<CaseDef>),
}

#[derive(Debug, Default)]
pub struct Term {
    pub declared: Option<TypeExpr>,
    pub value: Option<Box<Expr>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavor {
    Class,
    Trait,
    Object,
    Enum,
}

#[derive(Debug)]
pub struct Class {
    pub flavor: Flavor,
    pub parents: Vec<TypeExpr>,
    pub parent_arguments: Vec<Expr>,
    /// How `parent_arguments` divide among the parents and their parameter lists.
    pub argument_lists: Vec<ArgumentList>,
    /// Where one more parent would go, and the text that must come before it.
    pub next_parent: (u32, &'static str),
    pub self_type: Option<TypeExpr>,
    pub body: Arc<Body>,
}

#[derive(Debug)]
pub struct ArgumentList {
    pub parent: usize,
    pub is_contextual: bool,
    pub range: std::ops::Range<usize>,
}

#[derive(Debug, Default)]
pub struct TypeDef {
    pub lower: Option<TypeExpr>,
    pub upper: Option<TypeExpr>,
    pub alias: Option<TypeExpr>,
    pub sealed: Option<Box<Sealed>>,
    /// The span and the argument of `@complete[...]`.
    pub complete: Option<Box<(Span, TypeExpr)>>,
}

impl Def {
    pub fn new(name: Name, span: Span, flags: Flags, kind: DefKind) -> Def {
        Def { name, span, flags, type_params: Box::default(), params: Box::default(), kind }
    }

    pub fn is(&self, any_of: Flags) -> bool {
        self.flags.intersects(any_of)
    }

    pub fn class(&self) -> Option<&Class> {
        if let DefKind::Class(class) = &self.kind { Some(class) } else { None }
    }

    pub fn flavor(&self) -> Option<Flavor> {
        self.class().map(|class| class.flavor)
    }

    pub fn is_object(&self) -> bool {
        self.flavor() == Some(Flavor::Object)
    }

    pub fn type_def(&self) -> Option<&TypeDef> {
        if let DefKind::Type(def) = &self.kind { Some(def) } else { None }
    }

    pub fn term(&self) -> Option<&Term> {
        if let DefKind::Value(term) | DefKind::Method(term) = &self.kind { Some(term) } else { None }
    }

    pub fn is_method(&self) -> bool {
        matches!(self.kind, DefKind::Method(_))
    }

    pub fn sealed(&self) -> Option<&Sealed> {
        self.type_def()?.sealed.as_deref()
    }

    pub fn is_scoped_case(&self) -> bool {
        self.case().is_some_and(|case| case.is_scoped)
    }

    pub fn case(&self) -> Option<&CaseDef> {
        if let DefKind::Case(case) = &self.kind { Some(case) } else { None }
    }

    pub fn defines_type(&self) -> bool {
        match &self.kind {
            DefKind::Class(class) => class.flavor != Flavor::Object,
            DefKind::Type(_) => true,
            DefKind::Case(case) => !case.is_val,
            DefKind::Value(_) | DefKind::Method(_) | DefKind::Binder => false,
        }
    }

    /// The parameter lists that a call writes out.
    pub fn explicit_params(&self) -> impl Iterator<Item = &[Arc<Def>]> {
        self.params.iter().filter(|params| !params.is_contextual).map(|params| &*params.list)
    }

    pub fn variance(&self) -> i8 {
        i8::from(self.is(Flags::COVARIANT)) - i8::from(self.is(Flags::CONTRAVARIANT))
    }
}

#[derive(Debug)]
pub struct TypeExpr {
    pub span: Span,
    pub kind: TypeKind,
}

#[derive(Debug)]
pub enum TypeKind {
    Path(Box<[Name]>),
    Singleton(Box<[Name]>),
    Literal(Box<Constant>),
    Apply(Box<TypeExpr>, Box<[TypeExpr]>),
    Union(Box<[TypeExpr]>),
    Intersection(Box<[TypeExpr]>),
    Tuple(Box<[TypeExpr]>),
    /// `(x: A, y: B)`: the names, and as many types.
    NamedTuple(Box<[Name]>, Box<[TypeExpr]>),
    /// The parameters, then the result.
    Function(Box<[TypeExpr]>),
    Wildcard(Option<Box<TypeExpr>>, Option<Box<TypeExpr>>),
    Lambda(Box<[Arc<Def>]>, Box<TypeExpr>),
    Refined(Option<Box<TypeExpr>>, Arc<Body>),
    Project(Box<TypeExpr>, Box<Name>),
    Match(Box<TypeExpr>, Box<[TypeArm]>),
    /// A type variable that a pattern binds.
    Capture(Arc<Def>),
    Repeated(Box<TypeExpr>),
    Unchecked(Box<TypeExpr>),
    Unreadable,
}

#[derive(Debug)]
pub struct TypeArm {
    pub captures: Vec<Arc<Def>>,
    pub pattern: TypeExpr,
    pub body: TypeExpr,
}

impl TypeExpr {
    /// The types written directly inside this one.
    pub fn children(&self) -> Vec<&TypeExpr> {
        use TypeKind::*;
        match &self.kind {
            Apply(head, rest) => std::iter::once(&**head).chain(rest).collect(),
            Union(parts) | Intersection(parts) | Tuple(parts) | NamedTuple(_, parts) | Function(parts) => {
                parts.iter().collect()
            }
            Wildcard(lower, upper) => lower.iter().chain(upper).map(|bound| &**bound).collect(),
            Lambda(_, inner) | Project(inner, _) | Repeated(inner) | Unchecked(inner) | Refined(Some(inner), _) => {
                vec![inner]
            }
            Match(scrutinee, arms) => {
                std::iter::once(&**scrutinee).chain(arms.iter().flat_map(|arm| [&arm.pattern, &arm.body])).collect()
            }
            Path(_) | Singleton(_) | Literal(_) | Capture(_) | Refined(None, _) | Unreadable => Vec::new(),
        }
    }

    pub fn any(&self, test: &mut impl FnMut(&TypeExpr) -> bool) -> bool {
        test(self) || self.children().into_iter().any(|child| child.any(test))
    }
}

#[derive(Debug)]
pub struct Pattern {
    pub span: Span,
    pub kind: PatternKind,
}

#[derive(Debug)]
pub enum PatternKind {
    Wildcard,
    Bind(Arc<Def>, Box<Pattern>),
    Literal(Constant),
    Stable(Vec<Name>),
    Typed(Box<Pattern>, TypeExpr),
    Extract(Vec<Name>, Vec<Pattern>),
    Tuple(Vec<Pattern>),
    Alternatives(Vec<Pattern>),
    /// `rest*`
    Rest(Box<Pattern>),
    /// `field = pattern`
    Named(Name, Box<Pattern>),
    Unreadable,
}

impl Pattern {
    pub fn children(&self) -> &[Pattern] {
        use PatternKind::*;
        match &self.kind {
            Bind(_, inner) | Typed(inner, _) | Rest(inner) | Named(_, inner) => std::slice::from_ref(inner),
            Extract(_, parts) | Tuple(parts) | Alternatives(parts) => parts,
            Wildcard | Literal(_) | Stable(_) | Unreadable => &[],
        }
    }

    pub fn any(&self, test: &mut impl FnMut(&Pattern) -> bool) -> bool {
        test(self) || self.children().iter().any(|child| child.any(test))
    }

    pub fn without_binders(&self) -> &Pattern {
        if let PatternKind::Bind(_, inner) = &self.kind { inner.without_binders() } else { self }
    }

    /// The parts of `a | b`, or the one pattern, without the binders around the whole.
    pub fn alternatives(&self) -> &[Pattern] {
        let whole = self.without_binders();
        if let PatternKind::Alternatives(parts) = &whole.kind { parts } else { std::slice::from_ref(whole) }
    }

    pub fn is_wildcard(&self) -> bool {
        matches!(self.without_binders().kind, PatternKind::Wildcard)
    }
}

#[derive(Debug)]
pub struct Arm {
    /// From `case` to the last token of the body, or to the arrow if there is no body. An `end` marker is part of it.
    pub span: Span,
    pub pattern: Pattern,
    pub binders: Vec<Arc<Def>>,
    pub guard: Option<Expr>,
    pub body: Option<Expr>,
}

impl Arm {
    /// The pattern with its guard.
    pub fn head(&self) -> Span {
        self.pattern.span.to(self.guard.as_ref().map_or(self.pattern.span, |guard| guard.span))
    }

    pub fn is_catch_all(&self) -> bool {
        self.guard.is_none() && self.pattern.is_wildcard()
    }
}

#[derive(Debug)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Debug)]
pub enum ExprKind {
    Literal(Constant),
    Name(Name),
    /// Also `-x`, as `x.unary_-`.
    Select(Box<Expr>, Name),
    /// Also `a + b`, as `a.+(b)`, and `a.b = c`, as `a.b_=(c)`.
    /// A call `f(using x)` is `Other`. If `x` is a function literal, the `Other` holds a `Call`
    /// with `x` as a named argument, under a name that no parameter can have, so that no parameter is taken for its own.
    Call(Box<Expr>, Vec<Expr>),
    TypeCall(Box<Expr>, Vec<TypeExpr>),
    Parenthesized(Box<Expr>),
    Tuple(Vec<Expr>),
    Ascribed(Box<Expr>, Box<TypeExpr>),
    /// `x: @unchecked`
    Unchecked(Box<Expr>),
    /// The condition, and the one or two branches.
    If(Box<Expr>, Vec<Expr>),
    Match(Box<Match>),
    /// `{ case ... }`
    Cases(Box<Cases>),
    /// Also `_ + 1`, which has the same span as its body.
    Lambda(Vec<Arc<Def>>, Box<Expr>),
    Block(Arc<Body>),
    For(Vec<Enumerator>, Box<Expr>),
    /// An instance, as an anonymous class that may have no members.
    New(Arc<Def>),
    /// A named argument or an assignment.
    Named(Name, Box<Expr>),
    /// Any other form, with the expressions inside it.
    Other(Vec<Expr>),
}

#[derive(Debug)]
pub struct Match {
    pub keyword: Span,
    pub scrutinee: Expr,
    pub arms: Vec<Arm>,
    pub is_inline: bool,
    /// Part of it could not be parsed, so arms may be missing.
    pub is_damaged: bool,
}

#[derive(Debug)]
pub struct Cases {
    /// The `{`, or else the token before the indented cases.
    pub opening: Span,
    pub arms: Vec<Arm>,
    pub is_damaged: bool,
}

#[derive(Debug)]
pub struct Enumerator {
    /// A filter has none.
    pub pattern: Option<Pattern>,
    pub binders: Vec<Arc<Def>>,
    pub is_generator: bool,
    pub value: Expr,
}

impl Expr {
    pub fn bare(&self) -> &Expr {
        match &self.kind {
            ExprKind::Parenthesized(inner) => inner.bare(),
            ExprKind::Block(body) => match &body.statements[..] {
                [Statement::Expr(inner)] => inner.bare(),
                _ => self,
            },
            _ => self,
        }
    }

    /// The names of `a.b.c`.
    pub fn path(&self) -> Option<Vec<Name>> {
        match &self.bare().kind {
            ExprKind::Name(name) => Some(vec![name.clone()]),
            ExprKind::Select(prefix, name) => prefix.path().map(|mut path| {
                path.push(name.clone());
                path
            }),
            _ => None,
        }
    }

    /// The parts of `receiver.name(arguments)`, `receiver name argument` or `receiver.name`.
    pub fn method_call(&self) -> Option<(&Expr, &str, &[Expr])> {
        let (callee, arguments) = match &self.bare().kind {
            ExprKind::Call(callee, arguments) => (callee.bare(), &arguments[..]),
            _ => (self.bare(), &[][..]),
        };
        if let ExprKind::Select(receiver, name) = &callee.kind { Some((receiver, &name.text, arguments)) } else { None }
    }
}

/// The longest right-hand side, in bytes, that is lowered wherever it stands, so that other files can rely on it.
pub const SHORT_VALUE: usize = 120;
