//! Between the client's URIs and the real paths that files are known by.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use serde_json::Value;

use crate::cli::discover::real_path;

const ESCAPED_IN_PATH: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b':');

/// The path as the client spells it. A document that is no file has none.
pub fn spelled_path(uri: &Uri) -> Option<PathBuf> {
    if !uri.scheme()?.as_str().eq_ignore_ascii_case("file") {
        return None;
    }
    let bytes: Vec<u8> = percent_decode_str(uri.path().as_str()).collect();
    #[cfg(unix)]
    let path = <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes);
    #[cfg(not(unix))]
    let path = match (uri.authority().map_or("", |host| host.as_str()), String::from_utf8_lossy(&bytes)) {
        ("", path) => path.trim_start_matches('/').to_owned(),
        (host, path) => format!("//{host}{path}"),
    };
    Some(path.into())
}

/// What a document is known by: its real path, or else its URI as a relative path.
pub fn key(uri: &Uri) -> PathBuf {
    spelled_path(uri).and_then(|path| real_path(&path).ok()).unwrap_or_else(|| uri.as_str().into())
}

pub fn of_path(path: &Path) -> Option<Uri> {
    #[cfg(unix)]
    let bytes = path.as_os_str().as_encoded_bytes();
    #[cfg(not(unix))]
    let bytes = &format!("/{}", path.to_str()?.trim_start_matches(r"\\?\").replace('\\', "/")).into_bytes();
    format!("file://{}", percent_encode(bytes, ESCAPED_IN_PATH)).parse().ok()
}

pub fn of_described(name: &str, text: &str) -> Option<Uri> {
    let (digest, name) = (sealed_gen::internal::digest(text), percent_encode(name.as_bytes(), ESCAPED_IN_PATH));
    format!("sealed-gen://{digest:x}/{name}.sealed").parse().ok()
}

/// Escapes what some clients leave raw in the URIs among `params`, such as spaces, since lsp-types refuses that.
pub fn mend(params: &mut Value) {
    match params {
        Value::Array(items) => items.iter_mut().for_each(mend),
        Value::Object(fields) => fields.iter_mut().for_each(|(name, value)| match value {
            Value::String(uri) if (name == "uri" || name == "rootUri") && uri.parse::<Uri>().is_err() => {
                *uri = percent_encode(&percent_decode_str(uri).collect::<Vec<_>>(), ESCAPED_IN_PATH).to_string();
            }
            _ => mend(value),
        }),
        _ => {}
    }
}
