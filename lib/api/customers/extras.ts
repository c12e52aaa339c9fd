import { z } from "zod";
import type { ExtrasChange } from "@/lib/identity/shoppers/profile-extras";
import { clearableLine, MAX_PHONE_LENGTH } from "../http/fields";

// The fields of Salesforce's customer that no rule of ours reads. The lengths are Salesforce's.

const TEXT_LENGTHS = {
  salutation: 256,
  title: 256,
  secondName: 256,
  suffix: 256,
  companyName: 256,
  jobTitle: 256,
  phoneHome: MAX_PHONE_LENGTH,
  phoneBusiness: MAX_PHONE_LENGTH,
  fax: MAX_PHONE_LENGTH,
  crmContactId: 18,
};

export function textFields(
  lengths: Record<string, number>,
  field: (maxLength: number) => z.ZodType,
): Record<string, z.ZodType> {
  return Object.fromEntries(
    Object.entries(lengths).map(([name, length]) => [name, field(length).optional()]),
  );
}

/** A form's empty field clears the value, as null does. */
function clearable(schema: z.ZodType): z.ZodType {
  return z.preprocess((value) => (value === "" ? null : value), schema.nullable()).optional();
}

/** Postgres can store neither a NUL nor half a surrogate pair. All else is kept as it came. */
const freeText = z.string().refine((text) => text.isWellFormed() && !text.includes("\0"));

/** A `<select>` gives its number as text. */
const wholeNumber = z.preprocess(
  (value) => (typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value),
  z.int32(),
);

/** `JSON.stringify` gives a Date a time of day. */
const day = z.preprocess(
  (value) => (typeof value === "string" ? value.replace(/T\d\d:\d\d[\d:.Z+-]*$/, "") : value),
  z.iso.date(),
);

export const extraFields = {
  ...textFields(TEXT_LENGTHS, clearableLine),
  birthday: clearable(day).describe("As 1990-12-31."),
  gender: clearable(wholeNumber).describe(
    "A whole number. Storefront Next has 1 for male and 2 for female.",
  ),
  note: clearable(freeText),
};

export const extraReplyFields = {
  ...textFields(TEXT_LENGTHS, () => z.string()),
  birthday: z.iso.date().optional(),
  gender: z.int32().optional(),
  note: z.string().optional(),
};

const CUSTOM_NAME = /^c_.{1,256}$/;
const MAX_DEPTH = 8;

function isStorable(value: unknown, depth = 0): boolean {
  if (typeof value === "string") return freeText.safeParse(value).success;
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

/** Checks a customer's `c_` attributes. It lets other unknown keys through, so pick what you need. */
export function withCustomAttributes<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$loose> {
  return z
    .looseObject(shape)
    .superRefine((customer, context) => {
      for (const [name, value] of Object.entries(customer)) {
        if (!name.startsWith("c_")) continue;
        if (CUSTOM_NAME.test(name) && isStorable(name) && isStorable(value)) continue;
        context.addIssue({ code: "custom", path: [name.slice(0, 64)] });
      }
    })
    .meta(CUSTOM_ATTRIBUTES);
}

/** Picks the `known` fields and the custom attributes of what `withCustomAttributes` has checked. */
export function extrasIn(checked: object, known: object = extraFields): ExtrasChange {
  return Object.fromEntries(
    Object.entries(checked).filter(
      ([name]) => Object.hasOwn(known, name) || CUSTOM_NAME.test(name),
    ),
  );
}
