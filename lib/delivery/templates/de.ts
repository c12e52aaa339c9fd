import type { Translation } from "./types";

// Translated by a language model.

const greeting = "Guten Tag{% if firstName %} {{ firstName }}{% endif %},";
const minutes = "{{ minutes }} Minute{% if minutes != 1 %}n{% endif %}";

export const de: Translation = {
  "verify-email": {
    subject: "Ihr Bestätigungscode für {{ shopName }}",
    heading: "Bestätigen Sie Ihre E-Mail-Adresse",
    greeting,
    lead: "geben Sie diesen Code bei {{ shopName }} ein, um Ihre Adresse zu bestätigen:",
    showsCode: true,
    notes: [
      `Er läuft in ${minutes} ab. Haben Sie mehrere angefordert, gilt nur der neueste Code.`,
      "Geben Sie ihn nicht weiter: Wir fragen nie per Telefon oder Nachricht danach. " +
        "Wenn Sie keinen Code angefordert haben, können Sie diese E-Mail ignorieren.",
    ],
  },
  "account-locked": {
    subject: "Ihr Konto bei {{ shopName }} ist gesperrt",
    heading: "Wir haben Ihr Konto gesperrt",
    greeting,
    lead: "für Ihr Konto wurde zu oft hintereinander ein falsches Passwort eingegeben.",
    notes: [
      `{% if minutes > 0 %}In ${minutes} können Sie sich wieder anmelden.` +
        "{% else %}Wenden Sie sich zum Entsperren an {{ shopName }}.{% endif %}",
      "Waren Sie das nicht, versucht womöglich jemand, Ihr Passwort zu erraten. " +
        "Keiner dieser Versuche hatte Erfolg.",
    ],
  },
  "password-changed": {
    subject: "Ihr Passwort bei {{ shopName }} wurde geändert",
    heading: "Ihr Passwort wurde geändert",
    greeting,
    lead: "das Passwort Ihres Kontos wurde soeben geändert, und Ihre Geräte wurden abgemeldet.",
    notes: ["Waren Sie das nicht, wenden Sie sich bitte sofort an {{ shopName }}."],
  },
  "email-changed": {
    subject: "Ihre E-Mail-Adresse bei {{ shopName }} wurde geändert",
    heading: "Ihre E-Mail-Adresse wurde geändert",
    greeting,
    lead: "ein Konto bei {{ shopName }}, das diese Adresse nutzte, nutzt jetzt eine andere.",
    notes: [
      "Haben Sie kein Konto bei uns, hat sich jemand vertippt, und Sie müssen nichts tun.",
      "Ist es Ihr Konto und waren Sie das nicht, wenden Sie sich bitte sofort an {{ shopName }}.",
    ],
  },
};
