//! Seeded random hierarchies and matches with groups, and the same matches on the same hierarchy as sealed traits.
//!
//! Whenever scalac warns of a match on the traits, the tool or scalac warns of ours, and whenever it is quiet, both are.
//! And for every value, both programs take the same arm.

use crate::judging::scalac_warnings;
use crate::support::jvm::Scalac;
use crate::support::{generate, line_of, lines_layout, pick, seeds};
use fastrand::Rng;
use std::collections::BTreeSet;
use std::ops::Range;

/// Each hierarchy divides the numbers below this, or those numbers as text.
const VALUES: usize = 24;
const MATCHES_PER_HIERARCHY: usize = 12;

struct Case {
    name: String,
    parent: Option<usize>,
    depth: usize,
    values: Range<usize>,
    is_val: bool,
}

struct Hierarchy {
    /// In written order.
    cases: Vec<Case>,
    is_text: bool,
    /// If it is not, its last outermost case also has all values from `VALUES` on.
    is_opaque: bool,
    is_scoped: bool,
}

impl Hierarchy {
    fn draw(random: &mut Rng) -> Hierarchy {
        let (is_text, is_opaque, is_scoped) = (random.bool(), random.bool(), random.bool());
        let mut hierarchy = Hierarchy { cases: Vec::new(), is_text, is_opaque, is_scoped };
        hierarchy.divide(random, None, 0..VALUES);
        hierarchy
    }

    /// Inner cases may leave the end of `values` to their parent.
    fn divide(&mut self, random: &mut Rng, parent: Option<usize>, values: Range<usize>) {
        let depth = parent.map_or(0, |parent| self.cases[parent].depth + 1);
        let end = if parent.is_some() && random.bool() { values.end - 1 } else { values.end };
        let mut start = values.start;
        while start < end {
            let is_last_outermost = parent.is_none() && end - start == 1;
            let is_val = !is_last_outermost && random.u8(..3) == 0;
            let size = if is_val { 1 } else { random.usize(2..=values.len() / 2 + 1).min(end - start) };
            let (ordinal, values) = (self.cases.len(), start..start + size);
            self.cases.push(Case { name: format!("C{ordinal}"), parent, depth, values: values.clone(), is_val });
            if size > 2 && depth < 3 && random.u8(..4) > 0 {
                self.divide(random, Some(ordinal), values);
            }
            start += size;
        }
    }

    fn literal(&self, value: usize) -> String {
        if self.is_text { format!("\"{value}\"") } else { value.to_string() }
    }

    fn block(&self, parent: Option<usize>) -> String {
        let own = self.cases.iter().enumerate().filter(|(_, case)| case.parent == parent);
        let each = own.map(|(ordinal, Case { name, values, is_val, .. })| {
            let pattern = match self.is_text {
                _ if *is_val => return format!("case {} => val {name}", self.literal(values.start)),
                _ if parent.is_none() && values.end == VALUES && !self.is_opaque => "_".to_owned(),
                true => values.clone().map(|value| self.literal(value)).collect::<Vec<_>>().join(" | "),
                false => format!("n if n >= {} && n < {}", values.start, values.end),
            };
            format!("case {pattern} => type {name} {}", self.block(Some(ordinal)))
        });
        let cases: Vec<String> = each.collect();
        if cases.is_empty() { String::new() } else { format!("{{ {} }}", cases.join("; ")) }
    }

    fn as_sealed_type(&self) -> String {
        let (scoped, opaque) =
            (if self.is_scoped { "@scoped " } else { "" }, if self.is_opaque { "opaque " } else { "" });
        // `toString` makes a text that is equal to a case's, but another object.
        let (underlying, value) = if self.is_text { ("String", "n.toString") } else { ("Int", "n") };
        format!(
            "{scoped}sealed {opaque}type T = {underlying} {}; def make(n: Int): T = {value}.asInstanceOf[T]",
            self.block(None)
        )
    }

    /// What a type case keeps for itself is a class under its trait.
    fn as_sealed_traits(&self) -> String {
        let above = |case: &Case| case.parent.map_or("T", |parent| &self.cases[parent].name);
        let each = self.cases.iter().enumerate().map(|(ordinal, case)| {
            let (name, is_last) = (&case.name, case.parent.is_none() && case.values.end == VALUES);
            let keeps_values =
                case.values.clone().any(|value| self.owner(value) == ordinal) || is_last && !self.is_opaque;
            match (case.is_val, keeps_values) {
                (true, _) => format!("case object {name} extends {}", above(case)),
                (_, true) => {
                    format!("sealed trait {name} extends {}; final class Own{name} extends {name}", above(case))
                }
                _ => format!("sealed trait {name} extends {}", above(case)),
            }
        });
        let made = (0..VALUES).map(|value| match &self.cases[self.owner(value)] {
            Case { is_val: true, name, .. } => format!("T.{name}"),
            Case { name, .. } => format!("T.Own{name}()"),
        });
        format!(
            "sealed trait T; object T {{ {} }}; def make(n: Int): T = List[T]({})(n)",
            each.collect::<Vec<_>>().join("; "),
            made.collect::<Vec<_>>().join(", ")
        )
    }

    /// The innermost case that has the value.
    fn owner(&self, value: usize) -> usize {
        self.cases.iter().rposition(|case| case.values.contains(&value)).unwrap()
    }

    fn union(&self, group: &[usize]) -> String {
        let ty = |&case: &usize| {
            format!("T.{}{}", self.cases[case].name, if self.cases[case].is_val { ".type" } else { "" })
        };
        group.iter().map(ty).collect::<Vec<_>>().join(" | ")
    }

    fn values(&self, group: &[usize]) -> BTreeSet<usize> {
        group.iter().flat_map(|&case| self.cases[case].values.clone()).collect()
    }

    /// A case that has `value`, at any depth, and perhaps others that are apart from it.
    fn group_with(&self, random: &mut Rng, value: usize, most: usize) -> Vec<usize> {
        let holders: Vec<usize> =
            (0..self.cases.len()).filter(|&case| self.cases[case].values.contains(&value)).collect();
        let mut group = vec![pick(random, &holders).max(pick(random, &holders))];
        for _ in 0..random.usize(..most) {
            let other = random.usize(..self.cases.len());
            if self.values(&group).is_disjoint(&self.values(&[other])) {
                group.push(other);
            }
        }
        group
    }

    /// One line with a match and its aliases, and a call that gives the arm for each value.
    fn trial(&self, random: &mut Rng, number: usize) -> (String, String) {
        let seed = random.usize(..VALUES);
        let narrower = if random.u8(..5) < 2 { Some(self.group_with(random, seed, 3)) } else { None };
        let narrower = narrower.filter(|group| group.len() > 1 || !self.cases[group[0]].is_val);
        let input = narrower.as_ref().map_or("T".to_owned(), |group| self.union(group));
        let all = narrower.as_ref().map_or((0..VALUES).collect(), |group| self.values(group));
        let (mut left, mut aliases, mut arms) = (all.clone(), String::new(), Vec::new());
        let last = self.cases.iter().rposition(|case| case.parent.is_none()).unwrap();
        // No number stands for what the last case has beyond `VALUES`, so only an arm for all of that case takes it.
        let mut has_rest = !self.is_opaque && narrower.as_ref().is_none_or(|group| group.contains(&last));
        while !left.is_empty() || has_rest {
            let group = match Vec::from_iter(left.iter().copied()) {
                values if values.is_empty() => vec![last],
                values => {
                    let value = pick(random, &values);
                    self.group_with(random, value, 3)
                }
            };
            // scalac refuses to test a trait for a case that is apart from it.
            let group: Vec<usize> = group.into_iter().filter(|&case| !self.values(&[case]).is_disjoint(&all)).collect();
            left = &left - &self.values(&group);
            has_rest &= !group.contains(&last);
            let (alias, union) = (format!("G{number}x{}", arms.len()), self.union(&group));
            arms.push(match (random.u8(..5), &group[..]) {
                (0 | 1, &[case]) if self.cases[case].is_val => (format!("T.{}", self.cases[case].name), String::new()),
                (0, _) => (format!("_: ({union})"), String::new()),
                (1, _) => (format!("x: ({union})"), format!("keep[{union}](x) + ")),
                (form, _) => {
                    aliases += &format!("type {alias} = {union}; ");
                    if form == 2 {
                        (format!("x: {alias}"), format!("keep[{alias}](x) + "))
                    } else {
                        (format!("_: {alias}"), String::new())
                    }
                }
            });
        }
        match random.u8(..8) {
            0..3 if arms.len() > 1 => _ = arms.remove(random.usize(..arms.len())),
            3 => arms.push(pick(random, &arms)),
            _ => {}
        }
        let value = if narrower.is_none() && random.u8(..4) == 0 { "T_CASES" } else { "v" };
        let (scrutinee, around, others) = pick(
            random,
            &[
                ("%", "%", ""),
                ("%", "%", ""),
                ("(Option(%))", "Some(%)", "; case None => 0"),
                ("(%, flag)", "(%, true)", "; case (_, false) => 0"),
            ],
        );
        let arms = arms
            .iter()
            .enumerate()
            .map(|(arm, (pattern, uses))| format!("case {} => {uses}{arm}", around.replace('%', pattern)));
        let matched =
            format!("{} match {{ {}{others} }}", scrutinee.replace('%', value), arms.collect::<Vec<_>>().join("; "));
        let values = all.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
        (
            format!("{aliases}def trial{number}(v: {input}, flag: Boolean): Int = {matched}"),
            format!("List({values}).map(n => arm(trial{number}(make(n).asInstanceOf[{input}], true)))"),
        )
    }
}

const PRELUDE: &str = "def keep[A](a: A): Int = 0; def arm(n: => Int): Int = try n catch { case _: MatchError => -1 }";

fn compare(version: &str, first_seed: usize) {
    let mut texts = ["traits", "ours"].map(|package| format!("package {package}; {PRELUDE}\n"));
    let mut calls = Vec::new();
    for (number, mut random) in seeds(36).enumerate().skip(first_seed).step_by(3) {
        let hierarchy = Hierarchy::draw(&mut random);
        let trials = (0..MATCHES_PER_HIERARCHY).map(|number| hierarchy.trial(&mut random, number));
        let (trials, results): (Vec<String>, Vec<String>) = trials.unzip();
        let members = format!("  {}\n  def results = List({})\n", trials.join("\n  "), results.join(", "));
        let forms = [(hierarchy.as_sealed_traits(), "v"), (hierarchy.as_sealed_type(), "T.cases(v)")];
        for (text, (declaration, cases)) in texts.iter_mut().zip(forms) {
            *text += &format!("object H{number} {{\n  {declaration}\n{}}}\n", members.replace("T_CASES", cases));
        }
        calls.push(format!("H{number}.results.foreach(println)"));
    }
    let [traits, ours] = texts.map(|text| format!("{text}@main def run(): Unit = {{ {} }}\n", calls.join("; ")));

    let mut generated = generate(&[&ours], &lines_layout());
    let (_, expanded) = generated.rewritten.pop().unwrap_or_else(|| panic!("{:#?}\n{ours}", generated.diagnostics));
    let scalac = Scalac::new(version);
    let (said, _) =
        scalac_warnings(&scalac, &[scalac.write("traits.scala", &traits), scalac.write("ours.scala", &expanded)]);
    let lines =
        |name: &str| said.iter().filter(|(file, _)| file == name).map(|&(_, line)| line).collect::<BTreeSet<_>>();
    let by_tool: BTreeSet<usize> = generated.diagnostics.iter().map(|found| line_of(&ours, found.span.start)).collect();
    let (yardstick, count) = (lines("traits"), calls.len() * MATCHES_PER_HIERARCHY);
    assert!(yardstick.len() > count / 4 && yardstick.len() < count * 3 / 4 && by_tool.len() > count / 4);

    let shown = |&line: &usize| {
        let declaration = ours.lines().take(line).filter(|line| line.contains("type T = ")).last().unwrap_or_default();
        let fault = if yardstick.contains(&line) { "missed" } else { "false alarm" };
        let [written, edited] = [&ours, &expanded].map(|text| text.lines().nth(line - 1).unwrap());
        format!("{fault}:\n{declaration}\n{written}\n{edited}\n")
    };
    let faults: String = yardstick.symmetric_difference(&(&by_tool | &lines("ours"))).map(shown).collect();
    assert!(faults.is_empty(), "on {version}:\n{faults}");
    let wanted = scalac.run(&[], "traits.run");
    assert_eq!(wanted.lines().count(), count);
    assert_eq!(scalac.run(&[], "ours.run"), wanted);
}

#[test]
fn random_hierarchies_on_3_3() {
    compare("3.3.7", 0);
}

#[test]
fn random_hierarchies_on_3_7() {
    compare("3.7.4", 1);
}

#[test]
fn random_hierarchies_on_3_9() {
    compare("3.9.0", 2);
}
