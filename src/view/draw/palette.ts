/** The colours of a drawing. It brings its own paper, so that it reads on a light page and on a dark one. */
export const PALETTE = {
  paper: '#ffffff',
  ink: '#1f2933',
  faint: '#5c6773',
  rule: '#aab4c0',
  gamma: '#fdf0d2',
  delta: '#dbe9fb',
  eps: '#eceff2',
  redex: '#d1430f',
  vicious: '#8e35c9',
} as const;
