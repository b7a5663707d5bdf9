sealed opaque type Deadline = java.time.Instant { case t if t.getEpochSecond > 0 => type Future }
