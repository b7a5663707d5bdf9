//! Type parameter clauses, and the arguments that stand in for the parameters a case drops.

use super::naming::Writer;
use crate::syntax::{Def, Span, TypeExpr};
use std::sync::Arc;

/// One list of type parameters in each form that it is needed in. All are empty if there are none.
#[derive(Clone, Default)]
pub struct Parameters {
    /// `[+A <: B]`
    pub declared: String,
    /// `[A <: B]`
    pub invariant: String,
    /// `[A]`
    pub applied: String,
}

pub fn bracketed(parts: impl IntoIterator<Item = String>) -> String {
    let parts: Vec<String> = parts.into_iter().collect();
    if parts.is_empty() { String::new() } else { format!("[{}]", parts.join(", ")) }
}

impl Parameters {
    /// The invariant clause with one more parameter.
    pub fn and(&self, extra: &str) -> String {
        self.invariant.strip_suffix(']').map_or(format!("[{extra}]"), |open| format!("{open}, {extra}]"))
    }

    /// The arguments with one more.
    pub fn applied_and(&self, extra: &str) -> String {
        self.applied.strip_suffix(']').map_or(format!("[{extra}]"), |open| format!("{open}, {extra}]"))
    }
}

fn bounds(param: &Def) -> [Option<&TypeExpr>; 2] {
    param.type_def().map_or([None, None], |def| [def.lower.as_ref(), def.upper.as_ref()])
}

impl Writer<'_> {
    /// Each parameter's variance is its own, and its bounds are those of `source`.
    fn clause<'d>(&self, params: impl Iterator<Item = (&'d Def, &'d Def)> + Clone) -> Parameters {
        let plain = |source: &Def| self.copy(Span { start: source.name.span.start, end: source.span.end });
        let sign = |param: &Def| ["-", "", "+"][(param.variance() + 1) as usize];
        Parameters {
            declared: bracketed(params.clone().map(|(param, source)| format!("{}{}", sign(param), plain(source)))),
            invariant: bracketed(params.clone().map(|(_, source)| plain(source))),
            applied: bracketed(params.map(|(param, _)| param.name.written())),
        }
    }

    pub fn parameters(&self, params: &[Arc<Def>]) -> Parameters {
        self.clause(params.iter().map(|param| (&**param, &**param)))
    }

    /// The nearest definition of a parameter that states bounds: in the case, in one around it, or in the sealed type.
    fn bounded_parameter<'d>(&'d self, case: &'d Def, param: &'d Def) -> &'d Def {
        let around =
            case.case().zip(self.model.def.sealed()).into_iter().flat_map(|(it, all)| all.ancestors(it.ordinal));
        let outwards = [case].into_iter().chain(around.filter_map(|ordinal| self.cases[ordinal].def.as_deref()));
        let mut params = outwards.chain([&*self.model.def]).flat_map(|def| &def.type_params);
        params.find(|own| own.name.text == param.name.text && own.span.end > own.name.span.end).map_or(param, |own| own)
    }

    /// A case's own parameters, which have the bounds of the type above it unless they state others.
    pub fn case_parameters(&self, case: &Def) -> Parameters {
        self.clause(case.type_params.iter().map(|own| (&**own, self.bounded_parameter(case, own))))
    }

    /// The sealed type's parameters, with any narrower bounds that the case gives them.
    pub fn parameters_for(&self, case: &Def) -> Parameters {
        self.clause(self.model.def.type_params.iter().map(|param| (&**param, self.bounded_parameter(case, param))))
    }

    /// The arguments of the sealed type in a case's supertype: a lower bound, an upper bound or a wildcard for each
    /// parameter that is not `kept`.
    pub fn arguments_keeping(&self, kept: &[Arc<Def>]) -> String {
        self.arguments_for(&self.model.def.type_params, kept)
    }

    /// The same for a case that has only the parameters `wanted`.
    pub fn arguments_for(&self, wanted: &[Arc<Def>], kept: &[Arc<Def>]) -> String {
        let original = |own: &Arc<Def>| self.model.def.type_params.iter().find(|it| it.name.text == own.name.text);
        bracketed(wanted.iter().filter_map(original).map(|param| {
            let [lower, upper] = bounds(param).map(|bound| bound.map(|bound| self.copy(bound.span)));
            match param.variance() {
                _ if kept.iter().any(|own| own.name.text == param.name.text) => param.name.written(),
                1 => lower.unwrap_or_else(|| self.library("scala.Nothing")),
                -1 => upper.unwrap_or_else(|| self.library("scala.Any")),
                _ => "?".to_owned(),
            }
        }))
    }

    /// Arguments that fit the bounds, for an instance that stands for all.
    pub fn least_arguments(&self) -> String {
        let least = |param: &Arc<Def>| {
            bounds(param)[0].map_or_else(|| self.library("scala.Nothing"), |lower| self.copy(lower.span))
        };
        bracketed(self.model.def.type_params.iter().map(least))
    }

    /// ` >: L <: H`, with `otherwise` for an upper bound that is not written.
    pub fn bounds(&self, otherwise: Option<String>) -> String {
        let [lower, upper] = bounds(&self.model.def).map(|bound| bound.map(|bound| self.copy(bound.span)));
        [lower.map(|lower| format!(" >: {lower}")), upper.or(otherwise).map(|upper| format!(" <: {upper}"))]
            .into_iter()
            .flatten()
            .collect()
    }
}
