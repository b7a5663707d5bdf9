//! Every choice between two shapes of generated code is made here, and has a name. The other modules spell out what
//! was chosen, and the templates follow it. `docs/encoding.md` gives the reasons at length.
//!
//! For example, `sealed opaque type Age = Int { case n if n >= 18 => type Adult }` gets these:
//!
//! | It stands in | `Adult` is | `Adult.unapply` returns |
//! |---|---|---|
//! | a package | a `CompanionForm::Object` | a `ResultForm::ValueClass` |
//! | a trait | a `CompanionForm::Instance` | a `ResultForm::HoistedAnswer` |

use super::naming::Writer;
use super::ordinals::CHUNK_CASES;
use super::own_companion;
use super::values::WrittenValue;
use crate::derives::{Class, Recipe};
use crate::model::{
    Companion, Concrete, Condition, Enclosure, OPERAND, OpaqueNeighbours, Recognition, Representation, Width,
};
use crate::syntax::{Case, Def, Primitive};

/// The choices that hold for a whole declaration.
pub struct Plan {
    pub helper: HelperPlace,
    pub guards: GuardsPlace,
    pub test_from_any: TestFromAny,
    pub test_access: TestAccess,
    /// The overloads of `unapply` in each companion, and in each test.
    pub extractor_inputs: Vec<Input>,
    pub test_inputs: Vec<Input>,
    pub result_field: ResultField,
    pub syntax_class: SyntaxClass,
}

/// Where the helper object is compiled to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HelperPlace {
    /// Among the file's top-level definitions, which saves a class and a TASTy file. A type of its name puts it there.
    InFileClass,
    AsWritten,
}

/// Where the method with the user's patterns and guards stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GuardsPlace {
    InHelper,
    /// In the helper a guard would not mean what it did. It could not see through the file's top-level opaque types, or
    /// one of its words is also a class of the helper. Or the helper's warnings are silenced, and the guards' must not be.
    BesideHelper,
}

/// How the `TypeTest` from `Any` finds that a value is a `U`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TestFromAny {
    /// `U` cannot be tested for, or is `Any` itself.
    Absent,
    ByClass,
    /// It asks for a `TypeTest[Any, U]`, so scalac decides whether `U` can be tested for.
    ByTypeTest,
}

/// How a given reaches the object that is the test.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TestAccess {
    ByPath,
    /// In a class the path leads through lazy vals, so it is followed once.
    ByField,
}

/// What one overload of `unapply` takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Input {
    Underlying,
    Sealed,
    /// A case with a bound may be both a `U` and a `T`, and scalac could not choose between those two.
    Both,
    /// With overloads for `U` and `T` only, scalac could not choose for a wider scrutinee.
    Any,
}

/// The type of the field in the class that an extractor returns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ResultField {
    Underlying,
    /// `U` may be a value class, which another cannot wrap, or has no class of its own.
    Any,
}

/// The class with the extensions of a transparent type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SyntaxClass {
    Plain,
    /// Its instance is a field of the user's class, which may be serialised.
    Serializable,
}

impl Plan {
    pub fn choose(writer: &Writer, model: &Concrete) -> Plan {
        let (enclosure, underlying) = (&writer.model.place.enclosure, &model.underlying);
        let helper = match enclosure {
            Enclosure::Package(OpaqueNeighbours::None | OpaqueNeighbours::Unrelated) => HelperPlace::InFileClass,
            _ => HelperPlace::AsWritten,
        };
        let is_hidden = |case: &Case| writer.is_hidden_in_helper(case.span.to(case.arrow));
        let guards = match enclosure {
            _ if writer.refusals().iter().any(|it| writer.is_hidden_in_helper(it.span)) => GuardsPlace::BesideHelper,
            Enclosure::Package(OpaqueNeighbours::Unrelated | OpaqueNeighbours::InHeader) => GuardsPlace::BesideHelper,
            _ if writer.cases.iter().any(is_hidden) || writer.has_annotations_to_keep() => GuardsPlace::BesideHelper,
            _ => GuardsPlace::InHelper,
        };
        let test_from_any = match (underlying.width, &underlying.recognition) {
            (Width::Any, _) | (_, Recognition::Impossible) => TestFromAny::Absent,
            (_, Recognition::ByClasses(_)) => TestFromAny::ByClass,
            (_, Recognition::ByTypeTest) => TestFromAny::ByTypeTest,
        };
        let has_bound = |case: &Case| case.def.as_ref().and_then(|def| def.case()).is_some_and(|it| it.bound.is_some());
        let own_inputs = match underlying.holds_sealed_type {
            true => vec![Input::Underlying],
            false if writer.cases.iter().any(has_bound) => vec![Input::Underlying, Input::Sealed, Input::Both],
            false => vec![Input::Underlying, Input::Sealed],
        };
        let mut extractor_inputs = own_inputs.clone();
        if own_inputs.len() > 1 && test_from_any != TestFromAny::Absent {
            extractor_inputs.push(Input::Any);
        }
        let is_generic = !writer.model.def.type_params.is_empty();
        Plan {
            helper,
            guards,
            test_from_any,
            test_access: if enclosure.is_static() || is_generic { TestAccess::ByPath } else { TestAccess::ByField },
            extractor_inputs,
            test_inputs: if underlying.width == Width::Narrow { own_inputs } else { Vec::new() },
            result_field: match underlying.representation {
                Representation::ValueClass | Representation::Unknown => ResultField::Any,
                _ if underlying.is_made_of_literals => ResultField::Any,
                _ => ResultField::Underlying,
            },
            syntax_class: if enclosure.is_static() { SyntaxClass::Plain } else { SyntaxClass::Serializable },
        }
    }
}

/// What the companion of the sealed type or of a type case is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CompanionForm {
    Object,
    /// An instance of a generated class, since an object in a class is a lazy val. See `shortcut`.
    Instance,
    /// The user wrote the object. It gets the generated members from one more parent.
    UsersObject,
    /// The same where a generated companion would be an `Instance`, which it then becomes too. See `own_companion`.
    UsersInstance,
}

impl CompanionForm {
    pub fn choose(writer: &Writer, companion: &Companion) -> CompanionForm {
        match (&companion.object, writer.model.place.enclosure.has_shortcut()) {
            // The name of an instance has the type's access modifier, which the user's object may lack.
            (Some(object), true)
                if writer.access().is_empty() && own_companion::can_be_instance(writer.text, object) =>
            {
                CompanionForm::UsersInstance
            }
            (Some(_), _) => CompanionForm::UsersObject,
            (None, true) => CompanionForm::Instance,
            (None, false) => CompanionForm::Object,
        }
    }
}

/// What gives a `CompanionForm::Instance` its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum InstanceName {
    Export,
    /// An export takes no access modifier or annotation, and scalac 3.9.0 crashes on a field that has its singleton type.
    LazyVal,
}

impl InstanceName {
    pub fn choose(writer: &Writer, def: &Def) -> InstanceName {
        let is_annotated = def.case().is_some_and(|case| !writer.case_annotations(case.ordinal).is_empty());
        let can_export =
            writer.access().is_empty() && !is_annotated && !writer.vocabulary.has_singleton_type(&def.name.text);
        if can_export { InstanceName::Export } else { InstanceName::LazyVal }
    }
}

/// What an extractor returns. A value class allocates nothing, but cannot be a member of a class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ResultForm {
    /// A value class in the helper object, which tests the value.
    ValueClass,
    /// The same as an ordinary class. Only escape analysis saves the allocation.
    PlainClass,
    /// A value class beside the outermost class. It holds the test, which is a condition on a `Long`.
    HoistedTest,
    /// A value class beside the outermost class. The extractor runs the test, and passes the value or a sign for "no".
    HoistedAnswer,
}

impl ResultForm {
    pub fn choose(writer: &Writer, model: &Concrete, condition: Option<&Condition>) -> ResultForm {
        match &writer.model.place.enclosure {
            Enclosure::Package(_) | Enclosure::Object => ResultForm::ValueClass,
            Enclosure::Class { outermost: None, .. } => ResultForm::PlainClass,
            Enclosure::Class { .. } => match model.underlying.representation {
                Representation::OpaquePrimitive(_) => ResultForm::PlainClass,
                // Every one of its bit patterns is a value, so none is left to say no with. This is the only choice
                // of a signature that depends on a guard.
                Representation::Primitive(Primitive::Long) if condition.is_some() => ResultForm::HoistedTest,
                Representation::Primitive(Primitive::Long) => ResultForm::PlainClass,
                _ => ResultForm::HoistedAnswer,
            },
        }
    }

    pub fn is_hoisted(self) -> bool {
        matches!(self, ResultForm::HoistedTest | ResultForm::HoistedAnswer)
    }
}

/// How a companion's `unapply` gets its result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum UnapplyForm {
    /// The user wrote one.
    Replaced,
    Direct,
    /// In a class, the test reaches the guards without reading the lazy helper object.
    ThroughTest,
}

impl UnapplyForm {
    pub fn choose(
        plan: &Plan,
        companion: &Companion,
        result: ResultForm,
        condition: Option<&Condition>,
    ) -> UnapplyForm {
        if companion.replaces("unapply") || companion.replaces("unapplySeq") {
            return UnapplyForm::Replaced;
        }
        match result {
            ResultForm::HoistedAnswer if condition.is_some() => UnapplyForm::Direct,
            ResultForm::PlainClass | ResultForm::HoistedAnswer if !plan.test_inputs.is_empty() => {
                UnapplyForm::ThroughTest
            }
            _ => UnapplyForm::Direct,
        }
    }
}

#[derive(PartialEq, Eq)]
pub enum ApplyForm {
    /// The user wrote one.
    Replaced,
    Method,
    /// scalac can fold the test, so a bad constant fails while compiling. This is true if `u` is a bad one.
    Inline(String),
}

impl ApplyForm {
    pub fn choose(companion: &Companion, condition: Option<&Condition>) -> ApplyForm {
        match condition {
            _ if companion.replaces("apply") => ApplyForm::Replaced,
            Some(condition) => ApplyForm::Inline(condition.fails.replace(OPERAND, "u")),
            None => ApplyForm::Method,
        }
    }
}

/// The choices that hold for all `val` cases of a declaration.
#[derive(Clone, Copy)]
pub struct ValuesPlan {
    pub home: ValuesHome,
    pub reading: Reading,
    pub copies: Copies,
}

/// Where the one `val` stands that gives a case its singleton type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ValuesHome {
    /// So that scalac's messages say `T.S`.
    Companion,
    HelperObjects,
}

/// How the other names of a `val` case get its value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    FromHome,
    /// Some value is computed by an initialiser of the user's, which may read a case in turn and find it unset.
    Recomputed,
}

/// In a class the home is a lazy val, so exports read a copy that is quicker to reach.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Copies {
    Unneeded,
    /// In an object beside the outermost class, where the JIT can fold an opaque type's constants.
    Hoisted,
    /// In the class that the shortcut leads to.
    WithCompanions,
}

impl ValuesPlan {
    pub fn choose(writer: &Writer, model: &Concrete, values: &[WrittenValue]) -> ValuesPlan {
        let (enclosure, is_few) = (&writer.model.place.enclosure, values.len() <= CHUNK_CASES);
        let fits_companion = enclosure.is_static()
            && is_few
            && model.companion.object.is_none()
            && values.iter().all(|it| it.case.is_companion_term && it.is_literal() && it.stated_type().is_none());
        let is_circular = values.iter().any(|value| value.model.may_read_cases);
        let are_opaque_constants = model.is_opaque
            && matches!(model.underlying.representation, Representation::Primitive(_))
            && writer.model.def.type_params.is_empty()
            && writer.access().is_empty()
            && values.iter().all(|value| value.stated_type().is_none() && value.model.constant.is_some());
        let copies = if !enclosure.has_shortcut() || !is_few || values.is_empty() {
            Copies::Unneeded
        } else if are_opaque_constants && enclosure.outermost_class().is_some() {
            Copies::Hoisted
        } else if is_circular {
            Copies::Unneeded
        } else {
            Copies::WithCompanions
        };
        ValuesPlan {
            home: if fits_companion { ValuesHome::Companion } else { ValuesHome::HelperObjects },
            reading: if is_circular { Reading::Recomputed } else { Reading::FromHome },
            copies,
        }
    }
}

/// How a `val` case is defined beside the sealed type. A plain `val` would be 0 when it is read above its definition.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ValueForm {
    /// The type is `@scoped`, so the case stands only in its companion.
    Absent,
    /// It is stable, and holds no state of its own. It takes no access modifier and no annotation.
    Export,
    ExportOfHoisted,
    ExportOfCopy,
    /// It computes the value. scalac refuses its singleton type if it is opaque, and lets it implement no `val`.
    FinalDef,
    /// It has a literal type, so every read is folded.
    FinalVal,
    FinalLazyVal,
}

impl ValueForm {
    pub fn choose(writer: &Writer, plan: ValuesPlan, value: &WrittenValue) -> ValueForm {
        let (enclosure, access) = (&writer.model.place.enclosure, writer.access());
        if writer.is_scoped() {
            return ValueForm::Absent;
        }
        let can_export = access.is_empty() && writer.case_annotations(value.ordinal).is_empty();
        if value.has_literal_type() {
            return match value.model.is_implementation {
                // Code that sees only the abstract `val` would read the field, which is 0 at first.
                true if !can_export => ValueForm::FinalLazyVal,
                // scalac does not fold an export that it reaches through an object, so there would be no jump table.
                false if !can_export || enclosure.is_static() => ValueForm::FinalVal,
                _ => ValueForm::Export,
            };
        }
        // Another module may write `S.type` for any case that it can see.
        let is_seen_only_here = matches!(enclosure, Enclosure::Class { outermost: None, .. })
            || matches!(access.trim(), "private" | "private[this]");
        let needs_val =
            value.model.is_implementation || writer.vocabulary.has_singleton_type(&value.model.def.name.text);
        let is_recomputed = plan.reading == Reading::Recomputed;
        if !needs_val && (is_recomputed || is_seen_only_here) {
            return ValueForm::FinalDef;
        }
        if !can_export || is_recomputed && value.is_literal() {
            return ValueForm::FinalLazyVal;
        }
        match plan.copies {
            Copies::Unneeded => ValueForm::Export,
            Copies::Hoisted => ValueForm::ExportOfHoisted,
            Copies::WithCompanions => ValueForm::ExportOfCopy,
        }
    }

    /// An export has none.
    pub fn keyword(self) -> Option<&'static str> {
        match self {
            ValueForm::Absent | ValueForm::Export | ValueForm::ExportOfHoisted | ValueForm::ExportOfCopy => None,
            ValueForm::FinalDef => Some("final def"),
            ValueForm::FinalVal => Some("final val"),
            ValueForm::FinalLazyVal => Some("final lazy val"),
        }
    }
}

/// The given that `derives` makes for one class and one type.
///
/// In `cases.sorted` and `Set(case).asJson` the type may still be widened, so scalac finds the instances of the case, of
/// `T` and of `U`. It prefers one with no implicit arguments. So only the widest goes without, and is said to rank first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GivenForm {
    /// It ranks first, and is made once.
    LazyVal,
    /// It ranks first, and has type parameters.
    Method,
    /// A `DummyImplicit` ranks it lower.
    RankedLower,
    /// The same, with a lazy val behind it, or the instance would be made anew each time.
    RankedLowerAndKept,
    /// It needs instances for the type parameters, and ranks first by summoning them inline.
    Inline,
    WithEvidence,
}

/// What `GivenForm::choose` asks about the type that gets the instance.
pub struct GivenTarget {
    /// No other type of the declaration is above it.
    pub is_widest: bool,
    pub needs_evidence: bool,
    /// Inline code cannot name an alias in the helper object.
    pub names_helper_alias: bool,
}

impl GivenForm {
    pub fn choose(writer: &Writer, model: &Concrete, class: &Class, target: GivenTarget) -> GivenForm {
        let (holds_sealed_type, is_generic) =
            (model.underlying.holds_sealed_type, !writer.model.def.type_params.is_empty());
        let only_makes_values = class.recipe.is_some_and(Recipe::only_makes_values);
        let is_underlying_first = holds_sealed_type && !class.base_takes_arguments;
        let ranks_first = only_makes_values || target.is_widest && !is_underlying_first;
        if target.needs_evidence {
            // Inline code cannot infer the arguments of a class that may be covariant.
            let may_inline = class.recipe.is_some() && !only_makes_values && !target.names_helper_alias;
            let has_rival = class.covers_collections && holds_sealed_type;
            return if may_inline && (ranks_first || has_rival) { GivenForm::Inline } else { GivenForm::WithEvidence };
        }
        match (ranks_first, is_generic) {
            (true, false) => GivenForm::LazyVal,
            (true, true) => GivenForm::Method,
            (false, false) if class.recipe != Some(Recipe::Reused) => GivenForm::RankedLowerAndKept,
            (false, _) => GivenForm::RankedLower,
        }
    }
}
