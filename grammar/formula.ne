# One question on its own, as `--property` takes it; docs/questions.md is its manual.

@preprocessor typescript

@{%
import { lexerWith } from '../base/parsing/lexer.js';

const lexer = lexerWith('( ) [ ] { } .. ..= , + ++ - * / % < <= > >= == !='.split(' '));
%}

@lexer lexer

text -> question                                          {% id %}

@include "parts/question.ne"
