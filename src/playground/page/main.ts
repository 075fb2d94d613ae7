import type { Project } from '../../index.js';
import { connectAppearance } from './appearance.js';
import { byId } from './dom.js';
import { Shelf } from './shelf.js';
import { Workbench } from './workbench.js';

/** The files of examples/, which the build puts here. */
declare const EXAMPLES: readonly Project[];

connectAppearance();
new Workbench(new Shelf(JSON.parse(byId('project').textContent), EXAMPLES)).start();
