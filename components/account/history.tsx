import type { ReactNode } from "react";
import type { AuditEntry } from "@/lib/identity/guards/audit";
import { words, type Words } from "@/lib/storefront/language/words";
import { List, Row } from "../ui/list";
import { Moment } from "../ui/moment";

/** A shopper learns that staff acted, but not who, or from where. */
function source(t: Words, { event, admin, ip, detail }: AuditEntry, forStaff: boolean): string {
  if (event === "phone-moved") return t("security.phoneMoved");
  const from = t("security.from", { ip: ip ?? "" });
  if (!forStaff) return admin ? t("security.byStaff") : from;
  return [admin && `by ${admin}`, from, detail].filter(Boolean).join(" · ");
}

export async function History({
  entries,
  forStaff = false,
}: {
  entries: AuditEntry[];
  forStaff?: boolean;
}): Promise<ReactNode> {
  const t = await words();
  return (
    <List empty={t("security.nothing")}>
      {entries.map((entry) => (
        <Row
          key={entry.id}
          title={t(`history.${entry.event}`)}
          detail={
            <>
              <Moment at={entry.at} /> · {source(t, entry, forStaff)}
            </>
          }
        />
      ))}
    </List>
  );
}
