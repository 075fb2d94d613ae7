# CCS as the Concurrency Workbench and CAAL write it; docs/equivalence.md is its manual.

@preprocessor typescript

@{%
import * as make from '../frontend/ccs/actions.js';
import { lexer } from '../frontend/ccs/lexer.js';
import { firstLink, link, noLinks, second } from '../base/parsing/links.js';
%}

@lexer lexer

# The last statement may lack its semicolon.
file -> statements statement:?                            {% make.file %}

statements -> null                                        {% noLinks %}
            | statements ended                            {% link %}

ended -> statement ";"                                    {% id %}

statement -> "agent":? %name "=" process                  {% make.agent %}
           | "set" %name "=" set                          {% make.set %}

process -> choice                                         {% make.choice %}

choice -> parallel                                        {% firstLink %}
        | choice "+" parallel                             {% link %}

parallel -> sequences                                     {% make.parallel %}

sequences -> sequence                                     {% firstLink %}
           | sequences "|" sequence                       {% link %}

sequence -> prefixes atom renamings                       {% make.sequence %}

prefixes -> null                                          {% noLinks %}
          | prefixes prefix                               {% link %}

# A number is a delay of timed CCS, which is read in order to be refused by name.
prefix -> %name "."                                       {% make.input %}
        | "'" %name "."                                   {% make.output %}
        | %number "."                                     {% make.input %}

atom -> "0"                                               {% make.nil %}
      | %name                                             {% make.constant %}
      | "(" process ")"                                   {% second %}

renamings -> null                                         {% noLinks %}
           | renamings renaming                           {% link %}

renaming -> "\\" set                                      {% make.restriction %}
          | "\\" %name                                    {% make.namedRestriction %}
          | "[" pairs "]"                                 {% make.relabelling %}

set -> "{" names:? "}"                                    {% second %}

names -> %name                                            {% firstLink %}
       | names "," %name                                  {% link %}

pairs -> pair                                             {% firstLink %}
       | pairs "," pair                                   {% link %}

pair -> %name "/" %name
