import { execFile } from "node:child_process";
import { promisify } from "node:util";

/** Resident megabytes of a process, and of the processes that it started. It must not block the load. */
async function residentMb(pid: number): Promise<number> {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "pid=,ppid=,rss="]);
  const rows = stdout.split("\n").map((line) => line.trim().split(/\s+/).map(Number));
  const own = rows.filter(([id, parent]) => id === pid || parent === pid);
  return Math.round((own.reduce((sum, [, , kib = 0]) => sum + kib, 0) * 1024) / 1e6);
}

/** Samples each second while `work` runs. */
export async function watchingMemory<T>(
  pid: number,
  work: Promise<T>,
): Promise<T & { peakMb: number }> {
  const samples = [residentMb(pid)];
  const sampler = setInterval(() => samples.push(residentMb(pid)), 1000);
  const result = await work.finally(() => clearInterval(sampler));
  return { ...result, peakMb: Math.max(...(await Promise.all(samples))) };
}
