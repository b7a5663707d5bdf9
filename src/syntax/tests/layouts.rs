//! Random programs that nest Scala's forms in all their layouts. Some are not Scala, which scalac then says.
//!
//! In a form, `E` is an expression, `A` one that needs no brackets, `B` the lines of a block, `C` those of some cases,
//! `c` cases on one line, `P` a pattern, `G` a guard, and `L` a line's end. A new line starts at the form's own margin.

use fastrand::Rng;

const FILES: &[&str] = &[
    "def f = EL\ndef g = 1",
    "def f(a: X): X =L\n  B\nval g = 1",
    "def f: X =\n{\n  B\n}\n\ndef g = 1",
    "package p\n\nobject O:\n  def f = EL\n  def g = 1\nend O\nclass K",
    "object O {\n  val v =L\n    B\n  def g = 1\n}\nclass K",
    "class K(a: X) extends Y(E)\n{\n  def f = {\n    B\n  }\n  def g = 1\n}\nobject O",
    "extension (a: X)\n  def f = EL\n  def g = 1\nobject O",
    "class K(a: X,\n        b: X):\n  def f =\n  {\n    B\n  }\n  def g = 1",
    "object O {\n  def f =\n  {\n    B\n  }\n  def g = 1\n}",
    "given X with\n  def f = EL\ndef g = 1",
];

#[rustfmt::skip]
const EXPRESSIONS: &[&str] = &[
    "A", "A", "A", "A + A", "A :: A :: a", "!a && A", "a op A", "a +\n  A", "a\n  + A", "a\n|| E\n|| a", "A\n  .m(a)",
    "A matchL\n  C", "A matchL\n  C", "A match\nC", "A match\n  C\nend match", "A match {L\n  C\n}", "A match {\nC\n}",
    "A match { c }", "A match\n{\n  C\n}", "a + A match\n  C", "a.match\n  C", "a.match { c }.m", "A match { c } match { c }",
    "A match\n  C\nmatch\n  C", "A\n  .m match\n    C", "A\n  match\n    C", "(a: @unchecked) match\n  C", "a match { c }: X",
    "return E", "throw E", "a = E", "a.b(1) = E", "a += E", "a =\n  B", "a => E", "(a, b) =>\n  B",
    "if a then E else E", "if a then EL\nelse E", "if a thenL\n  B\nelse\n  B", "if a then\n  B\nend if", "if (a) E else E",
    "if (a) {\n  B\n} else E", "if (a)\n  B", "while a do E", "while a do\n  B\nend while", "for a <- E yield E",
    "for\n  P <- EL\n  if G\nyield\n  B", "for (a <- a) E",
    "for (a, b) <- a\n    (a, b) <- a\ndo E", "if a\n  && a.match\n    C\n  && a\nthen E", "for {\n  a <- EL\n  b = E\n} yield E",
    "try E catch { c }", "try E\ncatchL\n  C", "try\n  B\ncatch\nC\nfinally E", "try a catch case P => E",
    "try a\ncatch case P =>\n  B", "try {\n  B\n} catch {\n  C\n} finally E",
    "a.m:L\n  C", "a.m: a =>\n  B", "a.m(1):\n  B", "a\n  .m:\n    C\n  .n:\n    C", "a ++ b.m:\n  C", "a m { c }", "a m {\n  C\n} n {\n  C\n}",
    "!a.m: a =>\n  B", "new X:\n  def m = E", "new X:\n  def m = EL\nend new",
];

#[rustfmt::skip]
const ATOMS: &[&str] = &[
    "a", "a", "a.b", "1", "\"case }\"", "f(a)", "???", "(a, b)", "'}'", "(E)", "f(E)", "f(E, E)", "f(n = E)", "f(\n  EL\n)",
    "f(\n  E,\n  E,\n)", "f(a,\n  E)", "{ E }", "{\n  B\n}", "a.m { c }", "a.m {L\n  C\n}", "a.m({ c })", "a.m { a =>\n  B\n}",
    "a.m(\n  {\n    C\n  }\n)", "f(_.a)", "f(g(_), _ + _)", "f(_ match { c })", "f((_, _) match\n  C\n)", "f((_: X).a)",
    "f(n = _ match { c })", "s\"${a match { c }}\"", "new X(E)", "new X {\n  def m = E\n}", "f(a*)", "f[X](using a)",
];

#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    "EL", "EL", "EL", "val a = EL\nEL", "f(a)\nEL", "EL\nf(a)", "def m =\n  B\nend m\nEL", "val P = a; EL", "import a.*\nEL",
    "case class Y(a: X) {}\nEL", "a match\n  C\n(a, b)", "val a =\nEL\nEL", "def m =\n{\n  B\n}\nEL", "def m(a: X,\n      b: X) =\n  B\nEL", "EL\n// note\n\n/* case */",
];

#[rustfmt::skip]
const ARMS: &[&str] = &[
    "case P => EL", "case P => EL", "case P => aL", "case P =>L\n  B", "case P if G => EL", "case P\n  if G =>\n    B", "case P =>L",
    "case P => {\n  B\n}", "case P => a\n  B", "case P => a;", "case P |\n    P => a", "case P\n  | P => a", "case P =>\nval b = a\nb",
];

const SHORT_ARMS: &[&str] =
    &["case P => a", "case P => a; case P if G => b", "case P => case _ => f(a)", "case P => a;"];

#[rustfmt::skip]
const PATTERNS: &[&str] = &[
    "_", "a", "Y", "Y.Z", "-1", "\"s\"", "`a`", "_: X", "a: X", "a: X[?]", "_: Y.type", "_: (X | Y)", "_: X | Y", "_: X | _: Y",
    "_: X | Y(_) | 1", "a: X with Y", "a: X @unchecked", "Y(P)", "Y(P, P)", "(P, P)", "(P)", "P | P", "a @ P", "a :: P", "a @ b :: c", "a @ (P)",
    "a :: b :+ c", "a +: b +: Y", "Y(a, b*)", "Y(a @ _*)", "Y(_*)", "Y(n = P)", "(n = P, m = P)", "a op b", "given X", "Y[X](a)",
];

const GUARDS: &[&str] =
    &["a", "a > 1 && b < 2 || !c", "(a)", "a.m(_ > 0)", "a ==\n      -b", "a.m { c }", "a\n      && b", "a op b + 1"];

const LINE_ENDS: &[&str] = &["", "", "", "", "", " // note", " /* note */", "\n"];

pub fn program(random: &mut Rng) -> String {
    let (mut text, form) = (String::new(), FILES[random.usize(..FILES.len())]);
    let mut budget = random.usize(2..9);
    write(random, form, &mut budget, &mut text);
    text + "\n"
}

fn write(random: &mut Rng, form: &str, budget: &mut usize, text: &mut String) {
    let margin = crate::syntax::indentation_at(text, text.len()).to_owned();
    for (at, char) in form.char_indices() {
        let forms = match char {
            'E' => EXPRESSIONS,
            'A' => ATOMS,
            'B' => STATEMENTS,
            'C' if random.bool() => &["D\nD", "D\nD\nD"],
            'C' | 'D' => ARMS,
            'c' if form[at..].starts_with("c }") => SHORT_ARMS,
            'P' => PATTERNS,
            'G' => GUARDS,
            'L' => LINE_ENDS,
            _ => {
                text.push(char);
                text.push_str(if char == '\n' { &margin } else { "" });
                continue;
            }
        };
        // The first forms of each kind come to an end.
        let is_free = matches!(char, 'C' | 'D' | 'L' | 'c') || char == 'P' && random.usize(..4) == 0;
        let choices = if *budget > 0 || is_free { forms.len() } else { 2 };
        *budget = budget.saturating_sub(usize::from(matches!(char, 'E' | 'A')));
        let chosen = forms[random.usize(..choices)];
        write(random, chosen, budget, text);
    }
}
