import type { ReactNode } from "react";
import { formats } from "@/lib/storefront/language/formats";

export async function Moment({ at }: { at: Date | number }): Promise<ReactNode> {
  return <time dateTime={new Date(at).toISOString()}>{(await formats()).moment(at)}</time>;
}
