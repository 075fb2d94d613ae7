// What the TikZ drawings share: the file round a picture, coordinates, and users' text.
import type { Point } from '../../base/util/geometry.js';

/** A drawing's units in a centimetre. At this scale its text of 11 units is about the size of `\scriptsize`. */
export const UNITS_PER_CM = 40;

const OPENING = String.raw`% Run pdflatex on this file, or \input it in a paper that loads tikz. The styles below set its looks.
\ifdefined\tikzpicture
  \long\def\miccfigure#1{#1}
\else
  \documentclass{article}
  \usepackage{tikz}
  \begin{document}
  \long\def\miccfigure#1{\setbox0\vbox{\kern4pt\hbox{\kern4pt#1\kern4pt}\kern4pt}%
    \pdfpagewidth\wd0 \pdfpageheight\ht0 \hoffset-1in \voffset-1in \shipout\box0 \end{document}}
\fi
\usetikzlibrary{arrows.meta, decorations.pathmorphing}`;

/** A whole file. `styles` are named for what they draw, so that an author can restyle the picture at its head. */
export function tikzFile(styles: Readonly<Record<string, string>>, commands: readonly string[]): string {
  const options = [
    '>=Stealth',
    'font=\\scriptsize',
    ...Object.entries(styles).map(([name, look]) => `${name}/.style={${look}}`),
  ];
  const picture = [
    '\\begin{tikzpicture}[',
    ...options.map((option) => `  ${option},`),
    ']',
    ...commands.map((command) => `  ${command}`),
  ];
  return `${OPENING}\n\\miccfigure{${picture.join('\n')}\n\\end{tikzpicture}}\n`;
}

/** A point of a drawing, whose `y` runs downwards. */
export function at({ x, y }: Point): string {
  const inCm = (value: number): number => Number((value / UNITS_PER_CM).toFixed(2));
  return `(${inCm(x)},${inCm(-y)})`;
}

const GREEK =
  'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon varphi chi psi omega'.split(
    ' ',
  );

const SPECIAL: Readonly<Record<string, string>> = {
  '\\': '$\\backslash$',
  '{': '$\\{$',
  '}': '$\\}$',
  '<': '$<$',
  '>': '$>$',
  '|': '$|$',
  '[': '{[}',
  '*': '{*}',
  $: '{\\char36}',
  '"': "''",
  '`': '{`}',
  '^': '\\^{}',
  '~': '\\~{}',
  '→': '$\\to$',
  '×': '$\\times$',
  '…': '\\dots{}',
  '\n': '\\\\',
};

/** Text that stays text under pdflatex, with no package. A letter that it has no font for is written as its code. */
export function texText(text: string): string {
  const spell = (letter: string): string => {
    const code = letter.codePointAt(0) as number;
    const greek = GREEK[code - 'α'.charCodeAt(0)];
    if (greek) return greek === '-' ? 'o' : `$\\${greek}$`;
    if ('#%&_'.includes(letter)) return `\\${letter}`;
    if (/[àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿß]/i.test(letter) && code < 256) return letter;
    return SPECIAL[letter] ?? (code < 32 ? ' ' : `U+${code.toString(16).toUpperCase().padStart(4, '0')}`);
  };
  // A bracket or a star is special only at the start of a line.
  return text
    .trim()
    .replace(/\n\s*/g, '\n')
    .replace(/(?<=\n)[[*]|[\\{}<>|$"`^~#%&_]|[^ -~]/gu, spell);
}
