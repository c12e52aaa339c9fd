const MAX_BODY = "64kb";

/** @type {import("next").NextConfig} */
const nextConfig = {
  // With `agentUpgrade` below, this keeps `next dev` from writing files into the project.
  agentRules: false,
  poweredByHeader: false,
  // Or a lock file in a folder above would be taken to mark the project.
  turbopack: { root: import.meta.dirname },
  // In development, Next.js would print query strings and the arguments of server actions.
  logging: false,
  // `npm run check` does this. Here it would double the time of a first build.
  typescript: { ignoreBuildErrors: true },
  serverExternalPackages: ["bullmq", "ioredis", "nodemailer-10"],
  experimental: {
    agentUpgrade: false,
    proxyClientMaxBodySize: MAX_BODY,
    serverActions: { bodySizeLimit: MAX_BODY },
  },
  // Kibo's routes take a trailing slash.
  skipTrailingSlashRedirect: true,
  // Pages get their content security policy from proxy.ts, since it needs a nonce.
  headers: async () => [
    {
      source: "/:path*",
      headers: [
        { key: "Strict-Transport-Security", value: "max-age=63072000" },
        { key: "X-Content-Type-Options", value: "nosniff" },
        { key: "X-Frame-Options", value: "DENY" },
        { key: "Referrer-Policy", value: "same-origin" },
        { key: "Cross-Origin-Opener-Policy", value: "same-origin" },
        { key: "Permissions-Policy", value: "camera=(), geolocation=(), microphone=()" },
      ],
    },
    // Mail, shown in a frame of ours.
    ...["/api/inbox/:id", "/admin/emails/preview"].map((source) => ({
      source,
      headers: [
        { key: "X-Frame-Options", value: "SAMEORIGIN" },
        {
          key: "Content-Security-Policy",
          value:
            "default-src 'none'; style-src 'unsafe-inline'; form-action 'none'; base-uri 'none'; frame-ancestors 'self'",
        },
      ],
    })),
  ],
};

export default nextConfig;
