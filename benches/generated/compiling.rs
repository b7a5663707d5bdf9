//! What a declaration costs scalac, beside an enum and Iron.

use crate::jvm::Scalac;
use crate::{Effort, IRON, SCALA, expand, scalac_with};
use std::path::PathBuf;
use std::time::Instant;

const FORMS: [(&str, &str); 3] = [
    ("Enum", "enum W { case Z; case P(n: Int); case N(n: Int) }"),
    ("Sealed type", "sealed type Num = Int { case 0 => val Zero; case n if n > 0 => type Pos; case _ => type Neg }"),
    (
        "Iron",
        "import io.github.iltotore.iron.*, io.github.iltotore.iron.constraint.numeric.*
  type Pos = Pos.T
  object Pos extends RefinedType[Int, Positive]
  type Neg = Neg.T
  object Neg extends RefinedType[Int, Negative]",
    ),
];

pub fn measure(effort: Effort) {
    let (count, rounds) = if effort == Effort::Smoke { (2, 1) } else { (100, 5) };
    println!("\nscalac {SCALA}");
    print_table(&format!("{count} copies in one file"), count, count, rounds);
    // A smoke run is for faults, and the first table has shown any.
    if effort == Effort::Full {
        print_table(&format!("{count} files of one copy"), count, 1, rounds);
    }
}

fn sources(declaration: &str, count: usize, per_file: usize) -> (Vec<PathBuf>, Scalac) {
    let scalac = scalac_with(&[IRON]);
    let copies: Vec<String> = (0..count).map(|copy| format!("package copy{copy} {{\n  {declaration}\n}}\n")).collect();
    let files = copies.chunks(per_file).enumerate();
    let files = files.map(|(file, copies)| scalac.write(&format!("Copies{file}.scala"), &expand(&copies.concat())));
    (files.collect(), scalac)
}

fn print_table(heading: &str, count: usize, per_file: usize, rounds: usize) {
    let jobs = FORMS.map(|(_, declaration)| sources(declaration, count, per_file));
    let time = |(files, scalac): &(Vec<PathBuf>, Scalac)| {
        let start = Instant::now();
        scalac.compile(&[], files);
        start.elapsed().as_secs_f64()
    };
    let mut rounds: Vec<[f64; 3]> = (0..rounds).map(|_| jobs.each_ref().map(time)).collect();
    println!("\n| {heading} | Ratio to the enums | Seconds, to the enums' | Class files |\n|---|---|---|---|");
    for (position, ((title, _), (_, scalac))) in FORMS.iter().zip(&jobs).enumerate() {
        rounds.sort_by(|a, b| (a[position] / a[0]).total_cmp(&(b[position] / b[0])));
        let files = walkdir::WalkDir::new(&scalac.classpath[0]).into_iter().flatten();
        let classes =
            files.filter(|file| file.path().extension().is_some_and(|extension| extension == "class")).count();
        // Each form has its median in another round, so each row gives the enums' time in that round.
        let median = rounds[rounds.len() / 2];
        let (seconds, enums) = (median[position], median[0]);
        println!("| {title} | {:.2} | {seconds:.1} / {enums:.1} | {classes} |", seconds / enums);
    }
}
