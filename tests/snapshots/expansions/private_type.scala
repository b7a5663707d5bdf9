object Engine:
  private sealed opaque type Gear = Int { case 0 => val Neutral }
