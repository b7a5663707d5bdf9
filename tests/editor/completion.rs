//! Completion, with the cursor at the `‸` of a text that is half typed.

use serde_json::json;

use crate::NUM;
use crate::client::{Client, position};

const RULES: &str = "\
package shop
final val Limit = 40
case class Item(price: Int, label: String, private val secret: Int)
object Rules:
  def isCheap(item: Item): Boolean = item.price < Limit
  private def hidden = 1
  val `top shelf` = 2
";

const HEADER: &str = "package shop\nimport signs.{Num, Pos as Plus}\nimport org.jar.Tool\n";

fn client() -> Client {
    Client::start(&[("Num.sealed", NUM), ("Rules.scala", RULES), ("Status.sealed", crate::STATUS)])
}

/// `expected` lists labels that must be offered, and with `!` those that must not.
#[track_caller]
fn check(client: &mut Client, name: &str, marked: &str, expected: &str) -> usize {
    let marked = format!("{HEADER}{marked}");
    let text = marked.replace('‸', "");
    client.open(name, HEADER);
    client.replace(name, &text);
    let at = position(&text, marked.find('‸').unwrap());
    let items = client
        .request("textDocument/completion", json!({ "textDocument": { "uri": client.uri(name) }, "position": at }));
    client.close(name);
    let labels: Vec<&str> =
        items.as_array().into_iter().flatten().map(|item| item["label"].as_str().unwrap()).collect();
    for word in expected.split(", ").filter(|word| !word.is_empty()) {
        assert_eq!(
            labels.contains(&word.trim_start_matches('!')),
            !word.starts_with('!'),
            "{word} in {labels:?}\n{marked}"
        );
    }
    labels.len()
}

#[test]
fn a_case_is_completed_as_it_is_typed() {
    let mut client = client();
    for (underlying, line, expected) in [
        ("Item", "case item if ‸", "item, Limit, Rules, Item, Plus, Tool, signs, List, true, !Pos, !isCheap, !other"),
        ("Item", "case item if it‸ => type Cheap", "item, Limit"),
        ("Item", "case item if item.‸", "price, label, !secret, !Limit, !true"),
        ("Item", "case item if item.la‸bel.isEmpty => type Blank", "price, label"),
        ("Item", "case item if item.label.st‸", "startsWith, length, !price"),
        ("Item", "case item if Rules.‸", "isCheap, `top shelf`, !hidden"),
        ("Item", "case item if Rules.isCheap(it‸", "item"),
        ("Item", "case item if Rules.isCheap(it‸)", "item"),
        ("Item", "case Item(price, _, _) if price.‸ // cheap", "abs, !startsWith"),
        ("Item", "case It‸", "Item"),
        ("Item", "ca‸", "case"),
        ("String", "case s if s.forall(c => ‸", "c, s, Limit"),
        ("List[Int]", "case all if all.‸", "nonEmpty, head"),
        ("Num", "case n if n == Num.‸", "Zero, Pos, Neg, ordinal, !from, !values"),
        ("Int", "case n if Plus.‸", "from, either"),
        ("Int", "case n if web.Status.‸", "Ok, Success, NotFound, from"),
        ("Int", "case 0 => ‸", "type, val, invalid, !Limit"),
        ("Int", "case 0 => v‸", "type, val, !Limit"),
        ("Item", "case _ => type Some:\n    case inner if inner.‸", "price"),
    ] {
        let braces = format!("sealed type T = {underlying} {{\n  {line}\n  case other => type Rest\n}}\n");
        check(&mut client, "T.sealed", &braces, expected);
        check(&mut client, "T.scala", &braces, expected);
        check(
            &mut client,
            "T.sealed",
            &format!("sealed type T = {underlying}:\n  case null => val No\n  {line}"),
            expected,
        );
    }
}

#[test]
fn outside_a_declaration_only_a_sealed_file_is_served() {
    let mut client = client();
    for (text, expected) in [
        ("sealed type T = It‸", "Item, Int, String"),
        ("import signs.‸", "Num, Pos, Zero, !Limit"),
        ("import signs.{Neg, Z‸}", "Zero, !Limit"),
        ("import Rules.*\nval x = is‸", "isCheap, !hidden"),
        ("import web.*\nval x = ‸", "Status, !Ok"),
        ("import web.Status.*\nval x = ‸", "Ok, NotFound"),
        ("object T:\n  def own = 1\n  def f(n: Num) = ‸", "own, n, Limit"),
        ("def f(n: Num) = n.‸", "caseName, abs, !value"),
        ("sea‸", "sealed"),
    ] {
        check(&mut client, "T.sealed", text, expected);
        if !text.starts_with("sealed") {
            assert_eq!(check(&mut client, "T.scala", text, ""), 0, "{text}");
        }
    }
}

#[test]
fn nothing_is_offered_in_a_comment_a_string_a_number_or_a_new_name() {
    let mut client = client();
    for line in ["// Li‸", "case s if s == \"Li‸\" =>", "case 1‸", "case 0 => val Li‸"] {
        assert_eq!(
            check(&mut client, "T.sealed", &format!("sealed opaque type T = Int {{\n  {line}\n}}"), ""),
            0,
            "{line}"
        );
    }
}
