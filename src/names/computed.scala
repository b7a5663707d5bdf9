
// What the standard library computes with types. Bounds of parameters are left out where no answer depends on them.

package scala {
  abstract class <:<[-From, +To] extends Function1[From, To], Serializable
  abstract class =:=[From, To] extends <:<[From, To]

  object Tuple {
    import scala.compiletime.ops.int.S
    type Head[T] = T match { case h *: _ => h }
    type Tail[T] <: Tuple = T match { case _ *: t => t }
    type Last[T] = T match { case h *: EmptyTuple => h; case _ *: t => Last[t] }
    type Init[T] <: Tuple = T match { case _ *: EmptyTuple => EmptyTuple; case h *: t => h *: Init[t] }
    type Size[T] <: Int = T match { case EmptyTuple => 0; case h *: t => S[Size[t]] }
    type Elem[T, N] = T match { case h *: t => N match { case 0 => h; case S[n] => Elem[t, n] } }
    type Append[T, A] <: NonEmptyTuple = T match { case EmptyTuple => A *: EmptyTuple; case h *: t => h *: Append[t, A] }
    type :*[T, A] = Append[T, A]
    type Concat[T, +U] <: Tuple = T match { case EmptyTuple => U; case h *: t => h *: Concat[t, U] }
    type ++[T, +U] = Concat[T, U]
    type Reverse[T] = ReverseOnto[T, EmptyTuple]
    type ReverseOnto[T, +U] <: Tuple = T match { case h *: t => ReverseOnto[t, h *: U]; case EmptyTuple => U }
    type Take[T, N] <: Tuple = N match {
      case 0 => EmptyTuple
      case S[n] => T match { case EmptyTuple => EmptyTuple; case h *: t => h *: Take[t, n] }
    }
    type Drop[T, N] <: Tuple = N match {
      case 0 => T
      case S[n] => T match { case EmptyTuple => EmptyTuple; case h *: t => Drop[t, n] }
    }
    type Split[T, N] = (Take[T, N], Drop[T, N])
    type Zip[T, U] <: Tuple = (T, U) match { case (h *: t, g *: u) => (h, g) *: Zip[t, u]; case _ => EmptyTuple }
    type Fold[T, Z, F[_, _]] = T match { case EmptyTuple => Z; case h *: t => F[h, Fold[t, Z, F]] }
    type Union[T] = Fold[T, Nothing, [a, b] =>> a | b]
    type Map[T, F[_]] <: Tuple = T match { case EmptyTuple => EmptyTuple; case h *: t => F[h] *: Map[t, F] }
    type FlatMap[T, F[_]] <: Tuple = T match { case EmptyTuple => EmptyTuple; case h *: t => Concat[F[h], FlatMap[t, F]] }
    type Filter[T, P[_]] <: Tuple = T match {
      case EmptyTuple => EmptyTuple
      case h *: t => P[h] match { case true => h *: Filter[t, P]; case false => Filter[t, P] }
    }
    type InverseMap[T, F[_]] <: Tuple = T match { case F[h] *: t => h *: InverseMap[t, F]; case EmptyTuple => EmptyTuple }
    type IsMappedBy[F[_]] = [T] =>> T =:= Map[InverseMap[T, F], F]
    type Contains[T, A] <: Boolean = T match { case A *: _ => true; case _ *: t => Contains[t, A]; case EmptyTuple => false }
    type Disjoint[T, U] <: Boolean = T match {
      case h *: t => Contains[U, h] match { case true => false; case false => Disjoint[t, U] }
      case EmptyTuple => true
    }
  }
}

package scala.compiletime.ops.any {
  type ==[X, Y] <: Boolean; type !=[X, Y] <: Boolean; type IsConst[X] <: Boolean; type ToString[X] <: String
}

package scala.compiletime.ops.boolean {
  type ![X] <: Boolean; type ^[X, Y] <: Boolean; type &&[X, Y] <: Boolean; type ||[X, Y] <: Boolean
}

package scala.compiletime.ops.int {
  type +[X, Y] <: Int; type -[X, Y] <: Int; type *[X, Y] <: Int; type /[X, Y] <: Int; type %[X, Y] <: Int
  type Min[X, Y] <: Int; type Max[X, Y] <: Int; type <<[X, Y] <: Int; type >>[X, Y] <: Int; type >>>[X, Y] <: Int
  type ^[X, Y] <: Int; type BitwiseAnd[X, Y] <: Int; type BitwiseOr[X, Y] <: Int
  type <[X, Y] <: Boolean; type >[X, Y] <: Boolean; type <=[X, Y] <: Boolean; type >=[X, Y] <: Boolean
  type Abs[X] <: Int; type Negate[X] <: Int
  type ToLong[X] <: Long; type ToFloat[X] <: Float; type ToDouble[X] <: Double
  type S[N <: Int] <: Int; type ToString[X] <: String; type NumberOfLeadingZeros[X] <: Int
}

package scala.compiletime.ops.long {
  type +[X, Y] <: Long; type -[X, Y] <: Long; type *[X, Y] <: Long; type /[X, Y] <: Long; type %[X, Y] <: Long
  type Min[X, Y] <: Long; type Max[X, Y] <: Long; type <<[X, Y] <: Long; type >>[X, Y] <: Long; type >>>[X, Y] <: Long
  type ^[X, Y] <: Long; type BitwiseAnd[X, Y] <: Long; type BitwiseOr[X, Y] <: Long
  type <[X, Y] <: Boolean; type >[X, Y] <: Boolean; type <=[X, Y] <: Boolean; type >=[X, Y] <: Boolean
  type Abs[X] <: Long; type Negate[X] <: Long
  type ToInt[X] <: Int; type ToFloat[X] <: Float; type ToDouble[X] <: Double
  type NumberOfLeadingZeros[X] <: Int
}

package scala.compiletime.ops.float {
  type +[X, Y] <: Float; type -[X, Y] <: Float; type *[X, Y] <: Float; type /[X, Y] <: Float; type %[X, Y] <: Float
  type Min[X, Y] <: Float; type Max[X, Y] <: Float
  type <[X, Y] <: Boolean; type >[X, Y] <: Boolean; type <=[X, Y] <: Boolean; type >=[X, Y] <: Boolean
  type Abs[X] <: Float; type Negate[X] <: Float
  type ToInt[X] <: Int; type ToLong[X] <: Long; type ToDouble[X] <: Double
}

package scala.compiletime.ops.double {
  type +[X, Y] <: Double; type -[X, Y] <: Double; type *[X, Y] <: Double; type /[X, Y] <: Double
  type %[X, Y] <: Double; type Min[X, Y] <: Double; type Max[X, Y] <: Double
  type <[X, Y] <: Boolean; type >[X, Y] <: Boolean; type <=[X, Y] <: Boolean; type >=[X, Y] <: Boolean
  type Abs[X] <: Double; type Negate[X] <: Double
  type ToInt[X] <: Int; type ToLong[X] <: Long; type ToFloat[X] <: Float
}

package scala.compiletime.ops.string {
  type +[X, Y] <: String; type Length[X] <: Int; type Matches[X, Y] <: Boolean
  type Substring[X, From, Until] <: String; type CharAt[X, At] <: Char
}
