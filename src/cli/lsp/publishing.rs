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

use super::layout::Plan;
use super::transport;
use super::workspace::{Checked, Files, Workspace};
use crate::cli::report::whole_message;

#[derive(Default)]
pub struct Publisher {
    /// What the client shows for each file that has any diagnostic.
    shown: FxHashMap<PathBuf, (Uri, Vec<lsp_types::Diagnostic>)>,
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
            self.show(files, path, faults.map(|(fault, range)| worded(fault, range)).chain(found).collect());
        }
    }

    /// Clears the marks of files that are no longer checked.
    pub fn withdraw(&mut self, workspace: &Workspace) {
        let is_checked = |path: &Path| {
            workspace.owner(path).is_some_and(|(module, file)| !workspace.modules[module].plan.files[file].1)
        };
        self.awaited.retain(|path| is_checked(path));
        for (_, (uri, _)) in self.shown.extract_if(|path, _| !is_checked(path)) {
            send(uri, Vec::new(), None);
        }
    }

    fn show(&mut self, files: &Files, path: &Path, diagnostics: Vec<lsp_types::Diagnostic>) {
        let shown = self.shown.get(path).map_or(&[][..], |(_, shown)| shown);
        if !self.awaited.remove(path) && shown == diagnostics {
            return;
        }
        let Some(uri) = files.uri(path) else { return };
        // Opening a file may show that the client spells its URI another way.
        if let Some((other, _)) = self.shown.remove(path).filter(|(other, _)| *other != uri) {
            send(other, Vec::new(), None);
        }
        if !diagnostics.is_empty() {
            self.shown.insert(path.to_owned(), (uri.clone(), diagnostics.clone()));
        }
        send(uri, diagnostics, files.open.get(path).map(|open| open.version));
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
    let related_information = Some(related.collect::<Vec<_>>()).filter(|related| !related.is_empty());
    let range = files.location(plan, diagnostic.file, &diagnostic.span)?.range;
    Some(lsp_types::Diagnostic { related_information, ..worded(diagnostic, range) })
}

fn worded(diagnostic: &Diagnostic, range: Range) -> lsp_types::Diagnostic {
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
        tags: if diagnostic.code == Code::UnreachableArm { Some(vec![DiagnosticTag::UNNECESSARY]) } else { None },
        ..Default::default()
    }
}
