//! What the tool says of a guard on a string or a character is what the JVM says.

use super::are_refused;
use crate::support::jvm::Scalac;
use crate::support::{pick, seeds};
use fastrand::Rng;

const PREDICATES: [&str; 8] =
    ["isDigit", "isLetter", "isLetterOrDigit", "isLower", "isUpper", "isWhitespace", "isSpaceChar", "isControl"];
const COMMON: &str = "aaabbAB01-_ .";
/// Those on which the two dialects of regex, or two versions of Unicode, or two locales differ.
const RARE: &str = "\n\r\t\x0b\x1c\u{85}\u{a0}\u{2028}\u{180e}\u{212a}\u{17f}\u{660}éÉªßkiI]&^$\\😀";

pub fn quoted(text: &str) -> String {
    let escape = |unit: u16| match char::from_u32(unit.into()) {
        Some(char @ ('"' | '\\')) => format!("\\{char}"),
        Some(char @ ' '..='~') => char.to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    format!("\"{}\"", text.encode_utf16().map(escape).collect::<String>())
}

fn text(random: &mut Rng, longest: usize) -> String {
    let chars = (0..random.usize(..=longest)).map(|_| {
        let choices: Vec<char> = if random.u8(..8) == 0 { RARE } else { COMMON }.chars().collect();
        pick(random, &choices)
    });
    chars.collect()
}

pub fn word(random: &mut Rng, words: &'static str) -> &'static str {
    pick(random, &words.split_whitespace().collect::<Vec<_>>())
}

pub fn regex(random: &mut Rng, depth: usize) -> String {
    const ESCAPES: &str =
        r"\d \D \w \W \s \S \. \- \\ \n \x41 \u0061 \p{Alpha} \P{Lower} \p{Punct} \p{Space} \p{L} \p{Lu} \p{Nd}";
    let pieces = (0..random.usize(1..4)).map(|_| {
        let piece = match random.u8(..if depth == 0 { 15 } else { 19 }) {
            0..4 => word(random, "a b A 0 - _ k é").to_owned(),
            4..7 => word(random, ESCAPES).to_owned(),
            7..10 => ".".to_owned(),
            10..14 => {
                let members = (0..random.usize(1..4)).map(|_| {
                    let choices =
                        pick(random, &["a-z A-Z 0-9 a b _ . +-1 Z-a", "a-z - ^ & && $ ~~ -- [ab] ]", ESCAPES]);
                    word(random, choices)
                });
                format!("[{}]", members.collect::<String>()).replacen('[', pick(random, &["[", "[", "[^"]), 1)
            }
            14 => word(random, r"^ $ ^ $ | | ] } { ( ) \b \h \v \1 \Qa\E \< (?i) (?s) #").to_owned(),
            15 => format!("({}|{})", regex(random, depth - 1), regex(random, depth - 1)),
            _ => format!(
                "({}{})",
                pick(random, &["", "", "", "?:", "?:", "?<name>", "?=", "?>"]),
                regex(random, depth - 1)
            ),
        };
        let repeats =
            pick(random, &["* * + ? {2} {0,2} {1,}", "* + ? *? +? ?? {1,2}?", "* + *+ {,2} {2,1} {1}{2} ** {0}"]);
        if random.bool() { piece + word(random, repeats) } else { piece }
    });
    pieces.collect()
}

fn char_test(random: &mut Rng) -> String {
    let predicate = pick(random, &PREDICATES);
    match random.u8(..7) {
        0 => format!("c => c.{predicate} || c == '-'"),
        1 => format!("!_.{predicate}"),
        2 => {
            format!("Character.{}", word(random, "isDigit isLetter isLowerCase isUpperCase isWhitespace isISOControl"))
        }
        3 => format!("c => ('a' to 'z').contains(c) || c - '0' == 1 || c.{predicate}"),
        4 => pick(
            random,
            &["\"ab0\".contains(_)", "Set('a', ' ').contains", "_ > 'Z'", "_.toLower == 'a'", "_.toUpper < 'C'"],
        )
        .to_owned(),
        _ => format!("_.{predicate}"),
    }
}

pub fn guard(random: &mut Rng, depth: usize) -> String {
    match random.u8(..if depth == 0 { 6 } else { 8 }) {
        0 => format!(
            "s.{}({})",
            word(
                random,
                "startsWith endsWith contains equalsIgnoreCase strip.equals take(1).equals drop(2).equals substring(1).startsWith"
            ),
            quoted(&text(random, 1))
        ),
        1 | 2 => format!("s.{}({})", word(random, "forall exists"), char_test(random)),
        3 => format!("s.count({}) > 1", char_test(random)),
        4 => word(random, "s.isBlank s.trim.isEmpty s.contains('a') s.length>2 s==s.toLowerCase s==s.toUpperCase")
            .to_owned(),
        5 => format!("s.{}.{}", word(random, "head last charAt(1) tail.head"), pick(random, &PREDICATES)),
        _ => format!("({} {} !({}))", guard(random, depth - 1), word(random, "&& ||"), guard(random, depth - 1)),
    }
}

/// A definition that the case needs, and its pattern and guard.
fn case(random: &mut Rng) -> (String, String) {
    let source = quoted(
        &(pick(random, &["", "", "", "", "^", "(?i)"]).to_owned() + &regex(random, 2) + pick(random, &["", "", "$"])),
    );
    match random.u8(..10) {
        0..4 => (String::new(), format!("s if s.matches({source})")),
        4 if source.len() < 100 => {
            let head = pick(
                random,
                &[
                    "R(_*)",
                    "R()",
                    "s if R.matches(s)",
                    "s if R.findFirstIn(s).isEmpty",
                    "s if R.pattern.matcher(s).matches()",
                ],
            );
            (format!("lazy val R = {source}.r{}", pick(random, &["", ".unanchored"])), head.to_owned())
        }
        5 => {
            let groups = quoted(&format!("({})({}).*", regex(random, 0), regex(random, 0)));
            let head = pick(random, &["R(a, b) if a.length > b.length", "R(\"a\" | \"\", _)", "R(a, _*) if a.isEmpty"]);
            (format!("lazy val R = {groups}.r"), head.to_owned())
        }
        _ => (String::new(), format!("s if {}", guard(random, 2))),
    }
}

/// For each case, `t`, `f` or `x` for an exception, on each of its texts. Then each predicate on every character.
fn answers_of_the_jvm(rounds: &[((String, String), Vec<String>)]) -> Vec<String> {
    let methods = rounds.iter().enumerate().map(|(number, ((definition, head), texts))| {
        let test = format!("{{ case {head} => true; case _ => false }}");
        format!("  def round{number}() = {{ {definition}; show({})({test}) }}\n", texts.join(", "))
    });
    let calls: String = (0..rounds.len()).map(|number| format!("    round{number}()\n")).collect();
    let tables = PREDICATES.map(|it| format!("    println((0 to 0xffff).map(n => letter(n.toChar.{it})).mkString)\n"));
    let program = format!(
        "object Main {{
  def letter(holds: => Boolean) = try (if holds then 't' else 'f') catch {{ case _: Exception => 'x' }}
  def show(texts: String*)(test: String => Boolean) = println(texts.map(text => letter(test(text))).mkString)
{}  def main(args: Array[String]): Unit = {{\n{calls}{}  }}\n}}\n",
        methods.collect::<String>(),
        tables.concat()
    );
    let scalac = Scalac::new("3.7.4");
    scalac.compile(&["-nowarn"], &[scalac.write("Main.scala", &program)]);
    scalac.run(&[], "Main").lines().map(str::to_owned).collect()
}

/// Puts all the characters with one answer in one string. A single wrong one among them would be found.
fn compare_characters(predicate: &str, table: &str) {
    let with = |wanted| -> String {
        (0..)
            .zip(table.chars())
            .filter(|(_, answer)| *answer == wanted)
            .filter_map(|(code, _)| char::from_u32(code))
            .collect()
    };
    let (passing, failing) = (with('t'), with('f'));
    let declarations = format!(
        "sealed opaque type All = String {{ case s if s.forall(_.{predicate}) => type A }}
sealed opaque type No = String {{ case s if !s.exists(_.{predicate}) => type B }}"
    );
    let spoilt = format!("{passing}!");
    let calls =
        [("All", passing), ("No", failing), ("All", spoilt)].map(|(name, text)| format!("{name}({})", quoted(&text)));
    assert_eq!(are_refused(&declarations, &calls), [false, false, true], "{predicate}");
}

#[test]
fn every_sure_answer_is_that_of_the_jvm() {
    let round = |mut random: Rng| (case(&mut random), (0..12).map(|_| quoted(&text(&mut random, 4))).collect());
    let rounds: Vec<(_, Vec<String>)> = seeds(500).map(round).collect();
    let answers = answers_of_the_jvm(&rounds);
    assert_eq!(answers.len(), rounds.len() + PREDICATES.len());

    let mut sure = [0, 0];
    for (((definition, head), texts), answers) in rounds.iter().zip(&answers) {
        let declarations =
            format!("{definition}\nsealed type T = String {{\n  case {head} => type Yes\n  case _ => type No\n}}");
        let calls: Vec<String> =
            texts.iter().flat_map(|text| [format!("Yes({text})"), format!("No({text})")]).collect();
        for ((refused, answer), text) in are_refused(&declarations, &calls).chunks(2).zip(answers.chars()).zip(texts) {
            // Where the guard throws, so does either constructor.
            let is_wrong = answer == 't' && refused[0] || answer == 'f' && refused[1];
            assert!(!is_wrong, "the JVM says {answer} of {text} in\n{declarations}");
            sure[usize::from(answer == 't')] += usize::from(refused.contains(&true));
        }
    }
    assert!(sure[0] > rounds.len() * 4 && sure[1] > rounds.len(), "{sure:?}");
    PREDICATES.iter().zip(&answers[rounds.len()..]).for_each(|(predicate, table)| compare_characters(predicate, table));
}
