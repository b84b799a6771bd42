import '../group-by.js';
import { createToken, createTokenInstance, type IToken } from 'chevrotain';
import {
  type CstNodeBuilder,
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  DefaultLexer,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
  type LexerResult,
  type Module,
  type PartialLangiumCoreServices,
} from 'langium';
import { PolyGeneratedModule, PolyGeneratedSharedModule } from '../generated/module.js';
import { isKeyword } from './grammar-states.js';
import { Scanner } from './scanner.js';

const UNKNOWN = createToken({ name: 'UNKNOWN' });

/** Feeds the parser from the scanner, which knows where a word is a name. Comments never reach the parser. */
class PolyLexer extends DefaultLexer {
  override tokenize(text: string): LexerResult {
    const tokens: IToken[] = [];
    const scanner = new Scanner(text);
    for (let token = scanner.next(); token !== undefined; token = scanner.next()) {
      const { kind, start, end } = token;
      if (kind === 'COMMENT') continue;
      const image = isKeyword(kind) ? kind : text.slice(start, end);
      // Only offsets are read from the tree, so every token claims the first line.
      tokens.push(createTokenInstance(this.tokenTypes[kind] ?? UNKNOWN, image, start, end - 1, 1, 1, start + 1, end));
    }
    return { tokens, hidden: [], errors: [] };
  }
}

const PolyModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    Lexer: (services) => new PolyLexer(services),
    // Values stay as written: a decimal must never pass through a float.
    ValueConverter: () => ({ convert: (input) => input }),
    // Statements are parsed one by one, which is all the recovery that is needed.
    ParserConfig: () => ({ recoveryEnabled: false, maxLookahead: 1 }),
  },
};

export function createPolyServices(): LangiumCoreServices {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), PolyGeneratedSharedModule);
  const services = inject(createDefaultCoreModule({ shared }), PolyGeneratedModule, PolyModule);
  shared.ServiceRegistry.register(services);
  // Langium looks for a place for hidden tokens at every token, which is quadratic in a task's steps. Our lexer gives none.
  const { nodeBuilder } = services.parser.LangiumParser as unknown as { nodeBuilder: CstNodeBuilder };
  nodeBuilder.addHiddenNodes = () => {};
  return services;
}
