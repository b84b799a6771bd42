// The scanner, the splitting into statements, completion and the syntax messages are all derived from this file.
// A keyword's doc comment is its help: what it means, and after @needs what must follow it.
// A name that is assigned to `task`, `template`, `resource` or `resources` refers to one; `name` declares it.
grammar Poly

entry PolyFile:
    statements+=Statement*;

Statement:
    UnitStatement | NowStatement | OriginStatement | ResourceStatement | ClosedStatement | TemplateStatement | TaskStatement;

UnitStatement:
    /** What a bare number counts. @needs a unit, as in: unit min */
    'unit' unit=NAME;

NowStatement:
    /** The present. What starts earlier cannot move. @needs a time, as in: now 0 */
    'now' time=AMOUNT;

OriginStatement:
    /** The moment that is time 0, and its time zone. @needs a date and time, as in: origin 2027-03-27 08:00 "Europe/Paris" */
    'origin' time=AMOUNT zone=STRING?;

ResourceStatement:
    /** A person, a machine, a pool, or a choice among those. @needs a name, as in: resource washer */
    'resource' name=(NAME | STRING) properties+=ResourceProperty* (choice=Choice properties+=ResourceProperty*)?;

ResourceProperty:
    key=(
        /** How many equal units the resource has. @needs a number, as in: capacity 8 */
        'capacity' |
        /** How long a unit stays taken after a task gives it back. @needs a duration, as in: cleanup 2 */
        'cleanup'
    ) value=AMOUNT;

Choice:
    /** The resource is a choice among others. @needs resources, as in: resource linac is linac-1 or linac-2 */
    'is' resources+=(NAME | STRING) (
        /** A further member of the choice. @needs a resource, as in: resource linac is linac-1 or linac-2 */
        'or' resources+=(NAME | STRING)
    )*;

ClosedStatement:
    /** A period in which nothing may run. A date alone closes that day. @needs a period, such as '12:00 to 13:00 daily' or 'every sat sun' */
    'closed' (
        from=AMOUNT (
            /** The end of the closed period. @needs a time, as in: closed 12:00 to 13:00 */
            'to' to=AMOUNT Recurrence?
        )? | Recurrence
    ) On?;

fragment Recurrence:
    daily?=
    /** The period comes back every day. */
    'daily' |
    /** The period comes back on these weekdays. @needs weekdays, as in: every mon-fri */
    'every' days+=NAME+;

fragment On:
    /** The resources that it takes. @needs a resource, as in: on washer */
    'on' demands+=Demand (
        /** A further resource, taken at the same time. @needs a resource, as in: on me and washer */
        'and' demands+=Demand
    )*;

Demand:
    (
        count=AMOUNT
        /** So many units of a pool. @needs a resource, as in: on 2 of incubator */
        'of'
    )? resource=(NAME | STRING);

fragment Range:
    min=AMOUNT (
        /** The most that the range allows. @needs a duration, as in: 30 to 45 */
        'to' max=AMOUNT |
        /** With 'more': the range has no upper bound. @needs 'more', as in: 15 or more */
        'or' unbounded?=
        /** The range has no upper bound. */
        'more'
    )?;

TemplateStatement:
    /** A body that tasks can share. @needs a name, as in: template elisa { run 2 } */
    'template' name=(NAME | STRING) body=Body;

TaskStatement:
    /** A chain of runs and idle periods. @needs a name, as in: task scan at 0 { run 2 } */
    'task' name=(NAME | STRING) clauses+=Clause* (
        body=Body |
        /** The template that gives the body. @needs a template, as in: uses elisa */
        'uses' template=(NAME | STRING) clauses+=Clause*
    );

// Where a `then` may stand is checked later, which gives a better message than a parser can.
Clause:
    Property | Then | With | Link | Ended;

Property:
    key=(
        /** The start. A task without one is pending. @needs a time, as in: at 5 */
        'at' |
        /** The task starts no earlier. @needs a time, as in: release 5 */
        'release' |
        /** Soft: ending later adds to the delay. @needs a time, as in: due 20 */
        'due' |
        /** Hard: the task must end by then. @needs a time, as in: deadline 20 */
        'deadline' |
        /** What each unit of lateness adds to the delay. @needs a number, as in: weight 2 */
        'weight'
    ) value=AMOUNT | key=
    /** The task never moves. */
    'blocked';

Then:
    /** When the next wait that stretches ends. @needs a time, as in: at 10 then 52 */
    'then' value=AMOUNT;

With:
    /** The member that the task takes of each choice. @needs a resource, as in: with linac-2 */
    'with' resources+=(NAME | STRING) (
        /** The member for the next choice. @needs a resource, as in: with linac-2 and room-1 */
        'and' resources+=(NAME | STRING)
    )*;

Link:
    /** Ties the start to the end of another task. @needs a task, as in: after mix */
    'after' task=(NAME | STRING) (
        /** The time from that task's end to this one's start. @needs a range, as in: by 0 to 60 */
        'by' Range
    )?;

Ended:
    /** When a run really ended. Runs count from 1. @needs the number of a run, as in: ended 2 at 09:27 */
    'ended' run=AMOUNT
    /** The time at which the run ended. @needs a time, as in: ended 2 at 09:27 */
    'at' time=AMOUNT;

// The order of the steps is checked later too.
Body:
    {infer Body} '{' steps+=Step* '}';

Step:
    RunStep | IdleStep | RepeatStep;

RunStep:
    /** Work that takes a resource. @needs a duration, as in: run 2 */
    'run' min=AMOUNT Details?;

IdleStep:
    /** A wait, exact or within a range, in which other tasks may run. @needs a duration, as in: idle 2 */
    'idle' Range Details?;

fragment Details:
    On label=STRING? | label=STRING On?;

RepeatStep:
    /** Steps done several times over. @needs a count, as in: repeat 3 { run 1 idle 2 } */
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
