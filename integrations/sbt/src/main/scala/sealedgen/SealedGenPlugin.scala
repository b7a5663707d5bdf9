package sealedgen

import java.nio.file.Path

import scala.collection.concurrent.TrieMap

import lmcoursier.CoursierDependencyResolution
import sbt._
import sbt.Keys._
import sbt.internal.util.MessageOnlyException
import sbt.librarymanagement.{UnresolvedWarningConfiguration, UpdateConfiguration}

/** Compiles the expansion of each file that uses sealed types in place of that file. */
object SealedGenPlugin extends AutoPlugin {
  override def trigger = allRequirements
  override def requires = plugins.JvmPlugin

  object autoImport {
    val sealedGenBinary = settingKey[String]("The sealed-gen command: a path, or a name to find on PATH.")
    val sealedGenDiff = taskKey[Unit]("Prints the patch from the sources to the code that sealed-gen generates.")
  }
  import autoImport._

  private val sealedGenCopies = settingKey[TrieMap[Path, Copy]]("Copies by their paths.").withRank(KeyRanks.Invisible)
  private val sealedGenRoot = settingKey[File]("The build's root.").withRank(KeyRanks.Invisible)
  private val sealedGenOriginals = taskKey[Seq[File]]("The sources as written.").withRank(KeyRanks.Invisible)
  // Not of paths, which sbt would take for the task's output files.
  private val sealedGenPaths = taskKey[Seq[File]]("The sources as arguments.").withRank(KeyRanks.Invisible)
  private val sealedGenJob = taskKey[Job]("What to ask of sealed-gen.").withRank(KeyRanks.Invisible)
  private val sealedGenOutcome = taskKey[(Job, Outcome)]("Runs sealed-gen.").withRank(KeyRanks.Invisible)
  private val sealedGenReport = taskKey[Unit]("Shows the diagnostics to editors.").withRank(KeyRanks.Invisible)
  private val sealedGenBloop = taskKey[Unit]("Tells Bloop how to compile.").withRank(KeyRanks.Invisible)

  // sbt-bloop's keys, by their names, since most builds do not have that plugin.
  private val bloopPostGenerate = TaskKey[Unit]("bloopPostGenerate")
  private val bloopConfigDir = SettingKey[File]("bloopConfigDir")
  private val bloopTargetName = SettingKey[String]("bloopTargetName")

  override def globalSettings: Seq[Setting[_]] =
    Seq(sealedGenBinary := Executable.Name, sealedGenCopies := TrieMap.empty)

  override def projectSettings: Seq[Setting[_]] = Seq(
    sealedGenRoot := (ThisBuild / baseDirectory).value,
    sourcePositionMappers += Positions.toOriginal(sealedGenCopies.value.get) _,
    sourceFilter
  ) ++ Seq(Compile, Test).flatMap(inConfig(_)(sourceFilter +: forScaladoc)) ++ inEachConfiguration ++ inEachCompile

  private def forScaladoc: Seq[Setting[_]] = Seq(
    doc / sources := (compile / sources).value,
    doc / tastyFiles := {
      val (compiled, (_, outcome)) = ((doc / tastyFiles).value, (compile / sealedGenOutcome).value)
      val (classes, folder) = (absolute(classDirectory.value), workFolder.value.resolve("scaladoc"))
      if (compiled.isEmpty || outcome.copies.isEmpty) compiled
      else Scaladoc.prepare(classes, outcome.copies, folder).map(_.toFile)
    }
  )

  private def workFolder =
    Def.setting(absolute(crossTarget.value / "sealed-gen" / s"${configuration.value.name}-module"))

  private def sourceFilter = unmanagedSources / includeFilter :=
    ((unmanagedSources / includeFilter).value || "*.sealed") -- new SimpleFileFilter(isGenerated)

  /** A build's own configurations are set up after any plugin, and would overwrite its settings. So these are derived
    * wherever their `trigger` is defined, and set only keys that sbt itself does not define there.
    */
  private def derive(task: ScopeAxis[AttributeKey[_]], trigger: Scoped)(setting: Setting[_]): Setting[_] = Def.derive(
    setting,
    filter = scope => scope.config.isSelect && scope.task == task,
    trigger = _ == trigger.key
  )

  private def inEachConfiguration: Seq[Setting[_]] = Seq(
    derive(Zero, sources)(sealedGenOriginals := sources.value.filterNot(isGenerated).distinct),
    derive(Zero, sealedGenOriginals) {
      sealedGenPaths := Job
        .paths(sourceDirectories.value.map(absolute), sealedGenOriginals.value.map(absolute))
        .map(_.toFile)
    },
    derive(Zero, sealedGenPaths) {
      sealedGenJob := {
        val classpath = dependencyPicklePath.value.map(entry => fileConverter.value.toPath(entry.data).toAbsolutePath)
        jobWithoutClasspath.value.copy(classpath = classpath)
      }
    },
    derive(Zero, bloopPostGenerate)(sealedGenBloop := exportToBloop.triggeredBy(bloopPostGenerate).value),
    derive(Zero, sealedGenJob) {
      sealedGenDiff := tool.value.diff(sealedGenJob.value).fold(why => throw new MessageOnlyException(why), print)
    }
  )

  /** Only `compile` sees the copies, so `sources` is as the build left it for every other task. */
  private def inEachCompile: Seq[Setting[_]] = Seq(
    derive(Select(compile.key), bspReporter) {
      sealedGenOutcome := {
        val job = sealedGenJob.value.copy(scalacOptions = scalacOptions.value)
        val folders = Folders(absolute(sealedGenRoot.value), workFolder.value, absolute(sourceManaged.value))
        val outcome = tool.value.generate(job, folders, trailer = _ => "")
        val log = streams.value.log
        outcome.notes.foreach(log.warn(_))
        sealedGenCopies.value ++= outcome.copies.map(copy => copy.path -> copy)
        new Reporting(outcome, job.encoding, bspReporter.value, fileConverter.value)
          .beforeCompiling(sealedGenOriginals.value.map(absolute))
        (job, outcome)
      }
    }
  ) ++ Seq[Setting[_]](
    sources := {
      val (_, outcome) = sealedGenOutcome.value
      sealedGenOriginals.value.map(file => outcome.compiled(absolute(file)).toFile)
    },
    compilers := {
      val (job, outcome) = sealedGenOutcome.value
      val (plain, log) = (compilers.value, streams.value.log)
      if (outcome.copies.isEmpty) plain
      else plain.withScalac(new CompilerOfCopies(plain.scalac, job, outcome, log.warn(_)))
    },
    sealedGenReport := Def
      .task {
        val (job, outcome) = sealedGenOutcome.value
        new Reporting(outcome, job.encoding, bspReporter.value, fileConverter.value).afterCompiling(compile.value)
      }
      .triggeredBy(compile)
      .value
  ).map(derive(Select(compile.key), sealedGenOutcome))

  private def jobWithoutClasspath = Def.task {
    Job(
      name = s"${thisProjectRef.value.project}/${configuration.value.name}",
      sources = sealedGenPaths.value.map(absolute),
      context = context.value.diff(sealedGenPaths.value).map(absolute),
      classpath = Nil,
      scalaVersion = scalaVersion.value,
      scalacOptions = scalacOptions.value
    )
  }

  /** The class path has only jars, since an import compiles nothing. The tool reads other modules as context. */
  private def exportToBloop = Def.task {
    val job = jobWithoutClasspath.value.copy(classpath = externalDependencyClasspath.value.map(it => absolute(it.data)))
    val (bloop, name, log) = (absolute(bloopConfigDir.value), bloopTargetName.value, streams.value.log)
    val (config, found) = (bloop.resolve(s"$name.json"), executable.value)
    val (root, work) = (absolute(sealedGenRoot.value), workFolder.value.resolve("bloop"))
    if (job.isSupported && config.toFile.exists) {
      val binary = found.locate.fold(why => throw new MessageOnlyException(why), _.getAbsolutePath)
      val folder = bloop.resolve("sealed-gen").resolve(name)
      val exported = BloopExport(folder, config, root, absolute(target.value), work, binary, job, replaced = Nil)
      val replaced = BloopGenerator.update(exported, isImport = true)
      if (replaced.nonEmpty)
        log.warn(
          s"Bloop will compile copies of ${replaced.map(_.getFileName).mkString(", ")}, so an editor shows scalac's " +
            "messages in the copies, and knows less about the originals. To avoid that, make sbt the build server. " +
            "In Metals, run the command 'Switch build server'."
        )
    }
  }

  private def tool = Def.task(new Tool(executable.value, JsonTree.parse))

  private def executable = Def.task {
    // The repository that served this plugin may be named only in `project/plugins.sbt`.
    val ofPlugins = loadedBuild.value.units(thisProjectRef.value.build).unit.plugins.pluginData.resolvers.toSeq.flatten
    val coursier = csrConfiguration.value
    val log = streams.value.log
    def resolve(classifier: String) = {
      val resolvers = (coursier.resolvers ++ ofPlugins).distinct
      val resolution = CoursierDependencyResolution(coursier.withResolvers(resolvers).withAutoScalaLibrary(false))
      val artifact = Artifact(Executable.Name, "exe", "exe", classifier)
      val module =
        resolution.wrapDependencyInModule((Release.Group % Executable.Name % Release.Version).artifacts(artifact))
      val report = resolution.update(module, UpdateConfiguration(), UnresolvedWarningConfiguration(), log)
      val files = report.fold(warning => throw warning.resolveException, _.allFiles)
      files.find(_.ext == "exe").getOrElse(sys.error("No repository has it for this system."))
    }
    new Executable(sealedGenBinary.value, sealedGenRoot.value, sys.env, resolve)
  }

  /** The sources of every configuration on this one's class path, in this project and in others. */
  private def context: Def.Initialize[Task[Seq[File]]] = Def.taskDyn {
    val settings = settingsData.value
    val visible =
      Classpaths.interSort(thisProjectRef.value, classpathConfiguration.value, settings, buildDependencies.value)
    // Looked up by hand, since a derived setting has every key that it mentions moved to its own scope.
    val paths = visible.flatMap { case (project, config) =>
      (project / ConfigKey(config) / sealedGenPaths).get(settings)
    }
    Def.valueStrict(paths.join.map(_.flatten.distinct))
  }

  private def absolute(file: File): Path = file.toPath.toAbsolutePath.normalize

  private def isGenerated(file: File): Boolean = Folders.isGenerated(file.toPath)
}
