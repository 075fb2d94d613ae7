// Writes src/generated/, which the rest of the source imports. `--grammars` skips the slower playground.
import { generateGrammars } from './grammars.js';
import { generatePlayground } from './playground.js';

generateGrammars();
if (!process.argv.includes('--grammars')) await generatePlayground();
