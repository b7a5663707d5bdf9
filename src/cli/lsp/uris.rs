//! Between the client's URIs and the real paths that files are known by.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use serde_json::Value;

use crate::cli::discover::real_path;
use crate::cli::uri_paths;

const ESCAPED_IN_PATH: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b':');

/// The path as the client spells it. A document that is no file has none.
pub fn spelled_path(uri: &Uri) -> Option<PathBuf> {
    if !uri.scheme()?.as_str().eq_ignore_ascii_case("file") {
        return None;
    }
    let host = percent_decode_str(uri.authority().map_or("", |host| host.as_str())).decode_utf8_lossy();
    uri_paths::join(&host, percent_decode_str(uri.path().as_str()).collect())
}

/// What a document is known by: its real path, or else its URI as a relative path.
pub fn key(uri: &Uri) -> PathBuf {
    spelled_path(uri).and_then(|path| real_path(&path).ok()).unwrap_or_else(|| uri.as_str().into())
}

/// A real path as someone else spells it, given their spelling of some folders by the real paths of those.
pub fn respelled(real: &Path, folders: &BTreeMap<PathBuf, PathBuf>) -> PathBuf {
    let below =
        |(folder, spelled): (&PathBuf, &PathBuf)| Some(spelled.iter().chain(real.strip_prefix(folder).ok()?).collect());
    folders.iter().find_map(below).unwrap_or_else(|| real.to_owned())
}

pub fn of_path(path: &Path) -> Option<Uri> {
    let (host, path) = uri_paths::split(path);
    let [host, path] = [host.as_bytes(), &path].map(|part| percent_encode(part, ESCAPED_IN_PATH));
    format!("file://{host}{path}").parse().ok()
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
