//! The language server. `server.rs` is its loop, and `requests.rs` lists what it answers.
//!
//! One thread holds the open documents and never waits. A second checks the projects, and hands back
//! an immutable [`Snapshot`](snapshot::Snapshot) of each. A third answers requests from those.

mod actions;
mod checker;
mod client;
mod completion;
mod documents;
mod findings;
mod formatting;
mod hierarchy;
mod hints;
mod hover;
mod navigation;
mod positions;
mod query;
mod rename;
mod requests;
mod server;
mod snapshot;
mod symbols;
mod sync;
mod transport;
mod uris;
mod view;

use std::sync::mpsc;
use std::{io, thread};

use lsp_server::{ErrorCode, Message};

use self::client::Client;
use self::server::{Event, Server};
use crate::error::Error;
use crate::project::Project;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// The client asked for `shutdown` first.
    Orderly,
    Abrupt,
}

/// Serves one client on standard input and output, until it leaves.
pub(crate) fn serve() -> Result<Ending, Error> {
    let base = Project::of_files(Vec::new())?;
    let (sender, events) = mpsc::channel();

    let Some(client) = initialize(&base) else {
        return Ok(Ending::Abrupt);
    };
    let from_client = sender.clone();
    thread::spawn(move || {
        while let Some(message) = transport::receive(&mut io::stdin().lock()) {
            _ = from_client.send(Event::Message(message));
        }
        _ = from_client.send(Event::Closed);
    });
    Ok(Server::new(client, base, sender)?.run(&events))
}

/// Waits for `initialize`, and answers it. `None` if the client leaves before.
fn initialize(base: &Project) -> Option<Client> {
    loop {
        match transport::receive(&mut io::stdin().lock())? {
            Message::Request(request) if request.method == "initialize" => {
                let client = Client::new(&request.params, base);
                transport::respond(request.id, Ok(client.greeting()));
                return Some(client);
            }
            Message::Request(request) => {
                let reason = "`initialize` must come first";
                transport::refuse(request.id, ErrorCode::ServerNotInitialized, reason);
            }
            Message::Notification(notification) if notification.method == "exit" => return None,
            Message::Notification(_) | Message::Response(_) => {}
        }
    }
}
