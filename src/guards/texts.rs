//! The parts of a guard that test a string, as regular languages.
//!
//! `s.tail.exists(_.isDigit)` is the negation of this test on `s`: it throws if `s` is empty, and otherwise what follows
//! the first unit is made of characters that are no digits. The caller must check that `s` is a `String`.

use super::run::known_value;
use super::{Kind, Method, Node, Value};
use crate::syntax::{Constant, Primitive};
use crate::typing::Typer;
use crate::values::arithmetic::Comparison;
use crate::values::characters::Property;
use crate::values::text::{Language, spelled};
use crate::values::{Class, Units};
use std::cmp::Ordering;

pub struct TextTest<'n, 'e> {
    pub text: &'n Node<'e>,
    pub language: Language,
    pub is_negated: bool,
    /// The test is that all characters have this property, or that all lack it. Two such tests agree on any one JDK.
    pub sole_property: Option<(Property, bool)>,
}

impl<'n, 'e> TextTest<'n, 'e> {
    pub fn of(typer: &Typer, guard: &'n Node<'e>) -> Option<Self> {
        let mut test = on_whole_text(typer, guard).or_else(|| on_one_character(typer, guard))?;
        while let Some((whole, method @ (Method::Tail | Method::Drop), arguments)) = standard_call(test.text) {
            let count = if let [count] = arguments { position(count)? } else { 1 };
            let rest = Language::AfterDropping(count, Box::new(test.language));
            let language = if method == Method::Tail { Language::NeedsOneUnit(Box::new(rest)) } else { rest };
            test = TextTest { text: whole, language, sole_property: None, ..test };
        }
        Some(test)
    }

    fn plain(text: &'n Node<'e>, language: Language) -> Self {
        TextTest { text, language, is_negated: false, sole_property: None }
    }
}

fn standard_call<'n, 'e>(node: &'n Node<'e>) -> Option<(&'n Node<'e>, Method, &'n [Node<'e>])> {
    if matches!(&node.kind, Kind::Call(call) if call.may_be_extension) { None } else { node.call() }
}

fn on_whole_text<'n, 'e>(typer: &Typer, guard: &'n Node<'e>) -> Option<TextTest<'n, 'e>> {
    use Method::*;
    let string = |node: &Node| Some(spelled(known_value(typer, node)?.as_text()?));
    let blank = || Language::made_of(Property::Whitespace.class());
    match &guard.kind {
        Kind::Matches(test) => {
            test.regex.tree()?;
            return Some(TextTest::plain(&test.text, Language::Regex(test.regex.clone())));
        }
        Kind::Compare(Comparison::Equal, sides) => {
            let mut each = [(&sides[0], &sides[1]), (&sides[1], &sides[0])].into_iter();
            return each.find_map(|(text, other)| Some(TextTest::plain(text, Language::one_of([string(other)?]))));
        }
        _ => {}
    }
    let (text, method, arguments) = standard_call(guard)?;
    let language = match (method, arguments) {
        (StartsWith, [start]) => Language::starting_with(string(start)?),
        (EndsWith, [end]) => Language::ending_with(string(end)?),
        (Equals, [other]) => Language::one_of([string(other)?]),
        (EqualsIgnoreCase, [other]) => Language::one_of([in_any_case(known_value(typer, other)?.as_text()?)?]),
        (Contains, [sought]) if let Some(Value::Elements(listed)) = known_value(typer, text) => {
            let each: Vec<_> = listed.iter().map(|it| it.as_text().map(spelled)).collect::<Option<_>>()?;
            return Some(TextTest::plain(sought, Language::one_of(each)));
        }
        (Contains, [part]) => match part.constant().and_then(unit) {
            Some(unit) => Language::containing(vec![Class::of(Units::one(unit))]),
            None => Language::containing(string(part)?),
        },
        (IsBlank, []) => blank(),
        (IsEmpty | NonEmpty, []) => {
            let (whole, language) = match standard_call(text)? {
                (whole, Trim, []) => (whole, Language::made_of(Class::of(Units::of_ranges("\0 ")))),
                (whole, Strip, []) => (whole, blank()),
                _ => return None,
            };
            return Some(TextTest { is_negated: method == NonEmpty, ..TextTest::plain(whole, language) });
        }
        (Forall | Exists, [function]) => {
            let (class, is_negated) = (accepted_by(typer, function)?, method == Exists);
            let language = Language::made_of(if is_negated { class.not() } else { class });
            let sole_property = sole_property(function).map(|(property, has)| (property, has != is_negated));
            return Some(TextTest { text, language, is_negated, sole_property });
        }
        _ => return None,
    };
    Some(TextTest::plain(text, language))
}

/// A test of `s.head`, `s.last` or `s.charAt(2)`.
fn on_one_character<'n, 'e>(typer: &Typer, guard: &'n Node<'e>) -> Option<TextTest<'n, 'e>> {
    guard.children().into_iter().find_map(|character| {
        let class = || class_of(typer, guard, &|node| std::ptr::eq(node, character)).map(|class| vec![class]);
        let throwing = |language| Language::NeedsOneUnit(Box::new(language));
        let (text, method, arguments) = standard_call(character)?;
        let language = match (method, arguments) {
            (Method::Head, []) => throwing(Language::starting_with(class()?)),
            (Method::Last, []) => throwing(Language::ending_with(class()?)),
            (Method::Apply, [index]) => {
                Language::AfterDropping(position(index)?, Box::new(throwing(Language::starting_with(class()?))))
            }
            _ => return None,
        };
        Some(TextTest::plain(text, language))
    })
}

/// The characters for which the argument of `forall` or `exists` is true.
fn accepted_by(typer: &Typer, function: &Node) -> Option<Class> {
    match &function.kind {
        Kind::Function(parameters, body) => {
            class_of(typer, body, &|node| matches!(node.kind, Kind::Variable(it) if parameters[..] == [it]))
        }
        _ => match known_value(typer, function)? {
            set @ Value::Elements(_) => members(&set),
            _ => None,
        },
    }
}

/// The characters that make `test` true, when they stand for the node that `is_character`.
fn class_of(typer: &Typer, test: &Node, is_character: &dyn Fn(&Node) -> bool) -> Option<Class> {
    let inner = |node: &Node| class_of(typer, node, is_character);
    match &test.kind {
        Kind::Not(operand) => Some(inner(operand)?.not()),
        Kind::And(sides) => Some(inner(&sides[0])?.and(&inner(&sides[1])?)),
        Kind::Or(sides) => Some(inner(&sides[0])?.or(&inner(&sides[1])?)),
        &Kind::Compare(comparison, ref sides) => match &**sides {
            [left, right] if is_character(left) => compared(comparison, right.constant()?),
            [left, right] if is_character(right) => compared(comparison.mirrored(), left.constant()?),
            _ => None,
        },
        _ => match standard_call(test)? {
            (character, Method::Is(property), []) if is_character(character) => Some(property.class()),
            (all, Method::Contains, [character]) if is_character(character) => members(&known_value(typer, all)?),
            _ => None,
        },
    }
}

/// The property in `_.isDigit` or `!_.isDigit`, and whether a character must have it.
fn sole_property(node: &Node) -> Option<(Property, bool)> {
    match (&node.kind, node.call()) {
        (Kind::Function(_, body), _) => sole_property(body),
        (Kind::Not(operand), _) => sole_property(operand).map(|(property, has)| (property, !has)),
        (_, Some((_, Method::Is(property), []))) => Some((property, true)),
        _ => None,
    }
}

fn compared(comparison: Comparison, constant: &Constant) -> Option<Class> {
    let &Constant::Integer(_, number) = constant else { return None };
    let number = u16::try_from(number).ok()?;
    let (below, above) = (Units::between(number, u16::MAX).not(), Units::between(0, number).not());
    let parts = [(Ordering::Less, below), (Ordering::Equal, Units::one(number)), (Ordering::Greater, above)];
    let accepted = parts.iter().filter(|(order, _)| comparison.accepts(*order));
    Some(Class::of(accepted.fold(Units::default(), |all, (_, part)| all.or(part))))
}

/// The characters of a string, of a set or of a range.
fn members(collection: &Value) -> Option<Class> {
    let mut units: Vec<u16> = match collection {
        Value::Plain(Constant::String(text)) => text.encode_utf16().collect(),
        Value::Elements(elements) => {
            elements.iter().map(|it| if let Value::Plain(it) = it { unit(it) } else { None }).collect::<Option<_>>()?
        }
        Value::Range([first, Constant::Integer(_, last)]) => {
            return Some(Class::of(Units::between(unit(first)?, (*last).try_into().ok()?)));
        }
        _ => return None,
    };
    units.sort_unstable();
    units.dedup();
    Some(Class::of(Units::of_sorted(units.into_iter())))
}

/// What `equalsIgnoreCase` takes for each character of an ASCII text. A few other letters change case to `i`, `k` or `s`.
fn in_any_case(text: &str) -> Option<Vec<Class>> {
    let each = text.chars().map(|char| {
        let others = match char.to_ascii_lowercase() {
            'i' => "\u{130}\u{131}",
            'k' => "\u{212a}\u{212a}",
            's' => "\u{17f}\u{17f}",
            _ => "",
        };
        Class::in_doubt(Units::one(char as u16), &Units::of_ranges(others)).in_either_case()
    });
    if text.is_ascii() { Some(each.collect()) } else { None }
}

fn unit(constant: &Constant) -> Option<u16> {
    if let &Constant::Integer(Primitive::Char, unit) = constant { Some(unit as u16) } else { None }
}

fn position(node: &Node) -> Option<u32> {
    if let &Constant::Integer(Primitive::Int, position) = node.constant()? { position.try_into().ok() } else { None }
}
