//! `BigInt` and `BigDecimal`, whose values are told apart by the constants that they are compared with.
