//! The parts that generated names are made of.

use crate::syntax::lexer;

/// A name as letters and digits, to build others from.
pub fn stem(name: &str) -> String {
    let spell = |char: char| if char.is_alphanumeric() { char.to_string() } else { format!("_{:x}", char as u32) };
    let is_plain = name.chars().all(|char| char.is_alphanumeric() || char == '_');
    let stem = if is_plain { name.to_owned() } else { name.chars().map(spell).collect() };
    if stem.starts_with(char::is_alphabetic) { stem } else { format!("X{stem}") }
}

/// The first of `base`, `base2`, `base3` and so on that is free.
pub fn numbered(base: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let candidates = (1..).map(|number| if number == 1 { base.to_owned() } else { format!("{base}{number}") });
    candidates.into_iter().find(|name| !is_taken(name)).unwrap_or_default()
}

/// Whether `name` stands in `text`, other than in a comment or a string.
pub fn has_in_code(text: &str, name: &str) -> bool {
    text.contains(name) && lexer::code(text).any(|token| token.name() == Some(name))
}
