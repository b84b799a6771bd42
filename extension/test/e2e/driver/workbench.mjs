import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Editor } from './editor.mjs';

const themes = {
  light: { name: 'Light Modern', className: 'vs' },
  dark: { name: 'Dark Modern', className: 'vs-dark' },
  highContrast: { name: 'Dark High Contrast', className: 'hc-black' },
};

/** VS Code's window, driven by keyboard and mouse. Every method waits for what it needs, and none sleeps. */
export class Workbench {
  constructor(page, folder, close) {
    this.page = page;
    this.folder = folder;
    this.close = close;
    this.groups = page.locator('.part.editor .editor-group-container');
  }

  [Symbol.asyncDispose]() {
    return this.close();
  }

  /** Clicks a file in the explorer, after writing `text` to it if that is given. */
  async open(name, text) {
    if (text !== undefined) {
      writeFileSync(join(this.folder, name), text);
      await this.command('Refresh Explorer');
    }
    await this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true }).dblclick();
    return this.#editor(name);
  }

  /** Makes an empty file through the explorer, so on whatever file system the folder has. */
  async create(name) {
    await this.command('File: New File');
    const input = this.page.locator('.explorer-folders-view input');
    await input.fill(name);
    await input.press('Enter');
    return this.#editor(name);
  }

  /** Opens an untitled file, and chooses Polytask as its language. */
  async newFile() {
    await this.command('File: New Untitled Text File');
    await this.page.locator('.editor-group-container.active .monaco-editor.focused[data-uri^="untitled:"]').waitFor();
    await this.command('Change Language Mode');
    await this.pick('Polytask');
    return this.untitled();
  }

  /** The untitled schedule in the active group, once there is one. */
  async untitled() {
    const element = this.page.locator('.editor-group-container.active [data-mode-id="poly"] [data-uri^="untitled:"]');
    return this.#editor(await element.getAttribute('data-uri'));
  }

  async #editor(name) {
    const editor = new Editor(this, this.page.locator(`.editor-instance .monaco-editor[data-uri$="${name}"]`));
    // VS Code gives it the focus as the last step of opening it, and would take that from a palette opened earlier.
    await editor.element.and(this.page.locator('.focused')).waitFor();
    return editor;
  }

  /** Runs a command from the palette, by its title. */
  async command(title) {
    await this.page.keyboard.press('F1');
    await this.page.getByPlaceholder('Type the name of a command to run.').waitFor();
    await this.pick(title, `>${title}`);
  }

  /** Types `query` in the open quick pick, and chooses the entry with exactly this label. */
  async pick(label, query = label) {
    const widget = this.page.locator('.quick-input-widget');
    await widget.locator('.quick-input-box input').fill(query);
    await widget.locator('.label-name').getByText(label, { exact: true }).first().click();
  }

  /** Waits for a question with this title, and gives the labels of its choices. */
  async question(title) {
    const widget = this.page.locator('.quick-input-widget');
    await widget.locator('.quick-input-title').getByText(title).waitFor();
    await widget.locator('.label-name').first().waitFor();
    return widget.locator('.label-name').allInnerTexts();
  }

  /** Answers a question by a click on the first choice that has this text or matches this pattern. */
  async answer(title, choice) {
    await this.question(title);
    await this.page.locator('.quick-input-widget .label-name').getByText(choice).first().click();
    // Left there, the mouse would bring up a hover that covers the next question's choices.
    await this.page.mouse.move(0, 0);
  }

  /** Switches to a colour theme: `light`, `dark` or `highContrast`. */
  async theme(kind) {
    const { name, className } = themes[kind];
    await this.command('Preferences: Color Theme');
    await this.pick(name);
    await this.page.locator(`.monaco-workbench.${className}`).waitFor();
  }

  /** The content of the visible webview, as a Playwright frame locator. */
  webview() {
    return this.page.locator('iframe.webview:visible').contentFrame().locator('#active-frame').contentFrame();
  }

  /** A lens is a button only once it has its command. Before that, VS Code may show its words from a cache. */
  clickLens(title) {
    return this.page.locator('.codelens-decoration').getByRole('button', { name: title }).first().click();
  }

  /** For each group of editors from left to right, the title of the tab that it shows. */
  layout() {
    return this.groups.evaluateAll((groups) =>
      groups.map((group) => group.querySelector('.tab.active .monaco-icon-label-container')?.textContent ?? ''),
    );
  }

  notifications() {
    return this.page.locator('.notification-list-item-message').allInnerTexts();
  }

  screenshot(path, options) {
    return this.page.screenshot({ path, ...options });
  }

  /** Closes menus, notifications and every editor, dropping unsaved changes. */
  async reset() {
    await this.page.keyboard.press('Escape');
    // Webviews go first, and by mouse: one takes the focus late, which would close the palette.
    const tabs = this.groups.locator('.tab');
    for (const hasText of [/^Agenda: /, /^Timeline: /]) {
      const webview = tabs.filter({ hasText });
      if ((await webview.count()) > 0) await webview.click({ button: 'middle' });
      await webview.waitFor({ state: 'detached' });
    }
    await this.command('Notifications: Clear All Notifications');
    for (let open = await tabs.count(); open > 0; open--) {
      await this.command('View: Revert and Close Editor');
      await tabs.nth(open - 1).waitFor({ state: 'detached' });
    }
  }
}
