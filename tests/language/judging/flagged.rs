//! The fixtures in which the tool or scalac must call a match incomplete.

use super::scalac_warnings;
use crate::fixtures;
use crate::support::jvm::{COMPILERS, Scalac};
use crate::support::{generate, line_of, lines_layout};
use std::collections::BTreeSet;

#[test]
fn somebody_warns_on_each_flagged_line_and_nobody_on_another() {
    for version in COMPILERS {
        let (scalac, mut files) = (Scalac::new(version), Vec::new());
        let (mut wanted, mut said) = (BTreeSet::new(), BTreeSet::new());
        for fixture in fixtures::all()
            .iter()
            .filter(|fixture| fixture.texts.concat().contains("// flagged") && fixture.suits(version))
        {
            let (text, mut generated) = (&fixture.texts[0], generate(&fixture.texts, &lines_layout()));
            let flagged = (1..).zip(text.lines()).filter(|(_, line)| line.ends_with("// flagged"));
            wanted.extend(flagged.map(|(line, _)| (fixture.name.clone(), line)));
            said.extend(
                generated.diagnostics.iter().map(|found| (fixture.name.clone(), line_of(text, found.span.start))),
            );
            files.push(scalac.write(&format!("{}.scala", fixture.name), &generated.rewritten.remove(0).1));
        }
        let (warned, printed) = scalac_warnings(&scalac, &files);
        assert!(wanted.len() > 10 && warned.difference(&said).count() > 5);
        said.extend(warned);
        assert_eq!(said, wanted, "{version}\n{printed}");
    }
}
