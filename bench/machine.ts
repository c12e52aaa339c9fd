import { cpus } from "node:os";

/** What a benchmark's figures were measured on. */
export const MACHINE = `${cpus().length} × ${cpus()[0]?.model}`;
