// Storefront Next's e2e helper ignores SCAPI_PROXY_HOST, and sends the client's secret to Salesforce's host.
// Load this with `node --import` to send those calls to SCAPI_PROXY_HOST. See docs/storefronts.md.
const sandbox = process.env.SCAPI_PROXY_HOST;
if (!sandbox) throw new Error("Set SCAPI_PROXY_HOST to the sandbox, as in http://localhost:4000");

const realFetch = globalThis.fetch;
globalThis.fetch = async (input, init) => {
  const isRequest = input instanceof Request;
  const { hostname, pathname, search } = new URL(isRequest ? input.url : input);
  if (!hostname.endsWith(".api.commercecloud.salesforce.com")) return realFetch(input, init);
  const url = new URL(sandbox).origin + pathname + search;
  return realFetch(isRequest ? new Request(url, input) : url, init);
};
