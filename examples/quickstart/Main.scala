package quickstart

/** Remove an arm, and sealed-gen names the case that is missing. */
def describe(n: Num): String = n match
  case Zero   => "zero"
  case _: Pos => "positive"
  case _: Neg => "negative"

/** No check is needed here: only a positive number is a `Pos`. */
def share(total: Int, people: Pos): Int = total / people

object Main:
  def main(args: Array[String]): Unit =
    for n <- List(-5, 0, 7) do println(s"$n is ${describe(n)}")
    for people <- List(4, 0) do println(Pos.either(people).map(share(100, _)))
