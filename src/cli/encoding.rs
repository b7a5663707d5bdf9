//! Turns a file's bytes into text, and rewritten text back into bytes of the same encoding.
//!
//! A byte that cannot be decoded must still reach the output. Take a UTF-8 file with `// caf` and then the Latin-1 byte
//! E9. In the text, that byte becomes a *placeholder*: a private-use character that the file does not otherwise hold.
//! Encoding turns the placeholder back into E9.

use std::collections::{BTreeSet, HashSet};
use std::str::FromStr;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    /// ISO 8859-1 as the JVM reads it. The web, and so `encoding_rs`, takes that name for Windows-1252.
    Latin1,
    Web(&'static Encoding),
}

impl FromStr for Charset {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let name = name.to_ascii_lowercase();
        let spellings = [name.clone(), name.replace('_', "-"), web_label(&name)];
        match spellings.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes())) {
            _ if name == "latin-1" => Ok(Charset::Latin1),
            // With no mark, the JVM reads UTF-16 as big-endian.
            _ if name == "utf-16" => Ok(Charset::Web(UTF_16BE)),
            Some(encoding) if encoding == WINDOWS_1252 && !name.contains("1252") => Ok(Charset::Latin1),
            Some(encoding) if encoding.is_ascii_compatible() || is_utf16(encoding) => Ok(Charset::Web(encoding)),
            _ => Err("expected an encoding such as UTF-8, UTF-16, ISO-8859-1, windows-1252 or Shift_JIS"),
        }
    }
}

/// What the web calls an encoding for which Java has a name of its own. `name` is in lower case.
fn web_label(name: &str) -> String {
    let bare = name.strip_prefix("x-").unwrap_or(name).replace(['-', '_'], "");
    let code_page = ["mswin", "ms", "windows", "cp"].iter().find_map(|prefix| bare.strip_prefix(prefix));
    let label = match (code_page, bare.as_str()) {
        (Some("932"), _) => "shift_jis",
        (Some("936"), _) | (_, "euccn") => "gbk",
        (Some("950" | "950hkscs"), _) => "big5",
        (Some(number), _) => return format!("windows-{number}"),
        (_, "macroman") => "macintosh",
        (_, "maccyrillic") => "x-mac-cyrillic",
        (_, "tis620") => "tis-620",
        (_, "unicodelittle" | "unicodelittleunmarked") => "utf-16le",
        (_, "unicodebig" | "unicodebigunmarked") => "utf-16be",
        _ => name,
    };
    label.to_owned()
}

/// The text of a file in UTF-8, or in the encoding that its byte-order mark names. Notepad and PowerShell write such marks.
pub fn marked_text(bytes: Vec<u8>) -> Result<String, &'static str> {
    let decoded = Decoded::new(bytes, Charset::Web(UTF_8))?;
    if decoded.undecoded.is_empty() {
        Ok(decoded.text)
    } else {
        Err("it is not UTF-8, nor UTF-16 with a byte-order mark")
    }
}

/// A file's bytes, with their text.
pub struct Decoded {
    /// `None` if the bytes are exactly the text, so that plain UTF-8 is never copied.
    bytes: Option<Vec<u8>>,
    pub text: String,
    /// The offsets in `text` of the placeholders.
    pub undecoded: Vec<usize>,
    /// Characters that the file does not hold, each standing for a byte that could not be decoded.
    placeholders: Vec<(char, u8)>,
    charset: Charset,
    /// UTF-16 needs its mark to be read again. UTF-8 does not, and scalac refuses one.
    keeps_mark: bool,
}

impl Decoded {
    /// A byte-order mark overrides `declared`.
    pub fn new(mut bytes: Vec<u8>, declared: Charset) -> Result<Self, &'static str> {
        let mark = Encoding::for_bom(&bytes);
        let charset = mark.map_or(declared, |(encoding, _)| Charset::Web(encoding));
        let keeps_mark = mark.is_some_and(|(encoding, _)| is_utf16(encoding));
        let plain = |bytes, text| Decoded { bytes, text, undecoded: vec![], placeholders: vec![], charset, keeps_mark };
        if charset == Charset::Web(UTF_8) && mark.is_none() {
            match String::from_utf8(bytes) {
                Ok(text) => return Ok(plain(None, text)),
                Err(error) => bytes = error.into_bytes(),
            }
        }
        let body = &bytes[mark.map_or(0, |(_, length)| length)..];
        let (text, strays) = match charset {
            Charset::Latin1 => (encoding_rs::mem::decode_latin1(body).into_owned(), Vec::new()),
            Charset::Web(encoding) => decode(body, encoding),
        };
        plain(Some(bytes), text).with_placeholders(&strays)
    }

    pub fn bytes(&self) -> &[u8] {
        self.bytes.as_deref().unwrap_or(self.text.as_bytes())
    }

    /// The bytes of `rewritten` in this file's encoding.
    pub fn encode(&self, rewritten: String) -> Result<Vec<u8>, &'static str> {
        if self.charset == Charset::Web(UTF_8) && self.placeholders.is_empty() {
            return Ok(rewritten.into_bytes());
        }
        let mut bytes = Vec::with_capacity(rewritten.len());
        if self.keeps_mark {
            encode("\u{feff}", self.charset, &mut bytes)?;
        }
        let mut start = 0;
        for (offset, character) in rewritten.char_indices() {
            if let Ok(index) = self.placeholders.binary_search_by_key(&character, |&(placeholder, _)| placeholder) {
                encode(&rewritten[start..offset], self.charset, &mut bytes)?;
                bytes.push(self.placeholders[index].1);
                start = offset + character.len_utf8();
            }
        }
        encode(&rewritten[start..], self.charset, &mut bytes)?;
        Ok(bytes)
    }

    fn with_placeholders(mut self, strays: &[(usize, u8)]) -> Result<Self, &'static str> {
        if strays.is_empty() {
            return Ok(self);
        }
        let private_use = '\u{f0000}'..=char::MAX;
        let taken: HashSet<char> = self.text.chars().filter(|character| private_use.contains(character)).collect();
        let mut free = private_use.filter(|character| !taken.contains(character));
        let mut placeholder_for = ['\0'; 256];
        for byte in strays.iter().map(|&(_, byte)| byte).collect::<BTreeSet<_>>() {
            let placeholder = free.next().ok_or("it has bytes that its encoding does not allow; see --encoding")?;
            placeholder_for[usize::from(byte)] = placeholder;
            self.placeholders.push((placeholder, byte));
        }
        let decodable = std::mem::take(&mut self.text);
        let mut start = 0;
        for &(offset, byte) in strays {
            self.text.push_str(&decodable[start..offset]);
            self.undecoded.push(self.text.len());
            self.text.push(placeholder_for[usize::from(byte)]);
            start = offset;
        }
        self.text.push_str(&decodable[start..]);
        Ok(self)
    }
}

fn is_utf16(encoding: &'static Encoding) -> bool {
    encoding == UTF_16LE || encoding == UTF_16BE
}

/// The text that can be decoded, and each byte that cannot with the offset in the text where it belongs.
fn decode(bytes: &[u8], encoding: &'static Encoding) -> (String, Vec<(usize, u8)>) {
    let (mut text, mut strays) = (String::with_capacity(bytes.len()), Vec::new());
    // Decoding straight into `text` would touch all its spare capacity at every stray byte.
    let mut buffer = "\0".repeat(4096);
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut position = 0;
    loop {
        let (result, read, written) = decoder.decode_to_str_without_replacement(&bytes[position..], &mut buffer, true);
        text.push_str(&buffer[..written]);
        position += read;
        match result {
            DecoderResult::InputEmpty => return (text, strays),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(length, read_beyond) => {
                position -= usize::from(read_beyond);
                strays.extend(bytes[position - usize::from(length)..position].iter().map(|&byte| (text.len(), byte)));
                decoder = encoding.new_decoder_without_bom_handling();
            }
        }
    }
}

fn encode(text: &str, charset: Charset, bytes: &mut Vec<u8>) -> Result<(), &'static str> {
    const UNMAPPABLE: &str = "the generated code has a character that the file's encoding lacks; save it as UTF-8";
    match charset {
        Charset::Latin1 if !encoding_rs::mem::is_str_latin1(text) => return Err(UNMAPPABLE),
        Charset::Latin1 => bytes.extend_from_slice(&encoding_rs::mem::encode_latin1_lossy(text)),
        Charset::Web(encoding) if is_utf16(encoding) => {
            let to_bytes = if encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            bytes.extend(text.encode_utf16().flat_map(to_bytes));
        }
        Charset::Web(encoding) => match encoding.encode(text) {
            (_, _, true) => return Err(UNMAPPABLE),
            (encoded, _, false) => bytes.extend_from_slice(&encoded),
        },
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_bytes_survive_decoding_and_encoding() {
        let mut random = fastrand::Rng::with_seed(1);
        let pieces: [&[u8]; 8] =
            [b"a", b"\n", b"\xe9", b"\xd8", b"\xdc", b"\x81", "é".as_bytes(), "\u{f0000}".as_bytes()];
        for name in ["UTF-8", "UTF-16LE", "UTF-16BE", "ISO-8859-1", "Cp1252", "windows-1253"] {
            for _ in 0..2000 {
                let bytes: Vec<u8> = (0..random.usize(..12)).flat_map(|_| pieces[random.usize(..8)]).copied().collect();
                let decoded = Decoded::new(bytes.clone(), name.parse().unwrap()).unwrap();
                assert_eq!(decoded.bytes(), bytes, "{name}");
                assert_eq!(decoded.encode(decoded.text.clone()).unwrap(), bytes, "{name}");
            }
        }
    }

    #[test]
    fn latin1_is_not_windows_1252() {
        let text = |name: &str| Decoded::new(vec![0x80], name.parse().unwrap()).unwrap().text;
        assert_eq!([text("ISO8859_1"), text("latin1"), text("windows-1252")], ["\u{80}", "\u{80}", "€"]);
    }
}
