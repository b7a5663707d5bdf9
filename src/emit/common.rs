//! The names and types that all parts of one expansion use.

use super::facts::Facts;
use super::naming::{Writer, stem};
use super::parameters::Parameters;
use crate::model::Declaration;
use crate::names::words;
use crate::syntax::TypeExpr;

/// Names that the underlying type must not mention where it is written out inside a companion.
const MEMBERS: &[&str] = &[
    "name",
    "first",
    "last",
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
    /// A lower bound that adds no value. Scala 3.3 looks there to see that a primitive needs no box and test for `null`.
    pub fn never_null(&self, w: &Writer) -> String {
        let is_needed = self.facts.is_primitive && w.options.scala.is_none_or(|version| version.minor < 7);
        if is_needed {
            format!(" >: {} & {}", w.library("scala.Int"), w.library("scala.Nothing"))
        } else {
            String::new()
        }
    }

    /// `U | T`, or just `U` where that holds `T`.
    pub fn either_form(&self) -> String {
        let is_loose = self.underlying.contains("=>") || self.underlying.contains(" match ");
        let underlying = if is_loose { format!("({})", self.underlying) } else { self.underlying.clone() };
        if self.facts.is_below_underlying { underlying } else { format!("{underlying} | {}", self.whole) }
    }

    /// The sealed type with `arguments` in place of its own parameters.
    pub fn applied_to(&self, arguments: &str) -> String {
        format!("{}{arguments}", self.whole.strip_suffix(&self.params.applied).unwrap_or(&self.whole))
    }

    /// The ordinal of `value`, which may be given as -1 if it is above `last`.
    pub fn ordinal_of(&self, value: &str, last: impl std::fmt::Display) -> String {
        let (method, arguments) = (&self.ordinal_method, &self.params.applied);
        self.last
            .as_ref()
            .map_or(format!("{method}{arguments}({value})"), |_| format!("{method}{arguments}({value}, {last})"))
    }
}

pub struct InnerNames {
    pub opaque: String,
    pub underlying: Option<String>,
    pub cases: String,
    pub hidden: String,
    pub test: String,
    pub case: String,
    pub syntax: String,
    pub syntax_given: String,
    pub receiver: String,
    pub target: String,
    pub value_at: String,
}

pub fn common(w: &Writer, written: &TypeExpr, declaration: &Declaration) -> (Common, InnerNames) {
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
