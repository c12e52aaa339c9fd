import { writeFileSync } from "node:fs";
import { OPENAPI_FILE, openApiText } from "./document";

writeFileSync(OPENAPI_FILE, openApiText());
console.log(`Wrote ${OPENAPI_FILE}`);
