//! Keeps the meaning of `this` in the user's code, once that is copied into a generated object.
//!
//! In `class Shelf`, the guard `n < this.limit` becomes `n < Shelf.this.limit`, and `s"$this"` becomes `s"${Shelf.this}"`.

use crate::syntax::lexer::{self, Kind, Token, is_word_char};
use std::borrow::Cow;

/// The token, with `owner` written out where it is meant. `previous` is the token before it.
pub fn anchored<'t>(owner: &str, token: &Token<'t>, previous: &str) -> Cow<'t, str> {
    let is_defined_here = previous.ends_with(is_word_char) && previous != "if";
    match token.text {
        _ if previous == "." => token.text.into(),
        "this" | "super" => format!("{owner}.{}", token.text).into(),
        // The generated object has these members too.
        "toString" | "hashCode" | "getClass" if !is_defined_here => format!("{owner}.this.{}", token.text).into(),
        text if token.kind == Kind::Text && text.starts_with(is_word_char) => interpolation(owner, text).into(),
        text => text.into(),
    }
}

fn interpolation(owner: &str, string: &str) -> String {
    let (mut copy, mut at) = (String::new(), 0);
    while let Some(found) = string[at..].find('$') {
        let start = at + found + 1;
        copy.push_str(&string[at..start]);
        at = if string[start..].starts_with('{') {
            copy_block(owner, string, start, &mut copy)
        } else if string[start..].starts_with(['$', '"']) {
            copy.push_str(&string[start..=start]);
            start + 1
        } else {
            let end = string.len() - string[start..].trim_start_matches(|char| is_word_char(char) && char != '$').len();
            let name = &string[start..end];
            match lexer::code(name).next().map(|token| anchored(owner, &token, "")) {
                Some(Cow::Owned(path)) => copy.extend(["{", &path, "}"]),
                _ => copy.push_str(name),
            }
            end
        };
    }
    copy + &string[at..]
}

/// Copies the code in the braces that open at `start`, and gives the offset after them.
fn copy_block(owner: &str, string: &str, start: usize, copy: &mut String) -> usize {
    let (mut depth, mut copied, mut previous) = (0, start, "");
    for token in lexer::tokens_from(string, start) {
        // A string inside is left as it is, which bounds the recursion.
        let text = if token.kind == Kind::Text { token.text.into() } else { anchored(owner, &token, previous) };
        copy.extend([&string[copied..token.span.start as usize], &text]);
        (copied, previous) = (token.span.end as usize, token.text);
        depth += i32::from(token.text == "{") - i32::from(token.text == "}");
        if depth == 0 {
            break;
        }
    }
    copied
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_code_in_a_string_is_anchored() {
        for (written, wanted) in [
            (r#""$this""#, r#""$this""#),
            (r#"s"this $this$n $$this $thistle""#, r#"s"this ${A.this}$n $$this $thistle""#),
            (
                r#"s"${ {this.n} + x.toString } this $toString""#,
                r#"s"${ {A.this.n} + x.toString } this ${A.this.toString}""#,
            ),
            (r#"s"${ "}" + this }$"#, r#"s"${ "}" + A.this }$"#),
        ] {
            assert_eq!(anchored("A", &lexer::code(written).next().unwrap(), ""), wanted);
        }
    }
}
