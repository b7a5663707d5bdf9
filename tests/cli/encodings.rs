//! Files as people save them give the result of clean ones, in their own encoding.

use crate::scratch::Scratch;
use crate::{NUM, PLAIN};

fn expand(bytes: &[u8], flags: &str) -> Vec<u8> {
    let scratch = Scratch::with(&[]);
    scratch.write("src/Num.scala", bytes);
    scratch.run(&format!("src --out gen {flags}")).exits(0);
    let output = scratch.bytes("gen/Num.scala");
    assert_ne!(output, bytes);
    output
}

fn assert_keeps_encoding(word: &str, flags: &str, encode: impl Fn(&str) -> Vec<u8>) {
    let text = NUM.replace("Zero", word);
    let clean = String::from_utf8(expand(text.as_bytes(), "")).unwrap();
    assert_eq!(expand(&encode(&text), flags), encode(&clean), "{flags}");
}

#[test]
fn a_mark_is_dropped_only_from_a_rewritten_file() {
    assert_eq!(expand(format!("\u{feff}{NUM}").as_bytes(), ""), expand(NUM.as_bytes(), ""));
    let scratch = Scratch::with(&[("src/Plain.scala", &format!("\u{feff}{PLAIN}"))]);
    scratch.generate().exits(0);
    assert_eq!(scratch.tree("gen"), scratch.tree("src"));
}

#[test]
fn utf16_keeps_its_mark_and_byte_order() {
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        for flags in ["", "--encoding UTF-16", "--encoding latin1"] {
            let encode = |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(to_bytes).collect();
            assert_keeps_encoding("Zéro", flags, encode);
        }
    }
}

#[test]
fn a_named_encoding_is_kept() {
    assert_keeps_encoding("Zéro", "--encoding ISO-8859-1", |text| text.chars().map(|it| it as u8).collect());
    for (word, name, encoding) in [
        ("Zœro", "Cp1252", encoding_rs::WINDOWS_1252),
        ("Ноль", "windows-1251", encoding_rs::WINDOWS_1251),
        ("Z表", "Shift_JIS", encoding_rs::SHIFT_JIS),
        ("Z表", "MS932", encoding_rs::SHIFT_JIS),
        ("Z똠", "MS949", encoding_rs::EUC_KR),
        ("Z똠", "x-windows-949", encoding_rs::EUC_KR),
        ("Z零", "MS936", encoding_rs::GBK),
        ("Z零", "MS950", encoding_rs::BIG5),
        ("Zéro", "MacRoman", encoding_rs::MACINTOSH),
    ] {
        assert_keeps_encoding(word, &format!("--encoding {name}"), |text| encoding.encode(text).0.into_owned());
    }
    Scratch::with(&[]).run(". --check --encoding klingon").exits(2).says("such as UTF-8");
}

#[test]
fn line_ends_are_kept() {
    assert_keeps_encoding("Zero", "", |text| text.replace('\n', "\r\n").into_bytes());
}

#[test]
fn stray_bytes_in_comments_survive_beside_real_private_characters() {
    let comment = [b"// caf\xe9 \xff\xe9 ", "\u{f0000}\u{f0001}\u{fffd}\n".as_bytes()].concat();
    let mut expected = expand(NUM.as_bytes(), "");
    let after_header = expected.iter().position(|&byte| byte == b'\n').unwrap() + 1;
    expected.splice(after_header..after_header, comment.clone());
    assert_eq!(expand(&[&comment, NUM.as_bytes()].concat(), ""), expected);
}

#[test]
fn a_stray_byte_in_code_names_the_flag_only_in_a_file_of_ours() {
    let scratch = Scratch::with(&[]);
    let line = b"val drink = \"caf\xe9\"\n";
    scratch.write("src/A.scala", line);
    scratch.generate().exits(0);
    assert_eq!(scratch.tree("gen"), scratch.tree("src"));
    scratch.write("src/A.scala", [NUM.as_bytes(), line].concat());
    scratch.generate().exits(1).says("error[encoding]").says("src/A.scala:8:17").says("--encoding");
}
