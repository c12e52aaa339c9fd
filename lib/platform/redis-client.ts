import { isIP } from "node:net";
import type { ConnectionOptions } from "node:tls";
import { Cluster, Redis } from "ioredis";
import { STORE_TIMEOUT_MS } from "./outage";
import { parseRedisUrl, type RedisAddress } from "./redis-url";

export type RedisClient = Redis | Cluster;

const RECONNECT_MS = 250;

/** A command fails fast, and is never sent again after a drop, since it may have run. */
const FAIL_FAST = {
  commandTimeout: STORE_TIMEOUT_MS,
  // A peer that has vanished closes no connection.
  socketTimeout: 2 * STORE_TIMEOUT_MS,
  connectTimeout: 2 * STORE_TIMEOUT_MS,
  maxRetriesPerRequest: 0,
  autoResendUnfulfilledCommands: false,
  retryStrategy: () => RECONNECT_MS,
  // After a failover, the old primary is a replica.
  reconnectOnError: ({ message }: Error) => message.startsWith("READONLY"),
};

/** Clusters and sentinels may name nodes by IP address, so a certificate must name the URL's first host. */
function tlsOf({ usesTls, nodes: [first] }: RedisAddress): ConnectionOptions | undefined {
  if (!usesTls) return undefined;
  return first && !isIP(first.host) ? { servername: first.host } : {};
}

/** ioredis holds commands while it reconnects, and would run them after their 503. */
function holdingOnlyAtFirst(client: Redis): Redis {
  return client.once("ready", () => (client.options.enableOfflineQueue = false));
}

export function connectRedis(url: string): RedisClient {
  const address = parseRedisUrl(url);
  if (!address) throw new Error("Not a Redis URL");
  const { kind, nodes, username, password, db } = address;
  const tls = tlsOf(address);
  switch (kind) {
    case "server":
      return holdingOnlyAtFirst(new Redis(url, { ...FAIL_FAST, ...(tls && { tls }) }));
    case "cluster":
      return new Cluster(nodes, {
        redisOptions: { ...FAIL_FAST, username, password, tls },
        // The cluster's own queue and retries have no time limit.
        enableOfflineQueue: false,
        retryDelayOnFailover: 0,
        retryDelayOnClusterDown: 0,
        slotsRefreshInterval: 1000,
        // Or a dead primary would drop off the list that `pingRedis` reads.
        clusterNodeRetryStrategy: () => RECONNECT_MS,
        clusterRetryStrategy: () => RECONNECT_MS,
      });
    case "sentinel":
      return new Redis({
        ...FAIL_FAST,
        username,
        password,
        db,
        tls,
        name: address.group,
        sentinels: nodes,
        sentinelUsername: address.sentinelUsername,
        sentinelPassword: address.sentinelPassword,
        sentinelTLS: tls,
        enableTLSForSentinelMode: address.usesTls,
        sentinelCommandTimeout: STORE_TIMEOUT_MS,
        sentinelRetryStrategy: () => RECONNECT_MS,
        failoverDetector: true,
        enableOfflineQueue: false,
      });
  }
}

/** A cluster answers only if every primary does. */
export function pingRedis(client: RedisClient): Promise<unknown> {
  const primaries = "nodes" in client ? client.nodes("master") : [];
  return Promise.all([client, ...primaries].map((node) => node.ping()));
}
