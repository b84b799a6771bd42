import { type AstNode, type CompositeCstNode, type CstNode, GrammarUtils } from 'langium';
import type * as ast from '../../src/language/generated/ast.js';
import { unquote } from '../../src/language/syntax/names.js';
import type {
  BodySyntax,
  DemandSyntax,
  EndedSyntax,
  LinkSyntax,
  MembersSyntax,
  PropertySyntax,
  RepeatSyntax,
  Span,
  StatementSyntax,
  StepSyntax,
  TaskSyntax,
  Word,
} from '../../src/language/syntax/syntax.js';

/** Most lists in a file are empty, and share this one. */
const NONE: readonly never[] = [];

/** The syntax that Langium's own tree stands for: what `readStatement` must give. */
export function lower(node: ast.Statement): StatementSyntax {
  const { start, end } = spanOf(node);
  switch (node.$type) {
    case 'UnitStatement':
      return { kind: 'unit', start, end, value: lastWord(node, node.unit) };
    case 'NowStatement':
      return { kind: 'now', start, end, value: lastWord(node, node.time) };
    case 'OriginStatement':
      return { kind: 'origin', start, end, value: secondWord(node, node.time), zone: name(node, 'zone', node.zone) };
    case 'ResourceStatement':
      return {
        kind: 'resource',
        start,
        end,
        name: declaredName(node),
        properties: node.properties.map(lowerProperty),
        choice: node.choice && lowerMembers(node.choice),
      };
    case 'ClosedStatement':
      return {
        kind: 'closed',
        start,
        end,
        from: node.from === undefined ? undefined : word(node, 'from', node.from),
        to: node.to === undefined ? undefined : word(node, 'to', node.to),
        daily: node.daily,
        days: GrammarUtils.findNodesForProperty(node.$cstNode, 'days').map((token) => wordOf(token, token.text)),
        demands: lowerAll(node.demands, lowerDemand),
      };
    case 'TemplateStatement':
      return { kind: 'template', start, end, name: declaredName(node), body: lowerBody(node.body) };
    case 'TaskStatement':
      return lowerTask(node);
  }
}

function lowerTask(node: ast.TaskStatement): TaskSyntax {
  const { start, end } = spanOf(node);
  const clauses = <Type extends ast.Clause['$type']>(type: Type) =>
    node.clauses.filter((clause): clause is Extract<ast.Clause, { $type: Type }> => clause.$type === type);
  const withs = clauses('With');
  return {
    kind: 'task',
    start,
    end,
    name: declaredName(node),
    properties: clauses('Property').map(lowerProperty),
    body: node.body && lowerBody(node.body),
    template: name(node, 'template', node.template),
    thens: lowerAll(clauses('Then'), (then) => ({ ...spanOf(then), value: lastWord(then, then.value) })),
    with: withs[0] && lowerMembers(withs[0]),
    extraWiths: lowerAll(withs.slice(1), lowerMembers),
    links: lowerAll(clauses('Link'), lowerLink),
    ended: lowerAll(clauses('Ended'), lowerEnded),
  };
}

function lowerProperty<Key extends string>(node: AstNode & { key: Key; value?: string }): PropertySyntax<Key> {
  const { start, end } = spanOf(node);
  return { start, end, key: node.key, value: node.value === undefined ? undefined : lastWord(node, node.value) };
}

function lowerMembers(node: ast.With | ast.Choice): MembersSyntax {
  const tokens = GrammarUtils.findNodesForProperty(node.$cstNode, 'resources');
  return { ...spanOf(node), members: tokens.map((token) => wordOf(token, unquote(token.text))) };
}

function lowerLink(node: ast.Link): LinkSyntax {
  const { start, end } = spanOf(node);
  const min = node.min === undefined ? undefined : word(node, 'min', node.min);
  return { start, end, task: secondWord(node, node.task, unquote(node.task)), min, max: lowerMax(node) };
}

function lowerEnded(node: ast.Ended): EndedSyntax {
  return { ...spanOf(node), run: secondWord(node, node.run), time: lastWord(node, node.time) };
}

function lowerMax(node: ast.Link | ast.IdleStep): StepSyntax['longest'] {
  if (node.max !== undefined) return { ...word(node, 'max', node.max), unbounded: false };
  if (!node.unbounded) return undefined;
  const { end } = word(node, 'unbounded', '');
  return {
    start: GrammarUtils.findNodeForKeyword(node.$cstNode, 'or')?.offset ?? end,
    end,
    text: 'or more',
    unbounded: true,
  };
}

function lowerDemand(node: ast.Demand): DemandSyntax {
  const { start, end } = spanOf(node);
  const count = node.count === undefined ? undefined : { start, end: start + node.count.length, text: node.count };
  return { start, end, count, resource: { start: end - node.resource.length, end, text: unquote(node.resource) } };
}

function lowerBody(node: ast.Body): BodySyntax {
  const { start, end } = spanOf(node);
  return { start, end, steps: node.steps.map(lowerStep) };
}

function lowerStep(node: ast.Step): StepSyntax | RepeatSyntax {
  const { start, end } = spanOf(node);
  if (node.$type === 'RepeatStep')
    return { kind: 'repeat', start, end, count: secondWord(node, node.count), body: lowerBody(node.body) };
  const longest = node.$type === 'IdleStep' ? lowerMax(node) : undefined;
  return {
    kind: node.$type === 'RunStep' ? 'run' : 'idle',
    start,
    end,
    duration: secondWord(node, node.min),
    longest,
    demands: lowerAll(node.demands, lowerDemand),
    label: node.label && unquote(node.label),
  };
}

function lowerAll<Node, Syntax>(nodes: readonly Node[], lowerOne: (node: Node) => Syntax): readonly Syntax[] {
  return nodes.length === 0 ? NONE : nodes.map(lowerOne);
}

function spanOf({ $cstNode }: AstNode): Span {
  return { start: $cstNode?.offset ?? 0, end: $cstNode?.end ?? 0 };
}

function wordOf(token: CstNode | undefined, text: string): Word {
  return { start: token?.offset ?? 0, end: token?.end ?? 0, text };
}

function word(node: AstNode, feature: string, text: string): Word {
  return wordOf(GrammarUtils.findNodeForProperty(node.$cstNode, feature), text);
}

function name(node: AstNode, feature: string, token: string | undefined): Word | undefined {
  return token === undefined ? undefined : word(node, feature, unquote(token));
}

/** The token that ends a node, which takes no search. */
function lastWord(node: AstNode, text: string): Word {
  const { end } = spanOf(node);
  return { start: end - text.length, end, text };
}

/** The token after a node's keyword, which takes no search either. */
function secondWord({ $cstNode }: AstNode, token: string, text = token): Word {
  let { content } = $cstNode as CompositeCstNode;
  // A rule that only calls another wraps its node.
  while (content.length === 1) content = (content[0] as CompositeCstNode).content;
  const { offset } = content[1];
  return { start: offset, end: offset + token.length, text };
}

function declaredName(node: AstNode & { name: string }): Word {
  return secondWord(node, node.name, unquote(node.name));
}
