sealed opaque type Age = Int derives Ordering, cats.Show, io.circe.Codec, org.scalacheck.Arbitrary:
  case n if n >= 18 => type Adult
