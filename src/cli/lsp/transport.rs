//! Messages on standard input and output. lsp-server's own reader gives up at the first bad one.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

/// A greater length is taken for damage, since waiting for that much would swallow every later message.
const LONGEST_BODY: u64 = 256 << 20;

pub struct Malformed {
    /// Null if it could not be read.
    id: Value,
    code: ErrorCode,
    reason: String,
}

/// `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if line.trim().is_empty() {
            break;
        }
        // After a wrong length, the rest of that body stands before the next header.
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok().filter(|&length| length <= LONGEST_BODY);
        }
    }
    let Some(length) = length else { return Some(Err(unreadable("it has no valid Content-Length"))) };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok()?;
    Some(parse(&String::from_utf8_lossy(&body)))
}

fn unreadable(reason: impl ToString) -> Malformed {
    Malformed { id: Value::Null, code: ErrorCode::ParseError, reason: reason.to_string() }
}

fn parse(body: &str) -> Result<Message, Malformed> {
    let parsed = serde_json::from_str(body).or_else(|_| serde_json::from_str(&without_lone_surrogates(body)));
    let value: Value = parsed.map_err(unreadable)?;
    let id = value.get("id").cloned().unwrap_or_default();
    let message = if value.is_object() { serde_json::from_value(value).ok() } else { None };
    message.filter(|message| id.is_null() || !matches!(message, Message::Notification(_))).ok_or_else(|| {
        let reason = "it is no request, response or notification".to_owned();
        Malformed { id, code: ErrorCode::InvalidRequest, reason }
    })
}

/// A buffer of UTF-16 may hold half a pair. Dropping its edit would put the server's text out of step for good.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |escape: &str| u16::from_str_radix(escape.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut mended, mut rest) = (String::new(), json);
    while let Some(at) = rest.find('\\') {
        let escape = &rest[at..];
        let (length, is_lone) = match (unit(escape), escape.get(6..).and_then(unit)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => (12, false),
            (Some(0xd800..0xe000), _) => (6, true),
            _ => (escape.ceil_char_boundary(2), false),
        };
        mended.extend([&rest[..at], if is_lone { "\\ufffd" } else { &escape[..length] }]);
        rest = &escape[length..];
    }
    mended + rest
}

// A write fails only when the client has gone, which the reader then finds too.
pub fn send(message: impl Into<Message>) {
    let _ = message.into().write(&mut io::stdout().lock());
}

pub fn notify<N: lsp_types::notification::Notification>(params: N::Params) {
    send(lsp_server::Notification::new(N::METHOD.to_owned(), params));
}

/// lsp-server's responses cannot have a null id.
pub fn refuse(Malformed { id, code, reason }: Malformed) {
    let error = json!({ "code": code as i32, "message": format!("cannot read a message: {reason}") });
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
    let mut output = io::stdout().lock();
    let _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| output.flush());
}
