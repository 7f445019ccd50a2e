// The classic dialect of SFP. docs/language.md says what it means.
//
// Between lexer and parser, dev.sfpc.parse.syntax.LineBreaks drops the line breaks that end no
// statement (before `{`, `)` and `]`; after `(`, `[` and `,`) and puts an END after each `}`.
//
// No decision may look past the first few tokens of a statement: a block can be megabytes long.
// For the same reason the statements of a block carry no label. Each is turned into the syntax
// tree as soon as it has been read, and forgotten.
grammar Classic;

file : statement? (END statement?)* EOF ;

statement
  : 'include' target=STRING                                                    # include
  | ('schema' | 'class') id=word ('extends' base=path)? body=members?          # schema
  | id=NAME 'state' body=members                                               # state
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

schemas : names+=typeName (',' names+=typeName)* ('[' length=INTEGER ']')? ;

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
  : 'cost' ('=' | 'is') amount=INTEGER                                         # cost
  | ('condition' | 'conditions') body=constraints                              # conditions
  | ('effect' | 'effects') body=mutations                                      # effects
  ;

mutations : '{' mutation? (END mutation?)* '}' ;

mutation
  : 'foreach' (each=binding | '(' each=binding ')') body=mutations             # repeat
  | 'delete' target=path                                                       # delete
  | target=path how=change                                                     # update
  ;

change
  : 'is' 'new' type=typeName body=members?                                     # create
  | ('=' | 'is') content=value                                                 # assign
  | operator=('+=' | '-=' | '*=' | '/=') operand=INTEGER                       # adjust
  | operator=('add' | 'remove') '(' content=value ')'                          # membership
  ;

// Constraints

goals : '{' objective? (END objective?)* '}' ;

objective
  : kind=('global' | 'always' | 'sometime') 'constraint'? body=constraints     # modality
  | 'within' steps=INTEGER body=constraints                                    # within
  | 'after' trigger=constraints END* ('then' | 'within' steps=INTEGER) END*
    response=constraints                                                       # after
  | 'before' trigger=constraints END* 'then' END* earlier=constraints          # before
  | content=constraint                                                         # atEnd
  ;

constraints : '{' constraint? (END constraint?)* '}' ;

constraint
  : content=implication                                                        # conditional
  | 'not' target=path                                                          # isFalse
  | 'foreach' (each=binding | '(' each=binding ')') body=constraints           # forEach
  | kind=('forall' | 'exist' | 'forsome') '(' each=binding ')' bound=count?
    body=constraints                                                           # quantified
  | ':' 'different' '(' key=path ')'                                           # different
  | 'total' '(' left=path ('=' | 'is') right=value ')' bound=count             # total
  | left=subject (check=test | body=constraints)?                              # about
  | left=reserved check=test                                                   # aboutReserved
  ;

implication
  : 'if' (premise=constraint | premises=constraints) END*
    'then' END* (conclusion=constraint | conclusions=constraints)
  ;

test
  : operator=('is' | 'not' | 'isnt' | 'isnot')? 'in' choices=group             # among
  | operator=relation right=value                                              # compare
  | 'has' right=value                                                          # has
  ;

binding : range=path 'as' id=word ;

count : operator=relation amount=INTEGER ;

relation : '=' | 'is' | '!=' | 'isnt' | 'isnot' | '<' | '<=' | '>' | '>=' ;

// Values and names

// A path that is just one of `true false yes no on off null nil any` is that value.
value : reference=path | literal=(INTEGER | STRING | RAW_STRING) | set=group ;

group
  : '(' (items+=value (',' items+=value)* ','?)? ')'
  | '[' (items+=value (',' items+=value)* ','?)? ']'
  ;

path : (DOTTED | word) (index | '.' (DOTTED | word))* ;

subject : (DOTTED | name) (index | '.' (DOTTED | word))* ;

index : '[' INTEGER ']' ;

typeName : DOTTED | word ;

word : NAME | keyword | reserved ;

name : NAME | keyword ;

// These open a construct where they stand alone, or before a block. Elsewhere they are names.
reserved : 'after' | 'always' | 'before' | 'global' | 'goal' | 'if' | 'not' | 'sometime' ;

keyword
  : 'abstract' | 'add' | 'areall' | 'as' | 'class' | 'condition' | 'conditions' | 'constraint'
  | 'cost' | 'delete' | 'different' | 'effect' | 'effects' | 'either' | 'exist' | 'extends'
  | 'final' | 'forall' | 'foreach' | 'forsome' | 'has' | 'in' | 'include' | 'is' | 'isa' | 'isnot'
  | 'isnt' | 'isref' | 'isset' | 'new' | 'procedure' | 'remove' | 'schema' | 'state' | 'sub'
  | 'synchronized' | 'then' | 'total' | 'within'
  ;

// Tokens

OPEN_BRACE : '{' ;
CLOSE_BRACE : '}' ;
OPEN_PARENTHESIS : '(' ;
CLOSE_PARENTHESIS : ')' ;
OPEN_BRACKET : '[' ;
CLOSE_BRACKET : ']' ;
COMMA : ',' ;

END : ';' | '\n' [ \t\n]* ;
NAME : [a-zA-Z] [a-zA-Z0-9_]* | '`' (~[`\\\u0000-\u001F] | '\\' [`\\])+ '`' ;
DOTTED : NAME ('.' NAME)+ ; // One token rather than many halves the time for a large file.
INTEGER : '-'? [0-9]+ ;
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
