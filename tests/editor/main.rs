//! The language server, through the real binary. `editors/Makefile` runs it under real editors.

mod bad_input;
mod client;
mod completion;
mod diagnostics;
mod fixes;
#[expect(dead_code, reason = "shared with the tests of the language")]
#[path = "../language/support/jvm.rs"]
mod jvm;
mod modules;
mod navigation;
mod protocol;
mod rename;

const NUM: &str = "\
package signs

/** A whole number,
  * by its sign.
  */
sealed type Num = Int {
  case 0 => val Zero
  /** Above zero. */
  case n if n > 0 => type Pos
  case _ => type Neg
}
";

/// It lacks `Neg`.
const FEE: &str = "\
package signs

def fee(n: Num): Int = n match
  case Zero => 0
  case _: Pos => 1
";

/// Nested and scoped.
const STATUS: &str = "\
package web

@scoped sealed opaque type Status = Int:
  case n if n >= 200 && n < 300 => type Success:
    case 200 => val Ok
  case n if n >= 400 && n < 500 => type ClientError:
    case 404 => val NotFound
";
