// The classic dialect of SFP. docs/language.md says what it means.
//
// Between lexer and parser, dev.sfpc.parse.syntax.LineBreaks drops the line breaks that end no
// statement (before `{`, `)` and `]`; after `(`, `[` and `,`; on either side of an operator) and
// puts an END after each `}`. ClassicWords drops an END before `and`, `or` or `else` where that
// word carries the statement on.
//
// No decision may look past the first few tokens of a statement: a block can be megabytes long.
// For the same reason the statements of a block carry no label. Each is turned into the syntax
// tree as soon as it has been read, and forgotten.
grammar Classic;

file : statement? (END statement?)* EOF ;

statement
  : 'include' target=STRING                                                    # include
  | ('schema' | 'class') id=word ('extends' base=path)? body=members?          # schema
  | id=stateName 'state' body=members                                               # state
  | ('goal' 'constraint'? | 'constraint' 'goal') body=goals                    # goal
  | ( kind=('global' | 'always' | 'sometime') 'constraint'?
    | 'constraint' kind=('global' | 'always' | 'sometime')
    ) body=constraints                                                         # requirement
  | '!' target=path content=attribute                                          # placement
  | definition=procedure                                                       # topProcedure
  | modifier='abstract'? definition=object                                     # topObject
  ;

// Objects

members : '{' member? (END member?)* '}' ;

member
  : definition=procedure                                                       # memberProcedure
  | modifier='final'? id=word content=attribute                                # memberAttribute
  | modifier='final'? definition=object                                        # memberObject
  ;

// A misplaced `global { }` must not pass for an object.
object : word origins=ancestry body=members? | name body=members? ;

ancestry : 'extends' prototype=path ('isa' types=schemas)? | 'isa' types=schemas ;

schemas : names+=typeName (',' names+=typeName)* ('[' length=(INTEGER | NEGATIVE) ']')? ;

attribute
  : ('=' | 'is') content=value                                                 # assignment
  | kind=('isref' | 'isset' | ':') type=typeName                               # declaration
  | 'either' choices=group                                                     # either
  ;

// Procedures

procedure
  : modifier='synchronized'? ('procedure' | 'sub') id=word signature=parameters? body=clauses
  ;

parameters : '(' (items+=parameter (',' items+=parameter)* ','?)? ')' ;

parameter : id=word kind=('isref' | 'isset' | 'areall' | ':') type=typeName ;

clauses : '{' clause? (END clause?)* '}' ;

clause
  : kind=('cost' | 'duration') ('=' | 'is') amount=expression                  # measure
  | ('condition' | 'conditions') body=constraints                              # conditions
  | ('effect' | 'effects') body=mutations                                      # effects
  ;

mutations : '{' mutation? (END mutation?)* '}' ;

mutation
  : 'foreach' (plain=binding | '(' each=selection ')') body=mutations          # repeat
  | content=branching                                                          # guarded
  | 'delete' target=path                                                       # delete
  | target=path how=change                                                     # update
  ;

branching : 'if' premise=constraint END* 'then' END* yes=branch ('else' END* no=branch)? ;
branch : one=mutation | many=mutations ;
change
  : 'is' 'new' type=typeName body=members?                                     # create
  | ('=' | 'is') content=expression                                            # assign
  | operator=('+=' | '-=' | '*=' | '/=') operand=expression                    # adjust
  | operator=('add' | 'remove') '(' content=expression ')'                     # membership
  ;

// Constraints

goals : '{' objective? (END objective?)* '}' ;

objective
  : kind=('global' | 'always' | 'sometime') 'constraint'? body=constraints     # modality
  | 'within' steps=(INTEGER | NEGATIVE) body=constraints                       # within
  | 'after' trigger=constraints END* ('then' | 'within' steps=(INTEGER | NEGATIVE)) END*
    response=constraints                                                       # after
  | 'before' trigger=constraints END* 'then' END* earlier=constraints          # before
  | content=constraint                                                         # atEnd
  ;

constraints : '{' constraint? (END constraint?)* '}' ;

// `and` binds tighter than `or`. The last part of an `if` takes all that follows.
constraint : first=claim rest=junctions? ;
junctions : (words+=('and' | 'or') END* claims+=claim)+ ;
claim
  : content=implication                                                        # conditional
  | content=negation                                                           # negated
  | 'foreach' (plain=binding | '(' each=selection ')') body=constraints        # forEach
  | kind=('forall' | 'exist' | 'forsome') '(' each=selection ')' bound=quota?
    body=constraints                                                           # quantified
  | ':' 'different' '(' key=path ')'                                           # different
  | 'total' '(' left=path ('=' | 'is') right=value ')' bound=quota             # total
  | left=subject (body=constraints | more=arithmetic check=test? | check=test)? # about
  | left=reserved check=test                                                   # aboutReserved
  | content=constraints                                                        # braced
  | (literal=(INTEGER | NEGATIVE | STRING | RAW_STRING) | total=aggregate | inner=nested)
    more=arithmetic? check=test?                                               # computed
  ;
implication
  : 'if' premise=constraint END* 'then' END* conclusion=constraint
    ('else' END* otherwise=constraint)?
  ;
negation : 'not' (target=reservedPath | body=claim) ;
nested : '(' body=constraint ')' ;
test
  : operator=('is' | 'not' | 'isnt' | 'isnot')? 'in' (choices=group | set=path) # among
  | operator=relation right=expression                                         # compare
  | 'has' right=expression                                                     # has
  ;
binding : range=path 'as' id=word ;
selection : each=binding (END* 'if' END* filter=constraint)? ;
quota : operator=relation amount=expression percent='%'? ;
relation : '=' | 'is' | '!=' | 'isnt' | 'isnot' | '<' | '<=' | '>' | '>=' ;

// Expressions. `*` and `/` bind tighter than `+` and `-`.

expression : first=factor more=arithmetic? ;
arithmetic : steps+=step+ ;
step : operator=('+' | '-' | '*' | '/') operand=factor | subtrahend=NEGATIVE ;
factor
  : reference=path
  | literal=(INTEGER | NEGATIVE | STRING | RAW_STRING)
  | total=aggregate
  | list=tuple
  ;
aggregate : ('sum' '(' weight=expression END* 'for' END* | 'count' '(') each=selection ')' ;
// One item in parentheses is a set only where a set can stand, and if it is not computed.
tuple
  : '(' (items+=expression (',' items+=expression)* comma=','?)? ')'
  | '[' (items+=expression (',' items+=expression)* ','?)? ']'
  ;

// Values and names

// A path that is just one of `true false yes no on off null nil any` is that value.
value : reference=path | literal=(INTEGER | NEGATIVE | STRING | RAW_STRING) | set=group ;

group
  : '(' (items+=value (',' items+=value)* ','?)? ')'
  | '[' (items+=value (',' items+=value)* ','?)? ']'
  ;

path : (DOTTED | word) (index | '.' (DOTTED | word))* ;

subject : (DOTTED | name) (index | '.' (DOTTED | word))* ;

reservedPath : reserved (index | '.' (DOTTED | word))* ;
index : '[' (INTEGER | NEGATIVE) ']' ;

typeName : DOTTED | word ;

word : NAME | keyword | reserved ;
name : NAME | keyword ;
stateName : NAME | 'and' | 'count' | 'duration' | 'else' | 'for' | 'or' | 'sum' ;

// These open a construct where they stand alone, or before a block. Elsewhere they are names.
reserved : 'after' | 'always' | 'before' | 'global' | 'goal' | 'if' | 'not' | 'sometime' ;

keyword
  : 'abstract' | 'add' | 'and' | 'areall' | 'as' | 'class' | 'condition' | 'conditions'
  | 'constraint' | 'cost' | 'count' | 'delete' | 'different' | 'duration' | 'effect' | 'effects'
  | 'either' | 'else' | 'exist' | 'extends' | 'final' | 'for' | 'forall' | 'foreach' | 'forsome'
  | 'has' | 'in' | 'include' | 'is' | 'isa' | 'isnot' | 'isnt' | 'isref' | 'isset' | 'new' | 'or'
  | 'procedure' | 'remove' | 'schema' | 'state' | 'sub' | 'sum' | 'synchronized' | 'then' | 'total'
  | 'within'
  ;

// Tokens

OPEN_BRACE : '{' ;
CLOSE_BRACE : '}' ;
OPEN_PARENTHESIS : '(' ;
CLOSE_PARENTHESIS : ')' ;
OPEN_BRACKET : '[' ;
CLOSE_BRACKET : ']' ;
COMMA : ',' ;
PLUS : '+' ;
MINUS : '-' ;
TIMES : '*' ;
DIVIDED : '/' ;
LESS : '<' ;
AT_MOST : '<=' ;
GREATER : '>' ;
AT_LEAST : '>=' ;
AND : 'and' ;
OR : 'or' ;
ELSE : 'else' ;

END : ';' | '\n' [ \t\n]* ;
NAME : [a-zA-Z] [a-zA-Z0-9_]* | '`' (~[`\\\u0000-\u001F] | '\\' [`\\])+ '`' ;
DOTTED : NAME ('.' NAME)+ ; // One token rather than many halves the time for a large file.
INTEGER : [0-9]+ ;
NEGATIVE : '-' [0-9]+ ;
STRING : '"' (~["\\] | '\\' .)* '"' ;
RAW_STRING : 'r"' ~'"'* '"' ;

SPACE : [ \t\f\u00A0]+ -> skip ;
LINE_COMMENT : ('//' | '#') ~'\n'* -> skip ;
BLOCK_COMMENT : '/*' COMMENT_TEXT '*'+ '/' -> skip ;

// No rule takes these. They are tokens so that an error can name them.
OPEN_STRING : '"' (~["\\] | '\\' .)* ;
OPEN_COMMENT : '/*' COMMENT_TEXT ;
STRAY : . ;

fragment COMMENT_TEXT : (~'*' | '*'+ ~[*/])* ;
