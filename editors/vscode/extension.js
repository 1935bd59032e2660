// Starts `hootc lsp`, and gives it the files that may belong to a project.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

// Files are chosen by name, since other extensions give these syntaxes their language ids.
const FILES = [
  "**/*.{howl,tree,tabtree,hoot,sof,ttl,trig,nt,nq,owl,rdf,owx,ofn,omn,obo,jsonld}",
  "**/*.{tsv,csv,yaml,yml,rq,sparql}",
  "**/{hoot.toml,*.hoot.toml,catalog-v001.xml}",
];

/** @type {LanguageClient | undefined} */
let client;

async function start() {
  const command = vscode.workspace.getConfiguration("hootc").get("path", "hootc");
  const documentSelector = FILES.map((pattern) => ({ scheme: "file", pattern }));
  client = new LanguageClient("hootc", "hootc", { command, args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`"${command}" did not start. Install hootc, or set "hootc.path".`);
  }
}

async function stop() {
  if (client?.isRunning()) {
    await client.dispose();
  }
}

async function restart() {
  await stop();
  await start();
}

/** @param {vscode.ExtensionContext} context */
async function activate(context) {
  context.subscriptions.push(
    vscode.commands.registerCommand("hootc.restart", restart),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("hootc.path")) {
        await restart();
      }
    }),
  );
  await start();
}

module.exports = { activate, deactivate: stop };
