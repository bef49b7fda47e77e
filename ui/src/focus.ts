import { tick } from "svelte";

/** An attachment that takes the keyboard focus when its element appears. */
export function takeFocus(element: HTMLElement): void {
  element.focus();
}

/** Once the page is redrawn, focuses what the first matching selector finds. */
export async function focusFirst(...selectors: string[]): Promise<void> {
  await tick();
  for (const selector of selectors) {
    const element = document.querySelector<HTMLElement>(selector);
    if (element) return element.focus();
  }
}
