import { type Disposable, type QuickPickItem, ThemeIcon, window } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import {
  PROMPT_REQUEST,
  type Preview,
  type Reply,
  type ShownPrompt,
} from '../../../language-server/src/features/ask.js';
import { previewInTimeline } from '../timeline/register.js';
import { ChangesView } from './changes-view.js';

interface Item extends QuickPickItem {
  /** An item without one only shows its preview. */
  readonly reply?: Reply;
  readonly preview?: Preview;
}

/** About as many characters as a quick pick shows. */
const LONGEST_LABEL = 70;
const SHOW_CHANGES = { iconPath: new ThemeIcon('diff'), tooltip: 'Show changes' };

/** Shows the questions that the server's commands ask. */
export function registerPrompts(client: BaseLanguageClient): Disposable[] {
  client.registerFeature({
    fillClientCapabilities(capabilities) {
      capabilities.experimental = Object.assign({ polytaskPrompts: true }, capabilities.experimental);
    },
    initialize() {},
    getState: () => ({ kind: 'static' }),
    clear() {},
  });
  const changes = new ChangesView();
  const withOwnUri = (preview: Preview): Preview => ({
    ...preview,
    uri: client.protocol2CodeConverter.asUri(preview.uri).toString(),
  });
  const listener = client.onRequest<Reply, void>(PROMPT_REQUEST, async (prompt: ShownPrompt) => {
    const choices = prompt.choices.map((each) => ({ ...each, preview: each.preview && withOwnUri(each.preview) }));
    const reply = await pick({ ...prompt, choices }, changes);
    previewInTimeline(undefined);
    await changes.close();
    return reply;
  });
  return [changes, listener];
}

function pick(prompt: ShownPrompt, changes: ChangesView): Promise<Reply> {
  const { title, hint, refused } = prompt;
  const listed = itemsOf(prompt);
  const previews = listed.some(({ preview }) => preview);
  const box = window.createQuickPick<Item>();
  const list = (typed: string): void => {
    const detail = typed === refused?.typed ? `$(error) ${plain(refused.reason)}` : undefined;
    const isTyping = hint !== undefined && typed.trim() !== '';
    box.items = isTyping ? [{ label: plain(typed), detail, alwaysShow: true, reply: typed }] : listed;
  };
  box.title = title;
  box.placeholder = previews ? 'Enter applies it, and one undo takes it back' : hint;
  // The changes may be scrolled through before the user decides.
  box.ignoreFocusOut = previews;
  box.value = refused?.typed ?? '';
  list(box.value);
  if (hint !== undefined) box.onDidChangeValue(list);
  box.onDidChangeActive(([item]) => previewInTimeline(item?.preview));
  box.onDidTriggerItemButton(({ item }) => item.preview && changes.show(item.preview));
  return new Promise<Reply>((resolve) => {
    box.onDidAccept(() => {
      // The list is a step behind the keys, when Enter follows them at once.
      if (hint !== undefined && box.value.trim() !== '') return resolve(box.value);
      const [item] = box.selectedItems;
      if (item?.reply !== undefined) resolve(item.reply);
      else if (item?.preview !== undefined) void changes.show(item.preview);
    });
    box.onDidHide(() => resolve(null));
    box.show();
  }).finally(() => box.dispose());
}

function itemsOf({ choices }: ShownPrompt): Item[] {
  const items = choices.map(({ label, detail, preview }, reply) => ({
    ...fitted(plain(label), detail && plain(detail)),
    buttons: preview && [SHOW_CHANGES],
    preview,
    reply,
  }));
  const previewed = items.filter(({ preview }) => preview);
  if (previewed.length !== 1) return items;
  const [{ preview, reply }] = previewed;
  return [...items.slice(0, reply + 1), { label: 'Show the changes first', preview }, ...items.slice(reply + 1)];
}

/** A line is cut off at its end, where a long title has its price. That then leads the second line. */
function fitted(label: string, detail: string | undefined): QuickPickItem {
  const colon = label.lastIndexOf(': ');
  if (label.length <= LONGEST_LABEL || colon < 0) return { label, detail };
  return { label: label.slice(0, colon), detail: [label.slice(colon + 2), detail].filter(Boolean).join(' · ') };
}

/** A quick pick would draw `$(name)` as an icon. */
function plain(text: string): string {
  return text.replaceAll('$(', '$\u200B(');
}
