//! Messages on standard input and output. The reader of `lsp_server` stops at the first malformed
//! message, so this one takes its place: it answers with an error, and reads on.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message, Notification, RequestId, Response, ResponseError};
use lsp_types::notification::{LogMessage, ShowMessage};
use lsp_types::{LogMessageParams, MessageType, ShowMessageParams};
use serde_json::{Value, json};

/// The next message that makes sense. `None` at the end of the input.
pub(super) fn receive(input: &mut impl BufRead) -> Option<Message> {
    loop {
        let body = next_body(input)?;
        if let Ok(message) = serde_json::from_slice(&body) {
            return Some(message);
        }
        let (id, code, reason) = match serde_json::from_slice::<Value>(&body) {
            Ok(value) => (
                value["id"].clone(),
                ErrorCode::InvalidRequest,
                "this is no request",
            ),
            Err(_) => (Value::Null, ErrorCode::ParseError, "this is not JSON"),
        };
        let error = json!({ "code": code as i32, "message": reason });
        let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
        let message = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        let mut out = io::stdout().lock();
        _ = out.write_all(message.as_bytes()).and_then(|()| out.flush());
    }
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
    fn the_message_after_a_wrong_length_is_read() {
        let mut input = &b"Content-Length: 1\r\n\r\n{}content-length: 2\r\nOther: x\r\n\r\n[]"[..];
        let bodies = std::iter::from_fn(|| next_body(&mut input));
        assert_eq!(bodies.collect::<Vec<_>>(), [&b"{"[..], b"[]"]);
    }
}
