import {
  startAuthentication,
  startRegistration,
  WebAuthnAbortService,
  type PublicKeyCredentialCreationOptionsJSON as Creation,
  type PublicKeyCredentialRequestOptionsJSON as Request,
} from "simplewebauthn-browser";

// A page loads this file only when a passkey is about to be used.

/** The browser's answer to the server's options, both as JSON. */
export async function answer(options: string, useBrowserAutofill: boolean): Promise<string> {
  const optionsJSON = JSON.parse(options) as Creation | Request;
  return JSON.stringify(
    await ("user" in optionsJSON
      ? startRegistration({ optionsJSON })
      : startAuthentication({ optionsJSON, useBrowserAutofill })),
  );
}

export function cancel(): void {
  WebAuthnAbortService.cancelCeremony();
}
