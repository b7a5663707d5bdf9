def isPrime(n: Int): Boolean = BigInt(n).isProbablePrime(10)

sealed type Whole = Int {
  case n if isPrime(n)      => type Prime
  case n if !isPrime(n + 1) => type Other
}
