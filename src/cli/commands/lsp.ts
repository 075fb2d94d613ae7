import { Command, Option } from 'commander';

export const command = new Command('lsp')
  .description('serve an editor: errors, hovers, definitions and completion')
  .option('--stdio', 'talk on standard input and output, which is the only way')
  // VS Code's client adds this, and the server's library reads it.
  .addOption(new Option('--clientProcessId <id>').hideHelp())
  .action(async () => (await import('../language-server.js')).serve());
