// VS Code gives the focus to the page as a whole, and a redraw may remove the control that had it. Keys would then go nowhere.
import { element } from './dom.js';

let lastFocused = '';

/** If the page has the focus and no part of it does, gives it to the part that had it last, or else to the view. */
export function restoreFocus(): void {
  if (!document.hasFocus() || document.activeElement !== document.body) return;
  const parts = [document.getElementById(lastFocused), element('timeline'), element('sheet')];
  parts.find((part) => part?.checkVisibility())?.focus({ preventScroll: true });
}

/** A panel that has lost the focus for only a moment can be active again, without VS Code passing the focus on to its page. */
export function takeFocus(): void {
  window.focus();
  restoreFocus();
}

export function keepFocus(): void {
  document.addEventListener('focusin', ({ target }) => {
    if (target instanceof Element) lastFocused = target.id;
  });
  window.addEventListener('focus', restoreFocus);
  restoreFocus();
}
