// The `otp-storefront` command as the kit starts it. It stops when the kit's process is gone, however that
// ended, and takes the kit's temporary folder with it. That folder is its first argument.
import { rmSync } from "node:fs";

const [folder = ""] = process.argv.splice(2, 1);

process.on("exit", (status) => {
  // After a failure, the kit first reads the log.
  if (status === 0 || !process.connected)
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});
// Until the launcher listens too, it has started nothing that would need stopping.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
  process.on(signal, () => process.listenerCount(signal) === 1 && process.exit(0));

const stop = () => process.kill(process.pid, "SIGTERM");
if (process.connected) process.on("disconnect", stop);
else process.exit(0);

await import("../run.js");
