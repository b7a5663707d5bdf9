//! What Windows and macOS do to files and their names.

use std::fs::{self, File};

use crate::scratch::Scratch;
use crate::{MANIFEST, NUM, PLAIN};

/// Another way to a scratch folder, by a drive letter that leads to it or to a folder above it.
#[cfg(windows)]
struct Alias<'a> {
    scratch: &'a Scratch,
    path: std::path::PathBuf,
}

#[cfg(windows)]
impl<'a> Alias<'a> {
    fn of(scratch: &'a Scratch) -> Self {
        // Wine has no `subst`, but its Z: is the host's root, which holds C: as a folder.
        let path = match std::env::var("WINEPREFIX") {
            Ok(prefix) => scratch.path("").to_str().unwrap().replace("C:", &format!("Z:{prefix}/drive_c")),
            Err(_) => {
                crate::scratch::Run::of(scratch.program("subst").args(["Q:", "."])).exits(0);
                "Q:/".to_owned()
            }
        };
        Alias { scratch, path: path.into() }
    }
}

#[cfg(windows)]
impl Drop for Alias<'_> {
    fn drop(&mut self) {
        if self.path.starts_with("Q:/") {
            let _ = self.scratch.program("subst").args(["Q:", "/D"]).output();
        }
    }
}

#[test]
#[cfg(windows)]
fn a_folder_is_the_same_under_another_drive_letter() {
    use crate::scratch::Run;
    let scratch = Scratch::with(&[("src/Num.scala", NUM)]);
    let alias = Alias::of(&scratch);
    assert!(alias.path.join("src/Num.scala").exists() && !alias.path.starts_with("C:/"));
    for command in [
        scratch.command("src --out src --force").current_dir(&alias.path),
        scratch.command("src --force --out").arg(alias.path.join("src")),
        scratch.command("--out . --force").arg(alias.path.join("src/Num.scala")),
    ] {
        Run::of(command).exits(2).says("is or contains the source");
        assert_eq!(scratch.text("src/Num.scala"), NUM);
    }
    for _ in 0..2 {
        Run::of(scratch.command("src --out").arg(alias.path.join("src/gen")).arg(alias.path.join("src"))).exits(0);
        assert_eq!(scratch.names("src/gen"), ["Num.scala"]);
    }
}

#[test]
fn what_a_file_manager_leaves_is_no_source_and_in_nobodys_way() {
    let scratch = Scratch::with(&[("src/p/Num.scala", NUM)]);
    scratch.generate().exits(0);
    for name in [".DS_Store", "p/.DS_Store", "Thumbs.db", "p/Desktop.ini", "p/._Num.scala"] {
        scratch.write(format!("src/{name}"), NUM);
        scratch.write(format!("gen/{name}"), "view of gen");
    }
    let before = scratch.tree("gen");
    scratch.generate().exits(0).says("0 files written, 0 removed, 1 unchanged");
    assert_eq!(scratch.tree("gen"), before);
}

#[test]
fn such_a_file_that_an_earlier_release_copied_is_given_up() {
    let scratch = Scratch::with(&[("src/A.scala", PLAIN), ("src/view", "of src")]);
    scratch.generate().exits(0);
    scratch.write(MANIFEST, scratch.text(MANIFEST).replace("view", ".DS_Store"));
    scratch.remove("src/view");
    scratch.write("gen/.DS_Store", "as Finder changed it");
    scratch.generate().exits(0);
    assert!(scratch.exists("gen/.DS_Store") && !scratch.text(MANIFEST).contains(".DS_Store"));
}

#[test]
fn a_name_may_change_only_its_letter_case() {
    let scratch = Scratch::with(&[("src/Shop/Till/A.scala", PLAIN), ("src/Num.scala", NUM)]);
    scratch.generate().exits(0);
    scratch.write("gen/Shop/Till/notes", "mine");
    for (old, new) in [("src/Shop", "src/shop"), ("src/Num.scala", "src/num.scala"), ("src/shop/Till", "src/shop/till")]
    {
        fs::rename(scratch.path(old), scratch.path(new)).unwrap();
        scratch.generate().exits(0);
        let (notes, ours): (Vec<_>, Vec<_>) = scratch.names("gen").into_iter().partition(|it| it.ends_with("notes"));
        assert_eq!((notes.len(), ours), (1, scratch.names("src")), "{new}");
        scratch.run("src --out gen --check").exits(0);
    }
}

#[test]
fn an_extension_may_be_in_capitals() {
    let scratch = Scratch::with(&[("src/Num.SCALA", NUM), ("src/Other.Sealed", &NUM.replace("numbers", "other"))]);
    scratch.generate().exits(0);
    assert_eq!(scratch.names("gen"), ["Num.SCALA", "Other.scala"]);
    assert!(scratch.tree("gen").values().all(|bytes| String::from_utf8_lossy(bytes).contains("TypeTest")));
}

#[test]
fn an_argument_file_may_have_a_byte_order_mark() {
    let (scratch, text) = (Scratch::with(&[("sé/Num.scala", NUM)]), "\u{feff}sé\r\n--check\r\n");
    let utf16 = [u16::to_le_bytes, u16::to_be_bytes].map(|order| text.encode_utf16().flat_map(order).collect());
    for bytes in utf16.into_iter().chain([text.as_bytes().to_vec()]) {
        scratch.write("arguments", bytes);
        scratch.run("@arguments").exits(0);
    }
}

#[test]
fn an_edit_to_a_class_that_keeps_its_size_and_date_is_seen() {
    let text =
        "import paint.Color\nsealed type Hue = Color { case Color.RED => val Warm; case Color.SKY => val Cold }\n";
    let scratch =
        Scratch::with(&[("src/Hue.scala", text), ("Color.java", "package paint; public enum Color { RED, SKY }")]);
    scratch.tools("javac -J-XX:TieredStopAtLevel=1 -d classes Color.java").exits(0);
    let (class, arguments) = ("classes/paint/Color.class", "src --check --cache kept --classpath classes");
    let (mut bytes, date) = (scratch.bytes(class), scratch.path(class).metadata().unwrap().modified().unwrap());
    let set_date = || File::options().write(true).open(scratch.path(class)).unwrap().set_modified(date).unwrap();
    set_date();
    scratch.run(arguments).exits(0);
    let at = bytes.windows(3).position(|word| word == b"SKY").unwrap();
    bytes[at..at + 3].copy_from_slice(b"TAN");
    scratch.write(class, bytes);
    set_date();
    scratch.run(arguments).exits(1);
}
