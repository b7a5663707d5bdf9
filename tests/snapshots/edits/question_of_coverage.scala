import declared.*

def size(sizes: java.util.List[Small]) = sizes.get(0) match
  case Small(_) => "small"

def signs(all: java.util.List[Option[Pos | Neg]]) = all.stream.map[Int] {
  case Some(_: Pos) => 1
  case Some(_: Neg) => -1
  case None         => 0
}
