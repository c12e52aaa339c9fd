import { dirname } from "node:path";

// An app of its own, so that its page takes none of Better Auth's memory. They share their packages.
const root = dirname(import.meta.dirname);

/** @type {import("next").NextConfig} */
const nextConfig = { turbopack: { root }, outputFileTracingRoot: root };

export default nextConfig;
