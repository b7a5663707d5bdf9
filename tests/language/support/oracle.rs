//! scalac's own answers to the queries of `sealed-gen type`.

use super::jvm::Scalac;

/// Compiles if the query holds. A type is disjoint from another if a match type passes over it.
fn proof(query: &str) -> String {
    let relation = [" <: ", " =:= ", " disjoint "].into_iter().find_map(|sign| {
        let mut places = query.match_indices(sign).map(|(at, _)| at);
        let at = places
            .find(|&at| query[..at].matches(['[', '(', '{']).count() == query[..at].matches([']', ')', '}']).count())?;
        Some((sign, &query[..at], &query[at + sign.len()..]))
    });
    match relation.unwrap() {
        (" <: ", left, right) => format!("summon[({left}) <:< ({right})]"),
        (" =:= ", left, right) => format!("summon[({left}) =:= ({right})]"),
        (_, left, right) => format!("summon[Passes[{left}, {right}] =:= true]"),
    }
}

/// Asserts that each `true` and `false` of the tool is scalac's, and gives how many of each there were.
pub fn compare(definitions: &str, queries: &[String]) -> [usize; 2] {
    let chunks = queries.chunks(200).enumerate().map(|(number, chunk)| {
        let checks: Vec<String> = chunk.iter().map(|query| format!("  typeChecks({:?})", proof(query))).collect();
        format!("object Chunk{number} {{ def answers = List(\n{}) }}\n", checks.join(",\n"))
    });
    let all: Vec<String> = (0..queries.len().div_ceil(200)).map(|number| format!("Chunk{number}.answers")).collect();
    let imports: String =
        definitions.lines().filter(|line| line.starts_with("import ")).map(|line| format!("{line}\n")).collect();
    let program = format!(
        "{imports}import scala.compiletime.testing.typeChecks
        final class Holder[T](val held: T)
        type Passes[A, B] = Holder[A] match {{ case Holder[B] => false; case _ => true }}
        object Oracle {{ def main(args: Array[String]): Unit = List({}).flatten.foreach(println) }}\n{}",
        all.join(", "),
        chunks.collect::<String>()
    );
    let scalac = Scalac::new("3.7.4");
    let program: String = program.lines().map(|line| format!("{}\n", line.trim_start())).collect();
    scalac.compile(
        &["-nowarn"],
        &[scalac.write("Definitions.scala", definitions), scalac.write("Oracle.scala", &program)],
    );
    let (theirs, ours) = (scalac.run(&[], "Oracle"), super::answers(definitions, queries));
    assert_eq!(theirs.lines().count(), queries.len());

    let rows = queries.iter().zip(ours.iter().zip(theirs.lines()));
    let wrong: Vec<String> = rows
        .filter(|(_, (ours, theirs))| *ours != "unknown" && ours != theirs)
        .map(|(query, (ours, _))| format!("{query}: {ours}"))
        .collect();
    assert!(
        wrong.is_empty(),
        "given\n{definitions}\nscalac disagrees with {} of {}:\n{}",
        wrong.len(),
        queries.len(),
        wrong.join("\n")
    );
    ["false", "true"].map(|answer| ours.iter().filter(|ours| *ours == answer).count())
}
