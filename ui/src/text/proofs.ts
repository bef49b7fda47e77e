import type { ProofKind } from "../types";

const proofs: Record<Exclude<ProofKind, "srv">, string> = {
  name: "name",
  pin: "pin",
  dane: "DANE",
  raw_key: "raw public key",
};

/** Follows `verdict` with its proofs. SRV records say where a server is, not who it is, so they stand apart. */
export function withProof(verdict: string, kinds: ProofKind[]): string {
  const words = kinds.flatMap((kind) => (kind === "srv" ? [] : proofs[kind]));
  const proven = words.length > 0 ? `${verdict} by ${words.join(" and ")}` : verdict;
  return kinds.includes("srv") ? `${proven}, found by signed SRV records` : proven;
}
