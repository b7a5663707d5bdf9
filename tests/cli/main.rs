//! The real binary, run in scratch folders. Beside it these tests need `sh`, `cp`, `git`, `patch` and `javac`.

mod cache;
mod classpath;
mod commands;
mod diff;
mod encodings;
mod faults;
mod inputs;
mod messages;
mod options;
mod output;
mod ownership;
mod scratch;
mod systems;
mod watch;

const NUM: &str = "\
package numbers

sealed type Num = Int {
  case 0          => val Zero
  case n if n > 0 => type Pos
  case _          => type Neg
}
";

/// Draws `non-exhaustive` on line 3, beside `NUM`.
const INCOMPLETE_MATCH: &str = "\
package numbers

def fee(n: Num): Int = n match
  case Zero   => 0
  case _: Pos => 1
";

/// Draws `partial-not-opaque` on line 1.
const PARTIAL: &str = "sealed type Partial = Int {\n  case n if n > 0 => type Some1\n}\n";

const PLAIN: &str = "object Plain\n";
const MANIFEST: &str = "gen/.sealed-gen.json";
