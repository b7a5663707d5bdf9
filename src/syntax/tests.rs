//! What lowering must give for the forms that scalac's parser cannot be asked about. `agreement` has the rest.

/// Cargo names its folder for tests' files to integration tests only.
macro_rules! env {
    ("CARGO_TARGET_TMPDIR") => {
        &std::env::current_exe().unwrap().ancestors().nth(3).unwrap().join("tmp")
    };
}

mod agreement;
mod edits;
mod hollowing;
#[allow(dead_code, reason = "the integration tests use the rest")]
#[path = "../../tests/language/support/jvm.rs"]
pub(crate) mod jvm;
mod layouts;
mod outline;
mod scalac;

use super::*;

fn lower(text: &str) -> Tree {
    parse(text, 0).lower(Interest::Everything)
}

fn texts<'t, 'e>(text: &'t str, types: impl IntoIterator<Item = &'e TypeExpr>) -> Vec<&'t str> {
    types.into_iter().map(|each| each.span.of(text)).collect()
}

#[test]
fn derives_follows_the_underlying_type_in_every_form() {
    for rest in [
        " derives Codec, a.b.Ordering { case _ => type All }",
        " derives Codec, a.b.Ordering < case _ => type All >",
        " derives Codec, a.b.Ordering:\n  case _ => type All",
        "\n    derives Codec,\n      a.b.Ordering\n{\n  case _ => type All\n}",
        " derives\n    Codec, // why\n    a.b.Ordering:\n  case _ => type All",
    ] {
        for underlying in ["Int", "List[Int] | x.derives", "A { def b: Int }"] {
            let text = format!("sealed opaque type Port = {underlying}{rest}\nval next = 1");
            let tree = lower(&text);
            assert_eq!((&tree.faults, tree.body.defs().count()), (&Vec::new(), 3), "{text}");
            let port = &tree.body.named("Port")[0];
            assert_eq!(texts(&text, &port.sealed().unwrap().derives), ["Codec", "a.b.Ordering"]);
            assert_eq!(texts(&text, &port.type_def().unwrap().alias), [underlying]);
        }
    }
}

#[test]
fn a_slip_in_derives_is_one_fault() {
    for (text, message) in [
        ("sealed type T = Int derives { case _ => type A }", "expected the name of a class after `derives`"),
        ("sealed type T = Int derives C, { case _ => type A }", "expected the name of a class after `,`"),
        ("sealed type T = Int derives C[Int] { case _ => type A }", "expected `,` or the cases, found `[`"),
        ("sealed type T = Int { case _ => type A } derives C", "`derives` goes before the cases"),
        ("sealed type T derives C", "only a sealed type with an underlying type can derive instances"),
    ] {
        let messages: Vec<String> = lower(text).faults.into_iter().map(|fault| fault.message).collect();
        assert_eq!(messages, [message], "{text}");
    }
}

#[test]
fn a_given_with_a_body_is_a_class_with_its_parents() {
    for (text, parents, arguments) in [
        ("given x: T with { def f = 1 }", &["T"][..], 0),
        ("given x: T[A] with\n  def f = 1", &["T[A]"], 0),
        ("given T:\n  def f = 1", &["T"], 0),
        ("given T { def f = 1 }", &["T"], 0),
        ("given x: [A] => T[A]:\n  def f = 1", &["T[A]"], 0),
        ("given x: T(1, 2) with U with { def f = 1 }", &["T", "U"], 2),
        ("given x(using a: A): T(1):\n  def f = 1", &["T"], 1),
    ] {
        let tree = lower(text);
        let class = tree.body.defs().next().unwrap().class().expect(text);
        assert_eq!(texts(text, &class.parents), parents, "{text}");
        assert_eq!((class.parent_arguments.len(), class.body.named("f").len()), (arguments, 1), "{text}");
    }
}

#[test]
fn arguments_are_told_apart_by_parent_and_list() {
    let tree = lower("class C extends A(1, 2)(using 3), B, D[Int](4)");
    let lists = &tree.body.named("C")[0].class().unwrap().argument_lists;
    let lists: Vec<_> = lists.iter().map(|list| (list.parent, list.is_contextual, list.range.clone())).collect();
    assert_eq!(lists, [(0, false, 0..2), (0, true, 2..3), (2, false, 3..4)]);
}

#[test]
fn words_in_comments_and_strings_declare_nothing() {
    let prose = "// a sealed type\n/* /* */ @complete */ val a = s\"${\"sealed type\"}\" + '\"' + \"\"\"\nsealed type T\"\"\"\n";
    assert!(!may_declare(prose));
    assert!(!may_declare("val unsealed\ntype T"));
    assert!(may_declare(&format!("{prose}val `\"` = 1; sealed /* */ opaque type T")));
    assert!(may_declare(&format!("{prose}@complete[A] type T")));
}

#[test]
fn a_match_with_no_cases_yet_leaves_the_rest_readable() {
    for text in
        ["def f = a + b match", "def f = a + b match // soon\ndef g = 1", "def f = {\n  a + b match\n}\ndef g = 1"]
    {
        let tree = lower(text);
        let value = tree.body.named("f")[0].term().unwrap().value.as_deref().unwrap();
        let ExprKind::Match(bare) = &value.bare().kind else { panic!("{text}") };
        assert_eq!((bare.scrutinee.span.of(text), bare.keyword.of(text), bare.arms.len()), ("a + b", "match", 0));
        assert_eq!((tree.unreadable.len(), tree.body.defs().count()), (0, text.matches("def").count()));
    }
}

#[test]
fn a_caret_between_types_is_an_operator() {
    let text = "A ^ B + C";
    let TypeKind::Apply(operator, operands) = parse_type(text, 0).unwrap().kind else { panic!() };
    assert_eq!((operator.span.of(text), texts(text, &operands)), ("^", vec!["A", "B + C"]));
}
