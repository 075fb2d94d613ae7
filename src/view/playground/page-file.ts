import { AFTER_PROJECT, BEFORE_PROJECT } from '../../generated/playground.js';
import type { Project } from './project.js';

/** The playground as one HTML file, open at this project. */
export function playgroundChunks(project: Project): string[] {
  // JSON with no `<` in it cannot end the script element that holds it.
  return [BEFORE_PROJECT, JSON.stringify(project).replaceAll('<', '\\u003c'), AFTER_PROJECT];
}
