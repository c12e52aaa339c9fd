"use client";

import { useState, type ReactNode } from "react";
import { Checkbox } from "../forms/checkbox";

type Props = { always: boolean; onNewDevice: boolean; onRegionChange: boolean };

export function TwoFactorBoxes({ always, onNewDevice, onRegionChange }: Props): ReactNode {
  const [isAlways, setAlways] = useState(always);
  return (
    <>
      <Checkbox
        name="twoFactorAlways"
        label="Always Require Two-Factor Authentication"
        hint="Every password login also needs an emailed code. This overrides the next two."
        defaultChecked={always}
        onChange={(event) => setAlways(event.currentTarget.checked)}
      />
      {/* A disabled box is not posted, and must not be taken for an unticked one. */}
      {isAlways && <input type="hidden" name="keepConditions" value="on" />}
      <Checkbox
        name="twoFactorOnNewDevice"
        label="Two-Factor Authentication on Fingerprint Change"
        hint="When no code has been entered on the device before."
        defaultChecked={onNewDevice}
        disabled={isAlways}
      />
      <Checkbox
        name="twoFactorOnRegionChange"
        label="Two-Factor Authentication on Region Change"
        hint="When the region is not the one where a code was last entered."
        defaultChecked={onRegionChange}
        disabled={isAlways}
      />
    </>
  );
}
