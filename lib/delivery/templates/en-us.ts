import type { Translation } from "./types";

const greeting = "Hello{% if firstName %} {{ firstName }}{% endif %},";
const minutes = "{{ minutes }} minute{% if minutes != 1 %}s{% endif %}";
const contactUs = "If it was not you, contact {{ shopName }} straight away.";

export const enUs: Translation = {
  "verify-email": {
    subject: "Your {{ shopName }} verification code",
    heading: "Verify your email",
    greeting,
    lead: "Enter this code at {{ shopName }} to confirm that this address is yours:",
    showsCode: true,
    notes: [
      `It expires in ${minutes}. If you asked more than once, only the newest code works.`,
      "Keep it to yourself: we will never ask you for it by phone or message. " +
        "If you did not ask for a code, you can ignore this email.",
    ],
  },
  "account-locked": {
    subject: "Your {{ shopName }} account is locked",
    heading: "We locked your account",
    greeting,
    lead: "A wrong password was entered for your account too many times in a row.",
    notes: [
      `{% if minutes > 0 %}You can log in again in ${minutes}.` +
        "{% else %}Contact {{ shopName }} to unlock it.{% endif %}",
      "If it was not you, someone may be guessing your password. None of those tries got in.",
    ],
  },
  "password-changed": {
    subject: "Your {{ shopName }} password was changed",
    heading: "Your password was changed",
    greeting,
    lead: "The password of your account was just changed, and your devices were logged out.",
    notes: [contactUs],
  },
  "email-changed": {
    subject: "Your {{ shopName }} email address was changed",
    heading: "Your email address was changed",
    greeting,
    lead: "A {{ shopName }} account that used this address now uses another one.",
    notes: [
      "If you have no account with us, someone mistyped their address, and you need do nothing.",
      "If the account is yours and you did not change it, contact {{ shopName }} straight away.",
    ],
  },
};
