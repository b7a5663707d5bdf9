package parsing

import java.nio.file.{Files, Path}
import org.openjdk.jmh.annotations.*
import upickle.core.{NoOpVisitor, Visitor}

def file: Array[Byte] = Files.readAllBytes(Path.of(System.getProperty("json")))

@main def allReadAlike(): Unit =
  val parsers = List(ujson.original.ByteArrayParser, ujson.transparent.ByteArrayParser, ujson.hidden.ByteArrayParser)
  assert(parsers.forall(_.transform(file, ujson.Value) == ujson.read(file)))

@State(Scope.Thread)
abstract class Parsing(visitor: Visitor[?, ?]):
  private val json: Array[Byte] = file

  @Benchmark def original: Any = ujson.original.ByteArrayParser.transform(json, visitor)

  @Benchmark def transparent: Any = ujson.transparent.ByteArrayParser.transform(json, visitor)

  @Benchmark def hidden: Any = ujson.hidden.ByteArrayParser.transform(json, visitor)

class Validating extends Parsing(NoOpVisitor)

class Reading extends Parsing(ujson.Value)
