import { z } from "zod";
import { clearableLine, freeText, MAX_PHONE_LENGTH, textFields } from "../http/fields";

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

/** A form's empty field clears the value, as null does. */
function clearable(schema: z.ZodType): z.ZodType {
  return z.preprocess((value) => (value === "" ? null : value), schema.nullable()).optional();
}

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
