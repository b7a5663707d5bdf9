package sealedgen

import java.io.{ByteArrayInputStream, ByteArrayOutputStream, IOException}
import java.nio.charset.StandardCharsets.UTF_8

/** A protocol buffer whose fields are numbers or bytes, as all are that hold a position in SemanticDB.
  *
  * A library would have to agree with the versions that the build tool and its other plugins bring.
  */
private[sealedgen] final class Message private (fields: Vector[(Int, Either[Long, Array[Byte]])]) {
  import Message._

  def has(field: Int): Boolean = fields.exists(_._1 == field)

  def number(field: Int): Int = fields.collectFirst { case (`field`, Left(value)) => value.toInt }.getOrElse(0)

  def withNumber(field: Int, value: Int): Message = replace(field, Left(value.toLong))

  def withText(field: Int, value: String): Message = replace(field, Right(value.getBytes(UTF_8)))

  /** Changes each message in a field, and drops those that give nothing. */
  def filter(field: Int)(change: Message => Option[Message]): Message = new Message(fields.flatMap {
    case (`field`, Right(bytes)) => change(parse(bytes)).toList.map(changed => field -> Right(changed.bytes))
    case other                   => List(other)
  })

  /** Changes each message in a field, and gives nothing if one of them does. */
  def require(field: Int)(change: Message => Option[Message]): Option[Message] =
    Some(filter(field)(change)).filter(_.size == size)

  def bytes: Array[Byte] = {
    val output = new ByteArrayOutputStream
    fields.foreach {
      case (field, Left(value)) =>
        writeNumber(output, field.toLong << 3 | NumberKind)
        writeNumber(output, value)
      case (field, Right(bytes)) =>
        writeNumber(output, field.toLong << 3 | BytesKind)
        writeNumber(output, bytes.length.toLong)
        output.write(bytes)
    }
    output.toByteArray
  }

  private def size = fields.length

  private def replace(field: Int, value: Either[Long, Array[Byte]]) =
    new Message(fields.filter(_._1 != field) :+ (field -> value))
}

private[sealedgen] object Message {
  private val NumberKind = 0
  private val BytesKind = 2

  def parse(bytes: Array[Byte]): Message = {
    val input = new ByteArrayInputStream(bytes)
    val fields = Vector.newBuilder[(Int, Either[Long, Array[Byte]])]
    while (input.available > 0) {
      val tag = readNumber(input).toInt
      val value = readNumber(input)
      (tag & 7) match {
        case NumberKind                            => fields += (tag >>> 3) -> Left(value)
        case BytesKind if value <= input.available => fields += (tag >>> 3) -> Right(input.readNBytes(value.toInt))
        case _                                     => throw new IOException("it has a field of an unknown form")
      }
    }
    new Message(fields.result())
  }

  private def readNumber(input: ByteArrayInputStream): Long = input.read() match {
    case -1                  => throw new IOException("it is cut short")
    case byte if byte < 0x80 => byte.toLong
    case byte                => (byte & 0x7f) | readNumber(input) << 7
  }

  private def writeNumber(output: ByteArrayOutputStream, value: Long): Unit =
    if (value >>> 7 == 0) output.write(value.toInt)
    else {
      output.write(value.toInt & 0x7f | 0x80)
      writeNumber(output, value >>> 7)
    }
}
