import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";

const ERROR_NAMES = {
  422: "validation_error",
  429: "rate_limit_exceeded",
  500: "application_error",
};

/**
 * Resend's POST /emails, on loopback. `answer` picks the status of each call. "lost" takes the mail
 * and then drops the connection. As at Resend, a repeated idempotency key sends nothing more.
 */
export async function startResendStandIn() {
  const standIn = { calls: [], sent: [], answer: () => 200 };
  const server = createServer(async (request, response) => {
    const mail = await json(request);
    const key = request.headers["idempotency-key"];
    const status = await standIn.answer(mail);
    standIn.calls.push({
      mail,
      key,
      status,
      at: Date.now(),
      path: request.url,
      headers: request.headers,
    });
    const isRepeat = key && standIn.sent.some((sent) => sent.key === key);
    if ([200, "lost"].includes(status) && !isRepeat) standIn.sent.push({ ...mail, key });
    if (status === "lost") return request.socket.destroy();
    // An error quotes the mail, so that a test can see whether the app repeats it anywhere.
    const error = { statusCode: status, name: ERROR_NAMES[status], message: mail.text };
    response.writeHead(status, { "content-type": "application/json", "retry-after": "2" });
    response.end(JSON.stringify(status === 200 ? { id: key } : error));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return Object.assign(standIn, {
    settings: {
      RESEND_API_KEY: "re_stand_in",
      RESEND_BASE_URL: `http://127.0.0.1:${server.address().port}`,
      MAIL_FROM: "Oakum <shop@example.com>",
    },
    callsTo: (to) => standIn.calls.filter(({ mail }) => mail.to === to),
    sentTo: (to) => standIn.sent.filter((mail) => mail.to === to),
    stop: () => server.close().closeAllConnections(),
  });
}
