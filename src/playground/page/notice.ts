import { InterruptedError, MiccError } from '../../index.js';
import { element } from './dom.js';

/** The line in a pane that says why it shows less than usual. */
export class Notice {
  private readonly line: HTMLElement;

  constructor(pane: HTMLElement) {
    this.line = pane.querySelector('.notice') as HTMLElement;
  }

  /** With no text, the line goes away. */
  say(text = ''): void {
    this.line.textContent = text;
  }

  /** Tells what went wrong. Work that was cancelled can be tried again. */
  fail(error: unknown, retry: () => void): void {
    if (!(error instanceof MiccError)) throw error;
    if (error instanceof InterruptedError) {
      this.line.replaceChildren('Cancelled. ', element('button', { onclick: retry }, 'Try again'));
    } else {
      this.say(error.diagnostics.map(({ message }) => message).join(' '));
    }
  }
}
