import { textOf, versionOf } from './texts.mjs';

/** Milliseconds after a move of the cursor at which VS Code looks for a light bulb. */
const LIGHT_BULB_DELAY = 250;

/** One text editor in the workbench. Lines and columns count from 1. */
export class Editor {
  constructor(workbench, element) {
    this.workbench = workbench;
    this.page = workbench.page;
    this.element = element;
    this.menu = this.page.locator('.action-widget .monaco-list-row.action');
  }

  focus() {
    return this.element.locator('.native-edit-context, textarea.inputarea').first().focus();
  }

  async press(...keys) {
    await this.focus();
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Types key by key, so brackets close and lines indent as they do for a user. */
  async type(text) {
    await this.focus();
    await this.page.keyboard.type(text);
  }

  async paste(text) {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.press('ControlOrMeta+V');
  }

  text() {
    return textOf(this.element);
  }

  version() {
    return versionOf(this.element);
  }

  /** Waits until the language server has reported on this text. Before that, VS Code has nobody to ask. */
  async served() {
    await this.focus();
    await this.page
      .locator('.statusbar-item')
      .getByText(/^\s*Delay /)
      .waitFor();
  }

  /** Puts the cursor at the `|` in a piece of the text, such as `task |urgent`. */
  async goTo(marked) {
    const text = await this.text();
    const found = text.indexOf(marked.replace('|', ''));
    if (found < 0) throw new Error(`The editor does not contain "${marked}":\n${text}`);
    const lines = text.slice(0, found + Math.max(0, marked.indexOf('|'))).split('\n');
    await this.press('Control+G');
    await this.page.locator('.quick-input-box input').fill(`:${lines.length}:${lines.at(-1).length + 1}`);
    await this.page
      .locator('.quick-input-list')
      .getByText(new RegExp(`line ${lines.length}\\b`))
      .waitFor();
    await this.page.keyboard.press('Enter');
    await this.page.locator('.quick-input-widget').waitFor({ state: 'hidden' });
  }

  /** The visible underlines of a severity: `error`, `warning`, `info` or `hint`. */
  underlines(severity) {
    return this.element.locator(`.squiggly-${severity}`);
  }

  /** Shows the hover at a place (see `goTo`), and returns its text. */
  async hover(marked) {
    await this.served();
    await this.goTo(marked);
    const hover = this.element.locator('.monaco-hover:visible').filter({ hasText: /\S/, hasNotText: 'Loading...' });
    await this.press('ControlOrMeta+K', 'ControlOrMeta+I');
    return hover.innerText();
  }

  /** Opens the quick-fix menu at a place, and returns the titles in it. */
  async quickFixes(marked) {
    await this.served();
    await this.goTo(marked);
    // A look for a light bulb displaces the menu's request. Timers fire in order, so after this one it has been made.
    await this.page.evaluate((delay) => new Promise((resolve) => setTimeout(resolve, delay)), LIGHT_BULB_DELAY);
    await this.press('ControlOrMeta+.');
    const titles = this.menu.locator('.title');
    await titles.first().waitFor();
    return titles.allInnerTexts();
  }

  /** Chooses the entry of the open quick-fix menu whose title has this text or matches this pattern. */
  async choose(title) {
    const entry = this.menu.filter({ hasText: title });
    if ((await entry.count()) !== 1) {
      throw new Error(`Not exactly one quick-fix matches ${title}:\n${(await this.menu.allInnerTexts()).join('\n')}`);
    }
    // Until the mouse moves, VS Code covers the menu to stop stray clicks.
    await entry.hover({ force: true });
    await entry.click();
  }

  async applyQuickFix(marked, title) {
    await this.quickFixes(marked);
    await this.choose(title);
  }
}
