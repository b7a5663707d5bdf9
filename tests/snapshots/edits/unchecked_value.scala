import declared.*

def first(pair: (Bit, Int)): Int =
  val (Off | On, count) = pair
  count
