//! Programs whose text the tool must read, or edit, with care. The crate's own tests compare its tree with scalac's.

use crate::support::jvm::{COMPILERS, Scalac, WARNINGS_AS_ERRORS};
use crate::support::{generate, lines_layout};

/// scalac says nothing of a match on a number, so to it each of these annotations would be unused.
const SILENCED: &str = r#"import scala.annotation.nowarn
sealed opaque type Bit = Int { case 0 => val Off; case 1 => val On }

@nowarn def all(b: Bit) = b match { case Off => 1 }
def ascribed(b: Bit) = (b match { case Off => 2 }): @nowarn
@nowarn("msg=non-exhaustive") def code(b: Bit) = b match { case Off => 3 }
@nowarn("msg=may not be exhaustive") def words(b: Bit) = b match { case Off => 4 }
@nowarn("id=E029")
def id(b: Bit) =
  b match
    case Off =>
      5
@nowarn("id=E030") def dead(b: Bit) = b match
  case Off           => 6
  case On            => 0
  case _ if b == Off => 0
@nowarn("name=PatternMatchExhaustivity") def literal(bits: List[Bit]) = bits.map:
  case Off => 7
@deprecated("", "") def old = 8
@nowarn def shared(b: Bit) = b match { case Off => old }
@nowarn("id=E029") def nested(b: Option[Bit]) = b match { case Some(Off) => 9 }

@main def run = print(List(all, ascribed, code, words, id, dead).map(_(Off)) ++ literal(List(Off)) :+ shared(Off) :+ nested(Some(Off)))
"#;

#[test]
fn an_annotation_that_silences_only_the_tool_is_not_unused() {
    let generated = generate(&[SILENCED], &lines_layout());
    assert_eq!(generated.diagnostics, []);
    for version in COMPILERS {
        let scalac = Scalac::new(version);
        scalac.compile(&WARNINGS_AS_ERRORS, &[scalac.write("Silenced.scala", &generated.rewritten[0].1)]);
        assert_eq!(scalac.run(&[], "run"), "List(1, 2, 3, 4, 5, 6, 7, 8, 9)");
    }
}
