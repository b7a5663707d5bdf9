sealed type Digit = Char {
  case c if c.isDigit => type Numeral
  case _              =>
}
