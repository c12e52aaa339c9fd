import type { Origin } from "@/lib/identity/sessions/sessions";

// In the order of the checks: Edge also says Chrome, which also says Safari.
const BROWSERS = {
  Edge: /Edg/,
  Opera: /OPR/,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  Windows: /Windows/,
  macOS: /Mac OS/,
  ChromeOS: /CrOS/,
  Linux: /Linux/,
};

/** Only ever our own words, since it goes into mail. */
export function deviceLabel({ headers }: Pick<Request, "headers">): string {
  const userAgent = headers.get("user-agent") ?? "";
  const [browser, system] = [BROWSERS, SYSTEMS].map(
    (names) => Object.entries(names).find(([, pattern]) => pattern.test(userAgent))?.[0],
  );
  if (!browser) return "Another app";
  return system ? `${browser} on ${system}` : browser;
}

export function originOf({
  request,
  ip,
}: {
  request: Pick<Request, "headers">;
  ip: string;
}): Origin {
  return { at: Date.now(), ip, device: deviceLabel(request) };
}
