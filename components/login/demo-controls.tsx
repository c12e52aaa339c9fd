import type { ReactNode } from "react";
import { settings } from "@/lib/identity/settings";
import { showsDemoInbox } from "@/lib/storefront/demo-inbox";
import { currentRegion, DEMO_REGIONS } from "@/lib/storefront/device";
import type { FormAction } from "@/lib/storefront/forms/state";
import { Form } from "../forms/form";
import { Select } from "../forms/select";
import { SubmitButton } from "../forms/submit-button";

const regionNames = new Intl.DisplayNames("en", { type: "region" });
const REGIONS = Object.fromEntries(
  DEMO_REGIONS.map((code) => [code, regionNames.of(code) ?? code]),
);

async function currentRule(): Promise<string> {
  const { twoFactorAlways, twoFactorOnNewDevice, twoFactorOnRegionChange } = await settings();
  if (twoFactorAlways) return "The shop asks for a code after every password.";
  const when = [
    twoFactorOnNewDevice && "on a new device",
    twoFactorOnRegionChange && "in another region",
  ].filter(Boolean);
  if (when.length === 0)
    return "Two-factor login is off. Turn it on in the admin console, under Login settings.";
  return `The shop asks for a code ${when.join(" and ")}.`;
}

/** Lets a visitor see each two-factor rule at work. */
export async function DemoControls({
  action,
  isOpen,
}: {
  action: FormAction;
  isOpen: boolean;
}): Promise<ReactNode> {
  if (!(await showsDemoInbox())) return null;
  return (
    <details open={isOpen} className="rounded-xl bg-sand text-sm">
      <summary className="cursor-pointer rounded-xl px-4 py-3 font-medium">
        Demo: another device or region
      </summary>
      <div className="px-4 pb-4">
        <Form action={action}>
          <p className="text-muted">{await currentRule()}</p>
          <Select
            name="region"
            label="Region"
            options={REGIONS}
            defaultValue={await currentRegion()}
          />
          <div className="flex flex-wrap gap-2">
            <SubmitButton intent="region" quiet small busyLabel="Moving…">
              Use this region
            </SubmitButton>
            <SubmitButton intent="device" quiet small busyLabel="Switching…">
              Act as a new device
            </SubmitButton>
          </div>
        </Form>
      </div>
    </details>
  );
}
