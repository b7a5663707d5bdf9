import declared.*

val braces: library.Handler = { case On => 1 }

val indented: library.Handler =
  case On => 1
