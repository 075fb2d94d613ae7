// Writes src/generated/, which the rest of the source imports.
import { generateGrammars } from './grammars.js';
import { generatePlayground } from './playground.js';

generateGrammars();
await generatePlayground();
