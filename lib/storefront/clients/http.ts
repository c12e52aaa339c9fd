// This folder imports nothing from the rest of the app. Copy it, pass the global `fetch` and your
// tenant's `baseUrl`, and it makes the same calls to Salesforce.

export type Connection = {
  fetch: (request: Request) => Promise<Response>;
  baseUrl: string;
  organizationId: string;
  channel: string;
};

export type ApiFailure = {
  ok: false;
  status: number;
  /** SLAS's `error`, or the last part of a problem's `type`. */
  code: string;
  message: string;
  retryAfterSeconds: number;
};

export type ApiResult<Value extends object = object> = ({ ok: true } & Value) | ApiFailure;

type ErrorBody = { error?: string; message?: string; type?: string; detail?: string };

export async function failureOf(response: Response): Promise<ApiFailure> {
  const body = (await response.json().catch(() => ({}))) as ErrorBody;
  return {
    ok: false,
    status: response.status,
    code: body.error ?? body.type?.split("/").at(-1) ?? "",
    message: body.message ?? body.detail ?? "",
    retryAfterSeconds: Number(response.headers.get("retry-after")),
  };
}

export async function expectStatus(response: Response, status: number): Promise<ApiResult> {
  return response.status === status ? { ok: true } : failureOf(response);
}
