//! Only files that the tool wrote, and that are still as it wrote them, are replaced or deleted.

use crate::scratch::Scratch;
use crate::{MANIFEST, NUM, PLAIN};

fn generated() -> Scratch {
    let scratch = Scratch::with(&[("src/A.scala", PLAIN), ("src/p/B.scala", PLAIN), ("outside/B.scala", PLAIN)]);
    scratch.generate().exits(0);
    scratch
}

#[test]
fn an_output_that_is_or_holds_a_source_is_refused() {
    let scratch = Scratch::with(&[("top/src/A.scala", PLAIN), ("other/B.scala", PLAIN)]);
    #[cfg(unix)]
    scratch.link("alias", "top");
    let aliases =
        if cfg!(unix) { ["alias", "alias/src/", "absent/../alias"] } else { ["TOP", "top/SRC.", "top\\src\\"] };
    for out in ["top/src", "top", ".", "absent/../top"].into_iter().chain(aliases) {
        for sources in ["top/src", "top/src/A.scala", "other --context top/src"] {
            scratch.run(&format!("{sources} --out {out} --force")).exits(2).says("is or contains the source");
        }
    }
    assert_eq!(scratch.names("."), ["other/B.scala", "top/src/A.scala"]);
    scratch.run("top --out other/B.scala").exits(2).says("other/B.scala: it is not a folder");
}

#[test]
fn a_file_of_the_users_stops_the_run_until_it_is_forced() {
    let scratch = Scratch::with(&[("src/A.scala", PLAIN), ("src/B.scala", PLAIN), ("gen/B.scala", "mine")]);
    scratch.write("gen/Other.scala", "mine");
    let before = scratch.tree("gen");
    scratch.generate().exits(2).says("gen/B.scala is in the way").says("--force");
    assert_eq!(scratch.tree("gen"), before);
    scratch.run("src --out gen --force").exits(0);
    assert_eq!([scratch.text("gen/B.scala"), scratch.text("gen/Other.scala")], [PLAIN, "mine"]);
}

#[test]
fn a_file_of_the_users_stays_theirs_though_it_equals_the_output() {
    let scratch = Scratch::with(&[("src/A.scala", PLAIN), ("gen/A.scala", PLAIN)]);
    scratch.generate().exits(0);
    scratch.remove("src/A.scala");
    scratch.generate().exits(0);
    assert_eq!(scratch.text("gen/A.scala"), PLAIN);
}

#[test]
fn an_exact_expansion_is_listed_again_after_the_manifest_is_lost() {
    let scratch = Scratch::with(&[("src/Num.scala", NUM)]);
    scratch.generate().exits(0);
    let manifest = scratch.text(MANIFEST);
    scratch.remove(MANIFEST);
    scratch.generate().exits(0);
    assert_eq!(scratch.text(MANIFEST), manifest);
}

#[test]
fn an_edited_output_is_neither_replaced_nor_deleted() {
    let scratch = generated();
    scratch.write("gen/A.scala", "edited");
    scratch.write("gen/p/B.scala", "edited");
    scratch.remove("src/p");
    let before = scratch.tree("gen");
    scratch.generate().exits(2).says("gen/A.scala was changed").says("gen/p/B.scala was changed");
    assert_eq!(scratch.tree("gen"), before);
    scratch.run("src --out gen --force").exits(0);
    assert_eq!(scratch.tree("gen"), scratch.tree("src"));
}

#[test]
fn a_deleted_output_is_written_again() {
    let scratch = generated();
    scratch.remove("gen/p");
    scratch.generate().exits(0);
    assert_eq!(scratch.tree("gen"), scratch.tree("src"));
}

#[test]
fn not_even_force_removes_a_folder_of_the_users() {
    let scratch = Scratch::with(&[("src/A.scala", PLAIN), ("gen/A.scala/mine", "")]);
    scratch.run("src --out gen --force").exits(2).says("gen/A.scala is a folder");
    assert_eq!(scratch.names("gen"), ["A.scala/mine"]);
}

#[test]
#[cfg(unix)]
fn no_write_follows_a_link() {
    for (link, target) in [("gen/p", "../outside"), ("gen/p/B.scala", "../../outside/B.scala")] {
        let scratch = generated();
        scratch.remove(link);
        scratch.link(link, target);
        scratch.write("src/p/B.scala", "object New\n");
        scratch.generate().exits(2).says(&format!("{link} is a link"));
        scratch.run("src --out gen --force").exits(0);
        assert_eq!(scratch.tree("gen"), scratch.tree("src"));
        assert_eq!(scratch.text("outside/B.scala"), PLAIN);
    }
}

#[test]
#[cfg(unix)]
fn no_deletion_follows_a_link() {
    let scratch = generated();
    scratch.remove("gen/p");
    scratch.remove("src/p");
    scratch.link("gen/p", "../outside");
    scratch.link("gen/.sealed-gen.tmp", "../outside");
    scratch.run("src --out gen --force").exits(0);
    assert_eq!(scratch.text("outside/B.scala"), PLAIN);
}

#[test]
fn a_damaged_manifest_deletes_nothing() {
    type Damage = fn(&Scratch, String) -> String;
    let damages: [(Damage, &str); 5] = [
        (|_, _| String::new(), "is damaged"),
        (|_, text| text[..text.len() / 2].to_owned(), "is damaged"),
        (|_, text| text.replace("p/B.scala", "../outside/B.scala"), "is damaged"),
        (
            |it, text| text.replace("p/B.scala", &it.path("outside/B.scala").to_str().unwrap().replace('\\', "/")),
            "is damaged",
        ),
        (|_, text| text.replace("\"version\": 1", "\"version\": 2"), "has format 2"),
    ];
    for (damage, message) in damages {
        let scratch = generated();
        scratch.write(MANIFEST, damage(&scratch, scratch.text(MANIFEST)));
        scratch.remove("src/p");
        let before = scratch.tree(".");
        scratch.generate().exits(2).says(&format!("{MANIFEST} {message}"));
        scratch.run("src --out gen --force").exits(0);
        assert_eq!(scratch.tree("."), before);
        scratch.write("src/A.scala", "object New\n");
        scratch.generate().exits(0);
    }
}

#[test]
#[cfg(unix)]
fn a_manifest_that_is_a_link_is_not_written_through() {
    let scratch = generated();
    scratch.remove(MANIFEST);
    scratch.link(MANIFEST, "../outside/B.scala");
    scratch.generate().exits(2).says("not a plain file");
    scratch.run("src --out gen --force").exits(0);
    assert_eq!(scratch.text("outside/B.scala"), PLAIN);
}

/// Output folders outlive versions of the tool, so this fixture must never be changed.
#[test]
fn a_manifest_of_format_1_still_opens() {
    let manifest = include_str!("fixtures/manifest-1.json");
    let scratch = Scratch::with(&[(MANIFEST, manifest), ("gen/Kept.scala", PLAIN), ("gen/p/Stale.scala", PLAIN)]);
    scratch.write("src/Kept.scala", "object New\n");
    scratch.generate().exits(0).says("1 file written, 1 removed");
    assert_eq!(scratch.tree("gen"), scratch.tree("src"));
}
