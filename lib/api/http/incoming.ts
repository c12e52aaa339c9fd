import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage } from "node:http";
import { stampCallerIp } from "./caller-ip";

/** Next.js answers a path that it cannot decode with a bare 500. Taken literally, it names nothing. */
function escapeBrokenPath(request: IncomingMessage): void {
  request.url = request.url?.replace(/^[^?]*/, (path) => {
    try {
      decodeURIComponent(path);
      return path;
    } catch {
      return path.replaceAll("%", "%25");
    }
  });
}

/** What must happen to each request before Next.js sees it. */
export function prepareIncomingRequests(): void {
  subscribe("http.server.request.start", (message) => {
    const { request } = message as { request: IncomingMessage };
    stampCallerIp(request);
    escapeBrokenPath(request);
    // Kibo's routes take any letter case. A rewrite in next.config.js would slow every request.
    request.url = request.url?.replace(/^\/api\//i, "/api/");
  });
}
