import { startCallbackDelivery } from "./callbacks";
import { startEventDelivery } from "./events";
import { startMailDelivery } from "./mailer";
import { startOutboxSweep } from "./outbox";
import { startTextDelivery } from "./texts";

/** Each kind has a queue of its own, so that one slow receiver holds up no other kind. */
export async function startDelivery(): Promise<void> {
  await startMailDelivery();
  startEventDelivery();
  startCallbackDelivery();
  startTextDelivery();
  startOutboxSweep();
}
