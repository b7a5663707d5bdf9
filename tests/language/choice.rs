//! Short cuts never change a result: neither reading only some files and bodies, nor using what an earlier run left.

mod projects;

use crate::support::{POOL, pick, seeds, with_sources};
use sealed_gen::internal::{Memory, check};
use sealed_gen::{Diagnostic, Generated, Module, generate_in};
use std::sync::atomic::AtomicBool;

fn outcome(generated: Generated) -> (Vec<Diagnostic>, Vec<(usize, String)>) {
    (generated.diagnostics, generated.rewritten)
}

fn listing(texts: &[String]) -> String {
    texts.iter().enumerate().map(|(file, text)| format!("// file {file}\n{text}\n")).collect()
}

/// Gives the number of diagnostics.
#[track_caller]
fn assert_choice_is_harmless(texts: &[String]) -> usize {
    let [chosen, whole] = [Module::default(), Module::default().reading_everything()]
        .map(|module| with_sources(texts, |sources| outcome(generate_in(sources, &module))));
    assert!(chosen == whole, "{}\nchosen: {:#?}\nwhole: {:#?}", listing(texts), chosen.0, whole.0);
    whole.0.len()
}

#[test]
fn reading_less_changes_nothing_in_random_projects() {
    let counts: Vec<usize> =
        seeds(800).map(|mut random| assert_choice_is_harmless(&projects::random(&mut random))).collect();
    let noticed = counts.iter().filter(|&&count| count > 0).count();
    assert!(noticed * 2 > counts.len(), "only {noticed} of {} projects draw a diagnostic", counts.len());
}

#[test]
fn reading_less_changes_nothing_in_the_fixtures() {
    assert!(
        crate::fixtures::all().iter().map(|fixture| assert_choice_is_harmless(&fixture.texts)).sum::<usize>() > 100
    );
}

#[test]
fn a_chain_of_aliases_is_followed_however_long_it_is() {
    let mut texts = vec![projects::SIGN.replace("NAME", "T0")];
    texts.extend((1..60).map(|step| format!("type T{step} = T{}", step - 1)));
    texts.push("def f(t: T59) = t match { case 0 => 0 }".to_owned());
    assert_eq!(assert_choice_is_harmless(&texts), 1);
}

fn edit(random: &mut fastrand::Rng, texts: &mut Vec<String>) {
    let (file, other) = (random.usize(..texts.len()), projects::random(random));
    let mut lines: Vec<&str> = texts[file].lines().collect();
    let line = random.usize(..=lines.len());
    match random.usize(..8) {
        0 => return texts.insert(file, pick(random, &other)),
        1 if texts.len() > 2 => return drop(texts.remove(file)),
        2 | 3 => return texts[file] = other[file % other.len()].clone(),
        4 if line < lines.len() => drop(lines.remove(line)),
        5 => lines.insert(line, pick(random, &["val Pos = 1", "type Sign = Int", "object Signs", "class SignSealed"])),
        _ => lines.insert(line, "// moves what follows"),
    }
    texts[file] = lines.join("\n");
}

#[test]
fn a_rerun_after_random_edits_equals_a_fresh_run() {
    let (module, go_on, mut spared) = (Module::default(), AtomicBool::new(false), 0);
    for mut random in seeds(60) {
        let (original, mut stored, mut held) = (projects::random(&mut random), Vec::new(), Memory::default());
        let mut texts = original.clone();
        for _ in 0..8 {
            with_sources(&texts, |sources| {
                let (mut empty, mut restored) = (Memory::default(), Memory::from_bytes(&stored));
                let (fresh, rerun) = (outcome(empty.generate(sources, &module)), restored.generate(sources, &module));
                assert!(outcome(rerun) == fresh, "stored:\n{}", listing(&texts));
                if random.bool() {
                    check(sources, &module, &mut held, &AtomicBool::new(true));
                }
                assert_eq!(check(sources, &module, &mut held, &go_on), Some(fresh.0), "held:\n{}", listing(&texts));
                spared += usize::from(restored.bytes_examined() < empty.bytes_examined());
                stored = restored.into_bytes();
            });
            if random.usize(..4) == 0 { texts = original.clone() } else { edit(&mut random, &mut texts) }
        }
    }
    assert!(spared > 60, "only {spared} reruns used what was kept");
}

fn bytes_examined(memory: &mut Memory, texts: &[&str]) -> usize {
    with_sources(texts, |sources| memory.generate(sources, &Module::default()));
    memory.bytes_examined()
}

#[test]
fn a_file_is_not_read_for_words_that_cannot_mean_a_case() {
    let declaration = format!("package signs\nobject Signs {{\n{}\n}}", projects::SIGN.replace("NAME", "Sign"));
    let alone = bytes_examined(&mut Memory::default(), &[&declaration]);
    let beside = |text: &str| bytes_examined(&mut Memory::default(), &[&declaration, text]) - alone;
    for text in [
        "import signs.Signs.*\n// a sealed type with a Pos\nval a = \"Pos\" + s\"Pos ${1} Neg\" /* Zero */",
        "/** Not of Signs. */\ndef f(x: Any) = x match { case _: Pos => 1 }",
    ] {
        assert_eq!(beside(text), 0, "{text}");
    }
    let stranger = "def f(x: Any) = x match { case _: Pos => 1 }";
    let among = |text| bytes_examined(&mut Memory::default(), &[&declaration, text, stranger]) - alone;
    assert_eq!(among("class Signs(next: a.Signs) extends b.Signs\nval more = new Signs(List[Signs]())"), 0);
    assert!(among("val same = signs.Signs") > 0);
    assert!(beside("import signs.Signs.*\ndef f(n: Int) = s\"${n match { case _: Pos => 1 }}\"") > 0);
}

#[test]
fn an_edit_to_one_user_is_all_that_is_read_again() {
    let declaration = projects::SIGN.replace("NAME", "Sign");
    let user = |name: &str| format!("def {name}(n: Sign) = n match {{ case Zero => 0; case _ => 1 }} //{:9999}", "");
    let mut memory = Memory::default();
    bytes_examined(&mut memory, &[&declaration, &user("a"), &user("b")]);
    assert_eq!(bytes_examined(&mut memory, &[&declaration, &user("a"), &user("b")]), 0);
    let again = bytes_examined(&mut memory, &[&declaration, &user("a"), &user("c")]);
    // Once for what it passes on, and once to check it.
    assert_eq!(again / 10_000, 2);
}

#[test]
fn a_cancelled_check_gives_nothing() {
    let text = projects::SIGN.replace("NAME", "Sign");
    let sources = [sealed_gen::Source::new(&text)];
    let cancelled = || check(&sources, &Module::default(), &mut Memory::default(), &AtomicBool::new(true));
    assert_eq!(POOL.install(cancelled), None);
}
