import { expectStatus, type ApiResult, type Connection } from "./http";

export type NewCustomer = {
  login: string;
  email: string;
  firstName: string;
  lastName: string;
  preferredLocale: string;
};

export type ProfileChange = Partial<
  Pick<NewCustomer, "firstName" | "lastName" | "preferredLocale">
> & { phoneMobile?: string | null };

async function send(
  { fetch, baseUrl, organizationId, channel }: Connection,
  method: "POST" | "PATCH",
  path: string,
  accessToken: string,
  body: object,
): Promise<ApiResult> {
  const base = `${baseUrl}/customer/shopper-customers/v1/organizations/${organizationId}`;
  const request = new Request(`${base}${path}?${new URLSearchParams({ siteId: channel })}`, {
    method,
    headers: { authorization: `Bearer ${accessToken}`, "content-type": "application/json" },
    body: JSON.stringify(body),
  });
  return expectStatus(await fetch(request), 200);
}

export function registerCustomer(
  connection: Connection,
  guestToken: string,
  registration: { customer: NewCustomer; password: string },
): Promise<ApiResult> {
  return send(connection, "POST", "/customers", guestToken, registration);
}

export function updateCustomer(
  connection: Connection,
  accessToken: string,
  customerId: string,
  change: { email: string; currentPassword: string } | ProfileChange,
): Promise<ApiResult> {
  return send(connection, "PATCH", `/customers/${customerId}`, accessToken, change);
}
