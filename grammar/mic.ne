# The .mic language; docs/language.md is its manual. Line breaks are spaces, and only `_` is reserved.

@preprocessor typescript

@{%
import * as make from '../frontend/mic/actions.js';
import { lexerWith } from '../base/parsing/lexer.js';
import { firstLink, link, noLinks, second } from '../base/parsing/links.js';

const lexer = lexerWith('_ ( ) [ ] { } , ; : = .. ..= ... + - * / % ^ < <= > >= == != ><'.split(' '));
%}

@lexer lexer

items -> null                                             {% noLinks %}
       | items item                                       {% link %}

item -> "import" %string                                  {% make.importing %}
      | "net" %name parameters "(" groups ")" block       {% make.definition %}
      | "agent" %name "(" groups ")"                      {% make.agent %}
      | "rule" side "><" side block                       {% make.rule %}
      | property                                          {% id %}
      | mistake block:?

side -> %name "(" sideGroups ")"                          {% make.side %}

sideGroups -> sideGroup                                   {% firstLink %}
            | sideGroups ";" sideGroup                    {% link %}

sideGroup -> null                                         {% noLinks %}
           | sidePorts                                    {% id %}
           | sidePorts ","                                {% id %}

sidePorts -> sidePort                                     {% firstLink %}
           | sidePorts "," sidePort                       {% link %}

sidePort -> port                                          {% id %}
          | "*"                                           {% make.star %}

parameters -> null                                        {% noLinks %}
            | "<" parameterList ">"                       {% second %}

parameterList -> parameter                                {% firstLink %}
               | parameterList "," parameter              {% link %}

parameter -> %name                                        {% make.parameter %}
           | %name "=" sum                                {% make.parameter %}

# Statements

block -> "{" statements "}"                               {% second %}

statements -> null                                        {% noLinks %}
            | statements statement                        {% link %}
            | statements ";"                              {% id %}
            | statements plainCells                       {% make.appendCells %}

statement -> cell                                         {% id %}
           | term "=" term                                {% make.equation %}
           | "let" %name "=" sum                          {% make.binding %}
           | loop block                                   {% make.repetition %}
           | branches                                     {% make.choice %}
           | branches "else" block                        {% make.choice %}
           | mistake
           | mistake block

branches -> branch                                        {% firstLink %}
          | branches "else" branch                        {% link %}

branch -> guard block                                     {% make.branch %}

loop -> "for" %name "in" range                            {% make.loop %}

guard -> "if" condition                                   {% make.guard %}

# Cells and their ports

cell -> path ":" call                                     {% make.labelled %}
      | call                                              {% id %}

call -> %name "(" groups ")"                              {% make.cell %}
      | %name "<" sums ">" "(" groups ")"                 {% make.cellWithArguments %}

path -> reference                                         {% firstLink %}
      | path "/" reference                                {% link %}

groups -> group                                           {% firstLink %}
        | groups ";" group                                {% link %}

group -> null                                             {% noLinks %}
       | ports                                            {% id %}
       | ports ","                                        {% id %}

ports -> port                                             {% firstLink %}
       | ports "," port                                   {% link %}

port -> term                                              {% id %}
      | term clauses                                      {% make.comprehension %}
      | "_" "..."                                         {% make.padding %}

clauses -> clause                                         {% firstLink %}
         | clauses clause                                 {% link %}

clause -> loop                                            {% id %}
        | guard                                           {% id %}

term -> reference                                         {% id %}
      | "_"                                               {% make.plug %}
      | cell                                              {% id %}

reference -> %name                                        {% make.reference %}
           | %name indices                                {% make.reference %}

indices -> index                                          {% firstLink %}
         | indices index                                  {% link %}

index -> "[" sum "]"                                      {% second %}
       | "[" range "]"                                    {% second %}

# Integers and conditions

range -> sum ".." sum                                     {% make.range %}
       | sum "..=" sum                                    {% make.range %}

condition -> conjunction                                  {% id %}
           | condition "or" conjunction                   {% make.operation %}

conjunction -> negation                                   {% id %}
             | conjunction "and" negation                 {% make.operation %}

negation -> comparison                                    {% id %}
          | "not" comparison                              {% make.negation %}

comparison -> sum comparator sum                          {% make.operation %}
            | "(" condition ")"                           {% second %}

comparator -> "==" {% id %} | "!=" {% id %} | "<" {% id %} | "<=" {% id %} | ">" {% id %} | ">=" {% id %}

sums -> sum                                               {% firstLink %}
      | sums "," sum                                      {% link %}

sum -> product                                            {% id %}
     | sum "+" product                                    {% make.operation %}
     | sum "-" product                                    {% make.operation %}

product -> factor                                         {% id %}
         | product "*" factor                             {% make.operation %}
         | product "/" factor                             {% make.operation %}
         | product "%" factor                             {% make.operation %}

factor -> power                                           {% id %}
        | "-" power                                       {% make.negative %}

power -> atom                                             {% id %}
       | atom "^" atom                                    {% make.operation %}

atom -> %number                                           {% make.literal %}
      | %name                                             {% make.variable %}
      | "(" sum ")"                                       {% second %}
      | "min" "(" sum "," sum ")"                         {% make.extremum %}
      | "max" "(" sum "," sum ")"                         {% make.extremum %}

# Stands in for text that did not parse: see src/base/parsing/parser.ts.
mistake -> %mistake

# In a large file, a run of the simplest statements comes as one token: see src/frontend/mic/plain-cells.ts.
plainCells -> %plainCells                                 {% id %}

@include "parts/question.ne"
