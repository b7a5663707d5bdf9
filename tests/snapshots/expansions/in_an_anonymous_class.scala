val gauge = new AnyRef:
  sealed opaque type Level = Int { case n if n > 0 => type High }
