//! What the client has said that it can do. The server uses nothing beyond that.

use lsp_types::{CodeActionKind, DiagnosticTag, SymbolKind, TextDocumentSyncKind};
use serde_json::{Value, json};

use super::editing::APPLY_FIX;
use super::positions::Unit;

#[derive(Clone, Copy, Default)]
pub struct Abilities {
    pub prefers_markdown: bool,
    pub shows_related_places: bool,
    pub fades_needless_code: bool,
    pub nests_symbols: bool,
    pub knows_enum_members: bool,
    pub fixing: Fixing,
    pub ranks_fixes: bool,
    /// An edit may say which version of a document it is for.
    pub checks_versions: bool,
    pub prepares_renames: bool,
    /// It can show the text of a type from a jar.
    pub opens_described: bool,
}

/// How a quick fix reaches the document.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Fixing {
    /// The client gets the edit with the offer.
    ByAction,
    /// The client runs a command of the server's, which asks it to apply the edit.
    ByCommand,
    #[default]
    Impossible,
}

impl Abilities {
    /// From the parameters of `initialize`. It reads only what it needs, so an odd capability elsewhere does no harm.
    pub fn of(params: &Value) -> Abilities {
        let (document, workspace) = (&params["capabilities"]["textDocument"], &params["capabilities"]["workspace"]);
        let (diagnostics, symbols) = (&document["publishDiagnostics"], &document["documentSymbol"]);
        let lists = |set: &Value, item: Value| set["valueSet"].as_array().is_some_and(|items| items.contains(&item));
        let fixing = if document["codeAction"]["codeActionLiteralSupport"].is_object() {
            Fixing::ByAction
        } else if workspace["applyEdit"] == true {
            Fixing::ByCommand
        } else {
            Fixing::Impossible
        };
        Abilities {
            prefers_markdown: document["hover"]["contentFormat"][0] == "markdown",
            shows_related_places: diagnostics["relatedInformation"] == true,
            fades_needless_code: lists(&diagnostics["tagSupport"], json!(DiagnosticTag::UNNECESSARY)),
            nests_symbols: symbols["hierarchicalDocumentSymbolSupport"] == true,
            knows_enum_members: lists(&symbols["symbolKind"], json!(SymbolKind::ENUM_MEMBER)),
            fixing,
            ranks_fixes: document["codeAction"]["isPreferredSupport"] == true,
            checks_versions: workspace["workspaceEdit"]["documentChanges"] == true,
            prepares_renames: document["rename"]["prepareSupport"] == true,
            opens_described: params["initializationOptions"]["opensJarTypes"] == true,
        }
    }

    /// The server's capabilities, for a client with these.
    pub fn offer(self, unit: Unit) -> Value {
        let mut offer = json!({
            "positionEncoding": unit.kind(),
            "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::INCREMENTAL, "save": true },
            "completionProvider": { "triggerCharacters": ["."] },
            "renameProvider": if self.prepares_renames { json!({ "prepareProvider": true }) } else { json!(true) },
            "hoverProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "documentSymbolProvider": true,
            "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
        });
        match self.fixing {
            Fixing::ByAction => offer["codeActionProvider"] = json!({ "codeActionKinds": [CodeActionKind::QUICKFIX] }),
            Fixing::ByCommand => {
                offer["codeActionProvider"] = json!(true);
                offer["executeCommandProvider"] = json!({ "commands": [APPLY_FIX] });
            }
            Fixing::Impossible => {}
        }
        offer
    }
}
