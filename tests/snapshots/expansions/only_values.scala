sealed opaque type Bit = Int {
  case 0 => val Off
  case 1 => val On
}
