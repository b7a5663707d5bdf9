// flags: --matches
import declared.*

def complete(bit: Option[Bit]) = bit match
  case Some(Off | On) => 1
  case None           => 0

def ofUnknownType = java.util.List.of().get(0) match
  case Some(On) => 1

def partial(bits: List[Bit]) = bits.collect { case On => 1 }

def ofUnknownTotality = library.run { case On => 1 }
