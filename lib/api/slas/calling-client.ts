import { authenticateClient, type Client } from "@/lib/identity/clients";
import { refused, type Outcome, type Refused } from "@/lib/identity/outcome";
import { basicCredentials } from "../http/authorization";
import { noteCallingClient } from "../http/cors";

/** A private client by its Basic credentials, or a public one by `client_id`. */
export async function callingClient(
  request: Request,
  { client_id: namedId }: { client_id?: string },
): Promise<Outcome<{ client: Client }, Refused<"client-unauthenticated">>> {
  const basic = basicCredentials(request);
  const id = basic?.name ?? namedId;
  const client = id && id === (namedId ?? id) && (await authenticateClient(id, basic?.secret));
  if (!client) return refused("client-unauthenticated");
  noteCallingClient(request, client);
  return { ok: true, client };
}
