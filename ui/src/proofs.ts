import { t, type PlainId } from "./text";
import type { ProofKind } from "./types";

/** By the kinds of proof, in alphabetical order. */
const sentences: Partial<Record<string, PlainId>> = {
  name: "card-proven-name",
  "name pin": "card-proven-name-pin",
  pin: "card-proven-pin",
  "pin raw_key": "card-proven-pin-raw-key",
  dane: "card-proven-dane",
  "dane name": "card-proven-dane-name",
  "dane name pin": "card-proven-dane-name-pin",
  "dane pin": "card-proven-dane-pin",
  "dane raw_key": "card-proven-dane-raw-key",
  "dane pin raw_key": "card-proven-dane-pin-raw-key",
};

/** SRV records say where a server is, not who it is, so they stand apart. */
export function provenBy(kinds: ProofKind[]): string {
  const proofs = kinds.filter((kind) => kind !== "srv").sort();
  const proven = t(sentences[proofs.join(" ")] ?? "card-proven");
  return kinds.includes("srv") ? t("card-found-by-srv", { why: proven }) : proven;
}
