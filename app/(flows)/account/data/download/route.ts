import { redirect } from "next/navigation";
import { exportData } from "@/lib/storefront/account/personal-data";
import { requireVisitor } from "@/lib/storefront/session/visitor";

export async function GET(): Promise<Response> {
  const data =
    (await exportData(await requireVisitor("/account/data"))) ?? redirect("/confirm/data");
  return new Response(`${JSON.stringify(data, null, 2)}\n`, {
    headers: {
      "Content-Type": "application/json",
      "Content-Disposition": 'attachment; filename="your-data.json"',
      "Cache-Control": "no-store",
    },
  });
}
