// The typed dialect of SFP. docs/typed.md says what it means.
//
// No decision may look past the first few tokens of a statement: a block can be megabytes long.
// For the same reason the statements of a block carry no label. Each is turned into the syntax
// tree as soon as it has been read, and forgotten.
//
// `and`, `or`, `else` and `goal` are lexed as names, and dev.sfpc.parse.syntax.TypedWords makes
// keywords of them where they are meant so. It also lets the `;` of the rule `end` be left out
// before `)`, `then`, `else`, `and` and `or`.
grammar Typed;

tokens { AND, OR, ELSE, GOAL }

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
  : kind=('global' | '#always' | '#sometime' | GOAL) body=constraint           # requirement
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
  : kind=('cost' | 'duration') '=' amount=expression ';'                       # measure
  | ('condition' | 'conditions') body=constraint                               # conditions
  | ('effect' | 'effects') body=mutations                                      # effects
  ;

mutations : '{' (mutation | ';')* '}' ;

mutation
  : content=branching                                                          # guarded
  | target=path operator=('=' | '+=' | '-=' | '*=' | '/=') content=expression end # update
  ;
branching : 'if' premise=constraint 'then' yes=branch (ELSE no=branch)? ;
branch : one=mutation | many=mutations ;

// Constraints

// `and` binds tighter than `or`. The last part of an `if` takes all that follows, and so does the
// body of a quantifier that is no block.
constraint : first=claim rest=junctions? ;
junctions : (words+=(AND | OR) claims+=claim)+ ;
claim
  : content=constraints                                                        # all
  | content=disjunction tail=continuation?                                     # any
  | content=compound                                                           # nested
  | left=opener more=arithmetic? check=test? end                               # about
  | left=reserved check=test end                                               # aboutReserved
  ;
constraints : '{' (constraint | ';')* '}' ;
disjunction : '(' (constraint | ';')* ')' ;
// What shows that the parentheses before it held an expression.
continuation : (more=arithmetic check=comparison? | check=comparison) end ;
compound
  : 'not' body=claim                                                           # negation
  | content=implication                                                        # conditional
  | kind=('forall' | 'exist') '(' each=selection ')'
    (operator=relation amount=expression percent='%'?)? body=constraint        # quantified
  ;
implication : 'if' premise=constraint 'then' conclusion=constraint (ELSE otherwise=constraint)? ;
opener : reference=subject | literal=(INTEGER | REAL | STRING) | total=aggregate ;
selection : range=path 'as' id=word ('if' filter=constraint)? ;
test : relates=comparison | negated='not'? 'in' (choices=vector | set=path) ;
comparison : operator=relation right=expression ;
end : ';' ;
relation : '=' | '!=' | '<' | '<=' | '>' | '>=' ;

// Expressions. `*` and `/` bind tighter than `+` and `-`.

expression : first=factor more=arithmetic? ;
arithmetic : steps+=step+ ;
step : operator=('+' | '-' | '*' | '/') operand=factor ;
factor : plain=value | total=aggregate | inner=parenthesized ;
parenthesized : '(' body=expression ')' ;
aggregate : ('sum' '(' weight=expression 'for' | 'count' '(') each=selection ')' ;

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
  : 'action' | 'as' | 'condition' | 'conditions' | 'cost' | 'count' | 'def' | 'duration' | 'effect'
  | 'effects' | 'enum' | 'exist' | 'for' | 'forall' | 'import' | 'in' | 'include' | 'schema' | 'sum'
  | 'then'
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
