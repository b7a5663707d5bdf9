//! What the tool concludes from random guards on text holds on the JVM, in declarations and in matches.

use super::random_strings::{self, quoted, word};
use crate::support::jvm::Scalac;
use crate::support::{diagnostics, line_of, pick, seeds};
use fastrand::Rng;
use sealed_gen::{Code, Diagnostic};

/// The JVM tries every string of up to three of these, and longer ones at random. The last two are halves of a pair.
const ALPHABET: &str = r#""abA0 \n\r\u2028\u00e9\u0967\u212a\ud83d\ude00""#;

/// Regexes over so few letters that they often contain or complete one another.
fn regex(random: &mut Rng, depth: usize) -> String {
    let pieces = (0..random.usize(1..3)).map(|_| {
        let piece = match random.u8(..if depth == 0 { 9 } else { 12 }) {
            0..8 => {
                word(random, r"a a b . . . [^a] [ab] \n \r \s \S \w \W é \p{L} \P{L} [\x00-\uffff] [\s\S]").to_owned()
            }
            8 => return word(random, r"^ $ $ \z (^|a) ($|b) $\n $\r \r$").to_owned(),
            _ => format!("(?:{}|{})", regex(random, depth - 1), pick(random, &["", "a", ".", r"\n"])),
        };
        piece + pick(random, &["", "", "*", "*", "+", "?", "{2}", "{1,2}", "{2,}"])
    });
    pieces.collect()
}

fn regex_literal(random: &mut Rng) -> String {
    quoted(&(pick(random, &["", "", "", "(?s)", "(?i)"]).to_owned() + &regex(random, 1)))
}

fn guard(random: &mut Rng, depth: usize) -> String {
    let text = quoted(pick(random, &["a", "a", "b", "ab", "aa", "", "\n", "é", "😀", "k"]));
    match random.u8(..if depth == 0 { 12 } else { 17 }) {
        0..3 => format!("s.matches({})", regex_literal(random)),
        3 => format!("{}.r.findFirstIn(s).isDefined", regex_literal(random)),
        4..7 => {
            format!("s.{}({text})", word(random, "startsWith endsWith contains equalsIgnoreCase drop(1).startsWith"))
        }
        7 => format!("s.length {}", pick(random, &["< 2", "== 1", "> 1", ">= 3", "% 2 == 0", "> 40"])),
        8 => format!("s == {text}"),
        9 => format!(
            "s.{}({})",
            word(random, "forall exists"),
            word(random, "_.isDigit !_.isDigit _.isLetter _=='a' _>'z'")
        ),
        10 => word(random, "s.isBlank s.trim.isEmpty s.isEmpty (s.nonEmpty&&s.head.isUpper) (s.nonEmpty&&s.last=='a')")
            .to_owned(),
        11 => random_strings::guard(random, 0),
        12..14 => format!("!({})", guard(random, depth - 1)),
        _ => format!("({} {} {})", guard(random, depth - 1), word(random, "&& ||"), guard(random, depth - 1)),
    }
}

struct Round {
    /// It defines the regex `R`.
    definition: String,
    heads: Vec<String>,
    /// The positions of the heads that the tool calls dead, in the declaration or in the match.
    dead: Vec<usize>,
    is_complete: bool,
    examples: Vec<String>,
}

impl Round {
    fn new(mut random: Rng) -> Round {
        let definition = format!("val R = {}.r{}", regex_literal(&mut random), pick(&mut random, &["", ".unanchored"]));
        let heads = (0..random.usize(2..6)).map(|_| match random.u8(..10) {
            0 => "R(_*)".to_owned(),
            1 => quoted(pick(&mut random, &["", "a", "ab", "\n"])),
            _ => format!("s if {}", guard(&mut random, 2)),
        });
        let mut round =
            Round { definition, heads: heads.collect(), dead: vec![], is_complete: false, examples: vec![] };

        let cases = round.heads.iter().enumerate().map(|(number, head)| format!("  case {head} => type C{number}\n"));
        round.judge(&format!("sealed type T = String {{\n{}}}", cases.collect::<String>()));
        let arms = round.heads.iter().map(|head| format!("  case {head} =>\n")).collect::<String>();
        round.judge(&format!("def f(t: T) = t match {{\n{arms}}}\nsealed type T = String {{ case _ => type All }}"));
        round
    }

    /// The heads start on the second line of `code`.
    fn judge(&mut self, code: &str) {
        let (text, mut has_gap) = (format!("{}\n{code}", self.definition), false);
        for Diagnostic { code, span, label, message, .. } in diagnostics(&text) {
            match code {
                Code::UnreachableCase | Code::ImpossibleCase | Code::UnreachableArm => {
                    self.dead.push(line_of(&text, span.start) - 3);
                }
                Code::PartialNotOpaque | Code::NonExhaustive => {
                    let label = label.unwrap_or_default();
                    let in_match = label.strip_prefix("fails on ").and_then(|it| it.strip_suffix(", for example"));
                    self.examples.extend(in_match.or(label.strip_prefix("no case owns ")).map(str::to_owned));
                    has_gap = true;
                }
                _ => panic!("{message} in\n{text}"),
            }
        }
        self.is_complete |= !has_gap;
    }

    fn method(&self, number: usize) -> String {
        let arms: String = self.heads.iter().enumerate().map(|(arm, head)| format!("case {head} => {arm}; ")).collect();
        let examples = self.examples.join(", ");
        format!("  def round{number}() = {{ {}; show({examples}) {{ {arms}case _ => -1 }} }}\n", self.definition)
    }
}

/// One line for each round, with the arms that any string reached, and then the arm of each example. -1 is none, and -2
/// an exception. After those, one line for each regex, which says whether it compiles.
fn answers_of_the_jvm(rounds: &[Round], regexes: &[String]) -> Vec<String> {
    let methods: String = rounds.iter().enumerate().map(|(number, round)| round.method(number)).collect();
    let calls: String = (0..rounds.len()).map(|number| format!("    round{number}()\n")).collect();
    let program = format!(
        r#"object Main {{
  val letters = {ALPHABET}.toVector.map(_.toString) :+ "\ud83d\ude00" :+ ""
  val random = scala.util.Random(1)
  val texts = (for (a <- letters; b <- letters; c <- letters) yield a + b + c).distinct ++
    Vector.fill(500)(Vector.fill(random.between(4, 9))(letters(random.nextInt(1 + random.nextInt(letters.size)))).mkString)
  def show(examples: String*)(test: String => Int) = {{
    def arm(text: String) = try test(text) catch {{ case _: RuntimeException => -2 }}
    println(texts.map(arm).distinct.mkString(" ") + ";" + examples.map(arm).mkString(" "))
  }}
{methods}  def main(args: Array[String]): Unit = {{
{calls}    for (regex <- List({})) println(scala.util.Try(regex.r).isSuccess)
  }}
}}"#,
        regexes.join(", ")
    );
    let scalac = Scalac::new("3.3.7");
    scalac.compile(&["-nowarn"], &[scalac.write("Main.scala", &program)]);
    scalac.run(&[], "Main").lines().map(str::to_owned).collect()
}

/// Mostly no regex at all.
fn jumble(mut random: Rng) -> String {
    const PIECES: &str =
        r"a b 1 2 ( ( ) ) [ [ ] ] { } , * + ? | ^ $ - \ \ (? (?< (?<n> (?i) (?= : > && x u p{ y d # \b";
    quoted(&(0..random.usize(1..7)).map(|_| word(&mut random, PIECES)).collect::<String>())
}

#[test]
fn dead_cases_gaps_and_invalid_regexes_are_so_on_the_jvm() {
    let rounds: Vec<Round> = seeds(200).map(Round::new).collect();
    let regexes: Vec<String> = (0..1_000).map(Rng::with_seed).map(jumble).collect();
    let answers = answers_of_the_jvm(&rounds, &regexes);
    assert_eq!(answers.len(), rounds.len() + regexes.len());

    let mut real_gaps = 0;
    for (round, answer) in rounds.iter().zip(&answers) {
        let arms = |list: &str| list.split_whitespace().map(|arm| arm.parse().unwrap()).collect::<Vec<isize>>();
        let (reached, of_examples) = answer.split_once(';').map(|(all, some)| (arms(all), arms(some))).unwrap();
        let shown = format!("{}\n{}\nThe JVM says {answer}", round.definition, round.heads.join("\n"));
        assert!(
            round.dead.iter().all(|&dead| !reached.contains(&(dead as isize))),
            "{:?} dead in\n{shown}",
            round.dead
        );
        assert!(!round.is_complete || !reached.contains(&-1), "not complete:\n{shown}");
        assert!(of_examples.iter().all(|&arm| arm < 0), "{:?} do not fall through\n{shown}", round.examples);
        real_gaps += usize::from(of_examples.contains(&-1));
    }
    let count = |test: fn(&Round) -> bool| rounds.iter().filter(|round| test(round)).count();
    let counts = [count(|round| !round.dead.is_empty()), count(|round| round.is_complete), real_gaps];
    assert!(counts.iter().all(|&count| count > rounds.len() / 10), "{counts:?}");

    let (mut invalid, mut found) = (0, 0);
    for (regex, compiles) in regexes.iter().zip(&answers[rounds.len()..]) {
        let text = format!("sealed opaque type T = String {{ case s if s.matches({regex}) => type C }}");
        let is_refused = diagnostics(&text).iter().any(|found| found.code == Code::InvalidRegex);
        assert!(!is_refused || compiles == "false", "{regex} compiles");
        (invalid, found) = (invalid + usize::from(compiles == "false"), found + usize::from(is_refused));
    }
    assert!(found * 10 > invalid * 9, "{found} of {invalid} were found");
}
