import { getMigrations } from "better-auth/db/migration";
import { authOptions } from "./auth";

await (await getMigrations(authOptions())).runMigrations();
process.exit(0);
