//! The standard library's own computations on types: those of `Tuple` and of `compiletime.ops`.

use super::one_of;
use crate::support::{answers, oracle, seeds};
use fastrand::Rng;

const DEFINITIONS: &str = "import scala.compiletime.ops.*
class Box[+A]
type IsText[A] <: Boolean = A match { case String => true; case _ => false }
type Twice[A] = (A, A)
object Known {
  type Opaque
  type Rest <: Tuple
  type One <: 1
  final val two = 2
  val some: Int = 3
}
";

/// `#` stands for the rest of its own kind, and a letter after `$` for another kind.
fn forms(kind: char) -> [&'static str; 2] {
    match kind {
        'T' => [
            "EmptyTuple;Tuple1[Int];(Int, String);(1, \"a\", true);(Box[Int], Box[Char]);(Char *: String *: EmptyTuple);\
             (String, Int, String, Long);(Int *: Tuple);(Int *: Known.Rest);(Known.Opaque, Int);(1, 2, 3, 4, 5, 6, 7, 8, 9)",
            "Tuple.Tail[#];Tuple.Init[#];Tuple.Append[#, Int];Tuple.:*[#, Char];Tuple.Concat[#, #];Tuple.++[#, #];Tuple.Reverse[#];\
             Tuple.ReverseOnto[#, #];Tuple.Take[#, $N];Tuple.Drop[#, $N];Tuple.Split[#, $N];Tuple.Zip[#, #];Tuple.Map[#, Box];\
             Tuple.Map[#, [x] =>> (x, Int)];Tuple.FlatMap[#, Twice];Tuple.Filter[#, IsText];Tuple.InverseMap[Tuple.Map[#, Box], Box]",
        ],
        'A' => [
            "Int;String;1",
            "Tuple.Head[$T];Tuple.Last[$T];Tuple.Elem[$T, $N];Tuple.Union[$T];Tuple.Fold[$T, Unit, Either];Tuple.IsMappedBy[Box][$T]",
        ],
        'N' => ["0;1;2;5", "Tuple.Size[$T];int.S[#]"],
        'I' => [
            "0;1;-1;7;33;2147483647;-2147483648;Int;Known.One;Known.two.type;Known.some.type",
            "int.+[#, #];int.-[#, #];int.*[#, #];int./[#, 3];int.%[#, -2];int.<<[#, #];int.>>[#, #];int.>>>[#, #];int.^[#, #];\
             int.BitwiseAnd[#, #];int.BitwiseOr[#, #];int.Abs[#];int.Negate[#];int.Min[#, #];int.Max[#, #];int.S[#];\
             int.NumberOfLeadingZeros[#];long.NumberOfLeadingZeros[$L];long.ToInt[$L];float.ToInt[$F];double.ToInt[$D];string.Length[$S]",
        ],
        'L' => [
            "0L;1L;-5L;65L;4294967296L;9223372036854775807L",
            "long.+[#, #];long.-[#, #];long.*[#, #];long./[#, 7L];long.%[#, 7L];long.<<[#, #];long.>>[#, #];long.>>>[#, #];long.^[#, #];\
             long.BitwiseAnd[#, #];long.BitwiseOr[#, #];long.Abs[#];long.Negate[#];long.Min[#, #];long.Max[#, #];int.ToLong[$I];\
             float.ToLong[$F];double.ToLong[$D]",
        ],
        'F' => [
            "0.1f;1.5f;-2.0f;16777216.0f",
            "float.+[#, #];float.-[#, #];float.*[#, #];float./[#, 3.0f];float.%[#, 0.7f];float.Abs[#];float.Negate[#];float.Min[#, #];\
             float.Max[#, #];int.ToFloat[$I];long.ToFloat[$L];double.ToFloat[$D]",
        ],
        'D' => [
            "0.1;2.5;-3.0;1e10",
            "double.+[#, #];double.-[#, #];double.*[#, #];double./[#, 3.0];double.%[#, 0.7];double.Abs[#];double.Negate[#];\
             double.Min[#, #];double.Max[#, #];int.ToDouble[$I];long.ToDouble[$L];float.ToDouble[$F]",
        ],
        'S' => [
            "\"\";\"ab\";\"é1\";String",
            "string.+[#, #];string.Substring[string.+[\"xyz\", #], 1, 3];any.ToString[$I];any.ToString[$L];any.ToString[$F];\
             any.ToString[$D];any.ToString[$B];any.ToString[string.CharAt[string.+[#, \"pq\"], 1]];int.ToString[$I]",
        ],
        _ => [
            "true;false",
            "boolean.![#];boolean.^[#, #];boolean.&&[#, #];boolean.||[#, #];int.<[$I, $I];int.>=[$I, $I];long.>[$L, $L];\
             float.<=[$F, $F];double.<[$D, $D];any.==[$I, $L];any.==[$S, $S];any.!=[$I, $S];any.==[$F, $D];any.IsConst[$I];\
             any.IsConst[$S];string.Matches[$S, \"[a-z]*\"];Tuple.Contains[$T, String];Tuple.Disjoint[$T, $T]",
        ],
    }
}

fn random_type(random: &mut Rng, kind: char, depth: usize) -> String {
    let mut chars = one_of(random, forms(kind)[usize::from(depth > 0)]).chars();
    let mut text = String::new();
    while let Some(char) = chars.next() {
        let inner = if char == '$' { chars.next() } else { (char == '#').then_some(kind) };
        let below = random.usize(..depth.max(1));
        text += &inner.map_or(char.to_string(), |inner| random_type(random, inner, below));
    }
    text
}

#[test]
fn no_computed_type_differs_from_scalac() {
    let types = seeds(600).enumerate().map(|(number, mut random)| {
        let kind = b"TTTAAILFDSBB"[number % 12] as char;
        (random_type(&mut random, kind, 2), random_type(&mut random, kind, 0))
    });
    let (types, others): (Vec<String>, Vec<String>) = types.unzip();
    let mut queries = Vec::new();
    for ((ty, other), result) in types.iter().zip(others).zip(answers(DEFINITIONS, &types)) {
        let is_writable =
            !["stuck", "unknown", "Opaque", "Rest", "One", ".type", "["].iter().any(|it| result.contains(it));
        let is_constant = !result.contains(' ') || result.starts_with('(') && ty.starts_with("Tuple");
        queries.push(if is_writable && is_constant {
            format!("{ty} =:= {result}")
        } else {
            format!("{ty} <: {other}")
        });
    }
    let [no, yes] = oracle::compare(DEFINITIONS, &queries);
    assert!(yes > queries.len() / 2 && no + yes > queries.len() * 19 / 20, "{yes} true and {no} false");
}
