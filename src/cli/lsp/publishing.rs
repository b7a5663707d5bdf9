//! Sends the client the diagnostics that it does not have yet.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lsp_types::notification::PublishDiagnostics;
use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, NumberOrString, PublishDiagnosticsParams, Range,
    Uri,
};
use rustc_hash::{FxHashMap, FxHashSet};
use sealed_gen::{Code, Diagnostic, Level};

use super::files::Files;
use super::layout::Plan;
use super::transport;
use super::workspace::{Checked, Workspace};
use crate::cli::report::whole_message;

#[derive(Default)]
pub struct Publisher {
    /// What the client shows for each file that has any diagnostic, and under which URIs.
    shown: FxHashMap<PathBuf, (Vec<Uri>, Vec<lsp_types::Diagnostic>)>,
    /// Files that were opened or edited, and get an answer even if it is the same as before.
    pub awaited: FxHashSet<PathBuf>,
}

impl Publisher {
    pub fn publish(&mut self, files: &Files, Checked { plan, diagnostics, .. }: &Checked) {
        let mut by_file: BTreeMap<usize, Vec<&Diagnostic>> = BTreeMap::new();
        diagnostics
            .iter()
            .flatten()
            .for_each(|diagnostic| by_file.entry(diagnostic.file).or_default().push(diagnostic));
        for (file, (path, _)) in plan.files.iter().enumerate().filter(|(_, (_, is_context))| !is_context) {
            let faults = files.document(path).into_iter().flat_map(|document| document.faults(files.unit));
            let found = by_file.get(&file).into_iter().flatten().filter_map(|found| placed(files, plan, found));
            self.show(files, path, faults.map(|(fault, range)| worded(files, fault, range)).chain(found).collect());
        }
    }

    /// Clears the marks of files that are no longer checked.
    pub fn withdraw(&mut self, workspace: &Workspace) {
        let is_checked = |path: &Path| {
            workspace.owner(path).is_some_and(|(module, file)| !workspace.modules[module].plan.files[file].1)
        };
        self.awaited.retain(|path| is_checked(path));
        for uri in self.shown.extract_if(|path, _| !is_checked(path)).flat_map(|(_, (uris, _))| uris) {
            send(uri, Vec::new(), None);
        }
    }

    fn show(&mut self, files: &Files, path: &Path, diagnostics: Vec<lsp_types::Diagnostic>) {
        let is_awaited = self.awaited.remove(path);
        let (old_uris, old_diagnostics) = self.shown.remove(path).unwrap_or_default();
        if !is_awaited && old_diagnostics.is_empty() && diagnostics.is_empty() {
            return;
        }
        let addresses = files.addresses(path);
        let uris: Vec<Uri> = addresses.iter().map(|(uri, _)| uri.clone()).collect();
        // A buffer was closed or has another text by now, or opening the file showed how the client spells its URI.
        for uri in old_uris.iter().filter(|uri| !uris.contains(uri)) {
            send(uri.clone(), Vec::new(), None);
        }
        for (uri, version) in addresses {
            if is_awaited || diagnostics != old_diagnostics || !old_uris.contains(&uri) {
                send(uri, diagnostics.clone(), version);
            }
        }
        if !diagnostics.is_empty() {
            self.shown.insert(path.to_owned(), (uris, diagnostics));
        }
    }
}

fn send(uri: Uri, diagnostics: Vec<lsp_types::Diagnostic>, version: Option<i32>) {
    transport::notify::<PublishDiagnostics>(PublishDiagnosticsParams { uri, diagnostics, version });
}

/// A diagnostic of a module as the client gets it, unless its place is being typed over.
pub fn placed(files: &Files, plan: &Plan, diagnostic: &Diagnostic) -> Option<lsp_types::Diagnostic> {
    let related = diagnostic.related.iter().filter_map(|related| {
        let location = files.location(plan, related.file, &related.span)?;
        Some(DiagnosticRelatedInformation { location, message: related.label.clone() })
    });
    let related_information =
        Some(related.collect::<Vec<_>>()).filter(|related| files.client.shows_related_places && !related.is_empty());
    let range = files.location(plan, diagnostic.file, &diagnostic.span)?.range;
    Some(lsp_types::Diagnostic { related_information, ..worded(files, diagnostic, range) })
}

fn worded(files: &Files, diagnostic: &Diagnostic, range: Range) -> lsp_types::Diagnostic {
    let is_faded = files.client.fades_needless_code && diagnostic.code == Code::UnreachableArm;
    lsp_types::Diagnostic {
        range,
        severity: Some(match diagnostic.level {
            Level::Error => DiagnosticSeverity::ERROR,
            Level::Warning => DiagnosticSeverity::WARNING,
            Level::Info => DiagnosticSeverity::INFORMATION,
        }),
        code: Some(NumberOrString::String(diagnostic.code.name().to_owned())),
        source: Some("sealed-gen".to_owned()),
        message: whole_message(diagnostic),
        tags: if is_faded { Some(vec![DiagnosticTag::UNNECESSARY]) } else { None },
        ..Default::default()
    }
}
