import { z } from "zod";
import { isStorableText } from "../http/fields";

// Salesforce lets a caller add attributes, named c_…, to most of its documents.

const CUSTOM_NAME = /^c_.{1,256}$/;
const MAX_DEPTH = 8;

function isStorable(value: unknown, depth = 0): boolean {
  if (typeof value === "string") return isStorableText(value);
  if (typeof value === "number") return Number.isFinite(value);
  if (typeof value !== "object" || value === null) return true;
  return (
    depth < MAX_DEPTH &&
    Object.entries(value)
      .flat()
      .every((part) => isStorable(part, depth + 1))
  );
}

/** For the OpenAPI file. */
export const CUSTOM_ATTRIBUTES = {
  patternProperties: {
    [CUSTOM_NAME.source]: { description: "A custom attribute: any JSON value." },
  },
};

/** Checks the `c_` attributes. It lets other unknown keys through, so pick what you need. */
export function withCustomAttributes<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$loose> {
  return z
    .looseObject(shape)
    .superRefine((given, context) => {
      for (const [name, value] of Object.entries(given)) {
        if (!name.startsWith("c_")) continue;
        if (CUSTOM_NAME.test(name) && isStorable(name) && isStorable(value)) continue;
        context.addIssue({ code: "custom", path: [name.slice(0, 64)] });
      }
    })
    .meta(CUSTOM_ATTRIBUTES);
}

/** Picks the `known` fields and the custom attributes of what `withCustomAttributes` has checked. */
export function extrasIn(checked: object, known: object = {}): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(checked).filter(
      ([name]) => Object.hasOwn(known, name) || CUSTOM_NAME.test(name),
    ),
  );
}
