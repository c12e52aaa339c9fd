import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { startRequestsInStep } from "@/lib/api/http/in-step";

test("requests that come together take turns, and each keeps its own body and reply", async () => {
  const steps = [];
  const server = createServer(async (request, response) => {
    steps.push("first");
    await null;
    steps.push("second");
    response.end(`${request.url} ${await text(request)}`);
  });
  onTestFinished(() => server.close());
  startRequestsInStep(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const callers = [];
  for (const name of ["a", "b", "c"]) {
    const socket = connect(server.address().port, "127.0.0.1");
    await Promise.all([once(socket, "connect"), once(server, "connection")]);
    callers.push({ name, socket });
  }

  for (const { name, socket } of callers)
    socket.write(`POST /${name} HTTP/1.0\r\nContent-Length: 1\r\n\r\n${name}`);
  const replies = await Promise.all(callers.map(({ socket }) => text(socket)));
  expect(replies.map((reply) => reply.split("\r\n\r\n")[1])).toEqual(["/a a", "/b b", "/c c"]);
  expect(steps).toEqual(["first", "first", "first", "second", "second", "second"]);
});
