//! Everything that the templates need to expand a declaration with cases. `docs/encoding.md` explains the result.

use super::facts::Facts;
use super::layout::{arm_mark, doc_mark};
use super::naming::{Writer, stem};
use super::parameters::Parameters;
use super::refinement::{Companion, Refinement};
use super::{Edit, abstract_form};
use crate::check::{Declaration, null_case};
use crate::names::{Symbol, words};
use crate::syntax::{Case, Constant, Flags, PatternKind, TypeExpr, lexer, quote};
use askama::Template;

/// A JVM method holds 64 KB, and scalac recurses over the arms of a match, so long lists are cut into chunks.
const CHUNK_CASES: usize = 100;
const CHUNK_BYTES: usize = 6_000;

/// Names that the underlying type must not mention where it is written out inside a companion.
const MEMBERS: [&str; 12] = [
    "ordinal",
    "caseName",
    "cases",
    "value",
    "values",
    "valueOf",
    "fromOrdinal",
    "from",
    "either",
    "apply",
    "unapply",
    "get",
];

/// The names and types that all parts of the expansion use.
pub struct Common {
    pub facts: Facts,
    pub helper: String,
    pub params: Parameters,
    /// `T[A]`, `U` and the union of the cases.
    pub whole: String,
    pub underlying: String,
    pub cases: String,
    /// Parameter names, for a `U`, a `T` and anything.
    pub u: String,
    pub t: String,
    pub x: String,
    pub ordinal_method: String,
    /// The parameter past which `ordinal_method` need run no guards, if any are worth skipping.
    pub last: Option<String>,
}

impl Common {
    /// The ordinal of `value`, which may be given as -1 if it is above `last`.
    pub fn ordinal_of(&self, value: &str, last: impl std::fmt::Display) -> String {
        let (method, arguments) = (&self.ordinal_method, &self.params.applied);
        self.last
            .as_ref()
            .map_or(format!("{method}{arguments}({value})"), |_| format!("{method}{arguments}({value}, {last})"))
    }
}

#[derive(Template)]
#[template(path = "concrete.scala", escape = "none")]
struct Expansion<'w> {
    w: &'w Writer<'w, 'w>,
    c: Common,
    n: InnerNames,
    name: String,
    /// The name as a string literal.
    label: String,
    /// What the alias of the sealed type stands for.
    alias: String,
    written_underlying: String,
    companion: Companion,
    /// Present if it is opaque.
    whole: Option<Refinement>,
    can_equal: String,
    /// Lets `t.cases` be compared with a `val` and with a literal, where it holds both.
    view_can_equal: Option<String>,
    types: Vec<TypeCase>,
    values: Vec<Chunk<ValueCase>>,
    value_test: String,
    value_test_type: String,
    rules: Vec<Chunk<Rule>>,
    names: Vec<Chunk<Rule>>,
    union: String,
    has_hidden_case: bool,
    /// The type of `values`, if every case is a `val`.
    enumeration: Option<String>,
    count: usize,
    null_ordinal: i64,
    has_exact_tests: bool,
    user_extensions: Vec<String>,
    exports_givens: bool,
}

struct InnerNames {
    opaque: String,
    underlying: Option<String>,
    cases: String,
    hidden: String,
    test: String,
    case: String,
    syntax: String,
    syntax_given: String,
    receiver: String,
    target: String,
    value_at: String,
}

struct TypeCase {
    name: String,
    doc: Option<String>,
    params: Parameters,
    companion: Companion,
    refinement: Refinement,
}

struct ValueCase {
    ordinal: usize,
    name: String,
    doc: Option<String>,
    ty: String,
    value: String,
}

struct Rule {
    ordinal: usize,
    text: String,
    may_be_skipped: bool,
}

/// A method or object, and the next one that takes over where it ends.
struct Chunk<T> {
    name: String,
    items: Vec<T>,
    next: Option<String>,
    is_first: bool,
}

fn chunks<T>(w: &Writer, first: String, items: impl Iterator<Item = (T, usize)>) -> Vec<Chunk<T>> {
    let (mut chunks, mut bytes): (Vec<Chunk<T>>, _) = (Vec::new(), 0);
    for (item, size) in items {
        bytes += size;
        match chunks.last_mut() {
            Some(chunk) if chunk.items.len() < CHUNK_CASES && bytes <= CHUNK_BYTES => chunk.items.push(item),
            Some(full) => {
                let name = full.next.insert(w.inner(&format!("{first}Part"))).clone();
                chunks.push(Chunk { name, items: vec![item], next: None, is_first: false });
                bytes = size;
            }
            None => chunks.push(Chunk { name: first.clone(), items: vec![item], next: None, is_first: true }),
        }
    }
    chunks
}

/// scalac recurses over a union, so a long one is made a balanced tree.
fn union(parts: &[String]) -> String {
    if parts.len() <= 32 {
        return parts.join(" | ");
    }
    let (left, right) = parts.split_at(parts.len() / 2);
    format!("({}) | ({})", union(left), union(right))
}

pub fn expand<'w>(w: &'w Writer<'w, 'w>, declaration: &Declaration, edits: &mut Vec<Edit>) -> String {
    let Some(written) = w.symbol.def.type_def().and_then(|def| def.alias.as_ref()) else { return String::new() };
    let (c, n) = common(w, written, declaration);
    let (symbol, cases, name) = (w.symbol, &w.sealed.cases, w.symbol.def.name.written());
    let written_underlying = w.copy(written.span);
    let head = c.whole.strip_suffix(&c.params.applied).unwrap_or(&c.whole).to_owned();
    let defined = || {
        cases
            .iter()
            .enumerate()
            .filter_map(|(ordinal, case)| Some((ordinal, case, symbol.scope.symbol(case.def.as_ref()?))))
    };

    let whole = c.facts.is_opaque.then(|| {
        let has_bounds = !w.bounds(None).is_empty();
        let matchable = w.library("scala.Matchable");
        let (otherwise, right) = match c.facts.is_matchable {
            true => (Some(matchable), c.underlying.clone()),
            false if has_bounds => (None, c.underlying.clone()),
            false => (Some(matchable.clone()), format!("({}) & {matchable}", c.underlying)),
        };
        let alias = format!("{}{} = {right}", c.params.declared, w.bounds(otherwise));
        w.refinement(symbol, &c, alias, [0, cases.len() - 1], declaration.whole_condition.as_ref())
    });
    let implemented = w.checker.implemented(symbol).into_iter().map(|parent| abstract_form::members_trait(w, &parent));
    let parents: Vec<String> =
        whole.iter().map(|whole| format!("{}.{}", c.helper, whole.holder)).chain(implemented).collect();
    let companion = w.companion(symbol, &parents, edits);

    let types = defined().filter(|(.., case)| case.def.defines_type()).map(|(ordinal, case, own)| {
        let (params, above) =
            (w.case_parameters(&own.def), format!("{head}{}", w.arguments_keeping(&own.def.type_params)));
        let alias = format!("{} <: {above} = {above}", params.declared);
        let refinement = w.refinement(&own, &c, alias, [ordinal; 2], declaration.conditions[ordinal].as_ref());
        let companion = w.companion(&own, &[format!("{}.{}", c.helper, refinement.holder)], edits);
        TypeCase {
            name: own.def.name.written(),
            doc: case.doc.map(|_| doc_mark(ordinal)),
            params,
            companion,
            refinement,
        }
    });
    let types: Vec<TypeCase> = types.collect();
    let values = defined()
        .filter(|(.., case)| !case.def.defines_type())
        .map(|(ordinal, case, own)| (value_case(w, &c, &head, ordinal, case, &own), 0));
    let values = chunks(w, w.inner("Values"), values);

    let mut value_types =
        values.iter().flat_map(|chunk| chunk.items.iter().map(|value| format!("{}.{}.type", chunk.name, value.name)));
    let mut case_types = types.iter().map(|case| case.refinement.ty.clone());
    let hidden = format!("{}{}", n.hidden, c.params.applied);
    let parts = cases.iter().enumerate().filter_map(|(ordinal, case)| match &case.def {
        Some(def) if def.defines_type() => case_types.next(),
        Some(_) => value_types.next(),
        None => w.checker.types.literal_type_at(symbol, ordinal).map(|literal| literal.to_string()),
    });
    let mut parts: Vec<String> = parts.collect();
    let has_hidden_case = parts.len() < cases.len();
    let has_bare_literal = parts.len() > defined().count() && !c.facts.is_below_underlying;
    parts.extend(has_hidden_case.then_some(hidden));

    // `null` is tested before the match, in a way that `strictEquality` accepts.
    let is_null = |case: &Case| {
        cases.len() > 1
            && case.arm.guard.is_none()
            && matches!(case.arm.pattern.kind, PatternKind::Literal(Constant::Null))
    };
    let rules = cases.iter().enumerate().filter(|(_, case)| !is_null(case)).map(|(ordinal, case)| {
        let may_be_skipped = c.last.is_some() && ordinal > 0 && declaration.is_costly[ordinal];
        (Rule { ordinal, text: arm_mark(ordinal), may_be_skipped }, case.span.size())
    });
    let names = cases.iter().enumerate().map(|(ordinal, case)| {
        let name = case
            .def
            .as_ref()
            .map_or_else(|| lexer::one_line(w.text, case.arm.pattern.span), |def| def.name.text.to_string());
        (Rule { ordinal, text: quote(&name), may_be_skipped: false }, 0)
    });
    let is_enumeration = cases.iter().all(|case| case.def.as_ref().is_some_and(|def| !def.defines_type()));
    let enumeration = Some(format!("{head}{}", w.arguments_keeping(&[])))
        .filter(|ty| is_enumeration && !(c.facts.is_opaque && ty.contains('?')));

    let inside = symbol.companion_object().map(|object| object.inside());
    let members = || {
        inside
            .iter()
            .filter_map(|inside| inside.body())
            .flat_map(|body| body.defs())
            .filter(|def| !def.is(Flags::PRIVATE))
    };
    let mut user_extensions: Vec<String> =
        members().filter(|def| def.is(Flags::EXTENSION)).map(|def| def.name.written()).collect();
    user_extensions.sort();
    user_extensions.dedup();
    let any = if c.facts.runtime_tests.is_some() {
        w.library("scala.Any")
    } else {
        format!("({}) | {}", c.underlying, c.whole)
    };
    let value_test_type = format!("{}[{any}, {}]", w.library("scala.reflect.TypeTest"), n.target);
    let value_test = w.given(
        &w.visible("sealedValueTest"),
        &c.params.and(&format!("{} <: {}", n.target, c.whole)),
        &format!("{}: {}[{}]", c.x, w.library("scala.ValueOf"), n.target),
        &value_test_type,
    );
    let can_equal = format!("{}[{1}, {1}]", w.library("scala.CanEqual"), c.whole);
    Expansion {
        alias: if c.facts.is_opaque {
            format!("{name}.{}{}", n.opaque, c.params.applied)
        } else {
            written_underlying.clone()
        },
        can_equal: w.given(
            &w.visible(&format!("sealed{}CanEqual", stem(symbol.name()))),
            &c.params.invariant,
            "",
            &can_equal,
        ),
        view_can_equal: has_bare_literal.then(|| {
            let result = format!("{}[({}) | {}, {}]", w.library("scala.CanEqual"), c.underlying, c.whole, c.cases);
            w.given(
                &w.visible(&format!("sealed{}CasesCanEqual", stem(symbol.name()))),
                &c.params.invariant,
                &w.library("scala.DummyImplicit"),
                &result,
            )
        }),
        rules: chunks(w, c.ordinal_method.clone(), rules),
        names: chunks(w, w.inner("nameOf"), names),
        union: union(&parts),
        label: quote(symbol.name()),
        count: cases.len(),
        null_ordinal: null_case(w.sealed).map_or(-1, |ordinal| ordinal as i64),
        has_exact_tests: declaration.has_exact_tests,
        exports_givens: !c.facts.is_opaque && members().any(|def| def.is(Flags::GIVEN)),
        w,
        c,
        n,
        name,
        written_underlying,
        companion,
        whole,
        types,
        values,
        value_test,
        value_test_type,
        has_hidden_case,
        enumeration,
        user_extensions,
    }
    .to_string()
}

fn common(w: &Writer, written: &TypeExpr, declaration: &Declaration) -> (Common, InnerNames) {
    let (name, params, facts) = (w.symbol.name(), w.parameters(&w.symbol.def.type_params), w.facts(written));
    let helper = w.visible(&format!("{}Sealed", stem(name)));
    let is_captured = words(written.span.of(w.text)).any(|word| MEMBERS.contains(&word));
    // An annotation such as `@deprecated` must not fire on generated code, which therefore avoids the alias.
    let is_annotated = !w.sealed.annotations.is_empty();
    let n = InnerNames {
        opaque: w.visible("SealedType"),
        underlying: (is_captured || is_annotated).then(|| w.inner("Underlying")),
        cases: w.inner("Cases"),
        hidden: w.inner("Unnamed"),
        test: w.inner("Test"),
        case: w.inner("Case"),
        syntax: w.inner("Syntax"),
        syntax_given: w.visible(&format!("sealed{}Syntax", stem(name))),
        receiver: w.inner("U"),
        target: w.inner("C"),
        value_at: w.inner("at"),
    };
    let underlying = n
        .underlying
        .as_ref()
        .map_or_else(|| w.copy(written.span), |alias| format!("{helper}.{alias}{}", params.applied));
    let whole = match (is_annotated, facts.is_opaque) {
        (true, true) => format!("{}.{}{}", w.symbol.def.name.written(), n.opaque, params.applied),
        (true, false) => underlying.clone(),
        _ => format!("{}{}", w.symbol.def.name.written(), params.applied),
    };
    let first_type = w.sealed.cases.iter().position(|case| case.def.as_ref().is_some_and(|def| def.defines_type()));
    let is_worth_skipping = first_type.is_some_and(|first| declaration.is_costly[first + 1..].contains(&true));
    let cases = format!("{helper}.{}{}", n.cases, params.applied);
    let (u, t, x, ordinal_method, last) =
        (w.inner("u"), w.inner("t"), w.inner("x"), w.inner("ordinalOf"), is_worth_skipping.then(|| w.inner("last")));
    (Common { facts, helper, params, whole, underlying, cases, u, t, x, ordinal_method, last }, n)
}

fn value_case(w: &Writer, c: &Common, head: &str, ordinal: usize, case: &Case, own: &Symbol) -> ValueCase {
    let (stated, literal) =
        (own.def.case().and_then(|case| case.stated.as_ref()), w.checker.types.literal_of_case(own));
    let ty = stated.map(|stated| w.copy(stated.span)).or(literal.as_ref().map(Constant::to_string));
    let ty = ty.unwrap_or_else(|| format!("{head}{}", w.arguments_keeping(&[])));
    let pattern = w.copy(case.arm.pattern.span);
    let value = match (&literal, &case.arm.pattern.kind) {
        (Some(literal), _) => literal.to_string(),
        (_, PatternKind::Literal(_)) if c.facts.is_primitive && c.params.applied.is_empty() => {
            format!("({pattern}: {}).asInstanceOf[{ty}]", c.underlying)
        }
        (_, PatternKind::Literal(_)) => format!("({pattern}).asInstanceOf[{ty}]"),
        _ => format!("{pattern}.asInstanceOf[{ty}]"),
    };
    // A colon would become part of a name that ends in a symbol.
    let name =
        if own.name().ends_with(char::is_alphanumeric) { own.def.name.written() } else { format!("`{}`", own.name()) };
    ValueCase { ordinal, name, doc: case.doc.map(|_| doc_mark(ordinal)), ty, value }
}

impl Expansion<'_> {
    fn refinements(&self) -> impl Iterator<Item = &Refinement> {
        self.whole.iter().chain(self.types.iter().map(|case| &case.refinement))
    }

    /// The parents of the trait that holds an opaque alias.
    fn holder_parents(&self) -> String {
        if self.c.facts.is_opaque { String::new() } else { format!(" extends {}", self.n.case) }
    }

    fn lacks(&self, member: &str) -> bool {
        let types = &self.w.checker.types;
        let parameter = match member {
            "values" => None,
            "valueOf" => Some(types.standard("java.lang.String")),
            "fromOrdinal" => Some(types.standard("scala.Int")),
            _ => Some(types.own_type(&self.w.symbol.clone().into())),
        };
        !self.w.is_overridden(self.w.symbol, member, parameter.as_ref())
    }

    /// An extension that a member of `U` hides draws a warning.
    fn extension_prefix(&self) -> String {
        if self.c.facts.may_have_members { self.w.without_warnings("") } else { String::new() }
    }

    /// `value` as a `U`.
    fn unwrapped(&self, value: &str) -> String {
        if self.c.facts.is_below_underlying {
            value.to_owned()
        } else {
            format!("{value}.asInstanceOf[{}]", self.c.underlying)
        }
    }

    fn ordinal_of_whole(&self, value: &str) -> String {
        self.c.ordinal_of(&self.unwrapped(value), self.count - 1)
    }

    /// What the general type test takes. It is wider than `U`, so that the overloads beside it are chosen, and erases
    /// to `Object`. It is not `Any`, which on 3.3 would tie with the test from the cases.
    fn test_input(&self) -> String {
        format!(
            "({}) | {} | {}.type | {}",
            self.c.underlying,
            self.c.whole,
            self.c.helper,
            self.w.library("scala.Unit")
        )
    }

    /// scalac fails to cast a value class straight to a union.
    fn as_cases(&self, value: &str) -> String {
        let (cases, some) = (&self.c.cases, self.w.library("scala.Some"));
        match self.c.facts.can_be_wrapped {
            true => format!("{value}.asInstanceOf[{cases}]"),
            false => format!("{some}({value}).asInstanceOf[{some}[{cases}]].value"),
        }
    }

    /// What must hold of `x` for it to be a `U`, with `&&` after it.
    fn is_underlying(&self) -> String {
        let Some(classes) = self.c.facts.runtime_tests.as_ref().filter(|_| !self.c.facts.is_any) else {
            return String::new();
        };
        let is_null = (self.null_ordinal >= 0).then(|| self.is_null(&self.c.x));
        let tests: Vec<String> =
            classes.iter().map(|class| format!("{}.isInstanceOf[{class}]", self.c.x)).chain(is_null).collect();
        if tests.len() == 1 { format!("{} && ", tests[0]) } else { format!("({}) && ", tests.join(" || ")) }
    }

    /// `== null` is refused for some types under `strictEquality` or explicit nulls.
    fn is_null(&self, value: &str) -> String {
        format!("{}.isNull({value})", self.w.library("java.util.Objects"))
    }

    fn scrutinee(&self) -> String {
        let c = &self.c;
        let matchable = if c.facts.is_matchable {
            c.u.clone()
        } else {
            format!("{}.asInstanceOf[({}) & {}]", c.u, c.underlying, self.w.library("scala.Matchable"))
        };
        if self.has_exact_tests { format!("({matchable}: @{})", self.w.library("scala.unchecked")) } else { matchable }
    }

    fn receiver_params(&self) -> String {
        self.c.params.and(&format!("{} <: {}", self.n.receiver, self.c.whole))
    }

    /// The ordinal of the value in the `ValueOf` called `x`.
    fn ordinal_of_value(&self) -> String {
        self.ordinal_of_whole(&format!("{}.value", self.c.x))
    }

    fn has_tests(&self) -> bool {
        self.refinements().next().is_some() || !self.values.is_empty()
    }

    fn has_catch_all(&self) -> bool {
        self.w.sealed.cases.iter().any(|case| case.arm.is_catch_all())
    }

    /// With overloads for `U` and `T` only, scalac could not choose for a wider scrutinee.
    fn has_extractor_from_any(&self) -> bool {
        !self.c.facts.is_any && (self.c.facts.runtime_tests.is_some() || self.c.facts.may_have_type_test)
    }

    fn field(&self) -> &str {
        if self.c.facts.can_be_wrapped { &self.c.u } else { &self.c.x }
    }

    fn field_type(&self) -> String {
        if self.c.facts.can_be_wrapped { self.c.underlying.clone() } else { self.w.library("scala.Any") }
    }

    /// A value class cannot be a member of a class.
    fn value_class(&self) -> String {
        if self.w.symbol.scope.is_static() {
            format!(" extends {}", self.w.library("scala.AnyVal"))
        } else {
            String::new()
        }
    }

    fn rules_prefix(&self) -> String {
        if self.has_exact_tests { String::new() } else { self.w.without_warnings("(\"msg=Unreachable case\")") }
    }
}
