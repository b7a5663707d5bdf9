//! Runs that are stopped, starved or raced.

use std::process::Stdio;

use crate::scratch::{Run, Scratch};
use crate::{INCOMPLETE_MATCH, NUM};

/// Each version has its own contents, and some files that the versions next to it lack.
fn write_version(scratch: &Scratch, folder: &str, version: usize) {
    if scratch.exists(folder) {
        scratch.remove(folder);
    }
    for number in (0..150).filter(|number| number % 5 != version % 5) {
        scratch.write(format!("{folder}/p{}/F{number}.scala", number % 10), format!("// {version}\n").repeat(500));
    }
}

#[test]
#[cfg(unix)]
fn a_write_that_runs_out_of_room_changes_nothing() {
    let scratch = Scratch::with(&[("src/A.scala", crate::PLAIN), ("src/Big.scala", crate::PLAIN)]);
    scratch.generate().exits(0);
    let before = scratch.tree("gen");
    scratch.write("src/A.scala", "object New\n");
    scratch.write("src/Big.scala", "// long\n".repeat(50_000));
    // A quota fails a write half way, as a full disk does, and needs no privileges.
    scratch.shell("trap '' XFSZ; ulimit -f 64; exec \"$0\" src --out gen").exits(2).says("cannot write gen/Big.scala");
    assert_eq!(scratch.tree("gen"), before);

    let killed = scratch.shell("ulimit -c 0; ulimit -f 64; exec \"$0\" src --out gen");
    assert_eq!((killed.status, scratch.text("gen/Big.scala").as_str()), (None, crate::PLAIN));
    scratch.generate().exits(0);
    assert_eq!(scratch.tree("gen"), scratch.tree("src"));
}

#[test]
fn a_run_killed_at_any_moment_leaves_whole_files_and_the_next_recovers() {
    let scratch = Scratch::with(&[]);
    // The first appears while files are staged, and the others while they are moved into place.
    let signs = ["gen/.sealed-gen.tmp", "gen/a-new", "gen/p5/new", "gen/z-new"];
    for (round, sign) in signs.into_iter().cycle().take(12).enumerate() {
        write_version(&scratch, "src", 2 * round);
        for name in ["src/a-new", "src/p5/new", "src/z-new"] {
            scratch.write(name, "");
        }
        let mut child = scratch.command("src --out gen --quiet").spawn().unwrap();
        while !scratch.exists(sign) && child.try_wait().unwrap().is_none() {}
        child.kill().unwrap();
        child.wait().unwrap();
        for (path, bytes) in scratch.tree("gen").iter().filter(|(path, _)| path.extension().is_some()) {
            assert_eq!(bytes.iter().filter(|&&byte| byte == b'\n').count(), 500, "{}", path.display());
        }
        write_version(&scratch, "src", 2 * round + 1);
        scratch.generate().exits(0);
        assert_eq!(scratch.tree("gen"), scratch.tree("src"));
    }
}

#[test]
fn runs_at_once_take_turns() {
    let scratch = Scratch::with(&[]);
    let sources = ["one", "two", "three", "four"];
    for (version, folder) in sources.iter().enumerate() {
        write_version(&scratch, folder, version);
    }
    for _ in 0..3 {
        let children = sources.map(|it| scratch.command(&format!("{it} --out gen")).stderr(Stdio::piped()).spawn());
        for child in children {
            Run::from(child.unwrap().wait_with_output().unwrap()).exits(0);
        }
        assert!(sources.iter().any(|folder| scratch.tree(folder) == scratch.tree("gen")));
    }
}

#[test]
#[cfg(unix)]
fn what_cannot_be_read_is_named() {
    let scratch = Scratch::with(&[("src/A.scala", crate::PLAIN), ("src/notes", ""), ("src/p/B.scala", crate::PLAIN)]);
    for path in ["src/A.scala", "src/notes", "src/p"] {
        scratch.set_mode(path, 0);
        scratch.run_unprivileged("src --out gen").exits(2).says(&format!("cannot read {path}: Permission denied"));
        scratch.set_mode(path, 0o755);
        assert!(!scratch.exists("gen/A.scala"));
    }
    scratch.run_unprivileged("src --out gen").exits(0);
}

#[test]
#[cfg(unix)]
fn a_read_only_folder_is_named_and_the_next_run_recovers() {
    let scratch = Scratch::with(&[("src/a/A.scala", crate::PLAIN), ("src/b/B.scala", crate::PLAIN)]);
    scratch.run_unprivileged("src --out gen").exits(0);
    // The second stops the run half way, with `A` replaced and `B` not.
    for (folder, message) in [("gen", "cannot write in gen: "), ("gen/b", "cannot write gen/b/B.scala: ")] {
        let edit = |text: String| ["src/a/A.scala", "src/b/B.scala"].map(|path| scratch.write(path, &text));
        scratch.set_mode(folder, 0o555);
        scratch.run_unprivileged("src --out gen").exits(0);
        edit(format!("// {folder}"));
        scratch.run_unprivileged("src --out gen").exits(2).says(message);
        scratch.set_mode(folder, 0o755);
        edit(format!("// {folder} again"));
        scratch.run_unprivileged("src --out gen").exits(0);
        assert_eq!(scratch.tree("gen"), scratch.tree("src"));
    }
}

#[test]
fn a_closed_pipe_ends_quietly_with_the_usual_status() {
    let scratch = Scratch::with(&[("src/Num.scala", NUM), ("warns/Fee.scala", INCOMPLETE_MATCH)]);
    let denied = "src warns --check --deny-warnings --message-format json";
    for (arguments, status) in [("src --diff", 0), ("show src", 0), ("completions bash", 0), (denied, 1)] {
        let (_, writer) = std::io::pipe().unwrap();
        assert_eq!(Run::of(scratch.command(arguments).stdout(writer)).exits(status).stderr, "");
    }
    let (_, writer) = std::io::pipe().unwrap();
    Run::of(scratch.command("src warns --out gen").stderr(writer)).exits(0);
    assert!(scratch.exists("gen/Num.scala"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_standard_output_is_a_failure() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let scratch = Scratch::with(&[]);
    Run::of(scratch.command("explain syntax").stdout(full)).exits(2).says("cannot write to standard output");
}

#[test]
#[cfg(target_os = "linux")]
fn a_tight_limit_on_memory_costs_threads_not_the_run() {
    let scratch = Scratch::with(&[("src/Num.scala", NUM)]);
    let expected = scratch.run("src --diff").stdout;
    for megabytes in [60, 100, 150, 200, 300, 600, 1200] {
        let run = scratch.shell(&format!("ulimit -v {megabytes}000; RAYON_NUM_THREADS=32 exec \"$0\" src --diff"));
        assert_eq!(run.exits(0).stdout, expected);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_regex_that_explodes_is_unknown_within_caps_on_memory_and_time() {
    let nested = |depth: usize| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
    let exploding = ["(a|b)*a(a|b){30}", "(((a{100}){100}){100}){100}", "(((){9999}){9999}){9999}", &nested(7_000)];
    let capped = |text: &str, arguments: &str| {
        let script = format!("ulimit -v 300000; ulimit -t 60; exec \"$0\" {arguments}");
        Scratch::with(&[("src/Text.scala", text)]).shell(&script)
    };
    for regex in exploding {
        let text = format!("sealed opaque type Text = String {{ case s if s.matches(\"{regex}\") => type Odd }}");
        let run = capped(&text, "show src");
        assert!(run.exits(0).stdout.contains("not understood"), "{}", run.stdout);
    }
    // No case of a declaration may be this long, but the guard of a match may.
    let text = format!(
        "sealed type Text = String {{ case _ => type All }}
def f(text: Text) = text match {{ case s: All if s.matches(\"{}\") => 1 }}",
        nested(50_000)
    );
    capped(&text, "src --out out").exits(0).says("because of a guard");
}
