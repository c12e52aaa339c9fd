import { describeFailure } from "../bootstrap/setup.js";
import type { Child } from "./processes";

const stops: (() => void | Promise<void>)[] = [];
let stopping: Promise<never> | undefined;

/** Parts are stopped in the reverse of the order in which they were started. */
export function onShutdown(stop: () => void | Promise<void>): void {
  stops.push(stop);
}

export function shutDown(status: number): Promise<never> {
  return (stopping ??= (async () => {
    for (let stop = stops.pop(); stop; stop = stops.pop()) {
      await Promise.resolve(stop()).catch(console.error);
    }
    process.exit(status);
  })());
}

/** The app is no use without any one of its parts, so if one dies, all stop. */
export function supervise(child: Child): void {
  onShutdown(child.stop);
  void child.exited.then(() => {
    if (!stopping) console.error(`\n${child.name} stopped unexpectedly.`);
    return shutDown(1);
  });
}

/** Runs a command that starts parts. A signal or a failure stops all that it has started. */
export async function withShutdown(command: () => Promise<void>): Promise<void> {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => void shutDown(0));
  try {
    await command();
  } catch (error) {
    console.error(describeFailure(error));
    await shutDown(1);
  }
}
