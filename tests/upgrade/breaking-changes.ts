import { apiCompare } from "api-smart-diff";

// api-smart-diff passes an optional field that goes, though a caller may rely on it.
const dropsField = ({ action, path }) => action === "remove" && path.at(-2) === "properties";

/** It also objects to any new pattern of names. One that takes every value refuses nothing. */
const addsOpenPattern = ({ action, path, after }) =>
  action === "add" &&
  path.at(-2) === "patternProperties" &&
  Object.keys(after).join() === "description";

/** And to a new kind of credential, though no route needs it until that route says so. */
const addsScheme = ({ action, path }) => action === "add" && path.at(-2) === "securitySchemes";

/** What in `after` could break a program that was written against `before`. Both are OpenAPI files. */
export function breakingChanges(before, after) {
  return apiCompare(structuredClone(before), structuredClone(after))
    .diffs.filter(
      (diff) =>
        (diff.type === "breaking" && !addsOpenPattern(diff) && !addsScheme(diff)) ||
        dropsField(diff),
    )
    .map(({ action, path }) => `${action} ${path.join(" > ")}`);
}
