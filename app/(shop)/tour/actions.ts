"use server";

import { redirect } from "next/navigation";
import { flipSwitch } from "@/lib/storefront/backend/sandbox";
import { FLOWS } from "./flows";

/** In the sandbox, turns a flow's setting on and starts it, or turns it off again. */
export async function switchFlowAction(data: FormData): Promise<void> {
  const flow = FLOWS.find(({ title }) => title === data.get("flow"));
  const isOn = data.get("turn") === "on";
  if (flow?.needs) await flipSwitch(flow.needs.setting, isOn);
  redirect(flow && isOn ? flow.start : "/tour");
}
