package matches

import scala.util.Random

final val Size = 1024

inline def total[A](values: Array[A])(inline score: A => Int): Int =
  var sum = 0
  var i = 0
  while i < values.length do
    sum += score(values(i))
    i += 1
  sum

def samples[A: scala.reflect.ClassTag](next: Random => A): Array[A] =
  val random = Random(1)
  Array.fill(Size)(next(random))

def signedSamples: Array[Int] = samples(random => if random.nextInt(8) == 0 then 0 else random.between(-99999, 99999))
