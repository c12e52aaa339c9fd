import { redis, script } from "./redis";

// A job waits in a list until a worker claims it, with those behind it, as a batch. A batch keeps its id
// and its jobs over all its tries, so that a receiver can tell a repeat.
//
//   waiting ──claim──► batch ──finish──► gone
//      ▲                │ ▲
//      └── put back ────┘ └── claimed again when it is due: after a back-off, or when its lease runs out

export type Batch<Job> = { id: string; jobs: Job[]; earlierTries: number };

/** The batch of a worker that has died is taken over after this long. */
export const LEASE_MS = 6000;

const REMEMBER_JOB_SECONDS = 24 * 60 * 60;

function keyOf(queue: string, name: string): string {
  return `{${queue}}:${name}`;
}

function keysOf(queue: string): string[] {
  return ["waiting", "batches", "tries", "due", "paused"].map((name) => keyOf(queue, name));
}

const QUEUE_LUA = `
  local waiting, batches, tries, due, paused = unpack(KEYS)

  local function remove_batch(id)
    local jobs = {}
    for job in string.gmatch(redis.call("HGET", batches, id) or "", "[^\\n]+") do table.insert(jobs, job) end
    redis.call("HDEL", batches, id)
    redis.call("HDEL", tries, id)
    redis.call("ZREM", due, id)
    return jobs
  end
`;

const addOnceScript = script<null>(
  null,
  `
  local waiting, added = unpack(KEYS)
  if redis.call("EXISTS", added) == 1 then return end
  redis.call("RPUSH", waiting, ARGV[1])
  redis.call("SET", added, 1, "EX", ${REMEMBER_JOB_SECONDS})
`,
);

/** For a day, further jobs with the same `once` are ignored. */
export async function addJob(queue: string, job: unknown, once?: string): Promise<void> {
  const [waiting, text] = [keyOf(queue, "waiting"), JSON.stringify(job)];
  if (once) await addOnceScript([waiting, keyOf(queue, `added:${once}`)], [text]);
  else await redis().rpush(waiting, text);
}

const claimScript = script<[id: string, tries: number, jobs: string] | null>(
  null,
  `
  ${QUEUE_LUA}
  local new_id, size = ARGV[1], ARGV[2]
  if redis.call("EXISTS", paused) == 1 then return nil end

  local id = redis.call("ZRANGEBYSCORE", due, 0, now, "LIMIT", 0, 1)[1]
  local jobs = id and redis.call("HGET", batches, id)
  if not id then
    local oldest = redis.call("LRANGE", waiting, 0, size - 1)
    if #oldest == 0 then return nil end
    redis.call("LTRIM", waiting, #oldest, -1)
    id, jobs = new_id, table.concat(oldest, "\\n")
    redis.call("HSET", batches, id, jobs)
  end
  redis.call("ZADD", due, now + ${LEASE_MS}, id)
  return { id, redis.call("HINCRBY", tries, id, 1), jobs }
`,
);

export async function claimBatch<Job>(queue: string, size: number): Promise<Batch<Job> | null> {
  const claimed = await claimScript(keysOf(queue), [crypto.randomUUID(), size]);
  if (!claimed) return null;
  const [id, tries, jobs] = claimed;
  return {
    id,
    earlierTries: tries - 1,
    jobs: jobs.split("\n").map((job) => JSON.parse(job) as Job),
  };
}

const finishScript = script<null>(
  null,
  `
  ${QUEUE_LUA}
  remove_batch(ARGV[1])
`,
);

export async function finishBatch(queue: string, { id }: Batch<unknown>): Promise<void> {
  await finishScript(keysOf(queue), [id]);
}

const splitScript = script<null>(
  null,
  `
  ${QUEUE_LUA}
  for index, job in ipairs(remove_batch(ARGV[1])) do
    local id = ARGV[1] .. "." .. index
    redis.call("HSET", batches, id, job)
    redis.call("ZADD", due, now, id)
  end
`,
);

/** Makes a batch of each job. */
export async function splitBatch(queue: string, { id }: Batch<unknown>): Promise<void> {
  await splitScript(keysOf(queue), [id]);
}

const postponeScript = script<null>(
  null,
  `
  ${QUEUE_LUA}
  local id, my_try, wait, pause, was_untouched = unpack(ARGV)
  if pause ~= "0" and redis.call("PTTL", paused) < tonumber(pause) then
    redis.call("SET", paused, 1, "PX", pause)
  end
  -- Another worker has taken the batch over.
  if redis.call("HGET", tries, id) ~= my_try then return end

  if was_untouched == "true" and redis.call("HINCRBY", tries, id, -1) == 0 then
    -- No receiver has any of it, so its jobs may join a fuller batch.
    local jobs = remove_batch(id)
    for index = #jobs, 1, -1 do redis.call("LPUSH", waiting, jobs[index]) end
  else
    redis.call("ZADD", due, now + wait, id)
  end
`,
);

/** Makes the batch due in `waitMs`. `pauseMs` holds back the whole queue, on every instance. */
export async function postponeBatch(
  queue: string,
  { id, earlierTries }: Batch<unknown>,
  { waitMs = 0, pauseMs = 0, wasUntouched = false },
): Promise<void> {
  await postponeScript(keysOf(queue), [id, earlierTries + 1, waitMs, pauseMs, `${wasUntouched}`]);
}

export async function queueSize(queue: string): Promise<{ waiting: number; batches: number }> {
  const [waiting, batches] = await Promise.all([
    redis().llen(keyOf(queue, "waiting")),
    redis().hlen(keyOf(queue, "batches")),
  ]);
  return { waiting, batches };
}
