import { writeFileSync } from "node:fs";
import { OPENAPI_FILE, openApiText } from "./document";
import { SEED_SCHEMA_FILE, seedSchemaText } from "./seed-schema";

writeFileSync(OPENAPI_FILE, openApiText());
writeFileSync(SEED_SCHEMA_FILE, seedSchemaText());
console.log(`Wrote ${OPENAPI_FILE} and ${SEED_SCHEMA_FILE}`);
