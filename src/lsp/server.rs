//! The loop that takes in messages, changes on disk and results, and decides what is done next.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId};
use lsp_types::request::{Completion, InlayHintRefreshRequest, Request as _};
use lsp_types::{
    DidChangeTextDocumentParams, DidChangeWatchedFilesParams, DidChangeWorkspaceFoldersParams,
    DidCloseTextDocumentParams, DidOpenTextDocumentParams, Uri,
};
use serde_json::{Value, from_value};

use super::checker::{Changes, Checked, Checker, Round};
use super::client::{Client, Folder};
use super::findings::Published;
use super::view::Session;
use super::{Ending, requests, transport};
use crate::error::Error;
use crate::project::{Project, Watcher};

/// As much as the main thread has, on which the command line does the same work.
const STACK_BYTES: usize = 8 << 20;

pub(super) enum Event {
    Message(Message),
    /// The client has closed the server's input.
    Closed,
    ChangedOnDisk(Vec<PathBuf>),
    Checked {
        revision: u64,
        projects: Vec<Checked>,
    },
    Answered,
}

pub(super) struct Server {
    session: Session,
    /// It counts the client's changes.
    revision: Arc<AtomicU64>,
    /// The revision that `session.projects` shows.
    checked_revision: Option<u64>,
    /// `None` if no round of checks is due.
    changes: Option<Changes>,
    /// The requests that wait for the check of the present revision, or for each other.
    waiting: VecDeque<Request>,
    published: Published,
    rounds: Worker<(u64, Round)>,
    answers: Worker<(Session, Request)>,
    requests_sent: i32,
    is_shut_down: bool,
}

/// A thread that is given one job at a time, so that the others can still be dropped.
struct Worker<Job> {
    jobs: Sender<Job>,
    is_busy: bool,
}

impl<Job: Send + 'static> Worker<Job> {
    fn new(work: impl FnMut(Job) + Send + 'static) -> Result<Self, Error> {
        let (jobs, queue) = mpsc::channel();
        let thread = thread::Builder::new().stack_size(STACK_BYTES);
        thread
            .spawn(move || queue.into_iter().for_each(work))
            .map_err(|cause| Error::usage(format!("cannot start a thread: {cause}")))?;
        Ok(Self {
            jobs,
            is_busy: false,
        })
    }

    fn start(&mut self, job: Job) {
        self.is_busy = self.jobs.send(job).is_ok();
    }
}

impl Server {
    pub(super) fn new(
        client: Client,
        mut base: Project,
        events: Sender<Event>,
    ) -> Result<Self, Error> {
        if let Some(folder) = client.folders.first() {
            base.working_directory.clone_from(&folder.resolved);
        }

        let sender = events.clone();
        let watcher = Watcher::new(move |paths| _ = sender.send(Event::ChangedOnDisk(paths)));
        let watcher = watcher.inspect_err(|error| transport::warn(error.to_string()));
        let mut checker = Checker::new(base.clone(), watcher.ok());

        let sender = events.clone();
        let rounds = Worker::new(move |(revision, round): (u64, Round)| {
            let projects = checker.run(&round);
            _ = sender.send(Event::Checked { revision, projects });
            let unseen = checker.follow(&round);
            _ = sender.send(Event::ChangedOnDisk(unseen));
        })?;
        let answers = Worker::new(move |(session, request)| {
            requests::answer(&session, request);
            _ = events.send(Event::Answered);
        })?;

        Ok(Self {
            session: Session::new(client, base),
            revision: Arc::default(),
            checked_revision: None,
            changes: Some(Changes::default()),
            waiting: VecDeque::new(),
            published: Published::default(),
            rounds,
            answers,
            requests_sent: 0,
            is_shut_down: false,
        })
    }

    pub(super) fn run(mut self, events: &Receiver<Event>) -> Ending {
        // All that has come is taken in before any work starts, so a burst of edits is checked once.
        'serving: while let Ok(first) = events.recv() {
            for event in std::iter::once(first).chain(events.try_iter()) {
                match event {
                    Event::Closed => break 'serving,
                    Event::Message(Message::Notification(one)) if one.method == "exit" => {
                        break 'serving;
                    }
                    Event::Message(Message::Notification(one)) => self.take_notice(one),
                    Event::Message(Message::Request(request)) => self.take_request(request),
                    Event::Message(Message::Response(_)) => {}
                    Event::ChangedOnDisk(paths) => self.changed_on_disk(paths),
                    Event::Checked { revision, projects } => self.take_results(revision, projects),
                    Event::Answered => self.answers.is_busy = false,
                }
            }
            self.start_work();
        }
        if self.is_shut_down {
            Ending::Orderly
        } else {
            Ending::Abrupt
        }
    }

    fn revision(&self) -> u64 {
        self.revision.load(Ordering::Relaxed)
    }

    fn is_up_to_date(&self) -> bool {
        self.checked_revision == Some(self.revision())
    }

    fn start_work(&mut self) {
        if !self.rounds.is_busy
            && !self.is_shut_down
            && let Some(changes) = self.changes.take()
        {
            let (revision, latest) = (self.revision(), Arc::clone(&self.revision));
            let folders = self.session.client.folders.iter();
            let round = Round {
                documents: self.session.documents.clone(),
                folders: folders.map(|folder| folder.resolved.clone()).collect(),
                changes,
                is_stale: Box::new(move || latest.load(Ordering::Relaxed) != revision),
            };
            self.rounds.start((revision, round));
        }
        if !self.answers.is_busy
            && self.is_up_to_date()
            && let Some(request) = self.waiting.pop_front()
        {
            self.answers.start((self.session.clone(), request));
        }
    }

    fn take_results(&mut self, revision: u64, projects: Vec<Checked>) {
        self.rounds.is_busy = false;
        self.checked_revision = Some(revision);
        let previous = std::mem::replace(&mut self.session.projects, projects);
        if self.is_up_to_date() && !self.is_shut_down {
            self.published.update(&self.session);

            // A label in one file is a hint in another.
            let is_known = |one: &Checked| {
                previous
                    .iter()
                    .any(|old| Arc::ptr_eq(&old.latest, &one.latest))
            };
            if self.session.client.refreshes_hints && !self.session.projects.iter().all(is_known) {
                self.requests_sent = self.requests_sent.wrapping_add(1);
                let method = InlayHintRefreshRequest::METHOD.into();
                transport::send(Request::new(self.requests_sent.into(), method, ()));
            }
        }
    }

    fn take_request(&mut self, request: Request) {
        if self.is_shut_down {
            transport::refuse(
                request.id,
                ErrorCode::InvalidRequest,
                "the server has shut down",
            );
        } else if request.method == "initialize" {
            let reason = "`initialize` may be sent only once";
            transport::refuse(request.id, ErrorCode::InvalidRequest, reason);
        } else if request.method == "shutdown" {
            self.is_shut_down = true;
            self.drop_waiting(ErrorCode::RequestCanceled, |_| true);
            transport::respond(request.id, Ok(Value::Null));
        } else if request.method == Completion::METHOD && self.has_names_for(&request) {
            requests::answer(&self.session, request);
        } else {
            self.waiting.push_back(request);
        }
    }

    /// Completion makes do with any earlier check, and waits only if its file has had none.
    fn has_names_for(&self, request: &Request) -> bool {
        let path = document_of(request).and_then(|uri| self.session.path(uri));
        path.is_some_and(|path| self.session.project_of(&path).is_some())
    }

    fn drop_waiting(&mut self, code: ErrorCode, is_dropped: impl Fn(&Request) -> bool) {
        let (dropped, kept) = self.waiting.drain(..).partition(is_dropped);
        self.waiting = kept;
        for request in dropped {
            transport::refuse(request.id, code, "the answer is no longer wanted");
        }
    }

    fn changed_on_disk(&mut self, mut paths: Vec<PathBuf>) {
        paths.retain(|path| !self.session.documents.contains_key(path));
        if !paths.is_empty() {
            self.changes.get_or_insert_default().replaced.extend(paths);
        }
    }

    /// The client has changed something, and requests must see that.
    fn revise(&mut self) -> &mut Changes {
        self.revision.fetch_add(1, Ordering::Relaxed);
        self.changes.get_or_insert_default()
    }

    fn take_notice(&mut self, Notification { method, params }: Notification) {
        let result = match &*method {
            "textDocument/didOpen" => from_value(params).map(|params| self.open(params)),
            "textDocument/didChange" => from_value(params).map(|params| self.change(params)),
            "textDocument/didClose" => from_value(params).map(|params| self.close(&params)),
            "workspace/didChangeWatchedFiles" => {
                from_value(params).map(|params| self.change_files(&params))
            }
            "workspace/didChangeWorkspaceFolders" => {
                from_value(params).map(|params| self.change_folders(&params))
            }
            "$/cancelRequest" => from_value(params["id"].clone()).map(|id: RequestId| {
                self.drop_waiting(ErrorCode::RequestCanceled, |request| request.id == id);
            }),
            _ => Ok(()),
        };
        if let Err(error) = result {
            transport::log(format!("`{method}` is malformed, and was ignored: {error}"));
        }
    }

    fn open(&mut self, params: DidOpenTextDocumentParams) {
        let uri = params.text_document.uri.to_string();
        match self.session.open(params.text_document) {
            Some(path) => _ = self.revise().replaced.insert(path),
            None => transport::log(format!("`{uri}` is no local file, and is not checked")),
        }
    }

    fn change(&mut self, params: DidChangeTextDocumentParams) {
        let uri = params.text_document.uri.clone();
        if let Some(path) = self.session.change(params) {
            self.revise().edited.insert(path);
            self.drop_requests_about(&uri);
        }
    }

    fn close(&mut self, params: &DidCloseTextDocumentParams) {
        let uri = &params.text_document.uri;
        if let Some(path) = self.session.close(uri) {
            self.revise().replaced.insert(path);
            self.drop_requests_about(uri);
        }
    }

    /// Their positions are in a text that is gone. The protocol would rather have them answered
    /// for that text, but then each keystroke would need a check of its own.
    fn drop_requests_about(&mut self, uri: &Uri) {
        self.drop_waiting(ErrorCode::ContentModified, |request| {
            document_of(request) == Some(uri.as_str())
        });
    }

    fn change_files(&mut self, params: &DidChangeWatchedFilesParams) {
        for change in &params.changes {
            let path = self.session.path(change.uri.as_str());
            self.revise().replaced.extend(path);
        }
    }

    fn change_folders(&mut self, params: &DidChangeWorkspaceFoldersParams) {
        let Session { client, base, .. } = &mut self.session;
        let folder = |folder: &lsp_types::WorkspaceFolder| Folder::new(folder.uri.as_str(), base);
        let removed: Vec<Folder> = params.event.removed.iter().filter_map(folder).collect();
        client.folders.retain(|folder| !removed.contains(folder));
        client
            .folders
            .extend(params.event.added.iter().filter_map(folder));
        self.revise();
    }
}

fn document_of(request: &Request) -> Option<&str> {
    request.params.pointer("/textDocument/uri")?.as_str()
}
