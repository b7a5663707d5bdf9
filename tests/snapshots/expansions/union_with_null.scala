sealed type Id = Int | String | Null {
  case null      => val Missing
  case _: Int    => type Number
  case _: String => type Label
}
