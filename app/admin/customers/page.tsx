import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AdminPage } from "@/components/admin/admin-page";
import { StatusBadges } from "@/components/admin/status-badges";
import { Link } from "@/components/ui/link";
import { List, Row } from "@/components/ui/list";
import { requireAdmin } from "@/lib/console/admin-session";
import { PAGE_SIZE, searchShoppers } from "@/lib/identity/merchant/customer-search";
import { fullName } from "@/lib/platform/names";
import { displayEmail } from "@/lib/platform/typed-input";

export const metadata: Metadata = { title: "Customers" };

export default async function CustomersPage({
  searchParams,
}: PageProps<"/admin/customers">): Promise<ReactNode> {
  await requireAdmin();
  const params = await searchParams;
  const q = typeof params.q === "string" ? params.q : "";
  const page = /^[1-9]\d{0,6}$/.test(String(params.page)) ? Number(params.page) : 1;
  const { found, total } = await searchShoppers(q, page);
  const pages = Math.max(1, Math.ceil(total / PAGE_SIZE));
  const pageLink = (target: number, label: string): ReactNode => (
    <Link
      href={`/admin/customers?${new URLSearchParams({ q, page: `${target}` })}`}
      className="button button-quiet button-small"
    >
      {label}
    </Link>
  );

  return (
    <AdminPage title="Customers">
      <div className="grid grid-cols-1 gap-4">
        <form role="search" className="flex gap-2">
          <input
            key={q}
            type="search"
            name="q"
            defaultValue={q}
            aria-label="Name, email or customer number"
            placeholder="Name, email or number"
            className="control"
          />
          <button className="button">Search</button>
        </form>
        <List empty={q ? "No customer matches." : "No customers here yet."}>
          {found.map((shopper) => (
            <Row
              key={shopper.id}
              title={
                <Link href={`/admin/customers/${shopper.id}`} className="link">
                  {displayEmail(shopper.email)}
                </Link>
              }
              detail={
                <>
                  <bdi>{fullName(shopper) || "No name"}</bdi> · No. {shopper.number}
                </>
              }
            >
              <div className="flex gap-2">
                <StatusBadges shopper={shopper} />
              </div>
            </Row>
          ))}
        </List>
        <nav aria-label="Pages" className="flex flex-wrap items-center gap-2">
          <p className="grow text-sm text-muted">{`${total.toLocaleString("en-US")} found. Page ${page} of ${pages}.`}</p>
          {page > 1 && pageLink(Math.min(page - 1, pages), "Previous")}
          {page < pages && pageLink(page + 1, "Next")}
        </nav>
      </div>
    </AdminPage>
  );
}
