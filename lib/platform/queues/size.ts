import { unbatched } from "./mail-batches";
import { queueNamed, type QueueName } from "./queue";

/** Messages that no worker has claimed, and batches that are being sent or wait for a retry. */
export async function queueSize(name: QueueName): Promise<{ waiting: number; batches: number }> {
  const {
    waiting = 0,
    active = 0,
    delayed = 0,
  } = await queueNamed(name).getJobCounts("waiting", "active", "delayed");
  if (name !== "mail") return { waiting, batches: active + delayed };
  const { mails, emptyJobs } = await unbatched();
  return { waiting: mails, batches: Math.max(0, waiting + active + delayed - emptyJobs) };
}
