//! The lowered tree against scalac's own: each match, arm, pattern, guard, function with `_` and member.

use super::outline::Outline;
use super::{lower, scalac};
use crate::syntax::{Span, lexer};
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

#[derive(Debug, Default)]
struct Tally {
    /// Files that scalac's parser takes.
    files: usize,
    arms: usize,
    /// Places where lowering says that it could not read the code.
    doubts: Vec<String>,
    /// Facts outside those places that only one side states.
    differences: Vec<String>,
}

fn compare(samples: &[scalac::Sample]) -> Tally {
    let each = scalac::in_parallel(samples, |(path, outline)| compare_file(path, outline));
    let mut tally = Tally { files: each.len(), ..Tally::default() };
    for file in each {
        tally.arms += file.arms;
        tally.doubts.extend(file.doubts);
        tally.differences.extend(file.differences);
    }
    println!("{} files, {} arms, {} doubts:\n{}", tally.files, tally.arms, tally.doubts.len(), tally.doubts.join("\n"));
    assert!(tally.differences.is_empty(), "{} differences:\n{}", tally.differences.len(), tally.differences.join("\n"));
    tally
}

fn compare_file(path: &Path, printed: &str) -> Tally {
    let text = fs::read_to_string(path).unwrap();
    let place = |at: u32| format!("{}:{}", path.display(), text[..at as usize].matches('\n').count() + 1);
    let outline = Outline::of(&text, &lower(&text));
    let code: Vec<Span> = lexer::code(&text).filter(|token| token.text != ";").map(|token| token.span).collect();
    let facts = printed.lines().filter_map(|line| line.split_once(' ')).map(|(at, says)| (at.parse().unwrap(), says));
    let theirs: BTreeSet<(u32, String)> = facts.map(|(at, says)| (at, trimmed(says, &text, &code))).collect();
    let ours = outline.facts.iter().map(|(at, says)| (*at, trimmed(says, &text, &code))).collect();
    let is_sure = |(at, says): &&(u32, String)| {
        !outline.doubted.iter().any(|span| span.contains(*at) || says.starts_with("member"))
    };
    let describe = |fact: &(u32, String)| {
        format!("{} {}: {}", place(fact.0), if theirs.contains(fact) { "scalac" } else { "ours" }, fact.1)
    };
    Tally {
        files: 1,
        arms: theirs.iter().filter(|(_, says)| says.starts_with("arm")).count(),
        doubts: outline.doubted.iter().map(|span| place(span.start)).collect(),
        differences: theirs.symmetric_difference(&ours).filter(is_sure).map(describe).collect(),
    }
}

/// Writes each `<start-end>` as `{start-end}`, without the space, comments and semicolons at its ends.
fn trimmed(fact: &str, text: &str, code: &[Span]) -> String {
    let trim = |piece: &str| {
        let (extent, rest) = piece.split_once('>')?;
        let (start, end) = extent.split_once('-')?;
        let (start, end): (u32, u32) = (start.parse().ok()?, end.parse().ok()?);
        let first = code.get(code.partition_point(|token| token.end <= start))?;
        let last = code[..code.partition_point(|token| token.start < end)].last()?;
        let (start, end) = (first.start.max(start) as usize, last.end.min(end) as usize);
        // scalac starts an anonymous class after its `new`, and a string is one token with all the code in it.
        let start = text[..start].strip_suffix("new ").map_or(start, str::len);
        Some(format!("{{{start}-{}}}{rest}", text[..end].trim_end_matches(';').len()))
    };
    let mut pieces = fact.split('<');
    let first = pieces.next().unwrap().to_owned();
    pieces.fold(first, |done, piece| done + &trim(piece).unwrap_or_else(|| format!("<{piece}")))
}

#[test]
fn real_sources_are_grouped_as_scalac_groups_them() {
    let tally = compare(&scalac::REAL);
    assert!(tally.arms > 5_000 && tally.doubts.len() * 1_000 < tally.arms);
}

#[test]
fn random_layouts_are_grouped_as_scalac_groups_them() {
    let tally = compare(&scalac::RANDOM);
    assert!(tally.arms > 4_000 && tally.doubts.len() * 20 < tally.arms);
}
