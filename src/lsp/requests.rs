//! The table of requests.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{ErrorCode, Request, ResponseError};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::transport::{self, error};
use super::view::Session;
use super::{
    actions, completion, formatting, hierarchy, hints, hover, navigation, rename, symbols,
};
use crate::error::Error;

type Answer = Result<Value, ResponseError>;

pub(super) fn answer(session: &Session, Request { id, method, params }: Request) {
    let answer = catch_unwind(AssertUnwindSafe(|| {
        dispatch(&method, Call { session, params })
    }));
    let fault = || {
        error(
            ErrorCode::InternalError,
            "the request failed, by a fault of hootc",
        )
    };
    transport::respond(id, answer.unwrap_or_else(|_| Err(fault())));
}

fn dispatch(method: &str, call: Call<'_>) -> Answer {
    match method {
        "textDocument/completion" => call.ask(completion::complete),
        "textDocument/hover" => call.ask(hover::hover),
        "textDocument/definition" => call.ask(navigation::definition),
        "textDocument/references" => call.ask(navigation::references),
        "textDocument/documentHighlight" => call.ask(navigation::highlights),
        "textDocument/prepareRename" => call.ask(rename::prepare),
        "textDocument/rename" => call.attempt(rename::rename),
        "textDocument/codeAction" => call.ask(actions::quick_fixes),
        "textDocument/formatting" => call.attempt(formatting::format),
        "textDocument/documentSymbol" => call.ask(symbols::in_document),
        "workspace/symbol" => call.ask(symbols::in_workspace),
        "textDocument/prepareTypeHierarchy" => call.ask(hierarchy::prepare),
        "typeHierarchy/supertypes" => call.ask(hierarchy::supertypes),
        "typeHierarchy/subtypes" => call.ask(hierarchy::subtypes),
        "textDocument/inlayHint" => call.ask(hints::hints),
        _ => Err(error(
            ErrorCode::MethodNotFound,
            format!("hootc does not answer `{method}`"),
        )),
    }
}

struct Call<'s> {
    session: &'s Session,
    params: Value,
}

impl Call<'_> {
    fn ask<P: DeserializeOwned, R: Serialize>(self, handler: fn(&Session, &P) -> R) -> Answer {
        self.attempt(|session, params| Ok(handler(session, params)))
    }

    /// For a handler that may refuse, with a reason for the user.
    fn attempt<P: DeserializeOwned, R: Serialize>(
        self,
        handler: impl FnOnce(&Session, &P) -> Result<R, Error>,
    ) -> Answer {
        let params = serde_json::from_value(self.params)
            .map_err(|cause| error(ErrorCode::InvalidParams, cause.to_string()))?;
        let result = handler(self.session, &params)
            .map_err(|refusal| error(ErrorCode::RequestFailed, refusal.to_string()))?;
        serde_json::to_value(result)
            .map_err(|cause| error(ErrorCode::InternalError, cause.to_string()))
    }
}
