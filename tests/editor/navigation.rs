//! Hover, definition, references, the outline and the expansion.

use serde_json::{Value, json};

use crate::client::{Client, position};
use crate::{FEE, NUM};

/// Each `‸` stands before a mention of `signs.Pos`. No other word is one.
const USES: &str = r#"package shop

import signs.{Num, ‸Pos as ‸Plus}

class Till[A <: signs.‸Pos](first: ‸Plus)(using signs.‸Pos):
  // Pos in a comment
  def a(n: Num) = n match
    case signs.‸Pos(p) => s"Pos $$Pos ${‸Plus(p)} $‸Plus"
    case _ => "Pos"
  def b = for case p: ‸Plus <- List(signs.‸Pos.from(1)).flatten yield p
  def c =
    import signs.*
    val same: ‸Pos = ‸Pos(1)
    List(1).map { Plus => 1 }
    a(0).toString.Pos
  def d(Plus: Int): ‸Plus = ‸signs_Pos_is_no_word(Plus)

enum Other:
  case Pos
  def is = this == Pos
"#;

fn uses() -> (String, Vec<Value>) {
    let marked = USES.replace("‸signs_Pos_is_no_word", "make");
    let text = marked.replace('‸', "");
    let marks = marked.match_indices('‸').enumerate();
    let places = marks.map(|(earlier, (at, mark))| position(&text, at - earlier * mark.len())).collect();
    (text, places)
}

fn hover(client: &mut Client, name: &str, text: &str, needle: &str) -> String {
    let answer = client.ask("hover", name, text, needle);
    answer["contents"]["value"].as_str().unwrap_or_else(|| panic!("no hover on {needle}")).to_owned()
}

#[test]
fn hover_gives_the_ordinal_the_values_and_the_doc_comment() {
    let mut client = Client::start(&[("Num.sealed", NUM), ("Fee.scala", FEE)]);
    let pos = "```scala\ncase n if n > 0 => type Pos\n```\n\n\
               A case of `Num`, with ordinal 1. Owns `1 to 2147483647`.\n\nAbove zero.";
    assert_eq!(hover(&mut client, "Fee.scala", FEE, "Pos"), pos);
    assert_eq!(hover(&mut client, "Num.sealed", NUM, "Pos‸"), pos);
    let num = "```scala\nsealed type Num = Int\n```\n\n\
               - 0: `Zero` owns `0`\n- 1: `Pos` owns `1 to 2147483647`\n- 2: `Neg` owns `-2147483648 to -1`\n\n\
               A whole number,\nby its sign.";
    assert_eq!(hover(&mut client, "Fee.scala", FEE, "Num"), num);
    for ordinary in ["Int", "fee", "match", "signs"] {
        assert_eq!(client.ask("hover", "Fee.scala", FEE, ordinary), Value::Null, "{ordinary}");
    }
}

#[test]
fn hover_knows_companions_and_the_abstract_form() {
    let text = "sealed opaque type Bit = Int { case 0 => val Off; case 1 => val On }\nobject Bit { def all = Bit.values }\n\
                trait Peano:\n  sealed type Nat\n  /** One more. */\n  type Succ <: Nat\n  val Nought: Nat\n";
    let mut client = Client::start(&[("A.scala", text)]);
    assert!(
        hover(&mut client, "A.scala", text, "Bit.values").contains("- left over: `-2147483648 to -1, 2 to 2147483647`")
    );
    assert!(hover(&mut client, "A.scala", text, "<: ‸Nat").ends_with("- `Succ`\n- `Nought`"));
    assert!(hover(&mut client, "A.scala", text, "Succ").ends_with("A case of `Nat`.\n\nOne more."));
}

#[test]
fn every_mention_leads_to_the_case_as_written_and_back() {
    let (text, places) = uses();
    let mut client = Client::start(&[("Num.sealed", NUM), ("Uses.scala", &text)]);
    let (uses, declared) = (json!({ "uri": client.uri("Uses.scala") }), position(NUM, NUM.find("Pos").unwrap()));
    for place in &places {
        let found = client.request("textDocument/definition", json!({ "textDocument": uses, "position": place }));
        assert_eq!(found["range"]["start"], declared, "from {place}");
        assert_eq!(client.name(&found["uri"]), "Num.sealed");
    }
    let starts = |found: Value| Vec::from_iter(found.as_array().unwrap().iter().map(|it| it["range"]["start"].clone()));
    assert_eq!(starts(client.ask("references", "Num.sealed", NUM, "Pos")), [&[declared], &places[..]].concat());
    let params = json!({ "textDocument": uses, "position": places[0], "context": { "includeDeclaration": false } });
    assert_eq!(starts(client.request("textDocument/references", params)), places);
    assert_eq!(client.ask("definition", "Uses.scala", &text, "== ‸Pos"), Value::Null);
}

#[test]
fn the_outline_is_nested_or_flat_as_the_client_can_take_it() {
    let text = "object Outer:\n  sealed opaque type T = Int {\n    case 0 => val Z\n    case n if n > 0 => type P\n    case -1 =>\n  }\n";
    let outline = |capabilities| {
        let mut client = Client::spawn(&[("T.scala", text)]);
        client.initialize(capabilities);
        client.request("textDocument/documentSymbol", json!({ "textDocument": { "uri": client.uri("T.scala") } }))
    };
    let fields =
        |symbols: &Value, field: &str| Value::from_iter(symbols.as_array().unwrap().iter().map(|it| it[field].clone()));
    let nested =
        outline(json!({ "textDocument": { "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } } }));
    assert_eq!(fields(&nested, "name"), json!(["T"]));
    assert_eq!(nested[0]["selectionRange"]["start"], position(text, text.find("T =").unwrap()));
    assert_eq!(fields(&nested[0]["children"], "name"), json!(["Z", "P", "-1"]));
    assert_eq!(fields(&nested[0]["children"], "detail"), json!(["0", "n if n > 0", ""]));
    let flat = outline(json!({}));
    assert_eq!(fields(&flat, "name"), json!(["T", "Z", "P", "-1"]));
    assert_eq!(fields(&flat, "containerName"), json!([null, "T", "T", "T"]));
}

#[test]
fn the_expansion_is_what_the_command_writes() {
    let mut client = Client::start(&[("src/Num.sealed", NUM)]);
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_sealed-gen"));
    crate::jvm::succeed(command.args(["src", "--out", "gen"]).current_dir(&client.root));
    let written = std::fs::read_to_string(client.root.join("gen/Num.scala")).unwrap();
    // The editor shows it beside its source, so the header names none.
    let written = written.replacen(" from Num.sealed", "", 1);
    client.open("src/Bad.scala", "sealed type Bad = Int { case 0 => val Only }");
    let [num, bad] =
        ["src/Num.sealed", "src/Bad.scala"].map(|name| json!({ "textDocument": { "uri": client.uri(name) } }));
    assert_eq!(client.request("sealed-gen/expansion", num), written);
    assert!(hover(&mut client, "src/Num.sealed", NUM, "sealed type").contains(written.trim_end()));
    let refusal = client.exchange("sealed-gen/expansion", bad);
    assert!(refusal["error"]["message"].as_str().unwrap().contains("do not cover"), "{refusal}");
}

#[test]
fn a_case_is_the_same_through_its_types_companion() {
    let text = "import signs.Num\nimport Num.Neg\ndef f(n: Num) = n match\n  case Num.Zero => 0\n  case _: Num.Pos | Neg(_) => 1\n";
    let mut client = Client::start(&[("Num.sealed", NUM), ("A.scala", text)]);
    for (needle, name) in [("Num.‸Zero", "Zero"), ("Num.‸Pos", "Pos"), ("Num.‸Neg", "Neg"), ("Neg(", "Neg")] {
        let found = client.ask("definition", "A.scala", text, needle);
        assert_eq!(found["range"]["start"], position(NUM, NUM.find(name).unwrap()), "{needle}");
        assert!(hover(&mut client, "A.scala", text, needle).contains("A case of `Num`"), "{needle}");
    }
    assert_eq!(client.ask("references", "Num.sealed", NUM, "Neg").as_array().unwrap().len(), 3);
}

#[test]
fn the_names_in_a_guard_have_a_hover_and_a_definition() {
    let rules = "package geo\n/** In metres. */\nfinal val Reach = 40\ncase class Point(x: Int, y: Int)\n\
                 object Rules:\n  /** By the grid. */\n  private[geo] def isNear[A](p: Point)(using A): Boolean = p.x < Reach\n\
                 extension (n: Int) def isEven = n % 2 == 0\n";
    let text = "package geo\nimport Rules.isNear\nsealed type Spot = Point {\n\
                \x20 case p if isNear(p) && p.y < Reach => type Near\n\
                \x20 case Point(across, _) if across.isEven => type Even\n  case _ => type Far\n}\nval outside = Reach + 1\n";
    for name in ["Spot.sealed", "Spot.scala"] {
        let mut client = Client::start(&[("Rules.scala", rules), (name, text)]);
        for (needle, shown, (file, source), defined) in [
            (
                "isNear(",
                "private[geo] def isNear[A](p: Point)(using A): Boolean\n```\n\nBy the grid.",
                ("Rules.scala", rules),
                "isNear",
            ),
            ("(‸p)", "\np: Point\n", (name, text), "p if"),
            ("p.‸y", "\ny: Int\n", ("Rules.scala", rules), "y: Int"),
            ("< ‸Reach", "final val Reach = 40\n```\n\nIn metres.", ("Rules.scala", rules), "Reach ="),
            ("if ‸across", "\nacross: Int\n", (name, text), "across,"),
            ("isEven", "def isEven", ("Rules.scala", rules), "isEven"),
            ("Point(", "\ncase class Point(x: Int, y: Int)\n", ("Rules.scala", rules), "Point("),
        ] {
            let (hover, found) = (hover(&mut client, name, text, needle), client.ask("definition", name, text, needle));
            assert!(hover.contains(shown), "{needle}: {hover}");
            let expected = position(source, source.find(defined).unwrap());
            assert_eq!((&*client.name(&found["uri"]), &found["range"]["start"]), (file, &expected), "{needle}");
        }
        assert_eq!(client.ask("hover", name, text, "Reach + 1").is_null(), name == "Spot.scala");
    }
}

#[test]
fn nested_and_scoped_cases_have_their_hover_definition_and_outline() {
    let text = "@scoped sealed opaque type Reply = Int:\n  case n if n >= 400 => type Failed:\n    /** Not there. */\n    \
                @deprecated case 404 => val Missing\n@scoped sealed opaque type Bit = Int { case 0 => val Missing }\n\
                object Reply:\n  object Failed:\n    def first = Missing\ndef f = (Reply.Failed.first, Bit.Missing)\n";
    let mut client = Client::start(&[("A.scala", text)]);
    let inner = hover(&mut client, "A.scala", text, "first = ‸Missing");
    assert!(inner.ends_with("A case of `Reply` inside `Failed`, with ordinal 1. Owns `404`.\n\nNot there."), "{inner}");
    assert!(hover(&mut client, "A.scala", text, "Bit.‸Missing").contains("A case of `Bit`"));
    assert!(hover(&mut client, "A.scala", text, "(‸Reply").contains("\n  - 1: `Missing` owns `404`"));
    let found = client.ask("definition", "A.scala", text, "Reply.‸Failed");
    assert_eq!(found["range"]["start"], position(text, text.find("Failed").unwrap()));

    let mut flat = Client::spawn(&[("A.scala", text)]);
    flat.initialize(json!({}));
    let symbols =
        flat.request("textDocument/documentSymbol", json!({ "textDocument": { "uri": flat.uri("A.scala") } }));
    let containers = Value::from_iter(symbols.as_array().unwrap().iter().map(|it| it["containerName"].clone()));
    assert_eq!(containers, json!([null, "Reply", "Failed", null, "Bit"]));
}
