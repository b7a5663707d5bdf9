//! The protocol's life cycle, and which message leads where.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Receiver;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notified, Notification as _};
use lsp_types::request::{self as requested, Request as _};
use lsp_types::{MessageType, PositionEncodingKind, ShowMessageParams, Uri};
use rustc_hash::FxHashSet;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::abilities::{Abilities, Fixing};
use super::answers::{self, EXPANSION};
use super::editing::{self, APPLY_FIX};
use super::layout::Layout;
use super::positions::Unit;
use super::publishing::Publisher;
use super::watching::Watcher;
use super::workspace::{Reach, Workspace};
use super::{Event, Inbox, renaming, transport, uris};
use crate::cli::Status;

const BUG: &str = "this is a bug in sealed-gen; please report it";

type Refusal = (ErrorCode, String);

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Starting,
    Running,
    ShutDown,
}

pub struct Server {
    inbox: Inbox,
    stage: Stage,
    workspace: Workspace,
    publisher: Publisher,
    watcher: Option<Watcher>,
    /// The id of the last request to the client.
    last_request: i32,
    /// Each note is shown once.
    shown_notes: FxHashSet<String>,
}

impl Server {
    pub fn new(inbox: Inbox) -> Server {
        let (workspace, publisher, shown_notes) = Default::default();
        Server { inbox, stage: Stage::Starting, workspace, publisher, watcher: None, last_request: 0, shown_notes }
    }

    pub fn serve(mut self, events: &Receiver<Event>) -> Status {
        loop {
            let has_work = self.next_module().is_some();
            let first = if has_work { None } else { events.recv().ok() };
            self.inbox.is_outdated.store(false, Ordering::SeqCst);
            let arrived: Vec<Event> = first.into_iter().chain(events.try_iter()).collect();
            if arrived.is_empty() {
                self.check_next();
            } else if self.handle_all(arrived).is_break() {
                // The protocol asks for status 1 without a `shutdown`.
                return if self.stage == Stage::ShutDown { Status::Fine } else { Status::Rejected };
            }
            self.show_notes();
        }
    }

    /// A module whose diagnostics the client lacks. One with a file that was just edited comes first.
    fn next_module(&self) -> Option<usize> {
        if self.stage != Stage::Running {
            return None;
        }
        let edited = self.publisher.awaited.iter().filter_map(|path| Some(self.workspace.owner(path)?.0));
        let mut candidates = edited.chain(0..self.workspace.modules.len());
        candidates.find(|&module| !self.workspace.modules[module].is_published)
    }

    fn check_next(&mut self) {
        if let Some(module) = self.next_module() {
            self.check(module, &self.inbox.is_outdated.clone());
        }
    }

    /// Checks a module and publishes its diagnostics, unless `is_outdated` is set meanwhile.
    fn check(&mut self, module: usize, is_outdated: &AtomicBool) {
        let check = || self.workspace.check(module, is_outdated);
        let has_failed = catch_unwind(AssertUnwindSafe(check)).is_err();
        let checked = &mut self.workspace.modules[module];
        checked.is_published = has_failed || checked.diagnostics.is_some();
        if has_failed {
            self.workspace.notes.push(format!("cannot check the sources: {BUG}"));
        } else if checked.is_published {
            self.publisher.publish(&self.workspace.files, checked);
        }
    }

    fn show_notes(&mut self) {
        for note in self.workspace.notes.drain(..).filter(|note| self.shown_notes.insert(note.clone())) {
            let message = format!("sealed-gen: {note}");
            transport::notify::<notified::ShowMessage>(ShowMessageParams { typ: MessageType::WARNING, message });
        }
    }

    fn handle_all(&mut self, events: Vec<Event>) -> ControlFlow<()> {
        let cancelled: Vec<Value> = events.iter().filter_map(cancelled_id).cloned().collect();
        for event in events {
            match event {
                Event::End => return ControlFlow::Break(()),
                Event::Message(Message::Notification(it)) if it.method == notified::Exit::METHOD => {
                    return ControlFlow::Break(());
                }
                Event::Message(Message::Request(Request { id, method, params })) => {
                    let answer = match cancelled.contains(&json!(id)) {
                        true => Err((ErrorCode::RequestCanceled, "the request was cancelled".to_owned())),
                        false => self.guarded(params, |server, params| server.answer(&method, params)),
                    };
                    transport::send(match answer {
                        Ok(result) => Response::new_ok(id, result),
                        Err((code, reason)) => Response::new_err(id, code as i32, reason),
                    });
                }
                Event::Malformed(malformed) => transport::refuse(malformed),
                _ if self.stage != Stage::Running => {}
                Event::Message(Message::Notification(Notification { method, params })) => {
                    if let Err((_, reason)) =
                        self.guarded(params, |server, params| server.take_notification(&method, params))
                    {
                        let message = format!("cannot heed {method}: {reason}");
                        transport::notify::<notified::LogMessage>(lsp_types::LogMessageParams {
                            typ: MessageType::ERROR,
                            message,
                        });
                    }
                }
                Event::Message(Message::Response(_)) => {}
                Event::Disk(paths) => self.changed_on_disk(&paths),
            }
        }
        self.publisher.withdraw(&self.workspace);
        ControlFlow::Continue(())
    }

    /// A panic fails one message, and not the server.
    fn guarded<T>(
        &mut self,
        mut params: Value,
        handle: impl FnOnce(&mut Self, Value) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        uris::mend(&mut params);
        catch_unwind(AssertUnwindSafe(|| handle(self, params)))
            .unwrap_or(Err((ErrorCode::InternalError, BUG.to_owned())))
    }

    fn answer(&mut self, method: &str, params: Value) -> Result<Value, Refusal> {
        let workspace = &mut self.workspace;
        let failed = |reason| (ErrorCode::RequestFailed, reason);
        Ok(match (self.stage, method) {
            (Stage::Starting, requested::Initialize::METHOD) => self.initialize(&params),
            (Stage::Starting, _) => {
                return Err((ErrorCode::ServerNotInitialized, "`initialize` comes first".to_owned()));
            }
            (Stage::ShutDown, _) | (_, requested::Initialize::METHOD) => {
                return Err((ErrorCode::InvalidRequest, format!("it is too late for `{method}`")));
            }
            (_, requested::Shutdown::METHOD) => {
                self.stage = Stage::ShutDown;
                Value::Null
            }
            (_, requested::HoverRequest::METHOD) => json!(answers::hover(workspace, &read(params)?)),
            (_, requested::GotoDefinition::METHOD) => json!(answers::definition(workspace, &read(params)?)),
            (_, requested::References::METHOD) => json!(answers::references(workspace, &read(params)?)),
            (_, requested::CodeActionRequest::METHOD) => self.fixes(&read(params)?),
            (_, requested::ExecuteCommand::METHOD) => self.execute(read(params)?)?,
            (_, requested::DocumentSymbolRequest::METHOD) => {
                let params: lsp_types::DocumentSymbolParams = read(params)?;
                json!(answers::outline(workspace, &params.text_document.uri))
            }
            (_, requested::Completion::METHOD) => json!(answers::completions(workspace, &read(params)?)),
            (_, requested::PrepareRenameRequest::METHOD) => {
                json!(renaming::prepare(workspace, &read(params)?).map_err(failed)?)
            }
            (_, requested::Rename::METHOD) => json!(renaming::rename(workspace, &read(params)?).map_err(failed)?),
            (_, EXPANSION) => answers::expansion(workspace, &read(params)?).map_err(failed)?.into(),
            _ => return Err((ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        })
    }

    /// The client gets the diagnostics first, so that no fix answers one that it does not show.
    fn fixes(&mut self, params: &lsp_types::CodeActionParams) -> Value {
        let path = self.workspace.focus(&params.text_document.uri);
        if let Some((module, _)) = self.workspace.owner(&path)
            && !self.workspace.modules[module].is_published
        {
            self.check(module, &AtomicBool::new(false));
        }
        json!(editing::fixes(&self.workspace, &path, params).unwrap_or_default())
    }

    fn execute(&mut self, params: lsp_types::ExecuteCommandParams) -> Result<Value, Refusal> {
        if params.command != APPLY_FIX || self.workspace.files.client.fixing != Fixing::ByCommand {
            return Err((ErrorCode::InvalidParams, format!("there is no command `{}`", params.command)));
        }
        let (edit,): (lsp_types::WorkspaceEdit,) = read(params.arguments.into())?;
        self.last_request += 1;
        let method = requested::ApplyWorkspaceEdit::METHOD.to_owned();
        transport::send(Request::new(self.last_request.into(), method, json!({ "edit": edit })));
        Ok(Value::Null)
    }

    fn initialize(&mut self, params: &Value) -> Value {
        let capabilities = &params["capabilities"];
        let offered: Vec<PositionEncodingKind> =
            read(capabilities["general"]["positionEncodings"].clone()).unwrap_or_default();
        self.workspace.files.unit = Unit::choose(&offered);
        self.workspace.files.client = Abilities::of(params);
        if let Ok(process) = read(params["processId"].clone())
            && let Err(error) = self.inbox.clone().end_with(process)
        {
            self.workspace.notes.push(format!("cannot watch the editor's process: {error}"));
        }
        let folders = params["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        let mut roots: Vec<Uri> = folders.filter_map(|uri| uri.as_str()?.parse().ok()).collect();
        if roots.is_empty() {
            let by_path = || uris::of_path(params["rootPath"].as_str().filter(|path| !path.is_empty())?.as_ref());
            roots.extend(params["rootUri"].as_str().and_then(|uri| uri.parse().ok()).or_else(by_path));
        }
        roots.iter().for_each(|root| self.add_root(root));
        let watcher = Watcher::new(self.inbox.clone());
        self.watcher =
            watcher.map_err(|error| self.workspace.notes.push(format!("cannot watch for changes: {error}"))).ok();
        self.stage = Stage::Running;
        self.survey();
        let server = json!({ "name": "sealed-gen", "version": env!("CARGO_PKG_VERSION") });
        json!({ "serverInfo": server, "capabilities": self.workspace.files.client.offer(self.workspace.files.unit) })
    }

    fn take_notification(&mut self, method: &str, params: Value) -> Result<(), Refusal> {
        match method {
            notified::DidOpenTextDocument::METHOD => {
                let params: lsp_types::DidOpenTextDocumentParams = read(params)?;
                self.publisher.awaited.insert(self.workspace.open(params.text_document));
            }
            notified::DidChangeTextDocument::METHOD => {
                let params: lsp_types::DidChangeTextDocumentParams = read(params)?;
                let document = params.text_document;
                let path = self.workspace.edit(&document.uri, document.version, params.content_changes);
                self.publisher.awaited.insert(path);
            }
            notified::DidCloseTextDocument::METHOD => {
                let params: lsp_types::DidCloseTextDocumentParams = read(params)?;
                self.workspace.close(&params.text_document.uri);
            }
            notified::DidSaveTextDocument::METHOD => {
                let params: lsp_types::DidSaveTextDocumentParams = read(params)?;
                self.changed_on_disk(&[uris::key(&params.text_document.uri)]);
            }
            notified::DidChangeWatchedFiles::METHOD => {
                let params: lsp_types::DidChangeWatchedFilesParams = read(params)?;
                self.changed_on_disk(&params.changes.iter().map(|change| uris::key(&change.uri)).collect::<Vec<_>>());
            }
            notified::DidChangeWorkspaceFolders::METHOD => {
                let params: lsp_types::DidChangeWorkspaceFoldersParams = read(params)?;
                for folder in params.event.removed {
                    self.workspace.files.roots.remove(&uris::key(&folder.uri));
                }
                params.event.added.iter().for_each(|folder| self.add_root(&folder.uri));
                self.survey();
            }
            _ => {}
        }
        Ok(())
    }

    fn add_root(&mut self, uri: &Uri) {
        self.workspace.files.roots.extend(uris::spelled_path(uri).map(|spelled| (uris::key(uri), spelled)));
    }

    fn changed_on_disk(&mut self, paths: &[PathBuf]) {
        match self.workspace.forget_saved(paths) {
            Reach::Nothing => {}
            Reach::Texts => self.workspace.arrange(),
            Reach::Layout => self.survey(),
        }
    }

    fn survey(&mut self) {
        let Workspace { files, layout, notes, .. } = &mut self.workspace;
        let roots: Vec<PathBuf> = files.roots.keys().cloned().collect();
        *layout = Layout::survey(&roots, notes);
        // What changed before its watch began would be missed.
        if self.watcher.as_mut().is_some_and(|watcher| watcher.watch(layout.watched(), notes)) {
            *layout = Layout::survey(&roots, notes);
        }
        self.workspace.arrange();
    }
}

fn read<T: DeserializeOwned>(params: Value) -> Result<T, Refusal> {
    serde_json::from_value(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
}

fn cancelled_id(event: &Event) -> Option<&Value> {
    let Event::Message(Message::Notification(notification)) = event else { return None };
    if notification.method == notified::Cancel::METHOD { notification.params.get("id") } else { None }
}
