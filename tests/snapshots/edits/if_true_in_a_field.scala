import declared.*

sealed trait Message[+A]
case class Send[A](body: A) extends Message[A]

def level(message: Message[Bit]): Int = message match
  case Send(Off) => 0
  case Send(On)  => 1
