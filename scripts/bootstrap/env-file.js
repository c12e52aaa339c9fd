import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { parseEnv } from "node:util";
import { SetupError } from "./setup.js";

/** @type {Record<string, string>} */
const BYTE_ORDER_MARKS = { fffe: "utf-16le", feff: "utf-16be" };
const ASSIGNMENT = /^(?:export\s+)?([A-Za-z_]\w*)\s*=\s*(.*)$/;

/**
 * Editors on Windows add a byte-order mark, or save as UTF-16.
 * @param {Buffer} bytes
 * @param {string} path
 * @returns {string}
 */
function decode(bytes, path) {
  const marked = BYTE_ORDER_MARKS[bytes.toString("hex", 0, 2)];
  if (!marked && (!isUtf8(bytes) || bytes.includes(0))) {
    throw new SetupError(`${path} is not UTF-8. Save it again in that encoding.`);
  }
  return new TextDecoder(marked).decode(bytes);
}

/**
 * Line by line, because Node's parser passes over a bad line in silence, or joins it to the next.
 * @param {string} path
 * @returns {Record<string, string>}
 */
export function readEnvFile(path) {
  if (!existsSync(path)) return {};
  /** @type {Record<string, string>} */
  const variables = {};
  const lines = decode(readFileSync(path), path).split(/\r\n?|\n/);
  for (const [index, line] of lines.map((text) => text.trim()).entries()) {
    if (line === "" || line.startsWith("#")) continue;
    const [, name, value = ""] = ASSIGNMENT.exec(line) ?? [];
    if (!name) throw new SetupError(`${path}, line ${index + 1}: expected NAME=value.`);
    // Unquoted, a "#" would cut a password short, and a curly quote would become part of it.
    if (!/^(".*"|'.*'|[^"'“”„‘’#][^#]*|)((^|\s+)#.*)?$/.test(value)) {
      throw new SetupError(
        `${path}, line ${index + 1}: put the value of ${name} in straight quotes.`,
      );
    }
    Object.assign(variables, parseEnv(`${name}=${value}\n`));
  }
  return variables;
}
