import com.typesafe.tools.mima.core.IncompatibleSignatureProblem;
import com.typesafe.tools.mima.core.Problem;
import com.typesafe.tools.mima.lib.MiMaLib;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import scala.jdk.javaapi.CollectionConverters;

/** Prints what MiMa finds. The arguments are the old classes, the new classes, and the jars that both need. */
public class Mima {
  public static void main(String[] arguments) {
    List<File> files = Arrays.stream(arguments).map(File::new).toList();
    var jars = CollectionConverters.asScala(files.subList(2, files.size())).toList();
    var noAnnotations = CollectionConverters.asScala(List.<String>of()).toList();
    var mima = new MiMaLib(jars, MiMaLib.$lessinit$greater$default$2());
    var problems = mima.collectProblems(files.get(0), files.get(1), noAnnotations);
    for (Problem problem : CollectionConverters.asJava(problems)) {
      // sbt-mima-plugin leaves these out too: the JVM does not link by generic signatures.
      if (!(problem instanceof IncompatibleSignatureProblem)) {
        System.out.println(problem.description().apply("the new"));
      }
    }
  }
}
