/** The timeline's page, in a VS Code webview or by itself. */
export class Timeline {
  /** `frame` holds the page's elements, and `page` has the mouse and the keyboard. */
  constructor(page, frame) {
    this.page = page;
    this.frame = frame;
    this.status = frame.getByRole('status');
    this.summary = frame.locator('#summary');
    this.rows = frame.getByRole('option');
    this.lanes = frame.locator('#canvas .lane .strong');
    this.tooltip = frame.getByRole('tooltip');
    this.selected = frame.getByRole('option', { selected: true });
  }

  /** Opens it beside the editor that has the focus. */
  static async open(code) {
    await code.command('Polytask: Open Timeline');
    const timeline = new Timeline(code.page, code.webview());
    await timeline.rows.first().waitFor();
    return timeline;
  }

  /** Waits until keys go to the rows. */
  focused() {
    return this.frame.locator('#timeline:focus').waitFor();
  }

  /** What a screen reader says of each row in view. */
  labels() {
    return this.rows.evaluateAll((rows) => rows.map((row) => row.getAttribute('aria-label')));
  }

  /** The place in the window of a run's bar, in its task's row. Tasks and steps count from 0. */
  async bar(task, step = 0) {
    const bar = `#canvas [data-task="${task}"] .body [data-step="${step}"] .run`;
    await this.frame.locator(bar).waitFor();
    // Each redraw replaces the bars, so one is found and measured in the same step.
    const inside = await this.frame
      .locator('html')
      .evaluate((html, selector) => html.querySelector(selector).getBoundingClientRect().toJSON(), bar);
    const origin = await this.frame.locator('html').boundingBox();
    const { width, height } = inside;
    const [x, y] = [origin.x + inside.x, origin.y + inside.y];
    return { x, y, width, height, middle: [x + width / 2, y + height / 2] };
  }

  async click(task, step) {
    await this.page.mouse.click(...(await this.bar(task, step)).middle);
  }

  /** Drags a run sideways by so many of its lengths, and keeps holding it. */
  async drag(task, lengths, step = 0) {
    const { width, middle } = await this.bar(task, step);
    await this.page.mouse.move(...middle);
    await this.page.mouse.down();
    await this.page.mouse.move(middle[0] + lengths * width, middle[1] - 8, { steps: 6 });
  }

  drop() {
    return this.page.mouse.up();
  }

  press(name) {
    return this.frame.getByRole('button', { name, exact: true }).click();
  }
}
