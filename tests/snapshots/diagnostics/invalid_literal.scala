import declared.*

val takenEarlier = Neg(0)
val refused = Small(10)
