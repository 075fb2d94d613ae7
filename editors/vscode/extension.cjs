// Starts `micc lsp --stdio` for the four languages. `micc` must be on the PATH.
const { LanguageClient } = require('vscode-languageclient/node');

// On Windows, npm installs a command as a script, which only a shell can start.
const server = {
  command: 'micc',
  args: ['lsp', '--stdio'],
  options: { shell: process.platform === 'win32' },
};
const documentSelector = ['mic', 'pi', 'ccs', 'cham'].map((language) => ({ language }));
const client = new LanguageClient('micc', server, { documentSelector });

exports.activate = () => client.start();
exports.deactivate = () => client.stop();
