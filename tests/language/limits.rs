//! Input built to exhaust the stack, the memory or the patience of the tool, run through the binary under caps.

use crate::support::jvm::{Scalac, WARNINGS_AS_ERRORS, printed};
use crate::support::{codes, expand, lines_layout};
use std::fs;
use std::process::Command;

const NUM: &str = "sealed type Num = Int { case 0 => val Zero; case n if n > 0 => type Pos; case _ => type Neg }\n";

/// The codes that the binary reports within 1 GB of address space and half a minute of processor time.
#[track_caller]
fn capped(text: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("A.scala"), text).unwrap();
    // macOS refuses a limit on address space.
    let memory = if cfg!(target_os = "linux") { "ulimit -v 1000000" } else { "true" };
    let script = format!("{memory} && ulimit -t 30 && exec \"$0\" \"$1\" --check --message-format json");
    let mut command = Command::new("sh");
    let output = command
        .args(["-c", &script, env!("CARGO_BIN_EXE_sealed-gen")])
        .arg(folder.path())
        .env("RAYON_NUM_THREADS", "2")
        .output()
        .unwrap();
    assert!(matches!(output.status.code(), Some(0 | 1)), "{}: {:.500}\n{text:.300}", output.status, printed(&output));
    let code =
        |line: &str| serde_json::from_str::<serde_json::Value>(line).unwrap()["code"].as_str().unwrap().to_owned();
    String::from_utf8(output.stdout).unwrap().lines().map(code).collect()
}

fn nested(open: &str, inside: &str, close: &str) -> String {
    [open.repeat(10_000), inside.to_owned(), close.repeat(10_000)].concat()
}

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

#[test]
fn deep_brackets_in_a_declaration_are_refused() {
    for declaration in [
        format!("sealed opaque type T = Int {{ case n if {} => type A }}", nested("(", "n > 0", ")")),
        format!("sealed opaque type T = Int {{ case {} => type A }}", nested("(", "0", ")")),
        format!("sealed opaque type T = {} {{ case _ => type A }}", nested("(", "Int", ")")),
        format!("sealed opaque type T = {} {{ case _ => type A }}", nested("List[", "Int", "]")),
    ] {
        assert_eq!(capped(&declaration), ["limit"]);
    }
}

#[test]
fn a_match_too_deep_to_read_is_not_proved() {
    for arms in [
        format!("case Zero | _: Neg => 0; case x: Pos if {} => 1", nested("(", "x > 0", ")")),
        format!("case Zero | _: Neg => 0; case {} => 1", nested("(", "_: Pos", ")")),
        format!("case Zero | _: Neg => 0; case _: {} => 1", nested("(", "Pos", ")")),
        format!("case Zero | _: Neg => 0; case x: Pos if {} => 1", joined(10_000, " || ", |_| "x > 0".to_owned())),
    ] {
        assert_eq!(capped(&format!("{NUM}def f(n: Num) = n match {{ {arms} }}")), ["unproved-match"], "{:.70}", arms);
    }
}

#[test]
fn deep_code_around_a_match_overflows_nothing() {
    for code in [
        format!("val a = {}", nested("f(", "Zero", ")")),
        format!("val a = Zero{}", ".next".repeat(10_000)),
        format!("val a: {} = Zero", nested("Num => ", "Num", "")),
        format!("def f(n: Num) = {}", nested("if a then b else ", "n", "")),
        nested("object A { ", "val a = Zero", " }"),
        format!("{}\nval a = Zero", joined(10_000, "\n", |n| format!("package p{n}"))),
        format!(
            "{}\nval a = Pos(c9999)",
            joined(10_000, "\n", |n| format!(
                "final val c{n} = {}",
                if n == 0 { "1".into() } else { format!("c{}", n - 1) }
            ))
        ),
        format!(
            "{}\ndef f(n: T0) = n match {{ case _ => 0 }}",
            joined(10_000, "\n", |n| format!(
                "type T{n} = {}",
                if n == 9_999 { "Num".into() } else { format!("T{}", n + 1) }
            ))
        ),
    ] {
        assert_eq!(capped(&format!("{NUM}{code}")), [""; 0], "{:.70}", code);
    }
}

#[test]
fn cycles_end() {
    let uses = "def f(n: Num) = n match { case Zero => 0 }";
    for cycle in [
        "type A = B; type B = A | A; def g(a: A) = a match { case Zero | _: Pos | _: Neg => 0; case _ => 1 }",
        "object A { export B.*; export C.* }; object B { export A.*; export C.* }; object C { export A.*; export B.* }; import A.*",
        "trait A extends B, C; trait B extends A, C; sealed trait C extends A, B; object O extends A { def g(c: C, n: Num) = (c, n) match { case (_, Zero) => 0; case _ => 1 } }",
        "import a.*; import b.*; val a: b.type = b; val b: a.type = a; final val X: Int = Y; final val Y = X + X; val p = Pos(X)",
        "class A[T <: A[T]] extends B[A[A[T]]]; class B[-T]; def g(a: A[?], n: Num) = (a, n) match { case (_: B[A[?]], Zero) => 0; case _ => 1 }",
        "case class Node(next: T); sealed type T = Node { case Node(_: Odd) => type Even; case _ => type Odd }; def g(t: T) = t match { case _: Even | _: Odd => 0 }",
    ] {
        assert_eq!(capped(&format!("{NUM}{cycle}\n{uses}")), ["non-exhaustive"], "{cycle}");
    }
    for underlying in ["T", "A", "Grow[Int]"] {
        let definitions = "type A = B\ntype B = A\ntype Grow[X] = X match { case Any => Grow[(X, X)] }";
        assert_eq!(
            capped(&format!("{definitions}\nsealed type T = {underlying} {{ case _ => type C }}")),
            ["limit"],
            "{underlying}"
        );
    }
}

#[test]
fn an_exponential_match_stops_at_the_step_bound() {
    // Each arm ties a column of the first half to one of the second, so every choice of the first must be remembered.
    let columns = |pairs: usize, arm: usize| {
        joined(pairs * 2, ", ", |column| if column % pairs == arm { "On" } else { "_" }.to_owned())
    };
    let text = |pairs: usize, last: &str| {
        let (ty, arms) = (
            joined(pairs * 2, ", ", |_| "Bit".to_owned()),
            joined(pairs, "\n", |arm| format!("case ({}) => 0", columns(pairs, arm))),
        );
        format!(
            "sealed opaque type Bit = Int {{ case 0 => val Off; case 1 => val On }}\ndef f(t: ({ty})) = t match {{\n{arms}\n{last} }}"
        )
    };
    assert_eq!(capped(&text(3, "")), ["non-exhaustive"]);
    assert_eq!(capped(&text(24, "")), ["unproved-match"]);
    assert_eq!(capped(&text(24, "case _ => 1")), [""; 0]);
}

fn many_values(count: usize) -> String {
    format!("sealed opaque type T = Int {{\n{}\n}}\n", joined(count, "\n", |n| format!("  case {} => val V{n}", n * 3)))
}

#[test]
fn the_number_and_the_size_of_cases_are_limited() {
    assert_eq!(capped(&many_values(5_001)), ["limit"]);
    let long = joined(4_000, " | ", |n| n.to_string());
    assert_eq!(codes(&format!("sealed opaque type T = Int {{ case {long} => type A }}")), ["limit"]);
    let arms = joined(4_999, "\n", |n| format!("case V{n} => 0"));
    assert_eq!(capped(&format!("{}def f(t: T) = t match {{\n{arms} }}", many_values(5_000))), ["non-exhaustive"]);
}

#[test]
fn the_largest_declarations_compile() {
    let guards = joined(300, "\n", |n| {
        format!("  case n if {} => type R{n}", joined(12, " || ", |k| format!("n == {}", n * 12 + k)))
    });
    let main = "@main def check = print((T(14997).caseName, T.values.length, T.valueOf(\"V4321\").value, T.from(1), G.caseName(3599), R299.from(0)))";
    let text = format!("{}sealed type G = Int {{\n{guards}\n  case _ => type Rest\n}}\n{main}", many_values(5_000));
    let scalac = Scalac::new("3.3.7");
    scalac.compile(&WARNINGS_AS_ERRORS, &[scalac.write("Large.scala", &expand(&text, &lines_layout()))]);
    assert_eq!(scalac.run(&[], "check"), "(V4999,5000,12963,None,R299,None)");
}

/// Each cell is found by walking the board, and `Distinct` copies it into a growing union.
#[test]
fn a_long_reduction_ends_in_the_right_answer_or_in_none() {
    let definitions = |side: usize| {
        let board: Vec<String> = (0..side * side).map(|cell| (cell / side % 4).to_string()).collect();
        format!(
            "import scala.compiletime.ops.int.*
            type Upto[From <: Int, End <: Int] <: Tuple = From match {{ case End => EmptyTuple; case _ => From *: Upto[From + 1, End] }}
            type Distinct[T <: Tuple, Seen] <: Tuple = T match {{
              case EmptyTuple => EmptyTuple
              case h *: t => h match {{ case Seen => Distinct[t, Seen]; case _ => h *: Distinct[t, h | Seen] }}
            }}
            type Board = ({})
            type Column = Tuple.Map[Upto[0, {side}], [row] =>> Tuple.Elem[Board, row * {side}]]",
            board.join(", ")
        )
    };
    let queries = ["Distinct[Column, Nothing] =:= (0, 1, 2, 3)"];
    assert_eq!(crate::support::answers(&definitions(9), &queries), ["true"]);
    assert_eq!(crate::support::answers(&definitions(30), &queries), ["unknown"]);
}
