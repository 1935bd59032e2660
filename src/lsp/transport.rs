//! Messages on standard input and output. The reader of `lsp_server` stops at the first malformed
//! message, so this one takes its place: it answers with an error, and reads on.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message, Notification, RequestId, Response, ResponseError};
use lsp_types::notification::{LogMessage, ShowMessage};
use lsp_types::{LogMessageParams, MessageType, ShowMessageParams};
use serde_json::{Value, from_value, json};

use super::uris;

/// The next message that makes sense. `None` at the end of the input.
pub(super) fn receive(input: &mut impl BufRead) -> Option<Message> {
    loop {
        let mut body = next_body(input)?;
        replace_lone_surrogates(&mut body);
        let Ok(value) = serde_json::from_slice(&body) else {
            refuse_malformed(&Value::Null, ErrorCode::ParseError, "this is not JSON");
            continue;
        };
        if let Some(message) = message_of(value) {
            return Some(message);
        }
    }
}

/// `None` once it has been refused, and for a response, since the server waits for none.
fn message_of(mut value: Value) -> Option<Message> {
    let has = |field| value.get(field).is_some();
    if !has("method") && (has("result") || has("error")) {
        return None;
    }

    uris::escape_all(&mut value);
    let id = match &value["id"] {
        id @ (Value::Number(_) | Value::String(_)) => id.clone(),
        _ => Value::Null,
    };
    let message = if !value.is_object() {
        None
    } else if value["id"].is_null() {
        from_value(value).ok().map(Message::Notification)
    } else {
        from_value(value).ok().map(Message::Request)
    };
    if message.is_none() {
        refuse_malformed(&id, ErrorCode::InvalidRequest, "this is no request");
    }
    message
}

/// A `Response` cannot hold such an `id` as `null`.
fn refuse_malformed(id: &Value, code: ErrorCode, reason: &str) {
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": error(code, reason) }).to_string();
    let message = format!("Content-Length: {}\r\n\r\n{body}", body.len());
    let mut out = io::stdout().lock();
    _ = out.write_all(message.as_bytes()).and_then(|()| out.flush());
}

/// An editor's text may hold half of a surrogate pair, which JSON can write and a `String` cannot
/// hold. U+FFFD is as wide, so all later positions stay right.
fn replace_lone_surrogates(json: &mut [u8]) {
    const ESCAPE: usize = br"\uD83C".len();
    let mut at = 0;
    while let Some(skipped) = json.get(at..).and_then(|rest| memchr::memchr(b'\\', rest)) {
        at += skipped;
        match (escaped_unit(json, at), escaped_unit(json, at + ESCAPE)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => at += 2 * ESCAPE,
            (Some(0xD800..=0xDFFF), _) => json[at..at + ESCAPE].copy_from_slice(br"\uFFFD"),
            // The next character may be a backslash, which starts no escape.
            _ => at += 2,
        }
    }
}

fn escaped_unit(json: &[u8], at: usize) -> Option<u16> {
    let digits = json.get(at..)?.strip_prefix(br"\u")?.get(..4)?;
    u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
}

/// After a wrong length, the next header starts within a line. It is found there too.
fn next_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line).ok()? == 0 {
            return None;
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse().ok();
        } else if let Some(length) = length
            && line.trim().is_empty()
        {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body).ok()?;
            return Some(body);
        }
    }
}

/// A client that has gone closes the input too, which ends the server.
pub(super) fn send(message: impl Into<Message>) {
    _ = message.into().write(&mut io::stdout().lock());
}

pub(super) fn respond(id: RequestId, response_result: Result<Value, ResponseError>) {
    send(Response {
        id,
        response_result,
    });
}

pub(super) fn refuse(id: RequestId, code: ErrorCode, reason: &str) {
    respond(id, Err(error(code, reason)));
}

pub(super) fn error(code: ErrorCode, reason: impl Into<String>) -> ResponseError {
    ResponseError {
        code: code as i32,
        message: reason.into(),
        data: None,
    }
}

pub(super) fn notify<N: lsp_types::notification::Notification>(params: N::Params) {
    send(Notification::new(N::METHOD.into(), params));
}

/// The editor keeps it in its log.
pub(super) fn log(message: String) {
    let typ = MessageType::INFO;
    notify::<LogMessage>(LogMessageParams { typ, message });
}

/// The editor shows it at once.
pub(super) fn warn(message: String) {
    let typ = MessageType::WARNING;
    notify::<ShowMessage>(ShowMessageParams { typ, message });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_surrogate_without_its_other_half_is_replaced() {
        let mut json = br#""\ud83c\ud83c\udf4b \\ud83c \udf4b""#.to_vec();
        replace_lone_surrogates(&mut json);
        let text: String = serde_json::from_slice(&json).unwrap();
        assert_eq!(text, "\u{FFFD}🍋 \\ud83c \u{FFFD}");
    }

    #[test]
    fn the_message_after_a_wrong_length_is_read() {
        let mut input = &b"Content-Length: 1\r\n\r\n{}content-length: 2\r\nOther: x\r\n\r\n[]"[..];
        let bodies = std::iter::from_fn(|| next_body(&mut input));
        assert_eq!(bodies.collect::<Vec<_>>(), [&b"{"[..], b"[]"]);
    }
}
