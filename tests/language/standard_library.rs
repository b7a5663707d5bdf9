//! The library stub against the real library: every pair of its classes, its methods and its constants.

use crate::support::jvm::Scalac;
use crate::support::{diagnostics, oracle};

const STUB: &str = include_str!("../../src/names/library.scala");

/// A line of the stub with the package and the class that it stands in.
struct Line {
    package: &'static str,
    owner: Option<Header>,
    text: &'static str,
}

#[derive(Clone)]
struct Header {
    name: &'static str,
    is_object: bool,
    /// `+A, +CC[_]`
    params: &'static str,
}

/// The text inside the bracket that `text` begins with, and what follows it.
fn bracketed(text: &str, [open, close]: [char; 2]) -> (&str, &str) {
    let mut depth = 0;
    let end = text.starts_with(open).then(|| {
        text.find(|char| {
            depth += i32::from(char == open) - i32::from(char == close);
            depth == 0
        })
    });
    end.flatten().map_or(("", text), |end| (&text[1..end], &text[end + 1..]))
}

fn header(text: &'static str) -> Option<Header> {
    let (keyword, rest) =
        ["class ", "trait ", "object "].into_iter().find_map(|keyword| Some((keyword, text.split_once(keyword)?.1)))?;
    let name = rest.split([' ', '[', '(']).next()?;
    Some(Header { name, is_object: keyword == "object ", params: bracketed(&rest[name.len()..], ['[', ']']).0 })
}

fn lines() -> Vec<Line> {
    let (mut package, mut owner) = ("", None);
    let code = STUB.lines().map(str::trim).filter(|text| !text.starts_with("//"));
    let each = code.map(|text| {
        package = text.strip_prefix("package ").map_or(package, |rest| rest.trim_end_matches(" {"));
        owner = header(text).or(owner.take().filter(|_| text.starts_with("def ") || text.starts_with("final val ")));
        Line { package, owner: owner.clone(), text }
    });
    each.collect()
}

/// The stub leaves out the bound of `java.lang.Enum`, so scalac would refuse the arguments that are tried here.
fn is_bounded(line: &Line) -> bool {
    line.text.contains("class Enum")
}

#[test]
fn classes_are_related_as_scalac_says() {
    let (mut plain, mut queries) = (vec!["Marker".to_owned(), "Open".to_owned()], Vec::new());
    for line in lines() {
        let Some(class) = header(line.text)
            .filter(|class| (!class.is_object || line.text.starts_with("case ")) && !is_bounded(&line))
        else {
            continue;
        };
        let applied = |argument: &str| {
            let argument = |param: &str| {
                if param.contains("[_]") {
                    "List"
                } else if param.contains("<: Tuple") {
                    "EmptyTuple"
                } else {
                    argument
                }
                .to_owned()
            };
            let arguments: Vec<String> =
                class.params.split(", ").filter(|param| !param.is_empty()).map(argument).collect();
            let suffix = if class.is_object {
                ".type".to_owned()
            } else if arguments.is_empty() {
                String::new()
            } else {
                format!("[{}]", arguments.join(", "))
            };
            format!("{}.`{}`{suffix}", line.package, class.name)
        };
        if !class.params.is_empty() {
            let [int, any, text] = ["Int", "Any", "String"].map(applied);
            queries.extend([format!("{int} <: {any}"), format!("{any} <: {int}"), format!("{int} disjoint {text}")]);
        }
        let is_like_another =
            ["Function", "Tuple"].iter().any(|family| class.name.strip_prefix(family).is_some_and(|arity| arity > "2"));
        plain.extend(
            (!is_like_another && !["Nothing", "Null", "Byte", "Short", "Float", "Long"].contains(&class.name))
                .then(|| applied("Int")),
        );
    }
    for (position, a) in plain.iter().enumerate() {
        for b in &plain[..position] {
            queries.extend([format!("{a} <: {b}"), format!("{b} <: {a}"), format!("{a} disjoint {b}")]);
        }
    }
    let [no, yes] = oracle::compare("trait Marker\nclass Open\n", &queries);
    assert_eq!(no + yes, queries.len(), "the stub leaves some unknown");
    assert!(plain.len() > 50);
}

/// A method that takes a receiver and the stub method's parameters, and calls the real one.
fn forwarder(number: usize, line: &Line) -> Option<String> {
    let signature = line.text.split_once("def ")?.1.trim_end_matches(" }");
    let name = &signature[..signature.find(['[', '(']).into_iter().chain(signature.rfind(": ")).min()?];
    let (own_params, mut rest) = bracketed(&signature[name.len()..], ['[', ']']);
    let (declared, mut arguments) = (rest, String::new());
    while rest.starts_with('(') {
        let (list, after) = bracketed(rest, ['(', ')']);
        let names: Vec<&str> = list.split(", ").filter_map(|param| Some(param.split_once(": ")?.0)).collect();
        arguments += &format!("({}{})", names.join(", "), if list.ends_with('*') { "*" } else { "" });
        rest = after;
    }
    let (receiver, class_params) = match &line.owner {
        Some(owner) if !owner.is_object => {
            let params = owner.params.replace(['+', '-'], "");
            let applied = if params.is_empty() { String::new() } else { format!("[{}]", params.replace("[_]", "")) };
            (format!("(??? : {}{applied})", owner.name), params)
        }
        owner => (owner.as_ref().map_or(line.package, |owner| owner.name).to_owned(), String::new()),
    };
    let params: Vec<&str> = [&class_params, own_params].into_iter().filter(|params| !params.is_empty()).collect();
    let params = if params.is_empty() { String::new() } else { format!("[{}]", params.join(", ")) };
    let implicits = "given scala.concurrent.ExecutionContext = ???; given [X]: Ordering[X] = ???; given [X]: scala.reflect.ClassTag[X] = ???";
    let imports =
        format!("import {}.*; import scala.collection.immutable; import scala.{{List, Vector}}", line.package);
    Some(format!(
        "object Method{number} {{ {imports}; {implicits}; def call{params}{declared} = {receiver}.{name}{arguments} }}\n"
    ))
}

#[test]
fn methods_and_constants_are_the_real_ones() {
    let lines = lines();
    let methods: Vec<String> = lines
        .iter()
        .filter(|line| !is_bounded(line))
        .enumerate()
        .filter_map(|(number, line)| forwarder(number, line))
        .collect();
    let mut constants = Vec::new();
    for line in &lines {
        for (name, value) in
            line.text.split("final val ").skip(1).filter_map(|rest| rest.split([';', '}']).next()?.split_once(" = "))
        {
            let owner = line.owner.as_ref().unwrap().name;
            constants.push(format!("assert({owner}.{name}.compare({value}) == 0, \"{owner}.{name}\")"));
            let declaration = format!(
                "sealed opaque type T = {owner} {{ case x if x == {value} => type A; case {owner}.{name} => val B }}"
            );
            assert!(!diagnostics(&declaration).is_empty(), "the tool cannot evaluate {owner}.{name}");
        }
    }
    for (before, rest) in STUB.match_indices("  enum ").map(|(at, _)| STUB.split_at(at + "  enum ".len())) {
        let package = before.rsplit("package ").next().unwrap().split(' ').next().unwrap();
        let (name, values) =
            (rest.split(' ').next().unwrap(), rest.split_once("case ").unwrap().1.split('}').next().unwrap());
        constants.push(format!("assert({package}.{name}.values.mkString(\", \") == {:?})", values.trim()));
    }
    assert!(methods.len() > 80 && constants.len() > 20);
    let scalac = Scalac::new("3.3.7");
    let program = format!(
        "{}object Main {{ def main(args: Array[String]): Unit = {{ {} }} }}",
        methods.concat(),
        constants.join("; ")
    );
    scalac.compile(&["-nowarn"], &[scalac.write("Stub.scala", &program)]);
    scalac.run(&[], "Main");
}
