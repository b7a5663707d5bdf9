enum Weekday { case Mon, Sun }

sealed type Day = Weekday {
  case Weekday.Sun => val Rest
  case _           => type Work
}
