// After a change in this folder, `npm run db:generate` writes the migration.

export * from "./identity";
export * from "./passkeys";
export * from "./shop";
