// The typed dialect of SFP. docs/language.md says what it means.
//
// No decision may look past the first few tokens of a statement: a block can be megabytes long.
// For the same reason the statements of a block carry no label. Each is turned into the syntax
// tree as soon as it has been read, and forgotten.
grammar Typed;

file : SHEBANG? (statement | ';')* EOF ;

statement
  : 'schema' id=name ('extends' base=word)? body=members                       # schema
  | 'enum' id=name body=elements                                               # enumeration
  | 'import' target=STRING ';'                                                 # importModule
  | content=member                                                             # topMember
  ;

elements : '{' items+=word (',' items+=word)* ','? '}' ;

// Objects

members : '{' (member | ';')* '}' ;

member
  : kind=('global' | '#always' | '#sometime') body=constraint                  # requirement
  | ('include' | '#include') target=STRING ';'                                 # include
  | ('def' | 'action') target=subject signature=parameters? body=clauses       # action
  | target=place (':' declared=type)? content=definition                       # attribute
  ;

definition
  : '=' content=value ';'                                                      # assignment
  | (':=' source=path | shorthand=subject) ';'                                 # link
  | ('isa' schema=word)?
    (body=members | 'extends' prototypes+=prototype (',' prototypes+=prototype)*) # object
  ;

prototype : source=path | body=members ;

type : '[' ']' element=type | pointer='*'? id=word ;

// Actions

parameters : '(' (items+=parameter (',' items+=parameter)* ','?)? ')' ;

parameter : id=word ':' declared=type ;

clauses : '{' (clause | ';')* '}' ;

clause
  : 'cost' '=' amount=INTEGER ';'                                              # cost
  | ('condition' | 'conditions') body=constraint                               # conditions
  | ('effect' | 'effects') body=mutations                                      # effects
  ;

mutations : '{' (mutation | ';')* '}' ;

mutation : target=path '=' content=value ';' ;

// Constraints

constraint
  : content=constraints                                                        # all
  | content=disjunction                                                        # any
  | content=compound                                                           # nested
  | left=subject check=test? ';'                                               # about
  | left=reserved check=test ';'                                               # aboutReserved
  ;

constraints : '{' (constraint | ';')* '}' ;

disjunction : '(' (constraint | ';')* ')' ;

compound
  : 'not' body=constraint                                                      # negation
  | 'if' premise=constraint 'then' conclusion=constraint                       # implication
  | kind=('forall' | 'exist') '(' range=path 'as' id=word ')'
    (operator=relation amount=INTEGER)? body=constraint                        # quantified
  ;

test : operator=relation right=value | 'in' choices=vector ;

relation : '=' | '!=' | '<' | '<=' | '>' | '>=' ;

// Values and names

// A path that is just one of `true false null NULL TBD unknown nothing undefined` is that value.
value : reference=path | literal=(INTEGER | REAL | STRING) | list=vector ;

vector : '[' (items+=value (',' items+=value)* ','?)? ']' ;

path : (DOTTED | word) ('.' (DOTTED | word))* ;

place : (DOTTED | name | reserved) ('.' (DOTTED | word))* ;

subject : (DOTTED | name) ('.' (DOTTED | word))* ;

word : NAME | keyword | reserved | 'global' ;

name : NAME | keyword ;

// These open a construct unless a dot or an operator follows.
reserved : 'extends' | 'if' | 'isa' | 'not' ;

keyword
  : 'action' | 'as' | 'condition' | 'conditions' | 'cost' | 'def' | 'effect' | 'effects' | 'enum'
  | 'exist' | 'forall' | 'import' | 'in' | 'include' | 'schema' | 'then'
  ;

// Tokens

NAME : [a-zA-Z_] [a-zA-Z0-9_-]* | '`' (~[`\\\u0000-\u001F] | '\\' [`\\])+ '`' ;
DOTTED : NAME ('.' NAME)+ ; // One token rather than many halves the time for a large file.
INTEGER : '-'? [0-9]+ ;
REAL : '-'? (([0-9]+ '.' [0-9]* | '.' [0-9]+) EXPONENT? | [0-9]+ EXPONENT) ;
STRING : '"' (~["\\] | '\\' .)* '"' ;
SHEBANG : '#!' ~'\n'* ;

SPACE : [ \t\f\n\u00A0]+ -> skip ;
LINE_COMMENT : '//' ~'\n'* -> skip ;
BLOCK_COMMENT : '/*' COMMENT_TEXT '*'+ '/' -> skip ;

// No rule takes these. They are tokens so that an error can name them.
DIRECTIVE : '#' [a-zA-Z0-9_-]+ ;
OPEN_STRING : '"' (~["\\] | '\\' .)* ;
OPEN_COMMENT : '/*' COMMENT_TEXT ;
STRAY : . ;

fragment COMMENT_TEXT : (~'*' | '*'+ ~[*/])* ;
fragment EXPONENT : [eE] [+-]? [0-9]+ ;
