//! What a pattern of the form `Name(parts)` or `(parts)` tests, and what it hands to its parts.
//!
//! On an input of type `Option[Port]`, the pattern `Some(p)` has this `Extraction`: its kind is `Product`, since `Some` is
//! a case class. It has matched a `Some[Port]`, and its one output, which `p` is tried on, is a `Port`.

use super::Typer;
use super::sealed::is_opaque;
use crate::names::{Namespace, Path, Scope, Symbol, Target};
use crate::syntax::{Constant, Flags, Flavor, Pattern, PatternKind, TypeKind};
use crate::types::{Substitution, Type};

pub struct Extraction {
    pub kind: Extractor,
    /// The type of what gets past the test.
    pub matched: Type,
    pub outputs: Vec<Type>,
}

#[derive(Clone)]
pub enum Extractor {
    /// The generated extractor of a case or of an opaque sealed type.
    Generated,
    /// A tuple, or a case class with these fields.
    Product(Fields),
    /// `List(a, b, rest*)` and its like. The one output is the element type.
    Elements,
    /// `::`, `+:` and `#::`
    First,
    /// `:+`
    Last,
    Custom {
        unapply: Path,
        cannot_fail: bool,
    },
    Unseen,
}

/// The fields of a tuple or a case class. A plain tuple's have no names.
#[derive(Clone, Default)]
pub struct Fields {
    names: Vec<String>,
    /// The position of the last field and the type of its elements, if it is repeated.
    pub repeated: Option<(usize, Type)>,
}

impl Extraction {
    /// Whether each part can be matched with an output.
    pub fn fits(&self, parts: &[Pattern]) -> bool {
        let is_named = |part: &Pattern| matches!(part.kind, PatternKind::Named(..));
        let has_rest = matches!(parts.last(), Some(Pattern { kind: PatternKind::Rest(_), .. }));
        match &self.kind {
            Extractor::Unseen => false,
            Extractor::Elements => true,
            Extractor::Product(fields) if parts.iter().any(is_named) => {
                fields.repeated.is_none() && parts.iter().all(|part| position_of(part, fields).is_some())
            }
            Extractor::Product(Fields { repeated: Some((fixed, _)), .. }) => {
                parts.len() - usize::from(has_rest) >= *fixed
            }
            _ => parts.len() == self.outputs.len() && !has_rest,
        }
    }

    /// Each part with its position among the outputs, if that is known.
    pub fn arrange<'t>(&self, parts: &'t [Pattern]) -> Vec<(Option<usize>, &'t Pattern)> {
        let fits = self.fits(parts);
        let place = |(position, part): (usize, &'t Pattern)| match (&part.kind, &self.kind) {
            (PatternKind::Named(_, inner), Extractor::Product(fields)) => (position_of(part, fields), &**inner),
            _ => (fits.then_some(position), part),
        };
        parts.iter().enumerate().map(place).collect()
    }

    pub fn output(&self, position: usize) -> Option<Type> {
        match &self.kind {
            Extractor::Elements => self.outputs.first().cloned(),
            Extractor::Product(Fields { repeated: Some((fixed, element)), .. }) if position >= *fixed => {
                Some(element.clone())
            }
            _ => self.outputs.get(position).cloned(),
        }
    }
}

fn position_of(named: &Pattern, fields: &Fields) -> Option<usize> {
    let PatternKind::Named(name, _) = &named.kind else { return None };
    fields.names.iter().position(|field| *field == name.text)
}

pub fn is_repeated(field: &Symbol) -> bool {
    field.def.term().and_then(|term| term.declared.as_ref()).is_some_and(|ty| matches!(ty.kind, TypeKind::Repeated(_)))
}

impl Typer<'_> {
    pub fn extraction(&self, pattern: &Pattern, input: &Type, scope: &Scope) -> Extraction {
        let count = pattern.children().len();
        let found = match &pattern.kind {
            PatternKind::Extract(path, _) => self
                .types
                .names
                .resolve(scope, path, Namespace::Term)
                .and_then(|path| self.named_extraction(path, input, count)),
            _ => Some(self.tuple_extraction(input, count)),
        };
        found.unwrap_or(Extraction { kind: Extractor::Unseen, matched: input.clone(), outputs: Vec::new() })
    }

    fn tuple_extraction(&self, input: &Type, count: usize) -> Extraction {
        if let Some((names, outputs)) = self.types.named_fields(input) {
            let kind = Extractor::Product(Fields { names, repeated: None });
            return Extraction { kind, matched: self.types.tuple(outputs.clone()), outputs };
        }
        let alternatives = self.types.alternatives(input);
        let fitting: Vec<_> = alternatives
            .iter()
            .filter_map(|each| self.types.tuple_parts(each))
            .filter(|parts| parts.len() == count)
            .collect();
        let column = |position: usize| {
            if fitting.is_empty() || alternatives.iter().any(Type::is_unknown) {
                Type::unknown()
            } else {
                Type::union(fitting.iter().map(|parts| parts[position].upper().clone()).collect())
            }
        };
        let outputs: Vec<Type> = (0..count).map(column).collect();
        Extraction { kind: Extractor::Product(Fields::default()), matched: self.types.tuple(outputs.clone()), outputs }
    }

    /// The member of the user's own companion, written or inherited.
    pub fn companion_defines(&self, symbol: &Symbol, name: &str) -> Option<Symbol> {
        let Target::Member(found) =
            self.types.names.class_member(&symbol.companion_object()?, name, Namespace::Term, None)?
        else {
            return None;
        };
        Some(found.symbol).filter(|found| found.def.term().is_none_or(|term| term.value.is_some()))
    }

    fn named_extraction(&self, path: Path, input: &Type, count: usize) -> Option<Extraction> {
        let path = self.types.names.behind_aliases(&path);
        let path = self.types.aliased_value(&path.symbol).unwrap_or(path);
        let member = |name| self.types.names.member(&Target::Member(path.clone()), name, Namespace::Term);
        if let Some(Target::Member(unapply)) = member("unapply")
            && (self.companion_defines(&path.symbol, "unapply").is_some() || path.symbol.def.term().is_some())
        {
            return self.custom_extraction(unapply, input, count);
        }
        if let Some(sequence) = self.sequence_extraction(&path.symbol, input) {
            return Some(sequence);
        }
        if member("unapplySeq").is_some() {
            return None;
        }
        let class = path.sibling(path.symbol.companion_type()?);
        let matched = self.narrow(&class, input);
        if class.symbol.def.case().is_some() || is_opaque(&class.symbol) {
            let outputs = if count == 1 { vec![matched.clone()] } else { self.product_outputs(&matched)? };
            return Some(Extraction { kind: Extractor::Generated, matched, outputs });
        }
        let outputs = self.product_outputs(&matched)?;
        let params = class.symbol.first_params();
        let last = if params.last().is_some_and(is_repeated) { outputs.last() } else { None };
        let repeated = last.map(|last| (outputs.len() - 1, self.element_type(last)));
        let names = params.iter().map(|param| param.name().to_owned()).collect();
        Some(Extraction { kind: Extractor::Product(Fields { names, repeated }), matched, outputs })
    }

    /// The case class that all values of `ty` are instances of.
    pub fn case_class_of(&self, ty: &Type) -> Option<Symbol> {
        let ancestry = self.types.names.ancestry(self.types.upper_class(ty).class()?);
        ancestry
            .classes
            .iter()
            .find(|class| class.def.is(Flags::CASE) && class.def.flavor() == Some(Flavor::Class))
            .cloned()
    }

    /// The types of the fields of a tuple or a case class. A repeated one has a sequence.
    pub fn product_outputs(&self, product: &Type) -> Option<Vec<Type>> {
        self.types
            .tuple_parts(product)
            .or_else(|| {
                let field = |field: &Symbol| {
                    self.types.seen_in(&self.types.declared_type(&field.clone().into()), field, product)
                };
                Some(self.case_class_of(product)?.first_params().iter().map(field).collect())
            })
            .map(|outputs| outputs.iter().map(|output| output.upper().clone()).collect())
    }

    fn sequence_extraction(&self, object: &Symbol, input: &Type) -> Option<Extraction> {
        let (kind, class) = match self.types.standard_name(object) {
            "::" => (Extractor::First, "scala.List"),
            "#::" => (Extractor::First, "scala.LazyList"),
            "+:" => (Extractor::First, "scala.collection.Seq"),
            ":+" => (Extractor::Last, "scala.collection.Seq"),
            "List" => (Extractor::Elements, "scala.List"),
            "Seq" if object.scope.package() == "scala.collection" => (Extractor::Elements, "scala.collection.Seq"),
            "Seq" => (Extractor::Elements, "scala.Seq"),
            "IndexedSeq" => (Extractor::Elements, "scala.IndexedSeq"),
            "Vector" => (Extractor::Elements, "scala.Vector"),
            "LazyList" => (Extractor::Elements, "scala.LazyList"),
            "Array" => (Extractor::Elements, "scala.Array"),
            _ => return None,
        };
        let element = self.element_type(input);
        let sequence = self.types.normalize(&self.types.standard_applied(class, vec![element.clone()]));
        let matched = if self.types.subtype(input, &sequence).is_yes() { input.clone() } else { sequence.clone() };
        let rest = self.sequence_class(&matched).unwrap_or(sequence);
        let outputs = match kind {
            Extractor::First => vec![element, rest],
            Extractor::Last => vec![rest, element],
            _ => vec![element],
        };
        Some(Extraction { kind, matched, outputs })
    }

    /// The type of a part of a standard sequence.
    pub fn sequence_class(&self, ty: &Type) -> Option<Type> {
        let classes = ["List", "Vector", "LazyList", "IndexedSeq", "Seq"]
            .map(|name| format!("scala.collection.immutable.{name}"));
        let each = classes.iter().map(|class| self.types.standard_applied(class, vec![self.element_type(ty)]));
        each.into_iter().find(|class| class.symbol().is_some_and(|class| self.types.base_arguments(ty, class).is_ok()))
    }

    fn custom_extraction(&self, unapply: Path, input: &Type, count: usize) -> Option<Extraction> {
        if self.is_overloaded(&unapply.symbol) {
            return None;
        }
        let [param] = &unapply.symbol.first_params()[..] else { return None };
        let wanted = self.types.seen_from(&self.types.declared_type(&param.clone().into()), &unapply);
        let (params, mut solved) = (self.types.type_params(&unapply.symbol), Substitution::new());
        self.unify(&wanted, input, &params, &mut solved);
        solved.extend(params.into_iter().map(|param| (param, Type::unknown())));
        let (matched, result) =
            (wanted.substitute(&solved), self.types.normalize(&self.type_of_term(&unapply).substitute(&solved)));

        let member = |name| {
            let member = self.types.member(&result, name, Namespace::Term)?;
            Some(self.types.seen_in(&self.type_of_term(&member.clone().into()), &member, &result))
        };
        let is_constant = |ty: &Type, value| self.types.subtype(ty, &Type::Literal(Constant::Boolean(value))).is_yes();
        let is_plain_product =
            self.case_class_of(&result).is_none_or(|class| !class.first_params().iter().any(is_repeated));
        let (cannot_fail, outputs) =
            match self.product_outputs(&result).filter(|fields| fields.len() == count && is_plain_product) {
                Some(fields) => (true, fields),
                None if count == 0 => (is_constant(&result, true), Vec::new()),
                None => {
                    let is_some = self.types.standard_arguments(&result, "scala.Some").is_some();
                    let got = member("get")?;
                    let outputs = if count == 1 {
                        vec![got]
                    } else {
                        self.product_outputs(&got).unwrap_or(vec![Type::unknown(); count])
                    };
                    (is_some || member("isEmpty").is_some_and(|is_empty| is_constant(&is_empty, false)), outputs)
                }
            };
        Some(Extraction { kind: Extractor::Custom { unapply, cannot_fail }, matched, outputs })
    }
}
