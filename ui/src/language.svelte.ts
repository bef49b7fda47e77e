import { ENGLISH, isKnown } from "./bundles";

/** The language that the window is shown in. */
class Language {
  #tag = $state(ENGLISH);

  get tag(): string {
    return this.#tag;
  }

  /** A language with no catalogue is shown as English. */
  follow(tag: string): void {
    this.#tag = isKnown(tag) ? tag : ENGLISH;
    document.documentElement.lang = this.#tag;
  }
}

export const language = new Language();
