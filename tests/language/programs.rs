//! The fixtures that are programs, compiled by each real compiler with warnings as errors, and run.

use crate::fixtures::{self, Fixture};
use crate::support::jvm::{Scalac, WARNINGS_AS_ERRORS};
use crate::support::{expand, generate, lines_layout};
use sealed_gen::Options;

const STRICT: [&str; 3] = ["-language:strictEquality", "-Yexplicit-nulls", "-source:future"];

fn compile_and_run(version: &str, options: &Options, flags: &[&str], is_wanted: impl Fn(&Fixture) -> bool) {
    let scalac = Scalac::new(version);
    let (mut files, mut calls, mut wanted) = (Vec::new(), String::new(), String::new());
    for fixture in fixtures::all()
        .iter()
        .filter(|fixture| fixture.texts.concat().contains("// prints:") && fixture.suits(version) && is_wanted(fixture))
    {
        let (name, mut texts) = (&fixture.name, fixture.texts.clone());
        for (file, text) in generate(&texts, options).rewritten {
            texts[file] = text;
        }
        for (path, text) in fixture.paths.iter().zip(&texts) {
            files.push(scalac.write(&format!("{name}/{}", path.file_name().unwrap().display()), text));
        }
        calls += &format!("    println(\"{name}\"); {name}.Main.main(args)\n");
        let lines =
            fixture.texts.iter().flat_map(|text| text.lines()).filter_map(|line| line.strip_prefix("// prints: "));
        wanted.extend([name.as_str()].into_iter().chain(lines).map(|line| format!("{line}\n")));
    }
    assert!(files.len() > 30);
    files.push(scalac.write("All.scala", &format!("object All:\n  def main(args: Array[String]): Unit =\n{calls}")));
    scalac.compile(&[&WARNINGS_AS_ERRORS, flags].concat(), &files);
    let printed = scalac.run(&[], "All");
    assert!(printed == wanted, "{}", similar::TextDiff::from_lines(&wanted, &printed).unified_diff());
}

macro_rules! on_compilers {
    ($($module:ident $version:literal)*) => {$(
        mod $module {
            use super::*;

            #[test]
            fn readable_with_the_default_syntax() {
                compile_and_run($version, &Options::default(), &[], |_| true);
            }

            #[test]
            fn folded_with_its_own_syntax_and_strict_flags() {
                let mut options = lines_layout();
                options.scala = Some($version.parse().unwrap());
                compile_and_run($version, &options, &STRICT, |fixture| !fixture.is_lax());
            }
        }
    )*};
}

on_compilers! { scala_3_3 "3.3.7" scala_3_7 "3.7.4" scala_3_9 "3.9.0" }

#[test]
fn the_lines_layout_moves_no_line_of_the_users() {
    let (mut guards, mut methods) = (0, 0);
    for fixture in fixtures::all() {
        for (file, rewritten) in generate(&fixture.texts, &lines_layout()).rewritten {
            let (before, after): (Vec<&str>, Vec<&str>) =
                (fixture.texts[file].lines().collect(), rewritten.lines().collect());
            assert_eq!(before.len(), after.len(), "{}", fixture.name);
            for (before, after) in before.iter().zip(after) {
                let guard = before.split_once(" if ").and_then(|(_, rest)| rest.split("=>").next()).unwrap_or("");
                let is_anchored = guard.contains("this") || guard.contains("hashCode");
                // A regex moves out of its guard, and leaves its name.
                let has_moved = guard.contains(['"', '(']) && after.contains("Regex");
                assert!(
                    is_anchored || has_moved || after.contains(guard.trim_end()),
                    "{}: `{before}` became `{after}`",
                    fixture.name
                );
                guards += usize::from(!is_anchored && !guard.is_empty());
                if before.trim_start().starts_with("def ") {
                    let opening = before.split(['(', '[', ':', '=']).next().unwrap().trim();
                    assert!(after.contains(opening), "{}: `{before}` became `{after}`", fixture.name);
                    methods += 1;
                }
            }
        }
    }
    assert!(guards > 100 && methods > 100, "only {guards} guards and {methods} methods were compared");
}

#[test]
fn a_match_that_scalac_does_not_check_is_left_alone() {
    let declaration = "sealed type Num = Int { case 0 => val Zero; case _ => type Rest }\nsealed opaque type Bit = Int { case 1 => val On }";
    for (code, is_rewritten) in [
        ("def f(n: Num) = n match { case Zero => 0; case _: Rest => 1 }", false),
        ("def f(b: Bit) = b match { case On => 0 }", false),
        ("def f = unseen() match { case Zero => 0; case Rest(_) => 1 }", false),
        ("def f(n: Num) = n.cases match { case Zero => 0; case _: Rest => 1 }", false),
        ("def f(n: Option[Num]) = n match { case Some(Zero) => 0; case _ => 1 }", false),
        ("def f(n: Option[Num]) = n match { case Some(Zero) => 0; case Some(_) => 1; case None => 2 }", false),
        ("def f(n: Option[Num]) = n match { case Some(Zero) => 0; case None => 2 }", false),
        ("def f(n: Option[Num]) = n match { case Some(Zero) => 0; case Some(_: Num) | None => 1 }", false),
        ("def f(n: List[Option[Num]]) = n.collect { case Some(Zero | _: Rest) => 0; case None => 2 }", false),
        ("def f(n: Seq[Num]) = n match { case Seq(Zero | _: Rest, _*) => 0; case Seq() => 2 }", false),
        ("def f(n: Option[Num]) = n match { case Some(Zero | _: Rest) => 0 }", true),
        ("def f(n: Option[Num]) = n match { case Some(Zero | _: Rest) => 0; case None => 2 }", true),
    ] {
        let rewritten = generate(&[declaration, code], &Options::default()).rewritten;
        assert_eq!(rewritten.len(), 1 + usize::from(is_rewritten), "{code}");
    }
}

#[test]
fn comments_carry_over_and_line_ends_are_kept() {
    let text = "/** All. */\r\nsealed type T = Int {\r\n  /** One. */\r\n  case 1 => val A\r\n  /** More. */\r\n  case _ => type B\r\n}\r\n";
    let readable = expand(text, &Options::default());
    for part in [
        "/** All. A sealed type over `Int`, with the cases `A` and `B`. */\r\ntype T = Int\r\n",
        "/** More. A case of `T` that owns `-2147483648 to 0, 2 to 2147483647`. */\r\ntype B =",
        "/** One. A case of `T` whose value is `1`. */\r\n  final val A",
    ] {
        assert!(readable.contains(part), "{part:?} is not in {readable}");
    }
    for expanded in [readable, expand(text, &lines_layout())] {
        assert_eq!(expanded.matches('\n').count(), expanded.matches("\r\n").count());
    }
}
