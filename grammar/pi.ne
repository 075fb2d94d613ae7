# The .pi language; docs/processes.md is its manual. Line breaks are spaces. Only `def`, `main`, `new` and `tau` are
# reserved, so that `in`, `open` or `if` can name a channel.

@preprocessor typescript

@{%
import * as make from '../frontend/pi/actions.js';
import { lexerWith } from '../base/parsing/lexer.js';
import { firstLink, link, noLinks, second } from '../base/parsing/links.js';

const lexer = lexerWith('def main new tau ( ) [ ] { } , . .. ..= = := : ! ? | + ++ - * / % < <= > >= == !='.split(' '));
%}

@lexer lexer

file -> items                                             {% id %}

items -> null                                             {% noLinks %}
       | items item                                       {% link %}

item -> "idle":? "def" %name binders:? "=" process        {% make.definition %}
      | "main" "=" process                                {% make.main %}
      | "let" %name "=" sum                               {% make.constant %}
      | "open" names                                      {% make.open %}
      | "var" %name sizes "=" sum                         {% make.variable %}
      | "lossy":? "fifo" %name sizes "=" sum              {% make.queue %}
      | "fair" "threads"                                  {% make.fairThreads %}
      | ("strong" "fair" | "unfair") steps                {% make.fairSteps %}
      | property                                          {% make.property %}
      | mistake

sizes -> null                                             {% noLinks %}
       | sizes ("[" sum "]")                              {% link %}

steps -> name                                             {% firstLink %}
       | steps "," name                                   {% link %}

# `new` and `let` take all that is to their right. Each one is read with what stands to its left, as an opening, and not by
# right recursion, which would take quadratic time.

process -> openings parallel                              {% make.process %}

openings -> null                                          {% noLinks %}
          | openings opening                              {% link %}

opening -> (parallel "|"):? (choice "+"):? heads binder "in"
                                                          {% make.opening %}

binder -> "new" names                                     {% make.restriction %}
        | "let" %name "=" sum                             {% make.binding %}

parallel -> choice                                        {% firstLink %}
          | parallel "|" choice                           {% link %}

choice -> sequence                                        {% firstLink %}
        | choice "+" sequence                             {% make.nextBranch %}

sequence -> heads tail                                    {% make.sequence %}

heads -> null                                             {% noLinks %}
       | heads head                                       {% link %}

head -> prefix "."                                        {% id %}
      | "[" sum ("=" | "==" | "!=") sum "]"               {% make.match %}
      | assertion "."                                     {% id %}

assertion -> "assert" "(" condition ")"                   {% make.assertion %}

tail -> "0"                                               {% make.nil %}
      | prefix                                            {% make.lastPrefix %}
      | assertion                                         {% make.lastPrefix %}
      | %name values:?                                    {% make.call %}
      | "(" process ")"                                   {% make.bracketed %}
      | branches ("else" block):?                         {% make.conditional %}
      | ("for" | "choose") %name "in" sum (".." | "..=") sum block
                                                          {% make.repetition %}

branches -> branch                                        {% firstLink %}
          | branches "else" branch                        {% link %}

branch -> "if" condition block

block -> "{" process "}"                                  {% second %}

prefix -> untitled                                        {% id %}
        | name ":" untitled                               {% make.titled %}

untitled -> action                                        {% id %}
          | "!" action                                    {% make.replicated %}

action -> name "!" values                                 {% make.send %}
        | name "?" binders                                {% make.receive %}
        | "tau"                                           {% make.tau %}
        | "when" condition ("do" updates):?               {% make.guarded %}
        | "do" updates                                    {% make.unguarded %}

updates -> update                                         {% firstLink %}
         | updates "," update                             {% link %}

update -> name ":=" sum                                   {% make.assignment %}
        | "let" %name "=" sum                             {% make.reading %}

binders -> "(" names:? ")"                                {% second %}

names -> %name                                            {% firstLink %}
       | names "," %name                                  {% link %}

values -> "(" sums:? ")"                                  {% second %}

sums -> sum                                               {% firstLink %}
      | sums "," sum                                      {% link %}

# Values and conditions

condition -> conjunction                                  {% id %}
           | condition "or" conjunction                   {% make.operation %}

conjunction -> negation                                   {% id %}
             | conjunction "and" negation                 {% make.operation %}

negation -> comparison                                    {% id %}
          | "not" comparison                              {% make.negation %}

comparison -> sum comparator sum                          {% make.operation %}
            | "(" condition ")"                           {% second %}

comparator -> "==" {% id %} | "!=" {% id %} | "<" {% id %} | "<=" {% id %} | ">" {% id %} | ">=" {% id %}

sum -> product                                            {% id %}
     | sum "+" product                                    {% make.operation %}
     | sum "++" product                                   {% make.operation %}
     | sum "-" product                                    {% make.operation %}

product -> factor                                         {% id %}
         | product "*" factor                             {% make.operation %}
         | product "/" factor                             {% make.operation %}
         | product "%" factor                             {% make.operation %}

factor -> atom                                            {% id %}
        | "-" atom                                        {% make.negative %}

atom -> %number                                           {% make.literal %}
      | name                                              {% id %}
      | compound                                          {% id %}

compound -> "(" sum ")"                                   {% second %}
          | "[" sums:? "]"                                {% make.list %}
          | ("len" | "head" | "tail") "(" sum ")"         {% make.application %}
          | ("put") "(" sum "," sum "," sum ")"           {% make.application %}
          | compound "[" sum "]"                          {% make.operation %}

name -> %name                                             {% make.name %}
      | name "[" sum "]"                                  {% make.operation %}

# Stands in for text that did not parse: see src/base/parsing/parser.ts.
mistake -> %mistake

@include "parts/question.ne"
