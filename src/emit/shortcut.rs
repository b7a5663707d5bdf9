//! The shortcut: a path to the companions of a declaration in a class, which reads only plain fields.
//!
//! In a class an object is a lazy val, whose volatile read would be most of what a pattern costs. So for a case `Adult`
//! of `Age`, the companion is an instance in `sealedAgeMembers.Adult`, and an export of that gives it its name.

use super::naming::{Writer, before_colon};
use super::strategy::{CompanionForm, InstanceName};
use crate::model::{CaseKind, Companion, Concrete, stem};
use crate::syntax::Def;

pub struct Shortcut {
    /// A given, since no other stable path can be a method with a body of its own, and the field that it reads.
    pub path: String,
    pub field: String,
    /// In the helper object: the class that holds the instances, and its one instance.
    pub class: String,
    pub instance: String,
    pub companions: Vec<Instance>,
}

pub struct Instance {
    pub name: String,
    pub class: String,
    pub naming: InstanceName,
    /// The user's initialiser may match on the type, so it must not run while the instances are being made.
    pub is_lazy: bool,
    pub annotations: String,
}

/// The class of a companion that is an instance.
pub fn class_of(writer: &Writer, def: &Def, companion: &Companion) -> Option<String> {
    let is_instance =
        matches!(CompanionForm::choose(writer, companion), CompanionForm::Instance | CompanionForm::UsersInstance);
    is_instance.then(|| writer.companion_class(def, "Companion"))
}

/// The companion, as a type must name it. An export is entered too late for that.
pub fn path_to(writer: &Writer, def: &Def, companion: &Companion) -> String {
    match class_of(writer, def, companion) {
        _ if def.is_scoped_case() => writer.case_in_helper(&def.name),
        Some(_) => format!("{}.{}", name(writer, "Members"), def.name.written()),
        None => def.name.written(),
    }
}

fn name(writer: &Writer, role: &str) -> String {
    writer.visible(&format!("sealed{}{role}", stem(writer.name())))
}

impl Shortcut {
    pub fn of(writer: &Writer, model: &Concrete, copies_values: bool) -> Option<Shortcut> {
        let cases = model.cases.iter().filter_map(|case| match &case.kind {
            CaseKind::Type { def, companion, .. } => Some((def, companion)),
            _ => None,
        });
        let instance = |(def, companion): (&std::sync::Arc<Def>, &Companion)| {
            let naming = InstanceName::choose(writer, def);
            Some(Instance {
                class: class_of(writer, def, companion)?,
                name: before_colon(&def.name),
                naming,
                annotations: def.case().map_or(String::new(), |case| writer.case_annotations(case.ordinal)),
                is_lazy: companion.object.is_some(),
            })
        };
        let companions: Vec<Instance> =
            [(&writer.model.def, &model.companion)].into_iter().chain(cases).filter_map(instance).collect();
        (!companions.is_empty() || copies_values).then(|| Shortcut {
            path: name(writer, "Members"),
            field: name(writer, "Cache"),
            class: writer.linked("Members"),
            instance: writer.inner("members"),
            companions,
        })
    }
}
