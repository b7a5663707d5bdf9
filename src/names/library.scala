// What the tool knows of the standard library. It is read, never compiled; a test checks it against scalac.
// A class lists every ancestor that is in this file. `Predef` is folded into `scala`.
// Each block is parsed when one of its names is needed, and holds the companions and children of its classes.

package java.lang {
  class Object extends Any, Matchable
  trait Comparable[T]
  trait CharSequence
  final class String extends Comparable[String], CharSequence, java.io.Serializable {
    def length: Int
    def charAt(index: Int): Char
  }
  abstract class Enum[E] extends Comparable[E], java.io.Serializable { def ordinal(): Int }
  class Throwable extends java.io.Serializable
  class Exception extends Throwable
  class RuntimeException extends Exception
  object Character
  object Math {
    def abs(x: Int): Int
    def floorMod(x: Int, y: Int): Int
  }
}

// No class path holds the JDK.
package java.time {
  enum DayOfWeek extends Enum[DayOfWeek] { case MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY, SATURDAY, SUNDAY }
  enum Month extends Enum[Month] {
    case JANUARY, FEBRUARY, MARCH, APRIL, MAY, JUNE, JULY, AUGUST, SEPTEMBER, OCTOBER, NOVEMBER, DECEMBER
  }
}

package java.util.concurrent {
  enum TimeUnit extends Enum[TimeUnit] { case NANOSECONDS, MICROSECONDS, MILLISECONDS, SECONDS, MINUTES, HOURS, DAYS }
}

package java.io {
  trait Serializable extends Any
}

// Named only so that importing them hides Scala's. As abstract types of unknown bound, nothing is said about them.
package java.util {
  type List[A] = Unseen
  type Set[A] = Unseen
  type Map[K, V] = Unseen
  type Vector[A] = Unseen
  type Iterator[A] = Unseen
}

package java.math {
  type BigDecimal = Unseen
}

package scala.collection.mutable {
  type Iterable[A] = Unseen
  type Seq[A] = Unseen
  type IndexedSeq[A] = Unseen
  type Set[A] = Unseen
  type Map[K, V] = Unseen
}

package scala {
  abstract class Any
  trait Matchable extends Any
  abstract class AnyVal extends Any, Matchable
  final abstract class Nothing extends Any
  final abstract class Null extends Any, Matchable
  trait Singleton extends Any
  type AnyRef = java.lang.Object
  type Serializable = java.io.Serializable

  final abstract class Unit extends AnyVal
  final abstract class Boolean extends AnyVal
  final abstract class Byte extends AnyVal
  final abstract class Short extends AnyVal
  final abstract class Char extends AnyVal
  final abstract class Int extends AnyVal
  final abstract class Long extends AnyVal
  final abstract class Float extends AnyVal
  final abstract class Double extends AnyVal
  object Byte { final val MinValue = (-128).toByte; final val MaxValue = 127.toByte }
  object Short { final val MinValue = (-32768).toShort; final val MaxValue = 32767.toShort }
  object Char { final val MinValue = 0.toChar; final val MaxValue = 65535.toChar }
  object Int { final val MinValue = -2147483648; final val MaxValue = 2147483647 }
  object Long { final val MinValue = -9223372036854775808L; final val MaxValue = 9223372036854775807L }
  object Float {
    final val MinValue = -3.4028235e38f; final val MaxValue = 3.4028235e38f; final val MinPositiveValue = 1.4e-45f
    final val NaN = 0f / 0f; final val PositiveInfinity = 1f / 0f; final val NegativeInfinity = -1f / 0f
  }
  object Double {
    final val MinValue = -1.7976931348623157e308; final val MaxValue = 1.7976931348623157e308
    final val MinPositiveValue = 4.9e-324
    final val NaN = 0d / 0d; final val PositiveInfinity = 1d / 0d; final val NegativeInfinity = -1d / 0d
  }
}

package scala {
  trait Equals extends Any
  trait Product extends Any, Equals
  trait PartialFunction[-A, +B] extends Function1[A, B] {
    def andThen[C](k: PartialFunction[B, C]): PartialFunction[A, C]
    def compose[R](k: PartialFunction[R, A]): PartialFunction[R, B]
  }
  trait Function0[+R] { def apply(): R }
  trait Function1[-T1, +R] {
    def apply(v1: T1): R
    def andThen[A](g: R => A): T1 => A
    def compose[A](g: A => T1): A => R
  }
  trait Function2[-T1, -T2, +R] { def apply(v1: T1, v2: T2): R }
  trait Function3[-T1, -T2, -T3, +R] { def apply(v1: T1, v2: T2, v3: T3): R }
  trait Function4[-T1, -T2, -T3, -T4, +R] { def apply(v1: T1, v2: T2, v3: T3, v4: T4): R }
  trait Function5[-T1, -T2, -T3, -T4, -T5, +R] { def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5): R }
}

package scala {
  sealed trait Tuple extends Product
  sealed trait NonEmptyTuple extends Tuple
  sealed abstract class *:[+H, +T <: Tuple] extends NonEmptyTuple
  case object EmptyTuple extends Tuple
  type EmptyTuple = EmptyTuple.type
  final case class Tuple1[+T1](_1: T1)
      extends *:[T1, EmptyTuple]
  final case class Tuple2[+T1, +T2](_1: T1, _2: T2)
      extends *:[T1, T2 *: EmptyTuple]
  final case class Tuple3[+T1, +T2, +T3](_1: T1, _2: T2, _3: T3)
      extends *:[T1, T2 *: T3 *: EmptyTuple]
  final case class Tuple4[+T1, +T2, +T3, +T4](_1: T1, _2: T2, _3: T3, _4: T4)
      extends *:[T1, T2 *: T3 *: T4 *: EmptyTuple]
  final case class Tuple5[+T1, +T2, +T3, +T4, +T5](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5)
      extends *:[T1, T2 *: T3 *: T4 *: T5 *: EmptyTuple]
  final case class Tuple6[+T1, +T2, +T3, +T4, +T5, +T6](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6)
      extends *:[T1, T2 *: T3 *: T4 *: T5 *: T6 *: EmptyTuple]
  final case class Tuple7[+T1, +T2, +T3, +T4, +T5, +T6, +T7](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7)
      extends *:[T1, T2 *: T3 *: T4 *: T5 *: T6 *: T7 *: EmptyTuple]
}

package scala {
  sealed abstract class Option[+A] extends collection.IterableOnce[A], Product, Serializable {
    def get: A
    def getOrElse[B >: A](default: => B): B
    def orElse[B >: A](alternative: => Option[B]): Option[B]
    def map[B](f: A => B): Option[B]
    def flatMap[B](f: A => Option[B]): Option[B]
    def fold[B](ifEmpty: => B)(f: A => B): B
    def filter(p: A => Boolean): Option[A]
    def filterNot(p: A => Boolean): Option[A]
    def exists(p: A => Boolean): Boolean
    def forall(p: A => Boolean): Boolean
    def foreach[U](f: A => U): Unit
    def collect[B](pf: PartialFunction[A, B]): Option[B]
    def toRight[X](left: => X): Either[X, A]
    def toLeft[X](right: => X): Either[A, X]
    def toList: List[A]
  }
  final case class Some[+A](value: A) extends Option[A]
  case object None extends Option[Nothing]
  object Option {
    def apply[A](x: A): Option[A]
    def empty[A]: Option[A]
    def when[A](cond: Boolean)(a: => A): Option[A]
  }
}

package scala {
  final class Array[T] extends Serializable {
    def apply(i: Int): T
    def length: Int
  }
  object Array { def apply[T](xs: T*): Array[T] }
}

package scala {
  type IterableOnce[+A] = collection.IterableOnce[A]
  type Iterable[+A] = collection.Iterable[A]
  type Iterator[+A] = collection.Iterator[A]
  type Seq[+A] = collection.immutable.Seq[A]
  type IndexedSeq[+A] = collection.immutable.IndexedSeq[A]
  type List[+A] = collection.immutable.List[A]
  type ::[+A] = collection.immutable.::[A]
  type Vector[+A] = collection.immutable.Vector[A]
  type LazyList[+A] = collection.immutable.LazyList[A]
  type Set[A] = collection.immutable.Set[A]
  type Map[K, +V] = collection.immutable.Map[K, V]
  type Either[+A, +B] = util.Either[A, B]
  type Left[+A, +B] = util.Left[A, B]
  type Right[+A, +B] = util.Right[A, B]
  type BigInt = math.BigInt
  type BigDecimal = math.BigDecimal
  val BigInt = math.BigInt
  val BigDecimal = math.BigDecimal
  val Seq = collection.immutable.Seq
  val IndexedSeq = collection.immutable.IndexedSeq
  val List = collection.immutable.List
  val Nil = collection.immutable.Nil
  val :: = collection.immutable.::
  val Vector = collection.immutable.Vector
  val LazyList = collection.immutable.LazyList
  val Set = collection.immutable.Set
  val Map = collection.immutable.Map
  val Left = util.Left
  val Right = util.Right
  object +:
  object :+
  object #::
}

package scala.math {
  def abs(x: Int): Int
  def floorMod(x: Int, y: Int): Int
  final class BigInt extends Comparable[BigInt], Serializable
  final class BigDecimal extends Comparable[BigDecimal], Serializable
  object BigInt
  object BigDecimal
}

package scala.concurrent {
  trait Future[+T] {
    def map[S](f: T => S): Future[S]
    def flatMap[S](f: T => Future[S]): Future[S]
    def foreach[U](f: T => U): Unit
    def onComplete[U](f: scala.util.Try[T] => U): Unit
  }
}

package scala.reflect {
  trait Enum extends Any, Product, Serializable { def ordinal: Int }
}

package scala.util {
  sealed abstract class Either[+A, +B] extends Product, Serializable {
    def map[C](f: B => C): Either[A, C]
    def flatMap[A1 >: A, C](f: B => Either[A1, C]): Either[A1, C]
    def fold[C](fa: A => C, fb: B => C): C
    def exists(p: B => Boolean): Boolean
    def forall(p: B => Boolean): Boolean
    def foreach[U](f: B => U): Unit
    def getOrElse[C >: B](or: => C): C
    def toOption: Option[B]
    def swap: Either[B, A]
  }
  final case class Left[+A, +B](value: A) extends Either[A, B]
  final case class Right[+A, +B](value: B) extends Either[A, B]

  sealed abstract class Try[+T] extends Product, Serializable {
    def get: T
    def map[U](f: T => U): Try[U]
    def flatMap[U](f: T => Try[U]): Try[U]
    def fold[U](fa: Throwable => U, fb: T => U): U
    def filter(p: T => Boolean): Try[T]
    def foreach[U](f: T => U): Unit
    def toOption: Option[T]
    def toEither: Either[Throwable, T]
  }
  final case class Success[+T](value: T) extends Try[T]
  final case class Failure[+T](exception: Throwable) extends Try[T]
  object Try { def apply[T](r: => T): Try[T] }
}

package scala.collection {
  trait IterableOnce[+A] extends Any { def iterator: Iterator[A] }
  trait IterableOnceOps[+A, +CC[_], +C] extends Any {
    def map[B](f: A => B): CC[B]
    def flatMap[B](f: A => IterableOnce[B]): CC[B]
    def collect[B](pf: PartialFunction[A, B]): CC[B]
    def collectFirst[B](pf: PartialFunction[A, B]): Option[B]
    def filter(p: A => Boolean): C
    def filterNot(p: A => Boolean): C
    def take(n: Int): C
    def drop(n: Int): C
    def takeWhile(p: A => Boolean): C
    def dropWhile(p: A => Boolean): C
    def span(p: A => Boolean): (C, C)
    def zipWithIndex: CC[(A, Int)]
    def foreach[U](f: A => U): Unit
    def exists(p: A => Boolean): Boolean
    def forall(p: A => Boolean): Boolean
    def count(p: A => Boolean): Int
    def find(p: A => Boolean): Option[A]
    def foldLeft[B](z: B)(op: (B, A) => B): B
    def foldRight[B](z: B)(op: (A, B) => B): B
    def reduce[B >: A](op: (B, B) => B): B
    def maxBy[B](f: A => B): A
    def minBy[B](f: A => B): A
    def reduceLeft[B >: A](op: (B, A) => B): B
    def scanLeft[B](z: B)(op: (B, A) => B): CC[B]
    def tapEach[U](f: A => U): C
    def size: Int
    def toList: List[A]
    def toSeq: immutable.Seq[A]
    def toVector: Vector[A]
  }
  trait Iterator[+A] extends IterableOnce[A], IterableOnceOps[A, Iterator, Iterator[A]] { def next(): A }
  trait IterableOps[+A, +CC[_], +C] extends Any, IterableOnce[A], IterableOnceOps[A, CC, C] {
    def head: A
    def last: A
    def tail: C
    def init: C
    def headOption: Option[A]
    def lastOption: Option[A]
    def zip[B](that: IterableOnce[B]): CC[(A, B)]
    def partition(p: A => Boolean): (C, C)
    def partitionMap[L, R](f: A => Either[L, R]): (CC[L], CC[R])
    def groupBy[K](f: A => K): immutable.Map[K, C]
  }
  trait Iterable[+A] extends IterableOps[A, Iterable, Iterable[A]]
  trait SeqOps[+A, +CC[_], +C] extends Any, IterableOps[A, CC, C] {
    def apply(i: Int): A
    def length: Int
    def reverse: C
    def distinct: C
    def sorted: C
    def sortWith(lt: (A, A) => Boolean): C
    def sortBy[B](f: A => B): C
    def indexWhere(p: A => Boolean): Int
  }
  trait Seq[+A] extends Iterable[A], PartialFunction[Int, A], SeqOps[A, Seq, Seq[A]], Equals
  object Seq
  trait Set[A] extends Iterable[A], Function1[A, Boolean], IterableOps[A, Set, Set[A]], Equals
  trait Map[K, +V] extends Iterable[(K, V)], PartialFunction[K, V], IterableOps[(K, V), Iterable, Map[K, V]], Equals {
    def get(key: K): Option[V]
    def keys: Iterable[K]
    def values: Iterable[V]
  }
}

package scala.collection.immutable {
  import scala.collection.{IterableOps, SeqOps}

  trait Iterable[+A] extends scala.collection.Iterable[A], IterableOps[A, Iterable, Iterable[A]]
  trait Seq[+A] extends Iterable[A], scala.collection.Seq[A], SeqOps[A, Seq, Seq[A]]
  trait IndexedSeq[+A] extends Seq[A], SeqOps[A, IndexedSeq, IndexedSeq[A]]
  sealed abstract class List[+A] extends Seq[A], SeqOps[A, List, List[A]], Serializable {
    def ::[B >: A](elem: B): List[B]
  }
  final case class ::[+A](head: A, private val next: List[A]) extends List[A]
  case object Nil extends List[Nothing]
  // Really sealed, with children that are all final and private.
  final abstract class Vector[+A] extends IndexedSeq[A], SeqOps[A, Vector, Vector[A]], Serializable
  final class LazyList[+A] extends Seq[A], SeqOps[A, LazyList, LazyList[A]], Serializable
  trait Set[A] extends Iterable[A], scala.collection.Set[A], IterableOps[A, Set, Set[A]]
  trait Map[K, +V] extends Iterable[(K, V)], scala.collection.Map[K, V], IterableOps[(K, V), Iterable, Map[K, V]]
  object Seq {
    def apply[A](elems: A*): Seq[A]
    def empty[A]: Seq[A]
  }
  object IndexedSeq {
    def apply[A](elems: A*): IndexedSeq[A]
    def empty[A]: IndexedSeq[A]
  }
  object List {
    def apply[A](elems: A*): List[A]
    def empty[A]: List[A]
  }
  object Vector {
    def apply[A](elems: A*): Vector[A]
    def empty[A]: Vector[A]
  }
  object LazyList {
    def apply[A](elems: A*): LazyList[A]
    def empty[A]: LazyList[A]
  }
  object Map { def apply[K, V](elems: (K, V)*): Map[K, V] }
  object Set {
    def apply[A](elems: A*): Set[A]
    def empty[A]: Set[A]
  }
}
