import { addressShape } from "@/lib/storefront/addresses/form";

/** The fields for one country, so that no browser downloads them all. */
export async function GET(request: Request): Promise<Response> {
  const shape = await addressShape(new URL(request.url).searchParams.get("country") ?? "");
  return Response.json(shape ?? { error: "not-found", message: "No such country." }, {
    status: shape ? 200 : 404,
    headers: { "Cache-Control": "no-store" },
  });
}
