//! Hiding bodies from the grammar changes no tree.

use super::scalac;
use crate::syntax::{Interest, Tree, hollow, lexer, parse, read};

/// An indented block takes in the blank lines and comments after it, so each end is moved back to a token's.
fn printed(tree: &Tree, text: &str) -> String {
    let tokens: Vec<_> = lexer::code(text).filter(|token| token.text != ";").map(|token| token.span).collect();
    let whole = format!("{:?}", tree.body);
    let parts = whole.split("end: ").map(|part| {
        let (digits, rest) = part.split_at(part.bytes().take_while(u8::is_ascii_digit).count());
        let Ok(end) = digits.parse::<u32>() else { return part.to_owned() };
        let last = tokens[..tokens.partition_point(|token| token.start < end)].last();
        format!("end: {}{rest}", last.map_or(0, |token| token.end.min(end)))
    });
    parts.collect()
}

/// Compares the files that the grammar reads whole, with about one in `every` tokens of interest, and gives the number of bytes that could be hidden.
fn compare(samples: &[scalac::Sample], every: usize) -> usize {
    let results = scalac::in_parallel(samples, |(path, _)| {
        let text = std::fs::read_to_string(path).unwrap();
        let (parsed, mut random) = (parse(&text, 0), fastrand::Rng::with_seed(text.len() as u64));
        let mut offsets = Vec::new();
        for token in lexer::code(&text) {
            if random.usize(..every) == 0 {
                offsets.push(token.span.start);
            }
        }
        let [plain, hollowed] =
            [parsed.lower(Interest::Around(&offsets)), read(&text, 0, Interest::Around(&offsets)).0];
        // Where the grammar ends a body too soon, the hollowed tree is the right one. Such a tree is not shared.
        let members = hollow::members(&text);
        let starts: Vec<u32> = members.iter().map(|member| member.span.start).collect();
        let is_compared = plain.unreadable.is_empty() && read(&text, 0, Interest::Around(&starts)).1;
        let [plain, hollowed] = [plain, hollowed].map(|tree| printed(&tree, &text));
        let difference = (is_compared && plain != hollowed).then(|| {
            let at = plain.bytes().zip(hollowed.bytes()).take_while(|(a, b)| a == b).count();
            let around = |tree: &str| tree.chars().skip(at.saturating_sub(200)).take(260).collect::<String>();
            format!("{}\n{}\n{}", path.display(), around(&plain), around(&hollowed))
        });
        let compared_bytes = if is_compared { members.iter().map(|member| member.body.size()).sum() } else { 0 };
        (compared_bytes, difference)
    });
    let differences: Vec<&str> = results.iter().filter_map(|(_, difference)| difference.as_deref()).collect();
    assert!(
        differences.is_empty(),
        "{} differ:\n{}",
        differences.len(),
        differences[..differences.len().min(8)].join("\n")
    );
    results.iter().map(|(hidden, _)| hidden).sum()
}

#[test]
fn real_sources_keep_their_trees() {
    assert!(compare(&scalac::REAL, 1_000) > 3_000_000);
}

#[test]
fn random_layouts_keep_their_trees() {
    assert!(compare(&scalac::RANDOM, 200) > 10_000);
}

#[test]
fn a_member_of_a_wanted_expression_is_parsed_after_all() {
    let text = "object A:\n  register(wanted, new B {\n    def size: Int = first.length + second.length\n  })\n";
    let offsets = [text.find("wanted").unwrap() as u32];
    assert_eq!(hollow::members(text).len(), 1);
    let (tree, is_typical) = read(text, 0, Interest::Around(&offsets));
    assert!(format!("{tree:?}").contains("second") && !is_typical);
}

#[test]
fn a_member_that_is_indented_too_far_is_not_hidden_with_the_one_above() {
    let sum = "first.length + second.length";
    for above in [format!("def a: Int = {sum}"), format!("def a: Int =\n    {sum}"), "def a: Int".to_owned()] {
        let text = format!("trait A {{\n  {above}\n   def b: Int = {sum}\n}}\n");
        let body = text.find("def b").unwrap() as u32;
        assert!(hollow::members(&text).iter().all(|member| !member.span.contains(body)), "{text}");
    }
}
