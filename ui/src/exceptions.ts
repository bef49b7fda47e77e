import { t } from "./text";

/** Where an exception sends its names. With no addresses, that is the network's DNS server. */
export function destination(addresses: string[]): string {
  if (addresses.length === 0) return t("exceptions-to-network");
  return t("exceptions-to-addresses", { address: addresses.join(", ") });
}
