//! What a build shows an editor.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::scenario::{EXTRA, INCOMPLETE, PARITY};
use crate::workspace::Workspace;

pub const ERROR: u64 = 1;
pub const WARNING: u64 = 2;

/// The line and severity of each diagnostic, by document.
pub type Shown = BTreeMap<String, Vec<(u64, u64)>>;

pub trait Editor {
    /// Compiles the module `app`, updates what is shown, and tells whether it succeeded.
    fn compile(&mut self, shown: &mut Shown) -> bool;
    fn generated_sources(&mut self) -> Vec<PathBuf>;
}

pub fn run(editor: &mut impl Editor, workspace: &Workspace) {
    diagnostics_come_and_go(editor, workspace);
    only_the_expansion_of_a_sealed_file_is_a_generated_source(editor, workspace);
}

fn diagnostics_come_and_go(editor: &mut impl Editor, workspace: &Workspace) {
    let rewritten_and_warned = format!("{PARITY}def half(n: Parity) = n match {{ case _: Even => 1 }}\n");
    let versions = [
        (INCOMPLETE.to_owned(), vec![(3, WARNING)]),
        (INCOMPLETE.to_owned(), vec![(3, WARNING)]),
        (PARITY.replace("type Odd", "type Even"), vec![(5, ERROR)]),
        (PARITY.to_owned(), vec![]),
        (rewritten_and_warned.clone(), vec![(9, WARNING)]),
        (rewritten_and_warned.replace("println", "printn"), vec![(8, ERROR), (9, WARNING)]),
        (rewritten_and_warned, vec![(9, WARNING)]),
        (PARITY.to_owned(), vec![]),
    ];
    let mut shown = Shown::new();
    for (text, expected) in versions {
        workspace.write(EXTRA, &text);
        assert_eq!(editor.compile(&mut shown), expected.iter().all(|&(_, severity)| severity != ERROR), "{text}");
        assert!(shown.iter().all(|(document, all)| document.ends_with(EXTRA) || all.is_empty()), "{shown:?}");
        let mut diagnostics: Vec<_> = shown.values().flatten().copied().collect();
        diagnostics.sort_unstable();
        assert_eq!(diagnostics, expected, "{text}");
    }
}

fn only_the_expansion_of_a_sealed_file_is_a_generated_source(editor: &mut impl Editor, workspace: &Workspace) {
    let sealed = "app/src/main/scala/service/Other.sealed";
    workspace.write(sealed, PARITY.replace("package service", "package other"));
    assert!(editor.compile(&mut Shown::new()));
    let folders = editor.generated_sources();
    let is_reported = |name: &str| {
        workspace.find(name).iter().any(|file| folders.iter().any(|it| workspace.root.join(file).starts_with(it)))
    };
    assert_eq!(["Other.scala", "Extra.scala"].map(is_reported), [true, false], "{folders:?}");
    workspace.remove(sealed);
    workspace.remove(EXTRA);
}
