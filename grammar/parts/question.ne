# The rules for `question` and `property`, which the grammars of formulas, nets and processes include. They reserve no
# word, and their other rules start with `ctl`. The lexer needs ( ) [ ] { } .. ..= , = + - * / % < <= > >= == !=

@{%
import * as ctl from '../frontend/formula/actions.js';
import * as ctlValue from '../frontend/formula/operands.js';
import * as ctlLinks from '../base/parsing/links.js';
%}

@lexer lexer

property -> "property" %name "=" question                 {% ctl.property %}

question -> ctlFormula                                    {% ctl.question %}
          | "max" ctlSum                                  {% ctl.bound %}

# `leadsto`, `iff`, `implies` and the untils group to the right, though they are read as lists.
ctlFormula -> ctlIff ctlResponses                         {% ctl.chain %}

ctlResponses -> null                                      {% ctlLinks.noLinks %}
              | ctlResponses (("leadsto") ctlIff)         {% ctlLinks.link %}

ctlIff -> ctlImplies ctlEquivalents                       {% ctl.chain %}

ctlEquivalents -> null                                    {% ctlLinks.noLinks %}
                | ctlEquivalents (("iff") ctlImplies)     {% ctlLinks.link %}

ctlImplies -> ctlImplication                              {% ctl.implication %}

ctlImplication -> ctlOr                                   {% ctlLinks.firstLink %}
                | ctlImplication "implies" ctlOr          {% ctlLinks.link %}

ctlOr -> ctlDisjuncts                                     {% ctl.disjunction %}

ctlDisjuncts -> ctlAnd                                    {% ctlLinks.firstLink %}
              | ctlDisjuncts "or" ctlAnd                  {% ctlLinks.link %}

ctlAnd -> ctlConjuncts                                    {% ctl.conjunction %}

ctlConjuncts -> ctlUntil                                  {% ctlLinks.firstLink %}
              | ctlConjuncts "and" ctlUntil               {% ctlLinks.link %}

ctlUntil -> ctlUnary ctlGoals                             {% ctl.chain %}

ctlGoals -> null                                          {% ctlLinks.noLinks %}
          | ctlGoals (("U" | "W" | "R") ctlUnary)         {% ctlLinks.link %}

ctlUnary -> ctlOperators ctlAtom                          {% ctl.unary %}

ctlOperators -> null                                      {% ctlLinks.noLinks %}
              | ctlOperators ("not" | "EX" | "AX" | "EF" | "AF" | "EG" | "AG" | "X" | "F" | "G")
                                                          {% ctlLinks.link %}

ctlAtom -> ("true" | "false" | "dead" | "deadlock" | "failed")
                                                          {% ctl.word %}
         | ("enabled" | "does") "(" ctlNames ")"          {% ctl.step %}
         | ("forall" | "exists") %name "in" ctlSum (".." | "..=") ctlSum "{" ctlFormula "}"
                                                          {% ctl.quantified %}
         | ctlSum ("<" | "<=" | "==" | "!=" | ">=" | ">") ctlSum
                                                          {% ctl.comparison %}
         | ("E" | "A") "[" ctlFormula "U" ctlFormula "]"  {% ctl.until %}
         | "(" ctlFormula ")"                             {% ctlLinks.second %}

# Values

ctlSum -> ctlSigned ctlTerms                              {% ctlValue.chain %}

ctlTerms -> null                                          {% ctlLinks.noLinks %}
          | ctlTerms (("+" | "-" | "++") ctlSigned)       {% ctlLinks.link %}

ctlSigned -> ctlProduct                                   {% id %}
           | "-" ctlProduct                               {% ctlValue.negative %}

ctlProduct -> ctlFactor ctlFactors                        {% ctlValue.chain %}

ctlFactors -> null                                        {% ctlLinks.noLinks %}
            | ctlFactors (("*" | "/" | "%") ctlOperand)   {% ctlLinks.link %}

ctlOperand -> ctlFactor                                   {% id %}
            | "-" ctlFactor                               {% ctlValue.negative %}

ctlFactor -> ctlPrimary ctlIndices                        {% ctlValue.chain %}

ctlIndices -> null                                        {% ctlLinks.noLinks %}
            | ctlIndices (("[") ctlSum "]")               {% ctlLinks.link %}

ctlPrimary -> %number                                     {% ctlValue.number %}
            | %name                                       {% ctlValue.name %}
            | "count" "(" ctlNames ")"                    {% ctlValue.count %}
            | ("len" | "head" | "tail" | "put") "(" ctlSums ")"
                                                          {% ctlValue.application %}
            | "[" ctlSums:? "]"                           {% ctlValue.list %}
            | "(" ctlSum ")"                              {% ctlValue.bracketed %}

ctlSums -> ctlSum                                         {% ctlLinks.firstLink %}
         | ctlSums "," ctlSum                             {% ctlLinks.link %}

# Names: `Critical`, `drop[2]`, `Phil[2]/Fork`, `Node(_, 3)`, `"p-1"`

ctlNames -> ctlName                                       {% ctlLinks.firstLink %}
          | ctlNames "," ctlName                          {% ctlLinks.link %}

ctlName -> %string                                        {% ctl.quoted %}
         | %name ctlSuffixes                              {% ctl.path %}
         | %name "(" ctlSums ")"                          {% ctl.call %}

ctlSuffixes -> null                                       {% ctlLinks.noLinks %}
             | ctlSuffixes ("[" ctlSum "]" | "/" %name)   {% ctlLinks.link %}
