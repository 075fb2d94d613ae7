# The rules for `question` and `property`, which the grammars of formulas, nets and processes include. They reserve no
# word, and their other rules start with `ctl`. The lexer needs ( ) [ ] , = + - * / % < <= > >= == !=

@{%
import * as ctl from '../frontend/formula/actions.js';
import * as ctlLinks from '../base/parsing/links.js';
%}

@lexer lexer

property -> "property" %name "=" question                 {% ctl.property %}

question -> ctlFormula                                    {% id %}
          | "max" ctlSum                                  {% ctl.bound %}

# `implies` groups to the right, though it is read as a list.
ctlFormula -> ctlImplication                              {% ctl.implication %}

ctlImplication -> ctlOr                                   {% ctlLinks.firstLink %}
                | ctlImplication "implies" ctlOr          {% ctlLinks.link %}

ctlOr -> ctlDisjuncts                                     {% ctl.disjunction %}

ctlDisjuncts -> ctlAnd                                    {% ctlLinks.firstLink %}
              | ctlDisjuncts "or" ctlAnd                  {% ctlLinks.link %}

ctlAnd -> ctlConjuncts                                    {% ctl.conjunction %}

ctlConjuncts -> ctlUnary                                  {% ctlLinks.firstLink %}
              | ctlConjuncts "and" ctlUnary               {% ctlLinks.link %}

ctlUnary -> ctlOperators ctlAtom                          {% ctl.unary %}

ctlOperators -> null                                      {% ctlLinks.noLinks %}
              | ctlOperators ("not" | "EX" | "AX" | "EF" | "AF" | "EG" | "AG")
                                                          {% ctlLinks.link %}

ctlAtom -> ("true" | "false" | "dead" | "deadlock")       {% ctl.word %}
         | "enabled" "(" ctlNames ")"                     {% ctl.enabled %}
         | ctlSum ("<" | "<=" | "==" | "!=" | ">=" | ">") ctlSum
                                                          {% ctl.comparison %}
         | ("E" | "A") "[" ctlFormula "U" ctlFormula "]"  {% ctl.until %}
         | "(" ctlFormula ")"                             {% ctlLinks.second %}

# Sums

ctlSum -> ctlTerms                                        {% ctl.sum %}

ctlTerms -> ctlProduct                                    {% ctlLinks.firstLink %}
          | "-" ctlProduct                                {% ctl.firstNegated %}
          | ctlTerms "+" ctlProduct                       {% ctlLinks.link %}
          | ctlTerms "-" ctlProduct                       {% ctl.linkNegated %}

ctlProduct -> ctlFactor ctlFactors                        {% ctl.product %}

ctlFactors -> null                                        {% ctlLinks.noLinks %}
            | ctlFactors (("*" | "/" | "%") ctlFactor)    {% ctlLinks.link %}

ctlFactor -> %number                                      {% ctl.number %}
           | %name                                        {% ctl.constant %}
           | "count" "(" ctlNames ")"                     {% ctl.count %}
           | "(" ctlSum ")"                               {% ctlLinks.second %}

# Names: `Critical`, `drop[2]`, `Phil[2]/Fork`, `"p-1"`

ctlNames -> ctlName                                       {% ctlLinks.firstLink %}
          | ctlNames "," ctlName                          {% ctlLinks.link %}

ctlName -> %string                                        {% ctl.quoted %}
         | %name ctlSuffixes                              {% ctl.path %}

ctlSuffixes -> null                                       {% ctlLinks.noLinks %}
             | ctlSuffixes ("[" ctlSum "]" | "/" %name)   {% ctlLinks.link %}
