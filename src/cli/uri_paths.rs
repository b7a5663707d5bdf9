//! Paths as `file:` URIs have them, before any escaping. On Unix that is the path itself. On Windows:
//!
//! | Path | Host | Path in the URI |
//! |---|---|---|
//! | `C:\shop\A.scala`, `\\?\C:\shop\A.scala` | | `/C:/shop/A.scala` |
//! | `\\nas\work\A.scala`, `\\?\UNC\nas\work\A.scala` | `nas` | `/work/A.scala` |

use std::path::{Component, Path, PathBuf};

/// The host, which is empty for this machine, and the URI's path. `path` is absolute.
pub fn split(path: &Path) -> (String, Vec<u8>) {
    if cfg!(windows) {
        let (host, path) = split_windows(&path.to_string_lossy());
        return (host, path.into_bytes());
    }
    (String::new(), path.as_os_str().as_encoded_bytes().to_vec())
}

/// The file that a URI with this host and path names, unless this system has no way to reach it.
pub fn join(host: &str, path: Vec<u8>) -> Option<PathBuf> {
    let host = if host.eq_ignore_ascii_case("localhost") { "" } else { host };
    #[cfg(unix)]
    if cfg!(unix) {
        let path = <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(path);
        return if host.is_empty() { Some(path.into()) } else { None };
    }
    Some(join_windows(host, &String::from_utf8_lossy(&path)).into())
}

/// What scalac tries `-Wconf:src=` on: the absolute path with no `..` in it. Links are not followed.
pub fn for_filters(path: &Path) -> String {
    let mut plain = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or_default().components() {
        match part {
            Component::ParentDir => _ = plain.pop(),
            _ => plain.push(part),
        }
    }
    String::from_utf8_lossy(&split(&plain).1).into_owned()
}

fn split_windows(path: &str) -> (String, String) {
    let path = path.replace('\\', "/");
    let on_a_host = match (path.strip_prefix("//?/UNC/"), path.strip_prefix("//?/")) {
        (Some(rest), _) => rest,
        (None, Some(on_a_drive)) => return (String::new(), format!("/{on_a_drive}")),
        (None, None) if path.starts_with("//") => &path[2..],
        (None, None) => return (String::new(), format!("/{path}")),
    };
    let (host, rest) = on_a_host.split_once('/').unwrap_or((on_a_host, ""));
    (host.to_owned(), format!("/{rest}"))
}

fn join_windows(host: &str, path: &str) -> String {
    let is_drive = |text: &str| matches!(text.as_bytes(), [letter, b':', ..] if letter.is_ascii_alphabetic());
    let trimmed = path.trim_start_matches('/');
    let joined = match host {
        "" if is_drive(trimmed) => trimmed.to_owned(),
        // Java and some editors write a host into the path, as in `file:////nas/work`.
        "" if path.starts_with("//") => format!("//{trimmed}"),
        "" => path.to_owned(),
        _ if is_drive(host) => format!("{host}{path}"),
        _ => format!("//{host}{path}"),
    };
    joined.replace('/', "\\")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_paths_go_to_uris_and_back() {
        for (plain, verbatim, host, path) in [
            (r"C:\shop\A.scala", r"\\?\C:\shop\A.scala", "", "/C:/shop/A.scala"),
            (r"\\nas\work\A.scala", r"\\?\UNC\nas\work\A.scala", "nas", "/work/A.scala"),
        ] {
            assert_eq!([split_windows(plain), split_windows(verbatim)], [0, 1].map(|_| (host.into(), path.into())));
            assert_eq!(join_windows(host, path), plain);
        }
    }

    #[test]
    fn other_spellings_of_windows_uris_are_read() {
        assert_eq!(join_windows("", "//nas/work/A.scala"), r"\\nas\work\A.scala");
        assert_eq!(join_windows("", "///nas/work/A.scala"), r"\\nas\work\A.scala");
        assert_eq!(join_windows("c:", "/shop/A.scala"), r"c:\shop\A.scala");
    }
}
