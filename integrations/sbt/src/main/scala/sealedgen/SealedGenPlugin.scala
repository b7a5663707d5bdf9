package sealedgen

import java.nio.file.Path

import sbt._
import sbt.Keys._
import sbt.internal.util.MessageOnlyException
import sjsonnew.shaded.scalajson.ast.unsafe.{JArray, JNumber, JObject, JString, JValue}
import sjsonnew.support.scalajson.unsafe.Parser

/** Compiles the expansion of each file that uses sealed types in place of that file. */
object SealedGenPlugin extends AutoPlugin {
  override def trigger = allRequirements
  override def requires = plugins.JvmPlugin

  object autoImport {
    val sealedGenBinary = settingKey[String]("The sealed-gen command: a name to find on PATH, or a path.")
    val sealedGenDiff = taskKey[Unit]("Prints the patch from the sources to the code that sealed-gen generates.")
  }
  import autoImport._

  private val sealedGenOriginals = taskKey[Seq[File]]("The sources as written.").withRank(KeyRanks.Invisible)
  private val sealedGenRoots = taskKey[Seq[Path]]("The sources as arguments.").withRank(KeyRanks.Invisible)
  private val sealedGenJob = taskKey[Job]("What to ask of sealed-gen.").withRank(KeyRanks.Invisible)
  private val sealedGenOutcome = taskKey[Outcome]("Runs sealed-gen.").withRank(KeyRanks.Invisible)

  override def globalSettings: Seq[Setting[_]] = Seq(sealedGenBinary := "sealed-gen")

  override def projectSettings: Seq[Setting[_]] = Seq(Compile, Test).flatMap(inConfig(_)(configSettings))

  private def configSettings: Seq[Setting[_]] = Seq(
    unmanagedSources / includeFilter := (unmanagedSources / includeFilter).value || "*.sealed",
    sealedGenOriginals := (unmanagedSources.value ++ managedSources.value).distinct,
    sealedGenRoots := Job.roots(sourceDirectories.value.map(absolute), sealedGenOriginals.value.map(absolute)),
    sealedGenJob := Job(sealedGenRoots.value, context.value, scalaVersion.value, (compile / scalacOptions).value),
    sealedGenOutcome := {
      val out = crossTarget.value / "sealed-gen" / Defaults.nameForSrc(configuration.value.name)
      tool.value.generate(sealedGenJob.value, absolute(out))
    },
    sources := {
      val outcome = sealedGenOutcome.value
      reporting.value.beforeCompiling(sealedGenOriginals.value.map(absolute))
      sources.value.map(file => outcome.replacements.get(absolute(file)).fold(file)(_.toFile))
    },
    manipulateBytecode := {
      val result = manipulateBytecode.value
      reporting.value.afterCompiling(result.analysis)
      result
    },
    sourcePositionMappers += Positions.toOriginal(sealedGenOutcome.value, sealedGenJob.value.encoding),
    packageSrc / sources := sealedGenOriginals.value,
    sealedGenDiff := tool.value.diff(sealedGenJob.value).fold(why => throw new MessageOnlyException(why), print)
  )

  private def tool = Def.setting {
    val binary = sealedGenBinary.value
    val root = (ThisBuild / baseDirectory).value
    val path = if (file(binary).getName == binary) binary else IO.resolve(root, file(binary))
    new Tool(path.toString, sys.env.getOrElse("PATH", ""), text => plain(Parser.parseUnsafe(text)))
  }

  private def reporting = Def.task {
    val reporter = (compile / bspReporter).value
    new Reporting(sealedGenOutcome.value, sealedGenJob.value.encoding, reporter, fileConverter.value)
  }

  /** The sources of every configuration on this one's class path, in this project and in others. */
  private def context: Def.Initialize[Task[Seq[Path]]] = Def.taskDyn {
    val self = (thisProjectRef.value, configuration.value.name)
    val visible =
      Classpaths.interSort(self._1, classpathConfiguration.value, settingsData.value, buildDependencies.value)
    val roots = visible.collect {
      case (project, config) if (project, config) != self && Seq(Compile.name, Test.name).contains(config) =>
        (project / ConfigKey(config) / sealedGenRoots) ?? Nil
    }
    roots.join(_.join.map(_.flatten.distinct))
  }

  private def absolute(file: File): Path = file.toPath.toAbsolutePath.normalize

  private def plain(json: JValue): Any = json match {
    case JObject(fields) => fields.map(field => field.field -> plain(field.value)).toMap
    case JArray(items)   => items.toList.map(plain)
    case JString(text)   => text
    case JNumber(digits) => digits.toDouble
    case other           => other
  }
}
