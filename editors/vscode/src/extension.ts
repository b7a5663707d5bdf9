// Starts `sealed-gen lsp`, and shows a file's expansion or a jar's sealed type in a read-only editor.

import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const LANGUAGES = ["scala", "sealed"];
const EXPANSION_SCHEME = "sealed-gen";

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const command = vscode.workspace.getConfiguration("sealedGen").get("path", "sealed-gen");
  const documentSelector = LANGUAGES.flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ language, scheme })),
  );
  const options = { documentSelector, initializationOptions: { opensJarTypes: true } };
  const client = new LanguageClient("sealedGen", "sealed-gen", { command, args: ["lsp"] }, options);
  const changes = new vscode.EventEmitter<vscode.Uri>();
  context.subscriptions.push(
    client,
    changes,
    vscode.workspace.registerTextDocumentContentProvider(EXPANSION_SCHEME, {
      onDidChange: changes.event,
      provideTextDocumentContent: (uri) => expansion(client, uri.query || uri.toString()),
    }),
    vscode.commands.registerCommand("sealedGen.showExpansion", () => showExpansion(changes)),
  );
  try {
    await client.start();
  } catch {
    void vscode.window.showErrorMessage(`Cannot run "${command} lsp". Name the command in the setting sealedGen.path.`);
  }
}

async function expansion(client: LanguageClient, uri: string): Promise<string> {
  try {
    return await client.sendRequest<string>("sealed-gen/expansion", { textDocument: { uri } });
  } catch (failure) {
    return `// ${failure instanceof Error ? failure.message : failure}\n`;
  }
}

async function showExpansion(changes: vscode.EventEmitter<vscode.Uri>): Promise<void> {
  const source = vscode.window.activeTextEditor?.document.uri;
  if (source === undefined) return;
  // The ending gives it Scala's colours and keeps Metals away.
  const uri = vscode.Uri.from({
    scheme: EXPANSION_SCHEME,
    path: `${source.path}.expanded.sealed`,
    query: source.toString(),
  });
  changes.fire(uri);
  await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside });
}
