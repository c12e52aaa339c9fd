// The child of bootstrap/serve-here.js.
import { prepare } from "./launch";
import { shutDown, withShutdown } from "./shutdown";

process.on("disconnect", () => void shutDown(1));
await withShutdown(async () => {
  const [, , sandbox] = process.argv;
  const plan = await prepare("start", sandbox ? JSON.parse(sandbox) : undefined);
  process.send?.(plan, () => void shutDown(0));
});
