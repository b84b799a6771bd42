grammar Poly

entry PolyFile:
    statements+=Statement*;

Statement:
    UnitStatement | NowStatement | OriginStatement | ResourceStatement | ClosedStatement | TemplateStatement | TaskStatement;

UnitStatement:
    'unit' name=NAME;

NowStatement:
    'now' time=AMOUNT;

OriginStatement:
    'origin' time=AMOUNT zone=STRING?;

ResourceStatement:
    'resource' name=(NAME | STRING) properties+=ResourceProperty* (choice=Choice properties+=ResourceProperty*)?;

ResourceProperty:
    key=('capacity' | 'cleanup') value=AMOUNT;

Choice:
    'is' members+=(NAME | STRING) ('or' members+=(NAME | STRING))*;

ClosedStatement:
    'closed' (from=AMOUNT 'to' to=AMOUNT Recurrence? | Recurrence) On?;

fragment Recurrence:
    daily?='daily' | 'every' days+=NAME+;

fragment On:
    'on' demands+=Demand ('and' demands+=Demand)*;

Demand:
    (count=AMOUNT 'of')? resource=(NAME | STRING);

fragment Range:
    min=AMOUNT ('to' max=AMOUNT | 'or' unbounded?='more')?;

TemplateStatement:
    'template' name=(NAME | STRING) body=Body;

TaskStatement:
    'task' name=(NAME | STRING) clauses+=Clause* (body=Body | 'uses' template=(NAME | STRING) clauses+=Clause*);

// Where a `then` may stand is checked later, which gives a better message than a parser can.
Clause:
    Property | Then | With | Link;

Property:
    key=('at' | 'release' | 'due' | 'deadline' | 'weight') value=AMOUNT | key='blocked';

Then:
    'then' value=AMOUNT;

With:
    'with' members+=(NAME | STRING) ('and' members+=(NAME | STRING))*;

Link:
    'after' task=(NAME | STRING) ('by' Range)?;

// The order of the steps is checked later, which gives better messages than a parser can.
Body:
    {infer Body} '{' steps+=Step* '}';

Step:
    RunStep | IdleStep | RepeatStep;

RunStep:
    'run' min=AMOUNT Details?;

IdleStep:
    'idle' Range Details?;

fragment Details:
    On label=STRING? | label=STRING On?;

RepeatStep:
    'repeat' count=AMOUNT body=Body;

// The scanner applies these patterns. Where a name is due, it reads any word as a NAME,
// so no keyword, present or future, can take a name away from a task.
// It also joins the pieces of a value, such as `1 h 30 min` or `2027-03-28 09:30`, into one AMOUNT.
// Lengths are bounded because a regular expression overflows the stack on a token of megabytes.
terminal AMOUNT: /[-+\u2212]?[.,]?\d(?:[\p{L}\d]|[.,:\/+\-](?=[\p{L}\d])){0,10000}/u;
terminal NAME: /[\p{L}\p{N}_\p{Extended_Pictographic}][\p{L}\p{N}\p{M}_\p{Extended_Pictographic}\p{Emoji_Modifier}\u200C\u200D\-]{0,9999}/u;
terminal STRING: /"(?:[^"\\\r\n]|\\.){0,10000}"|[“”„](?:[^"“”\\\r\n]|\\.){0,10000}["“”]|['‘’](?:[^'‘’\\\r\n]|\\.){0,10000}['‘’]/;

hidden terminal SPACE: /[\s\u200B;]+|,(?!\d)/;
hidden terminal LINE_COMMENT: /\/\/[^\r\n]*/;
hidden terminal BLOCK_COMMENT: /\/\*[\s\S]*?\*\//;
