# The .pi language; docs/processes.md is its manual. Line breaks are spaces. `in` is not reserved, so that it
# can name a channel.

@preprocessor typescript

@{%
import * as make from '../frontend/pi/actions.js';
import { lexerWith } from '../base/parsing/lexer.js';
import { firstLink, link, noLinks, second } from '../base/parsing/links.js';

const lexer = lexerWith('def main new tau ( ) [ ] , . = ! ? + |'.split(' '));
%}

@lexer lexer

file -> definitions                                       {% make.list %}

definitions -> null                                       {% noLinks %}
             | definitions definition                     {% link %}

definition -> "def" call "=" process                      {% make.definition %}
            | "main" "=" process                          {% make.main %}
            | mistake

# `new` takes all that is to its right. Each one is read with what stands to its left, as an opening, and not by
# right recursion, which would take quadratic time.

process -> openings parallel                              {% make.process %}

openings -> null                                          {% noLinks %}
          | openings opening                              {% link %}

opening -> (parallel "|"):? (choice "+"):? heads "new" names "in"
                                                          {% make.opening %}

parallel -> choice                                        {% firstLink %}
          | parallel "|" choice                           {% link %}

choice -> sequence                                        {% firstLink %}
        | choice "+" sequence                             {% link %}

sequence -> heads tail                                    {% make.sequence %}

heads -> null                                             {% noLinks %}
       | heads head                                       {% link %}

head -> prefix "."                                        {% id %}
      | "[" %name "=" %name "]"                           {% make.match %}

tail -> "0"                                               {% make.nil %}
      | prefix                                            {% make.lastPrefix %}
      | call                                              {% id %}
      | "(" process ")"                                   {% second %}

prefix -> %name "!" tuple                                 {% make.send %}
        | %name "?" tuple                                 {% make.receive %}
        | "tau"                                           {% make.tau %}

call -> %name tuple:?                                     {% make.call %}

tuple -> "(" names:? ")"                                  {% second %}

names -> %name                                            {% firstLink %}
       | names "," %name                                  {% link %}

# Stands in for text that did not parse: see src/base/parsing/parser.ts.
mistake -> %mistake
