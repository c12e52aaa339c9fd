import type { ReactNode } from "react";
import type { SchemaField } from "./openapi";

function rulesOf({ type, enum: values, isRequired, maxLength, pattern }: SchemaField): string {
  return [
    values?.map((value) => JSON.stringify(value)).join(" | ") ?? [type].flat().join(" or "),
    !isRequired && "optional",
    maxLength && `at most ${maxLength} characters`,
    pattern && `matches ${pattern}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

export function FieldList({ fields }: { fields: SchemaField[] }): ReactNode {
  if (fields.length === 0) return null;
  return (
    <dl className="mt-2 divide-y divide-line rounded-xl border border-line">
      {fields.map((field) => (
        <div
          key={field.name}
          className="grid grid-cols-1 gap-x-4 px-3 py-2 sm:grid-cols-[16rem_minmax(0,1fr)]"
        >
          <dt className="font-mono">{field.name}</dt>
          <dd>
            <span className="text-muted">{rulesOf(field)}</span>
            {field.description && <span className="block">{field.description}</span>}
          </dd>
        </div>
      ))}
    </dl>
  );
}
