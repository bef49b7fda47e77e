// Everything that the window says in its own words. Summaries, alerts and refusals come translated from the forwarder.
import { FluentNumber, type FluentVariable } from "@fluent/bundle";
import type { Messages } from "../generated/messages";
import { bundleOf, ENGLISH } from "./bundles";
import { language } from "./language.svelte";

type Id = keyof Messages;

type IdCalledWith<Rest> = { [Each in Id]: Rest extends Messages[Each] ? Each : never }[Id];

/** The id of a message that takes no arguments. */
export type PlainId = IdCalledWith<[]>;

/** The id of a message that takes these arguments. */
export type IdTaking<Given> = IdCalledWith<[Given]>;

/** An id that may be one of several needs the arguments of them all, so this intersects where indexing would unite. */
type Arguments<Some extends Id> = { [Each in Some]: (all: Messages[Each]) => void }[Some] extends (
  all: infer All extends unknown[],
) => void
  ? All
  : never;

/** Ports and years must not be grouped. */
function variable(value: string | number): FluentVariable {
  return typeof value === "number" ? new FluentNumber(value, { useGrouping: false }) : value;
}

/** Gives nothing if the language lacks the message, or has a faulty one. */
function format(tag: string, id: Id, values: Record<string, FluentVariable>): string | undefined {
  const bundle = bundleOf(tag);
  const pattern = bundle.getMessage(id)?.value;
  if (!pattern) return undefined;
  const errors: Error[] = [];
  const text = bundle.formatPattern(pattern, values, errors);
  return errors.length === 0 ? text : undefined;
}

/** A message in the window's language, or else in English. Write ids out in full: the Rust build searches for them. */
export function t<Some extends Id>(id: Some, ...rest: Arguments<Some>): string;
export function t(id: Id, given: Record<string, string | number> = {}): string {
  const values = Object.fromEntries(Object.entries(given).map(([name, value]) => [name, variable(value)]));
  return format(language.tag, id, values) ?? format(ENGLISH, id, values) ?? id;
}
