/** What out/ holds: each file, and the arguments of `micc compile` that make it. */
export const SAMPLES: Readonly<Record<string, readonly string[]>> = {
  'triangle.pnml': ['examples/triangle.mic'],
  'triangle-tokens.pnml': ['examples/triangle.mic', '--encoding', 'tokens'],
  'triangle.cham': ['examples/triangle.mic'],
  'triangle.maude': ['examples/triangle.mic'],
  'amb.cham': ['examples/amb.mic'],
  'broken-circle.pnml': ['examples/broken-circle.mic'],
  'endless.cham': ['examples/endless.mic'],
  'philosophers.pnml': ['examples/philosophers.mic'],
  'philosophers.cham': ['examples/philosophers.mic'],
  'philosophers.pml': ['examples/philosophers.mic'],
  'dining.pnml': ['examples/dining.pi', '-D', 'n=3'],
  'dining.cham': ['examples/dining.pi', '-D', 'n=3'],
  'choice.mic': ['examples/choice.pi'],
};
