//! Writes a [`Shape`] as a pattern.

use crate::rewrites::{ArmBody, Shape, TestForm, TypeArgument, TypeName};
use crate::syntax::lexer;

/// Hands out names for variables. They differ from every word of the pattern, so that they hide nothing that it names.
#[derive(Default)]
pub struct Names {
    taken: Vec<String>,
    /// Those that have been handed out for types.
    pub type_variables: Vec<String>,
}

impl Names {
    pub fn unused_in(shapes: &[Shape], body: &ArmBody) -> Names {
        let mut names = Names::unused_in_text(body.constant.as_deref().unwrap_or_default());
        shapes.iter().for_each(|shape| names.avoid_shape(shape));
        names
    }

    pub fn unused_in_text(text: &str) -> Names {
        let mut names = Names::default();
        names.avoid(text);
        names
    }

    fn avoid_shape(&mut self, shape: &Shape) {
        match shape {
            Shape::Wildcard | Shape::Rest => {}
            Shape::Value(text) | Shape::Test(TypeName { name: text, .. }, _) => self.avoid(text),
            Shape::AnyOf(types) => types.iter().for_each(|ty| self.avoid(&ty.name)),
            Shape::Extract(head, parts) => {
                self.avoid(head);
                parts.iter().for_each(|part| self.avoid_shape(part));
            }
            Shape::Named(field, inner) => {
                self.avoid(field);
                self.avoid_shape(inner);
            }
        }
    }

    fn avoid(&mut self, text: &str) {
        self.taken.extend(text.split(|char| !lexer::is_word_char(char)).map(str::to_owned));
    }

    /// `x`, or else `xx` and so on.
    pub fn variable(&mut self) -> String {
        self.first_free(|number| "x".repeat(number))
    }

    /// `word`, or else `word2` and so on.
    pub fn word(&mut self, word: &str) -> String {
        self.first_free(|number| if number == 1 { word.to_owned() } else { format!("{word}{number}") })
    }

    fn type_variable(&mut self) -> String {
        let name = self.first_free(|number| format!("t{number}"));
        self.type_variables.push(name.clone());
        name
    }

    fn first_free(&mut self, nth: impl Fn(usize) -> String) -> String {
        let name = (1..).map(nth).find(|name| !self.taken.contains(name)).unwrap_or_default();
        self.taken.push(name.clone());
        name
    }
}

/// The pattern, with `variable` bound to what it matches or to a part of that.
///
/// The variable goes on the first type test if there is one, as in `Some(x: Bit)`. On the extractor of a GADT, as in
/// `x @ Literal(_)`, it can make scalac warn of an unchecked test.
pub fn binding(shape: &Shape, variable: &str, names: &mut Names) -> String {
    if *shape == Shape::Wildcard {
        return variable.to_owned();
    }
    let mut writer = PatternWriter { names, unbound: Some(variable) };
    let pattern = writer.pattern(shape);
    match writer.unbound {
        Some(_) => format!("{variable} @ {}", as_operand(shape, pattern)),
        None => pattern,
    }
}

/// The pattern of a shape that has no [`Shape::Test`] with a type variable, so that it can be one of several alternatives.
pub fn without_variables(shape: &Shape) -> String {
    PatternWriter { names: &mut Names::default(), unbound: None }.pattern(shape)
}

struct PatternWriter<'w> {
    names: &'w mut Names,
    /// The variable for the next type test.
    unbound: Option<&'w str>,
}

impl PatternWriter<'_> {
    fn pattern(&mut self, shape: &Shape) -> String {
        match shape {
            _ if let Some((left, operator, right)) = infix(shape) => {
                let [left, right] = [left, right].map(|operand| as_operand(operand, self.pattern(operand)));
                format!("{left} {operator} {right}")
            }
            Shape::Wildcard => "_".to_owned(),
            Shape::Value(text) => text.clone(),
            Shape::Test(ty, form) => {
                let (variable, ty) = (self.unbound.take().unwrap_or("_"), type_text(ty, self.names));
                match form {
                    TestForm::Union => format!("{variable}: ({ty} | {ty}) @_root_.scala.unchecked"),
                    TestForm::Plain | TestForm::UnionIfHarmless => format!("{variable}: {ty}"),
                }
            }
            Shape::AnyOf(types) => {
                let each = types.iter().map(|TypeName { name, arguments }| match arguments.len() {
                    0 => name.clone(),
                    count => format!("{name}[{}]", vec!["?"; count].join(", ")),
                });
                // One type is written twice, since only a union calls no `TypeTest`.
                let parts: Vec<String> = each.cycle().take(types.len().max(2)).collect();
                format!("_: ({}) @_root_.scala.unchecked", parts.join(" | "))
            }
            Shape::Extract(head, parts) => {
                format!("{head}({})", parts.iter().map(|part| self.pattern(part)).collect::<Vec<_>>().join(", "))
            }
            Shape::Named(field, inner) => format!("{field} = {}", self.pattern(inner)),
            Shape::Rest => "_*".to_owned(),
        }
    }
}

fn type_text(TypeName { name, arguments }: &TypeName, names: &mut Names) -> String {
    if arguments.is_empty() {
        return name.clone();
    }
    let each = arguments.iter().map(|argument| match argument {
        TypeArgument::Variable => names.type_variable(),
        TypeArgument::Wildcard => "?".to_owned(),
    });
    format!("{name}[{}]", each.collect::<Vec<_>>().join(", "))
}

/// The parts of a pattern such as `head :: tail`.
fn infix(shape: &Shape) -> Option<(&Shape, &str, &Shape)> {
    let Shape::Extract(head, parts) = shape else { return None };
    let [left, right] = &parts[..] else { return None };
    let is_operator = !head.is_empty() && head.chars().all(lexer::is_operator_char);
    (is_operator && *right != Shape::Rest).then_some((left, head, right))
}

/// The text of `shape`, with the parentheses that it needs beside `@` or `::`.
fn as_operand(shape: &Shape, text: String) -> String {
    if matches!(shape, Shape::Test(..) | Shape::AnyOf(_)) || infix(shape).is_some() {
        format!("({text})")
    } else {
        text
    }
}
