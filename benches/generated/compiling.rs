//! What a declaration costs scalac, beside an enum and Iron.

use crate::jvm::Scalac;
use crate::{Effort, IRON, SCALA, expand, scalac_with};
use std::time::Instant;

pub fn measure(effort: Effort) {
    let iron = "import io.github.iltotore.iron.*, io.github.iltotore.iron.constraint.numeric.*
  type Pos = Pos.T
  object Pos extends RefinedType[Int, Positive]
  type Neg = Neg.T
  object Neg extends RefinedType[Int, Negative]";
    let forms = [
        ("Enum", "enum W { case Z; case P(n: Int); case N(n: Int) }"),
        (
            "Sealed type",
            "sealed type Num = Int { case 0 => val Zero; case n if n > 0 => type Pos; case _ => type Neg }",
        ),
        ("Iron", iron),
    ];
    let (count, rounds) = if effort == Effort::Smoke { (2, 1) } else { (100, 3) };
    let jobs = forms.map(|(_, declaration)| {
        let scalac = scalac_with(&[IRON]);
        let copies: String = (0..count).map(|copy| format!("package copy{copy} {{\n  {declaration}\n}}\n")).collect();
        (scalac.write("Copies.scala", &expand(&copies)), scalac)
    });
    let time = |(file, scalac): &(_, Scalac)| {
        let start = Instant::now();
        scalac.compile(&[], std::slice::from_ref(file));
        start.elapsed().as_secs_f64()
    };
    let rounds: Vec<[f64; 3]> = (0..rounds).map(|_| jobs.each_ref().map(time)).collect();
    println!("\nscalac {SCALA}\n\n| {count} copies | Ratio to the enums | Seconds | Class files |\n|---|---|---|---|");
    for (position, ((title, _), (_, scalac))) in forms.iter().zip(&jobs).enumerate() {
        let mut rounds = rounds.clone();
        rounds.sort_by(|a, b| (a[position] / a[0]).total_cmp(&(b[position] / b[0])));
        let files = walkdir::WalkDir::new(&scalac.classpath[0]).into_iter().flatten();
        let classes =
            files.filter(|file| file.path().extension().is_some_and(|extension| extension == "class")).count();
        let median = rounds[rounds.len() / 2];
        println!("| {title} | {:.2} | {:.1} | {classes} |", median[position] / median[0], median[position]);
    }
}
