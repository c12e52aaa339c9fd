import { announce } from "@/scripts/bootstrap/setup.js";
import type { Contender } from "./contender";
import { loadOf, percentile, type Round } from "./load";
import { watchingMemory } from "./memory";
import { FLOOD_CONNECTIONS, type Shop } from "./ours";

const WARM_UP_SECONDS = 30;
const ROUNDS = 15;
const ROUND_SECONDS = 5;
const FLOOD_SECONDS = 20;
const SOAK_MINUTES = 5;

type Measured = Round & { peakMb: number };
type Figures = Record<string, number | string>;

/** The median round's rate, and percentiles over all cycles. */
function figuresOf(rounds: Measured[]): Figures {
  const rates = rounds.map(({ perSecond }) => Math.round(perSecond));
  const at = (times: "cycleMs" | "mailMs", share: number): number | string =>
    Math.round(
      percentile(
        rounds.flatMap((round) => round[times]),
        share,
      ),
    ) || "";
  return {
    "cycles/s": percentile(rates, 0.5),
    ...(rounds.length > 1 && { range: `${Math.min(...rates)}-${Math.max(...rates)}` }),
    "p50 ms": at("cycleMs", 0.5),
    "p99 ms": at("cycleMs", 0.99),
    "to mail p50": at("mailMs", 0.5),
    "to mail p99": at("mailMs", 0.99),
    "peak MB": Math.max(...rounds.map(({ peakMb }) => peakMb)),
  };
}

function measurer(contender: Contender | Shop): (seconds: number) => Promise<Measured> {
  const load = loadOf(contender.cycle);
  return async (seconds) => {
    const round = await watchingMemory(contender.pid, load(seconds));
    if ("forgetSends" in contender) await contender.forgetSends();
    return round;
  };
}

export async function compare(
  contenders: Record<"ours" | "rival" | "large" | "ceiling", Contender>,
): Promise<void> {
  const runs = Object.values(contenders).map((contender) => ({
    name: contender.name,
    measure: measurer(contender),
    rounds: [] as Measured[],
  }));
  announce("Warming up");
  for (const { measure } of runs) await measure(WARM_UP_SECONDS);
  for (let round = 1; round <= ROUNDS; round += 1) {
    announce(`Round ${round} of ${ROUNDS}`);
    for (const { measure, rounds } of runs) rounds.push(await measure(ROUND_SECONDS));
  }

  const table = Object.fromEntries(runs.map(({ name, rounds }) => [name, figuresOf(rounds)]));
  const ratio = (a: Contender, b: Contender, figure = "cycles/s"): string =>
    (Number(table[a.name][figure]) / Number(table[b.name][figure])).toFixed(2);
  const { ours, rival, large, ceiling } = contenders;
  console.table(table);
  console.table({
    "Throughput, ours to Better Auth's": ratio(ours, rival),
    "p99, ours to Better Auth's": ratio(ours, rival, "p99 ms"),
    "Throughput, ours to the ceiling": ratio(ours, ceiling),
    "Throughput, 100,000 shoppers to 10,000": ratio(large, ours),
  });
}

/** The same cycle, alone and then beside password logins on many more connections. */
export async function flood(shop: Shop): Promise<void> {
  announce(`A flood of password logins on ${FLOOD_CONNECTIONS} connections`);
  const measure = measurer(shop);
  await measure(FLOOD_SECONDS / 2);
  const alone = await measure(FLOOD_SECONDS);
  const [flooded, logins] = await Promise.all([
    measure(FLOOD_SECONDS),
    loadOf(shop.login, FLOOD_CONNECTIONS)(FLOOD_SECONDS),
  ]);
  console.table({
    "Cycles alone": figuresOf([alone]),
    "Cycles in the flood": figuresOf([flooded]),
    "The logins": figuresOf([{ ...logins, peakMb: flooded.peakMb }]),
  });
  console.log("Logins by status:", shop.statuses);
}

export async function soak(shop: Shop): Promise<void> {
  announce(`${SOAK_MINUTES} minutes without a pause`);
  const load = loadOf(shop.cycle);
  const table: Record<string, Figures> = {};
  for (let minute = 1; minute <= SOAK_MINUTES; minute += 1) {
    table[`Minute ${minute}`] = figuresOf([await watchingMemory(shop.pid, load(60))]);
  }
  console.table(table);
}
