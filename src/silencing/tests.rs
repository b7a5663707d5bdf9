//! Each program is written with an enum for scalac, and with a sealed type for the tool. Both must say the same.

use super::*;
use crate::Source;
use crate::syntax::tests::jvm;
use crate::syntax::{self, Interest};

const ENUM: &str = "enum Bit { case Off, On }; import Bit.*";
const SEALED: &str = "sealed opaque type Bit = Int { case 0 => val Off; case 1 => val On }";

/// One match a line, each with a gap or a dead arm.
const ANNOTATED: &str = r#"import scala.annotation.nowarn
def plain(b: Bit) = b match { case Off => 0 }
@nowarn def all(b: Bit) = b match { case Off => 0 }
@nowarn() def empty(b: Bit) = b match { case Off => 0 }
@nowarn("any") def any(b: Bit) = b match { case Off => 0 }
@nowarn("id=E029") def id(b: Bit) = b match { case Off => 0 }
@nowarn("id=29") def number(b: Bit) = b match { case Off => 0 }
@nowarn("id=E030") def otherId(b: Bit) = b match { case Off => 0 }
@nowarn("id=E030") def dead(b: Bit) = b match { case Off => 0; case On => 1; case Off => 2 }
@nowarn("name=PatternMatchExhaustivity") def name(b: Bit) = b match { case Off => 0 }
@nowarn("name=MatchCaseUnreachable") def deadName(b: Bit) = b match { case Off => 0; case On => 1; case Off => 2 }
@nowarn("msg=match may not be exhaustive") def words(b: Bit) = b match { case Off => 0 }
@nowarn("msg=" + "On") def joined(b: Bit) = b match { case Off => 0 }
@nowarn(value = "msg=exhaust&id=E029") def both(b: Bit) = b match { case Off => 0 }
@nowarn("msg=exhaust&id=E030") def half(b: Bit) = b match { case Off => 0 }
@nowarn("msg=It would fail on pattern case: On") def gap(b: Bit) = b match { case Off => 0 }
@nowarn("msg=It would fail on pattern case: On") def otherGap(b: Bit) = b match { case On => 0 }
@nowarn("msg=(?s)exhaustive.*case: Some.On.") def nested(b: Option[Bit]) = b match { case Some(Off) | None => 0 }
@nowarn("msg=case: List.On, _") def list(b: List[Bit]) = b match { case Nil | Off :: _ => 0 }
@nowarn("msg=case: .On, On.") def pair(a: Bit, b: Bit) = (a, b) match { case (Off, _) | (On, Off) => 0 }
@nowarn("msg=case: p0.Box.On.") def boxed(b: Box) = b match { case Box(Off) => 0 }; case class Box(bit: Bit)
@nowarn("msg=nothing like it") def otherWords(b: Bit) = b match { case Off => 0 }
@nowarn("cat=deprecation") def category(b: Bit) = b match { case Off => 0 }
@nowarn("cat=other-match-analysis") def invalid(b: Bit) = b match { case Off => 0 }
@nowarn("src=twin") def source(b: Bit) = b match { case Off => 0 }
@nowarn("v") def verbose(b: Bit) = b match { case Off => 0 }
@nowarn object Whole { def inner(b: Bit) = b match { case Off => 0 } }
@nowarn class Outer { @nowarn("verbose") def inner(b: Bit) = b match { case Off => 0 } }
@nowarn val value = (b: Bit) => b match { case Off => 0 }
@nowarn given Int = (On: Bit) match { case Off => 0 }
extension (b: Bit) @nowarn def extended = b match { case Off => 0 }
def ascribed(b: Bit) = (b match { case Off => 0 }): @nowarn
def unbracketed(b: Bit) = b match { case Off => 0 }: @nowarn("id=E029")
def local(b: Bit) = { @nowarn val a = b match { case Off => 0 }; a }
def sibling(b: Bit) = { @nowarn val a = 1; b match { case Off => a } }
def literal(bits: List[Bit]) = bits.map { case Off => 0 }: @nowarn("id=E029")
@scala.annotation.nowarn def qualified(b: Bit) = b match { case Off => 0 }
@annotation.nowarn @deprecated("", "") def short(b: Bit) = b match { case Off => 0 }
object Renamed { import scala.annotation.{nowarn as hush}; @hush def f(b: Bit) = b match { case Off => 0 } }
object Own { class hush extends annotation.StaticAnnotation; @hush def f(b: Bit) = b match { case Off => 0 } }
object Other { import Own.{hush as nowarn}; @nowarn def f(b: Bit) = b match { case Off => 0 } }
@nowarn("id=E029")
def indented(b: Bit) =
  b match
    case Off =>
      0
"#;

const NAMESAKE: &str =
    "class nowarn extends annotation.StaticAnnotation\n@nowarn def f(b: Bit) = b match { case Off => 0 }";

const BARE: &str = "def gap(b: Bit) = b match { case Off => 0 }
def dead(b: Bit) = b match { case Off => 0; case On => 1; case Off => 2 }
@annotation.nowarn def quiet(b: Bit) = b match { case Off => 0 }";

fn silence(text: &str, path: &str, version: &str, flags: &[&str]) -> Silenced {
    let diagnostics = crate::describe(&[Source::new(text)]).diagnostics;
    let tree = syntax::parse(text, 0).lower(Interest::Everything);
    let flags: Vec<String> = flags.iter().map(|&flag| flag.to_owned()).collect();
    let file = File { text, tree: &tree, path, has_namesake: false };
    Silencer::new(ScalacOptions(&flags), version.parse().ok()).apply(diagnostics, &file)
}

fn check(version: &str, programs: &[&str], flags: &[&str]) {
    let scalac = jvm::Scalac::new(version);
    let files: Vec<_> = (programs.iter().enumerate())
        .map(|(at, program)| {
            scalac.write(
                &format!("a twin{}{at}.scala", std::path::MAIN_SEPARATOR),
                &format!("package p{at}; {ENUM}\n{program}"),
            )
        })
        .collect();
    let printed = jvm::printed(&scalac.command(flags, &files).output().unwrap());
    for (at, (program, path)) in programs.iter().zip(&files).enumerate() {
        let (text, path) = (format!("package p{at}; {SEALED}\n{program}"), path.to_str().unwrap());
        let theirs =
            printed.lines().filter(|line| line.contains("[E029]") || line.contains("[E030]")).filter_map(|line| {
                let (heading, place) = line.split_once(&format!(": {path}:"))?;
                Some((place.split(':').next()?.parse().ok()?, heading.rsplit(' ').next()?.to_owned()))
            });
        let mut theirs: Vec<(usize, String)> = theirs.collect();
        theirs.sort();
        let path_in_uri = path.replace(std::path::MAIN_SEPARATOR, "/");
        let ours = silence(&text, &path_in_uri, version, flags).remaining.into_iter();
        let ours = ours.map(|(warning, level)| (text[..warning.span.start].lines().count(), format!("{level:?}")));
        assert_eq!(ours.collect::<Vec<_>>(), theirs, "{flags:?}\n{printed}");
    }
}

#[test]
fn annotations_silence_what_they_would_for_an_enum() {
    for version in jvm::COMPILERS {
        check(version, &[ANNOTATED, NAMESAKE], &[]);
    }
}

#[test]
fn settings_give_the_levels_that_they_would_for_an_enum() {
    let settings: [&[&str]; 6] = [
        &["-Wconf:any:e,id=E030:i"],
        &["-Wconf:name=PatternMatchExhaustivity:s", "-Wconf:msg=exhaustive&src=a%20twin/.*:info", "-Wconf:src=else:s"],
        &["-Wconf:any:s", "-Wconf:any:e", "-Wconf:any:s"],
        &["-nowarn", "-Wconf:msg=Unreachable:e"],
        &["-Wconf:any:s,cat=unheard:s"],
        &[r"-Wconf:src=\Q/0.scala\E:s,id=E029:v,cat=unchecked:e"],
    ];
    // The compilers take turns, since each start takes seconds.
    for (flags, version) in settings.into_iter().zip(jvm::COMPILERS.into_iter().cycle()) {
        check(version, &[BARE], flags);
    }
}

#[test]
fn an_early_compiler_takes_the_first_setting_that_matches() {
    check("3.3.4", &[BARE], &["-Wconf:id=E029:s,id=E029:e", "-Wconf:id=E030:i", "-Wconf:any:e"]);
}

#[test]
fn a_regex_that_only_java_can_run_gets_a_note() {
    let notes = |setting: &str| Silencer::new(ScalacOptions(&[format!("-Wconf:{setting}:s")]), None).notes();
    for regex in ["^(?!.*/main/)", r"(a)\1", ".*+/gen", r"\<gen", "[a--b]", "(?U)gen"] {
        assert!(notes(&format!("id=E029&src={regex}"))[0].contains(&format!("`src={regex}` in -Wconf")));
        assert_eq!(notes(&format!("cat=deprecation&src={regex}")), [""; 0]);
        assert_eq!(notes(&format!("id=E198&msg={regex}")), [""; 0]);
    }
    assert_eq!(notes(r"src=(?i).*?\/gen\-\d+/\Q(1)\E"), [""; 0]);
    let text = format!("{SEALED}\n@annotation.nowarn(\"msg=(?=match)\") def f(b: Bit) = b match {{ case Off => 0 }}");
    let (warning, _) = &silence(&text, "", "", &[]).remaining[0];
    assert!(warning.help.as_ref().unwrap().contains("`msg=(?=match)` in @nowarn"));
}

#[test]
fn a_filter_sees_the_code_and_errors_stay() {
    let text = format!(
        "{SEALED}\n{BARE}\n@annotation.nowarn def forged(a: Any) = a match {{ case _: List[Bit] | _: Bit => }}"
    );
    let codes = |flags: &[&str]| -> Vec<&str> {
        silence(&text, "", "", flags).remaining.iter().map(|(diagnostic, _)| diagnostic.code.name()).collect()
    };
    assert_eq!(codes(&["-Wconf:msg=^non-exhaustive$:s"]), ["unreachable-arm", "erased-test"]);
    assert_eq!(codes(&["-Wconf:any:s"]), ["erased-test"]);
}
