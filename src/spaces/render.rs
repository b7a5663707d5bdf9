//! Writes a picked value in Scala's syntax, in one of four styles.

use super::picker::{Choice, Pick, Text, inner_case};
use super::*;
use crate::names::Namespace;
use crate::syntax::{Constant, quote};
use crate::typing::{is_concrete, is_repeated};
use crate::values::number::{all_keys, key_of, value_of};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// One value: `Some(-1)`.
    Example,
    /// Cases by name, with a value where only some are meant: `Some(Neg(-1))`.
    Pattern,
    /// Cases by name: `Some(_: Neg)`.
    Arm,
    /// All the values: `Some(-9 to -1)`.
    Ranges,
}

/// Elements, characters and ranges that are written out.
const LONGEST: i64 = 8;

struct Render<'a, 'c, 'p> {
    solved: &'a mut Solved<'c, 'p>,
    picks: &'a [Pick],
    style: Style,
    scope: &'a Scope,
}

impl Solved<'_, '_> {
    pub(super) fn render(&mut self, picks: &[Pick], style: Style, scope: &Scope) -> String {
        Render { solved: self, picks, style, scope }.place(0).unwrap_or("_".to_owned())
    }
}

impl<'a> Render<'a, '_, '_> {
    fn shown(&self, position: usize) -> Option<&'a Pick> {
        self.picks.get(position).filter(|pick| pick.is_kept || self.style == Style::Example)
    }

    /// The positions of the picks directly under the one at `position`.
    fn children(&self, position: usize) -> Vec<usize> {
        let end = self.picks[position].end;
        let each = std::iter::successors(Some(position + 1), |&child| self.picks.get(child).map(|pick| pick.end));
        each.take_while(|&child| child < end).filter(|&child| self.shown(child).is_some()).collect()
    }

    fn place(&mut self, position: usize) -> Option<String> {
        match &self.shown(position)?.choice {
            Choice::Case(..) if let Some(inner) = inner_case(self.picks, position) => self.place(inner),
            Choice::Case(partition, ordinal) => self.case(position, partition, *ordinal),
            &Choice::Variant(place, variant) => self.variant(position, place, variant),
            _ => None,
        }
    }

    fn case(&mut self, position: usize, partition: &Partition, ordinal: usize) -> Option<String> {
        let (typer, inner) = (self.solved.typer, self.children(position).first().copied());
        let is_concrete = is_concrete(&partition.owner.symbol);
        match (&partition.parts[ordinal].ty, self.style) {
            (Some(Type::Singleton(value)), Style::Example | Style::Pattern | Style::Arm) => {
                Some(self.value_name(value))
            }
            (Some(Type::Named(case, arguments)), Style::Pattern | Style::Arm)
            | (Some(Type::Named(case, arguments)), Style::Example)
                if self.style != Style::Example || !is_concrete =>
            {
                let has_extractor = is_concrete && typer.companion_defines(&case.symbol, "unapply").is_none();
                if !has_extractor || self.style == Style::Arm && arguments.is_empty() {
                    let params: Vec<String> =
                        case.symbol.def.type_params.iter().map(|param| param.name.written()).collect();
                    let params = if params.is_empty() { String::new() } else { format!("[{}]", params.join(", ")) };
                    return Some(format!("_: {}{params}", self.name(case, Namespace::Type)));
                }
                // A value is shown only if it belongs to the case whatever the unread guards say.
                let (picks, end) = (self.picks, self.picks[position].end);
                let detail = self.solved.meet(picks, |other, pick| pick.is_kept && position < other && other < end);
                let detail = self.solved.solver.and(detail, self.solved.required);
                let has_value = picks[position..end].iter().any(|pick| pick.is_kept && pick.is_value());
                let is_sure = self.style == Style::Pattern
                    && (!has_value || self.solved.solver.is_subset(detail, picks[position].set));
                let detail = if is_sure { inner.and_then(|inner| self.place(inner)) } else { None };
                Some(format!("{}({})", self.name(case, Namespace::Term), detail.as_deref().unwrap_or("_")))
            }
            (_, Style::Pattern) => Render { style: Style::Example, solved: self.solved, ..*self }.place(position + 1),
            _ => self.place(inner?),
        }
    }

    fn variant(&mut self, position: usize, place: PlaceId, variant: usize) -> Option<String> {
        let Variant { kind, ty, .. } = &self.solved.places[place].variants[variant];
        let (kind, ty, children) = (kind.clone(), ty.clone(), self.children(position));
        let (picks, is_example) = (self.picks, self.style == Style::Example);
        let choices = || children.iter().map(|&child| &picks[child]);
        let length = choices().find(|pick| matches!(pick.choice, Choice::Length(..)));
        let slots = self.slots(&children);
        if slots.is_empty()
            && let Some(call) = children.iter().find_map(|&child| self.extractor(child))
        {
            return Some(call);
        }
        let fields = |render: &Self| {
            let types = render.solved.typer.product_outputs(&ty).unwrap_or_default();
            let field = |(index, ty): (usize, &Type)| {
                slots
                    .iter()
                    .find(|(slot, _)| *slot == index as i64)
                    .map_or_else(|| render.filler(ty), |(_, text)| text.clone())
            };
            let mut fields: Vec<String> = types.iter().enumerate().map(field).collect();
            let last = render.solved.typer.case_class_of(&ty).and_then(|class| class.first_params().pop());
            if let Some(sequence) = fields.pop_if(|_| last.is_some_and(|last| is_repeated(&last))) {
                let elements = sequence.strip_prefix("Seq(").and_then(|rest| rest.strip_suffix(')')).unwrap_or("_*");
                fields.extend((!elements.is_empty()).then(|| elements.to_owned()));
            }
            fields.join(", ")
        };
        let detail = choices().find_map(|pick| match (&pick.choice, self.style) {
            (&Choice::Number(.., key), style) if matches!(kind, Kind::Open) => {
                Some(self.solved.big_number([place, variant], key, pick.set, style))
            }
            (&Choice::Number(var, primitive, _), Style::Ranges) => Some(self.ranges(pick.set, var, primitive)),
            (&Choice::Number(_, primitive, key), _) => Some(value_of(primitive, key).to_string()),
            (Choice::Text(Text::Literal(text)), _) => Some(quote(text)),
            (Choice::Text(Text::Like(code)), Style::Ranges) => Some(format!("a text such as {code}")),
            (Choice::Text(Text::Like(code)), _) => Some(code.clone()),
            _ => None,
        });
        let is_only_variant =
            self.solved.places[place].variants.iter().filter(|variant| !variant.is_spare).count() == 1;
        Some(match kind {
            _ if let Some(detail) = detail => detail,
            Kind::Null => "null".to_owned(),
            Kind::Unit => "()".to_owned(),
            Kind::Object(object) => self.value_name(&object),
            Kind::CaseClass(class) => format!("{}({})", self.name(&class.into(), Namespace::Term), fields(self)),
            Kind::Tuple(_) => format!("({})", fields(self)),
            Kind::String if self.style == Style::Ranges => {
                let is_other = choices().any(|pick| matches!(pick.choice, Choice::Text(Text::Other)));
                format!("any {}String{}", if is_other { "other " } else { "" }, self.length_note(length))
            }
            Kind::String if is_example || !children.is_empty() => self.other_text(place, variant, length),
            Kind::Open if self.style == Style::Ranges && slots.is_empty() => {
                format!("any {}{}", self.class_of(&ty, &children), self.length_note(length))
            }
            Kind::Open
                if let Some(&Pick { choice: Choice::Length(_, length, is_least), .. }) = length
                    && self.solved.typer.is_collection(&ty) =>
            {
                self.sequence(&ty, length, is_least && !is_example || self.style == Style::Ranges, &slots)
            }
            _ if is_only_variant && !is_example && self.style != Style::Ranges && children.is_empty() => return None,
            Kind::Open
                if !self
                    .solved
                    .typer
                    .types
                    .upper_class(&ty)
                    .class()
                    .is_some_and(|class| !matches!(class.name(), "Any" | "Matchable" | "Object"))
                    && self.class_of(&ty, &children) == ty.to_string() =>
            {
                return None;
            }
            _ if is_only_variant && self.style == Style::Arm => return None,
            _ => {
                format!("{}{}", if self.style == Style::Ranges { "any " } else { "_: " }, self.class_of(&ty, &children))
            }
        })
    }

    fn slots(&mut self, children: &[usize]) -> Vec<(i64, String)> {
        let picks = self.picks;
        let each = children.iter().filter_map(|&child| match picks[child].choice {
            Choice::Slot(index) if picks[child].end > child + 1 => Some((index, self.place(child + 1)?)),
            _ => None,
        });
        each.collect()
    }

    fn extractor(&mut self, position: usize) -> Option<String> {
        let Choice::Extractor(place, index) = self.picks[position].choice else { return None };
        let slots = self.slots(&self.children(position));
        let extractor = &self.solved.places[place].extractors[index];
        let shown = slots.iter().map(|(slot, text)| (extractor.parts[*slot as usize].0.as_str(), text.as_str()));
        let parts: Vec<String> = match extractor.arity {
            None => shown.map(|(name, text)| format!("{name} = {text}")).collect(),
            Some((count, has_rest)) => {
                let part = |position: usize| match shown.clone().find(|(label, _)| label.parse() == Ok(position)) {
                    _ if has_rest && position + 1 == count => "_*",
                    found => found.map_or("_", |(_, text)| text),
                };
                (0..count).map(part).map(str::to_owned).collect()
            }
        };
        Some(format!("{}({})", extractor.head, parts.join(", ")))
    }

    fn class_of(&self, ty: &Type, children: &[usize]) -> String {
        let mut passed = children.iter().filter_map(|&child| {
            if let Choice::Passes(class, true) = &self.picks[child].choice { Some(class) } else { None }
        });
        passed.find(|class| !self.solved.typer.types.subtype(ty, class).is_yes()).unwrap_or(ty).to_string()
    }

    /// What stands for a part that no pattern looks at.
    fn filler(&self, ty: &Type) -> String {
        let (typer, types) = (self.solved.typer, &self.solved.typer.types);
        let normal = types.normalize(ty);
        match Primitive::ALL.into_iter().find(|primitive| types.is_standard(&normal, primitive.name())) {
            _ if self.style != Style::Example => "_".to_owned(),
            Some(primitive) => Constant::int(0).convert(primitive).unwrap_or(Constant::Boolean(false)).to_string(),
            None if types.is_standard(&normal, "String") => quote(""),
            None if types.is_standard(&normal, "Option") => "None".to_owned(),
            None if normal.class().is_some() && typer.is_collection(&normal) => self.sequence(&normal, 0, false, &[]),
            None => "_".to_owned(),
        }
    }

    fn sequence(&self, ty: &Type, length: i64, is_least: bool, slots: &[(i64, String)]) -> String {
        let typer = self.solved.typer;
        let upper = typer.types.upper_class(ty);
        let class = upper.class().map_or("Seq", |class| class.name());
        let element = |index: i64| {
            let slot = slots.iter().find(|(slot, _)| *slot == index || *slot + length == index);
            slot.map_or_else(|| self.filler(&typer.element_type(ty)), |(_, text)| text.clone())
        };
        let elements: Vec<String> = (0..length.min(LONGEST * 4)).map(element).collect();
        let operands = || {
            elements
                .iter()
                .map(|text| if text.contains(' ') && !text.ends_with(')') { format!("({text})") } else { text.clone() })
                .collect::<Vec<_>>()
        };
        let is_sequence = typer.has_pattern_of_length(ty, 0);
        match class {
            _ if length > LONGEST * 4 || !is_sequence && length > 1 => format!("xs if xs.size == {length}"),
            _ if !is_sequence && self.style != Style::Example => {
                format!("xs if xs.{}", if length == 0 { "isEmpty" } else { "nonEmpty" })
            }
            "List" if length == 0 && !is_least => "Nil".to_owned(),
            _ if is_least && slots.iter().any(|(slot, _)| *slot < 0) => format!("_ :+ {}", operands().join(" :+ ")),
            "List" if is_least && length > 0 => format!("{} :: _", operands().join(" :: ")),
            _ => format!(
                "{class}({})",
                elements.iter().map(String::as_str).chain(is_least.then_some("_*")).collect::<Vec<_>>().join(", ")
            ),
        }
    }

    /// A string that is none of the literals, and has the picked length.
    fn other_text(&self, place: PlaceId, variant: usize, length: Option<&Pick>) -> String {
        let texts = &self.solved.places[place].variants[variant].texts;
        let length = match length {
            Some(&Pick { choice: Choice::Length(_, length, _), .. }) => length,
            _ => i64::from(texts.contains_key("")),
        };
        let candidates = ('a'..='\u{d7ff}').map(|letter| letter.to_string().repeat(length.min(LONGEST * 4) as usize));
        let text = candidates.into_iter().find(|text| !texts.contains_key(text)).unwrap_or_default();
        if length > LONGEST * 4 {
            format!("{} * {length}", quote(&text[..text.ceil_char_boundary(1)]))
        } else {
            quote(&text)
        }
    }

    fn length_note(&mut self, length: Option<&Pick>) -> String {
        let Some(&Pick { choice: Choice::Length(var, ..), set, .. }) = length else { return String::new() };
        format!(
            " of length {}",
            self.ranges(set, var, Primitive::Int).replace(&format!(" to {}", i32::MAX), " or more")
        )
    }

    fn ranges(&mut self, set: Set, var: Var, primitive: Primitive) -> String {
        let solver = &mut self.solved.solver;
        let keys = all_keys(primitive);
        let ordered = *keys.start()..=*keys.end() - u64::from(primitive.is_floating());
        let mut runs = solver.runs(set, var, ordered.clone(), LONGEST as usize + 1);
        let is_cut = runs.len() > LONGEST as usize;
        let zero = Constant::int(0).convert(primitive).map_or(0, |zero| key_of(&zero));
        let from_zero = if is_cut { solver.runs(set, var, zero..=*ordered.end(), 4) } else { Vec::new() };
        let skips_start = from_zero.first().is_some_and(|first| first.start() > runs[0].end());
        if is_cut {
            runs = if skips_start { from_zero } else { runs[..4].to_vec() };
        }
        let text = |key| value_of(primitive, key).to_string();
        let mut parts: Vec<String> = (runs.iter())
            .map(|run| match run.end() - run.start() {
                0 => text(*run.start()),
                1 => format!("{}, {}", text(*run.start()), text(*run.end())),
                _ => format!("{} to {}", text(*run.start()), text(*run.end())),
            })
            .collect();
        parts.splice(0..0, skips_start.then(|| "...".to_owned()));
        parts.extend(is_cut.then(|| "...".to_owned()));
        let nan = primitive.is_floating().then(|| solver.extreme(set, var, *keys.end()..=*keys.end(), false)).flatten();
        parts.extend(nan.map(text));
        parts.join(", ")
    }

    fn name(&self, path: &Path, namespace: Namespace) -> String {
        let (typer, scope) = (self.solved.typer, self.scope);
        let shortest = typer.shortest_name(path, namespace, scope);
        if self.style != Style::Arm || !shortest.contains('.') {
            return shortest;
        }
        // `Status.Ok` is for those who have the type in scope and not its cases.
        let has_case_in_scope = |owner: &Symbol| {
            let cases = owner.def.sealed().into_iter().flat_map(|sealed| &sealed.cases).take(LONGEST as usize);
            let mut cases = cases.filter_map(|case| Some(path.sibling(owner.scope.symbol(case.def.as_ref()?))));
            cases.any(|case| !typer.shortest_name(&case, Namespace::Term, scope).contains('.'))
        };
        let owner = path
            .symbol
            .sealed_owner()
            .filter(|owner| !path.symbol.def.is_scoped_case() && !has_case_in_scope(owner))
            .map(|owner| typer.shortest_name(&path.sibling(owner), Namespace::Term, scope))
            .filter(|owner| !owner.contains('.'));
        owner.map_or(shortest, |owner| format!("{owner}.{}", path.symbol.def.name.written()))
    }

    /// A bare name in lower case would be a variable.
    fn value_name(&self, value: &Path) -> String {
        let name = self.name(value, Namespace::Term);
        let is_variable = name.starts_with(|first: char| first.is_lowercase() || first == '_') && !name.contains('.');
        if is_variable && self.style == Style::Arm { format!("`{name}`") } else { name }
    }
}

impl Typer<'_> {
    pub(super) fn has_pattern_of_length(&self, ty: &Type, length: i64) -> bool {
        let is_array = self.types.standard_arguments(ty, "scala.Array").is_some();
        length <= LONGEST * 4 && (is_array || self.sequence_class(ty).is_some())
    }

    fn is_collection(&self, ty: &Type) -> bool {
        ["scala.Array", "scala.collection.Iterable"]
            .into_iter()
            .any(|class| self.types.standard_arguments(ty, class).is_some())
    }
}
