import { unescape } from "node:querystring";
import {
  authenticateClient,
  findClient,
  isPrivate,
  type Client,
} from "@/lib/identity/clients/clients";
import { refused, type Outcome, type Refused } from "@/lib/identity/rules/outcome";
import { basicCredentials, decodeCredentials, type NameAndSecret } from "../http/authorization";
import { noteCallingClient } from "../http/cors";

type ClientFields = { client_id?: string; client_secret?: string };

function formDecoded(text: string): string {
  return unescape(text.replaceAll("+", " "));
}

/** RFC 6749 has a client form-encode its id and secret first. Salesforce's SDKs do not. */
async function clientWith({ name, secret }: NameAndSecret): Promise<Client | undefined> {
  return (
    (await authenticateClient(name, secret)) ??
    authenticateClient(formDecoded(name), formDecoded(secret))
  );
}

/** A public client has no secret, so one that it sends is ignored like any other stray field. */
async function clientInForm({
  client_id: id = "",
  client_secret: secret,
}: ClientFields): Promise<Client | undefined> {
  const client = await findClient(id);
  return client && isPrivate(client) ? authenticateClient(id, secret) : client;
}

/** A private client by its Basic credentials or `client_secret`, or a public one by `client_id`. */
export async function callingClient(
  request: Request,
  fields: ClientFields,
): Promise<Outcome<{ client: Client }, Refused<"client-unauthenticated">>> {
  const basic = basicCredentials(request);
  const client = await (basic ? clientWith(basic) : clientInForm(fields));
  if (!client || client.id !== (fields.client_id ?? client.id))
    return refused("client-unauthenticated");
  noteCallingClient(request, client);
  return { ok: true, client };
}

/** On /login, `Authorization` is the shopper's. A client may show its own secret in another header. */
export async function showsWrongClientAuth(request: Request, client: Client): Promise<boolean> {
  const header = request.headers.get("x-slas-client-auth");
  if (!header) return false;
  const shown = decodeCredentials(header);
  return !shown || (await clientWith(shown))?.id !== client.id;
}
