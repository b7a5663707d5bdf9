//! Generated code under other flags, in bytecode, in Scaladoc, and beside a library from an earlier release.

use crate::support::jvm::{self, COMPILERS, Scalac, WARNINGS_AS_ERRORS, succeed};
use crate::support::{POOL, expand, lines_layout, repository};
use sealed_gen::{Module, Options, Source};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

fn fixture(path: &str) -> String {
    fs::read_to_string(repository("fixtures").join(path)).unwrap()
}

/// Expands the first of `sources`, for a module that has these options of scalac's.
fn expand_for(sources: &[Source], options: &Options, flags: &[&str]) -> String {
    let mut generated = POOL.install(|| sealed_gen::generate_in(sources, &Module::new(options, flags)));
    assert_eq!(generated.diagnostics, []);
    generated.rewritten.swap_remove(0).1
}

fn files_below(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().map(|entry| entry.unwrap().into_path());
    paths.filter(|path| path.extension().is_some_and(|own| own == extension)).collect()
}

#[test]
fn the_syntax_is_the_one_that_scalac_is_told_to_accept() {
    let text = fixture("compiled/old_syntax.scala");
    for (version, options, flags) in [
        ("3.3.7", Options::default(), ["-old-syntax", "-no-indent"]),
        ("3.9.0", lines_layout(), ["-old-syntax", "-source:3.3"]),
        ("3.7.4", Options::default(), ["-new-syntax", "-source:future"]),
    ] {
        let scalac = Scalac::new(version);
        let file = scalac.write("Syntax.scala", &expand_for(&[Source::new(&text)], &options, &flags));
        scalac.compile(&[&WARNINGS_AS_ERRORS[..], &flags].concat(), &[file]);
        assert_eq!(scalac.run(&[], "old_syntax.Main"), "(2,None,Left(Array(1) is not a Blank),Some(true))\n");
    }
}

#[test]
fn private_types_draw_none_of_all_warnings() {
    let scalac = Scalac::new("3.9.0");
    let file = |name| scalac.write(name, &expand(&fixture(&format!("expansion/{name}")), &Options::default()));
    scalac.compile(&["-Wall", "-Werror"], &["private_types.scala", "access.scala"].map(file));
}

#[test]
fn a_match_is_made_on_constants_only_if_it_asks_for_a_table_and_can_have_one() {
    let declarations = "package p
        val computed = 4 + 5.abs
        sealed opaque type Code = Int { case 1 => val A; case 2 => val B; case _ => type Rest }
        sealed opaque type Late = Int { case 1 => val Known; case `computed` => val Unknown }
        sealed opaque type Wide = Long { case 1 => val Only }
        sealed type Open = Int { case 1 => val One; case _ => type Many }
        class Host { sealed opaque type Own = Int { case 1 => val Mine } }";
    let is_rewritten = |code: &str| {
        let user = format!("package p\nimport scala.annotation.switch\n{code}");
        let generated = crate::support::generate(&[declarations.to_owned(), user], &Options::default());
        assert!(generated.rewritten.iter().any(|(file, _)| *file == 0), "{code}: {:?}", generated.diagnostics);
        generated.rewritten.iter().any(|(file, text)| *file == 1 && text.contains("asInstanceOf"))
    };
    assert!(is_rewritten("def f(c: Code) = (c: @switch) match { case A => 1; case B => 2; case _ => 0 }"));
    for code in [
        "def f(c: Code) = c match { case A => 1; case B => 2; case _ => 0 }",
        "def f(c: Code) = (c: @unchecked) match { case A => 1; case B => 2 }",
        "def f(c: Code) = (c: @switch) match { case A => c; case other => other }",
        "def f(c: Code) = (c: @switch) match { case a @ A => a; case _ => c }",
        "def f(c: Code) = (c: @switch) match { case A | B => 1; case _: Rest => 0 }",
        "def f(c: Code) = (c: @switch) match { case A if c.ordinal > 0 => 1; case _ => 0 }",
        "def f(c: Code) = (c: @switch) match { case A => 1; case A | B => 2; case _ => 0 }",
        "def f(c: Code) = (c.cases: @switch) match { case A => 1; case B => 2; case _ => 0 }",
        "def f(c: Code | String) = (c: @switch) match { case A => 1; case _ => 0 }",
        "def f(c: Any) = (c: @switch) match { case A => 1; case _ => 0 }",
        "def f = (somewhere.code: @switch) match { case A => 1; case _ => 0 }",
        "def f(c: Code) = { val B = A; (c: @switch) match { case A => 1; case B => 2; case _ => 0 } }",
        "val f: Code => Int = (_: Code @switch) match { case A => 1; case _ => 0 }",
        "inline def f(c: Code) = inline (c: @switch) match { case A => 1; case _ => 0 }",
        "def f(l: Late) = (l: @switch) match { case Known => 1; case Unknown => 0 }",
        "def f(w: Wide) = (w: @switch) match { case Only => 1 }",
        "def f(o: Open) = (o: @switch) match { case One => 1; case _ => 0 }",
        "def f(h: Host, o: Host#Own) = (o: @switch) match { case h.Mine => 1; case _ => 0 }",
    ] {
        assert!(!is_rewritten(code), "{code}");
    }
}

#[test]
fn val_cases_are_a_jump_table_or_plain_comparisons_and_patterns_read_no_lazy_val() {
    for version in COMPILERS {
        let scalac = Scalac::new(version);
        let file = scalac.write("Tables.scala", &expand(&fixture("compiled/tables.scala"), &Options::default()));
        scalac.compile(&WARNINGS_AS_ERRORS, &[file]);
        let code =
            succeed(Command::new("javap").args(["-c", "-p", "-cp"]).arg(&scalac.classpath[0]).arg("tables.Lexer"));
        let code = code.replace("\r\n", "\n");
        let methods = |name: &str| -> Vec<&str> {
            code.split("\n\n").filter(|method| method.lines().next().is_some_and(|head| head.contains(name))).collect()
        };
        let (tables, chains, first) = (methods(" tableOf"), methods(" chainOf"), methods(" First("));
        assert_eq!([tables.len(), chains.len(), first.len()], [12, 3, 1]);
        assert!(tables.iter().all(|method| method.contains("switch")), "{version}: {tables:#?}");
        assert!(chains.iter().all(|method| !method.contains("BoxesRunTime.equals")), "{version}: {chains:#?}");
        assert!(first[0].contains("sipush        1000") && !first[0].contains("invoke"), "{version}: {first:#?}");

        let direct = [methods(" direct"), methods(" Start("), methods(" Plain(")].concat();
        assert_eq!(direct.len(), 5);
        let fields = code.lines().filter_map(|line| line.split_once("$lzy")?.0.strip_prefix("  private volatile "));
        let lazy_vals: Vec<&str> = fields.filter_map(|field| field.rsplit(' ').next()).collect();
        assert!(lazy_vals.contains(&"MarkSealed") && !lazy_vals.iter().any(|name| name.starts_with("sealed")));
        for name in lazy_vals {
            assert!(!direct.concat().contains(&format!("Method {name}:")), "{version}: {name} in {direct:#?}");
        }
    }
}

#[test]
fn scaladoc_shows_the_types_and_their_cases_and_no_helper() {
    let scalac = Scalac::new("3.3.7");
    let file = scalac.write("Documented.scala", &expand(&fixture("compiled/documented.scala"), &Options::default()));
    scalac.compile(&WARNINGS_AS_ERRORS, &[file]);
    let site = scalac.folder.path().join("site");
    fs::create_dir(&site).unwrap();
    let mut scaladoc = jvm::java(
        &jvm::jars("org.scala-lang:scaladoc_3:3.3.7"),
        &["-XX:TieredStopAtLevel=1"],
        "dotty.tools.scaladoc.Main",
    );
    scaladoc.arg("-d").arg(&site).arg("-classpath").arg(std::env::join_paths(&scalac.classpath).unwrap());
    succeed(scaladoc.args(files_below(&scalac.classpath[0], "tasty")));

    let pages = files_below(&site.join("documented"), "html");
    let names = pages.iter().map(|page| page.file_stem().unwrap().to_str().unwrap().trim_end_matches('$'));
    let mut names: Vec<&str> = names.map(|name| name.rsplit('$').next().unwrap()).collect();
    names.sort_unstable();
    assert_eq!(names, ["Closing", "Fixed", "Neg", "Num", "Parser", "Port", "Pos", "Remark"]);
    let class = fs::read_to_string(site.join("documented/Parser.html")).unwrap();
    for comment in ["Where the parser is.", "Nothing is read yet.", "Past the start."] {
        assert!(class.contains(comment), "{comment}");
    }
    let package = fs::read_to_string(site.join("documented.html")).unwrap();
    for comment in [
        "A whole number by its sign.",
        "Nothing at all.",
        "Above nothing.",
        "<code>1 to 2147483647</code>",
        "<code>-2147483648 to -1</code>",
        "with the cases <code>Zero</code>, <code>Pos</code> and <code>Neg</code>",
        "that owns what reaches <code>case s if s.contains(",
    ] {
        assert!(package.contains(comment), "{comment}");
    }
}

/// `expanded.scala` is what release 0.1.0 made of `source.scala`.
#[test]
fn a_library_that_an_earlier_release_expanded_still_serves() {
    let [source, expanded, user] =
        ["source", "expanded", "user"].map(|name| fixture(&format!("compiled/earlier/{name}.scala")));
    let mut context = Source::new(&source);
    context.is_context = true;
    let scalac = Scalac::new("3.3.7");
    scalac.compile(&[], &[scalac.write("Library.scala", &expanded)]);
    let user = expand_for(&[Source::new(&user), context], &Options::default(), &[]);
    scalac.compile(&WARNINGS_AS_ERRORS, &[scalac.write("User.scala", &user)]);
    assert_eq!(scalac.run(&[], "user.run"), "(false,3,Idle,0)\n");
}

#[test]
fn the_output_ends_with_a_line_end_and_joins_no_constant_strings() {
    let text =
        expand("sealed opaque type Bit = Int:\r\n  case 0 => val Off\r\n  case 1 => val On", &Options::default());
    assert!(text.ends_with("}\r\n") && !text.contains("\" + \""), "{text}");
}
