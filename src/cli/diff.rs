//! One file's change as a patch in git's form, which `git apply` and `patch -p1` both read.

use std::path::Path;

use anstyle::{AnsiColor, Style};
use similar::udiff::UnifiedHunkHeader;
use similar::{Algorithm, ChangeTag, capture_diff_slices, group_diff_ops};

use super::console::{Console, is_unprintable, printable};
use super::failure::Result;

const CONTEXT_LINES: usize = 3;

#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub path: &'a Path,
    pub bytes: &'a [u8],
}

/// A side is absent if the file is created or deleted.
pub fn print(old: Option<Side>, new: Option<Side>, console: &Console) -> Result<()> {
    let mut patch = Patch { bytes: Vec::new(), console };
    let (old_lines, new_lines) = (lines(old), lines(new));
    patch.header(old.map(|side| side.path), new.map(|side| side.path), old_lines != new_lines);
    for hunk in group_diff_ops(capture_diff_slices(Algorithm::Myers, &old_lines, &new_lines), CONTEXT_LINES) {
        patch.line(AnsiColor::Cyan.on_default(), "", UnifiedHunkHeader::new(&hunk).to_string().as_bytes());
        for change in hunk.iter().flat_map(|operation| operation.iter_changes(&old_lines, &new_lines)) {
            patch.change(change.tag(), change.value());
        }
    }
    console.print(&patch.bytes)
}

/// Only a line feed ends a line of a patch, whatever the file's own line ends are.
fn lines(side: Option<Side<'_>>) -> Vec<&[u8]> {
    side.iter().flat_map(|side| side.bytes.split_inclusive(|&byte| byte == b'\n')).collect()
}

struct Patch<'a> {
    bytes: Vec<u8>,
    console: &'a Console,
}

impl Patch<'_> {
    fn header(&mut self, old: Option<&Path>, new: Option<&Path>, has_hunks: bool) {
        let (Some(from), Some(to)) = (old.or(new), new.or(old)) else { return };
        let mut lines = vec![format!("diff --git {} {}", quoted("a/", from), quoted("b/", to))];
        if old.is_none() {
            lines.push("new file mode 100644".to_owned());
        } else if new.is_none() {
            lines.push("deleted file mode 100644".to_owned());
        } else if from != to {
            lines.extend([format!("rename from {}", quoted("", from)), format!("rename to {}", quoted("", to))]);
        }
        if has_hunks {
            let name = |prefix, path: Option<&Path>| path.map_or("/dev/null".to_owned(), |path| quoted(prefix, path));
            lines.extend([format!("--- {}", name("a/", old)), format!("+++ {}", name("b/", new))]);
        }
        for line in lines {
            self.line(Style::new().bold(), "", line.as_bytes());
        }
    }

    fn change(&mut self, tag: ChangeTag, line: &[u8]) {
        let (style, sign) = match tag {
            ChangeTag::Equal => (Style::new(), " "),
            ChangeTag::Delete => (AnsiColor::Red.on_default(), "-"),
            ChangeTag::Insert => (AnsiColor::Green.on_default(), "+"),
        };
        self.line(style, sign, line.strip_suffix(b"\n").unwrap_or(line));
        if !line.ends_with(b"\n") {
            self.line(Style::new(), "", b"\\ No newline at end of file");
        }
    }

    /// A person gets text that is safe to show; a program gets the exact bytes.
    fn line(&mut self, style: Style, sign: &str, line: &[u8]) {
        if self.console.colours_output || self.console.output_is_terminal {
            let style = if self.console.colours_output { style } else { Style::new() };
            let text = printable(&String::from_utf8_lossy(line.strip_suffix(b"\r").unwrap_or(line)));
            self.bytes.extend(format!("{style}{sign}{text}{style:#}\n").bytes());
        } else {
            self.bytes.extend([sign.as_bytes(), line, b"\n"].concat());
        }
    }
}

/// The path with `/` between its parts, in C's quotes if it would not stand alone.
fn quoted(prefix: &str, path: &Path) -> String {
    let bytes = path.iter().map(|part| part.as_encoded_bytes()).collect::<Vec<_>>().join(&b'/');
    let is_special = |character| matches!(character, ' ' | '"' | '\\') || is_unprintable(character);
    if let Some(plain) = str::from_utf8(&bytes).ok().filter(|text| !text.contains(is_special)) {
        return format!("{prefix}{plain}");
    }
    let escape = |&byte: &u8| match byte {
        b'"' | b'\\' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{prefix}{}\"", bytes.iter().map(escape).collect::<String>())
}
