# The .cham format; docs/cham.md is its manual. Line breaks are spaces, and each statement starts with a keyword.

@preprocessor typescript

@{%
import * as make from '../backend/cham-format/actions.js';
import { KEYWORDS } from '../backend/cham-format/spelling.js';
import { lexerWith } from '../base/parsing/lexer.js';
import { firstLink, link, noLinks, second } from '../base/parsing/links.js';

const lexer = lexerWith([...KEYWORDS, ...'( ) [ ] { } , : + - -> ... $ ~ | = != < <= > >= * / % .. ..='.split(' ')]);
%}

@lexer lexer

file -> "cham" %number statements "end"                   {% make.file %}

statements -> null                                        {% noLinks %}
            | statements statement                        {% link %}

statement -> "symbols" names                              {% make.symbols %}
           | "opposites" %name "," %name                  {% make.opposites %}
           | "bound" %name ":" names                      {% make.bound %}
           | "rule" label mixture "->" mixture catalysts guard {% make.rule %}
           | "solution" mixture                           {% make.solution %}
           | "let" %name "=" sum                          {% make.constant %}
           | cachedLines                                  {% make.cachedLines %}
           | mistake

mistake -> %mistake

# In a large file, a run of lines that repeat earlier ones but for their names: see src/backend/cham-format/line-cache.ts.
cachedLines -> %cachedLines                               {% id %}

names -> %name                                            {% firstLink %}
       | names "," %name                                  {% link %}

# Rules

label -> null                                             {% make.absent %}
       | %name ":"                                        {% make.word %}
       | %string ":"                                      {% make.word %}

catalysts -> null                                         {% noLinks %}
           | "with" parts                                 {% second %}

guard -> null                                             {% noLinks %}
       | "if" conditions                                  {% second %}

conditions -> condition                                   {% firstLink %}
            | conditions "," condition                    {% link %}

condition -> term relation term                           {% make.condition %}

relation -> "=" {% id %} | "!=" {% id %} | "<" {% id %} | "<=" {% id %} | ">" {% id %} | ">=" {% id %} | "in" {% id %}

# Molecules

mixture -> "nothing"                                      {% noLinks %}
         | parts                                          {% id %}

parts -> part                                             {% firstLink %}
       | parts "+" part                                   {% link %}

part -> molecule                                          {% id %}
      | %number molecule                                  {% make.counted %}
      | "..."                                             {% make.rest %}
      | "..." %name                                       {% make.rest %}
      | "[" parts "if" conditions "]"                     {% make.optional %}
      | "for" %name "in" sum upTo sum "{" mixture "}"     {% make.family %}

upTo -> ".." {% id %} | "..=" {% id %}

molecule -> head                                          {% id %}
          | head "{" "}"                                  {% make.emptyMembrane %}
          | head "{" mixture "}"                          {% make.membrane %}

head -> species                                           {% make.atom %}
      | species "(" terms ")"                             {% make.head %}
      | %name charge "(" terms ")"                        {% make.ion %}

species -> %name                                          {% make.word %}
         | %string                                        {% make.word %}
         | "$" %name                                      {% make.prefixed %}

charge -> "+" {% id %} | "-" {% id %}

# Stacks

terms -> term                                             {% firstLink %}
       | terms "," term                                   {% link %}

term -> "ε"                                               {% noLinks %}
      | "empty"                                           {% noLinks %}
      | pieces                                            {% id %}
      | calculation                                       {% firstLink %}

pieces -> piece                                           {% firstLink %}
        | pieces piece                                    {% link %}

piece -> word                                             {% id %}
       | "|" words "|"                                    {% make.length %}
       | "(" sum ")"                                      {% second %}

# Arithmetic. A calculation has an operator outside all brackets, so it is never a piece as well.

sum -> piece {% id %} | calculation {% id %}

calculation -> sum charge product                         {% make.calculation %}
             | multiple                                   {% id %}

product -> piece {% id %} | multiple {% id %}

multiple -> product times factor                          {% make.calculation %}
          | negative                                      {% id %}

times -> "*" {% id %} | "/" {% id %} | "%" {% id %}

factor -> piece {% id %} | negative {% id %}

negative -> "-" piece                                     {% make.negative %}

words -> word                                             {% firstLink %}
       | words word                                       {% link %}

word -> %name                                             {% make.word %}
      | %number                                           {% make.word %}
      | %string                                           {% make.word %}
      | "_"                                               {% make.word %}
      | "~" %name                                         {% make.prefixed %}
