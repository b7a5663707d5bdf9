//! The language server, through the real binary. `editors/Makefile` runs it under real editors.

mod bad_input;
mod client;
mod diagnostics;
mod fixes;
#[expect(dead_code, reason = "shared with the tests of the language")]
#[path = "../language/support/jvm.rs"]
mod jvm;
mod modules;
mod navigation;
mod protocol;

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
