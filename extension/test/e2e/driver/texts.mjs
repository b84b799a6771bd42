// Reads an editor's text without touching it. The page holds only the visible lines, and to select and copy would
// move the cursor, which cancels whatever VS Code is working out: a format, a rename, a menu or a suggestion.

/** VS Code exports no text models, so this notes each one as its constructor sets this field. Call it before loading. */
export function watchTexts(page) {
  return page.addInitScript((field) => {
    const models = [];
    Object.defineProperty(Object.prototype, field, {
      set(value) {
        Object.defineProperty(this, field, { value, writable: true, enumerable: true, configurable: true });
        models.push(this);
      },
    });
    globalThis.modelOf = (uri) =>
      models.findLast((model) => model.getValue && !model.isDisposed() && model.uri.toString() === uri);
  }, '_associatedResource');
}

export function textOf(editorElement) {
  return editorElement.evaluate(({ dataset }) => globalThis.modelOf(dataset.uri).getValue());
}

/** Every edit raises it by one, and so does an undo. */
export function versionOf(editorElement) {
  return editorElement.evaluate(({ dataset }) => globalThis.modelOf(dataset.uri).getVersionId());
}
