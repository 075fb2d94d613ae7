// Every kind of problem that micc reports. Programs may test for these names, so they never change.

export type ErrorCode =
  | TextCode
  | NetCode
  | AgentCode
  | IntegerCode
  | ProcessCode
  | ChamCode
  | PnmlCode
  | UnsupportedCode
  | FormulaCode
  | AnalysisCode
  | TraceCode
  | OpenCode
  | ViewCode
  | UsageCode;

/** Text that cannot be read as any language. */
type TextCode =
  | 'source-too-large'
  | 'not-text'
  | 'foreign-format'
  | 'nesting-too-deep'
  | 'stray-character'
  | 'unexpected-end'
  | 'unexpected-token'
  | 'token-too-long';

/** A .mic file, or a net that is being built. */
type NetCode =
  | 'port-reused'
  | 'port-unwired'
  | 'port-count'
  | 'label-too-long'
  | 'duplicate-net'
  | 'unknown-net'
  | 'import-failed'
  | 'import-cycle'
  | 'import-missing'
  | 'too-many-cells'
  | 'too-many-ports'
  | 'too-many-steps'
  | 'recursion-too-deep'
  | 'bad-parameter'
  | 'missing-parameter'
  | 'unknown-parameter'
  | 'endless-recursion'
  | 'bad-header'
  | 'range-in-label'
  | 'parameter-count'
  | 'misplaced-padding'
  | 'ambiguous-net'
  | 'wire-used-once'
  | 'wire-overused'
  | 'unused-integer'
  | 'similar-names'
  | 'empty-range'
  | 'unused-agent';

/** Agents and their rules. */
type AgentCode =
  | 'bad-agent'
  | 'duplicate-agent'
  | 'unknown-agent'
  | 'bad-rule'
  | 'duplicate-rule'
  | 'asymmetric-rule'
  | 'missing-rule'
  | 'mixed-cells'
  | 'program-too-large';

/** Integers, in a net or a process. */
type IntegerCode =
  | 'overflow'
  | 'unknown-integer'
  | 'duplicate-integer'
  | 'index-too-large'
  | 'division-by-zero'
  | 'negative-exponent';

/** A .pi file. */
type ProcessCode =
  | 'blank-used'
  | 'duplicate-definition'
  | 'unguarded-choice'
  | 'unknown-definition'
  | 'wrong-argument-count'
  | 'no-main'
  | 'duplicate-name'
  | 'arity-clash'
  | 'process-too-large'
  | 'bad-unfold'
  | 'not-a-name'
  | 'not-an-integer'
  | 'not-a-list'
  | 'empty-list'
  | 'index-out-of-range'
  | 'misplaced-variable'
  | 'unknown-variable'
  | 'bad-size'
  | 'needs-folding'
  | 'open-receive'
  | 'unguarded-recursion'
  | 'process-grows'
  | 'free-name'
  | 'one-sided-channel'
  | 'unused-name'
  | 'unused-parameter'
  | 'unused-definition'
  | 'timed-ccs';

/** A .cham file, or a reaction of its machine. */
type ChamCode =
  | 'unknown-version'
  | 'stack-as-species'
  | 'unbound-rest'
  | 'rest-reused'
  | 'length-in-pattern'
  | 'wildcard-in-value'
  | 'unbound-variable'
  | 'bad-text'
  | 'misplaced-part'
  | 'two-opposites'
  | 'unknown-bound'
  | 'bound-on-symbol'
  | 'two-bounds'
  | 'idle-bound'
  | 'absent-species'
  | 'near-species'
  | 'near-symbol'
  | 'empty-solution'
  | 'cham-too-large'
  | 'too-many-molecules'
  | 'reaction-too-large';

/** A PNML file. */
type PnmlCode =
  | 'bad-encoding'
  | 'bad-xml'
  | 'bad-aut'
  | 'xml-too-large'
  | 'truncated-xml'
  | 'not-xml'
  | 'xml-entity'
  | 'not-pnml'
  | 'colour-type'
  | 'no-net'
  | 'several-nets'
  | 'missing-attribute'
  | 'unknown-node'
  | 'duplicate-id'
  | 'reference-cycle'
  | 'bad-reference'
  | 'bad-arc'
  | 'bad-number'
  | 'duplicate-label'
  | 'number-too-large'
  | 'misplaced-node'
  | 'no-token'
  | 'isolated-transition'
  | 'ignored-annotation';

/** A feature of another class of Petri nets. */
type UnsupportedCode =
  | 'coloured-net'
  | 'modular-net'
  | 'capacity'
  | 'timed-net'
  | 'stochastic-net'
  | 'variable-weight'
  | 'data-store'
  | 'guard'
  | 'xor'
  | 'special-arc'
  | 'subnet';

/** A formula, or a file of them. */
type FormulaCode =
  | 'unknown-name'
  | 'not-linear'
  | 'duplicate-property'
  | 'not-properties'
  | 'bad-property'
  | 'not-ctl'
  | 'formula-too-large'
  | 'property-left-out'
  | 'bound-not-exportable';

/** A question that cannot be answered as it was put. */
type AnalysisCode =
  | 'encoding-too-large'
  | 'search-too-large'
  | 'no-petri-net'
  | 'not-a-plain-net'
  | 'too-many-tokens'
  | 'unbounded-net'
  | 'bound-reached'
  | 'step-impossible'
  | 'law-unknown'
  | 'interrupted';

/** A trace to replay. */
type TraceCode =
  'unknown-transition' | 'trace-too-ambiguous' | 'step-not-enabled' | 'several-traces' | 'not-a-trace';

/** The open machine, and the composition of nets. */
type OpenCode =
  | 'ports-differ'
  | 'bad-stacks'
  | 'environment-too-large'
  | 'port-unknown'
  | 'link-unknown'
  | 'linked-twice'
  | 'link-clash';

/** A picture, or the playground. */
type ViewCode =
  | 'drawing-too-large'
  | 'layout-failed'
  | 'no-witness'
  | 'too-large-for-page'
  | 'worker-failed'
  | 'unexpected';

/** Files and options. */
type UsageCode =
  | 'usage'
  | 'not-a-net'
  | 'option-does-not-apply'
  | 'stdin-twice'
  | 'output-is-input'
  | 'cannot-read'
  | 'cannot-write';

/** Has its member only inside micc: the published declarations leave it out. */
interface InsideMicc {
  readonly published: true;
  /** @internal */
  readonly inside: true;
}

/** A caller, such as an import reader, may raise errors with codes of its own. micc itself may not. */
export type CallerCode = 'inside' extends keyof InsideMicc ? never : string & {};
