import { createTransport } from "nodemailer";
import { PROVIDER_TIMEOUT_MS, type Mail, type Send } from "../mail";

type SmtpError = { code?: string; command?: string; responseCode?: number };

export function smtpTransport(url: string, from: string): Send<Mail> {
  // Given a URL, nodemailer reads its options from that URL alone.
  const options = new URL(url);
  for (const name of ["connectionTimeout", "greetingTimeout", "socketTimeout"]) {
    if (!options.searchParams.has(name)) options.searchParams.set(name, `${PROVIDER_TIMEOUT_MS}`);
  }
  const smtp = createTransport(options.href);
  const domain = from.replace(/^.*@|>$/g, "");

  return async (mail, deliveryId) => {
    try {
      // SMTP has no idempotency key, but mailboxes fold copies that share a Message-ID.
      await smtp.sendMail({
        ...mail,
        from,
        to: { name: "", address: mail.to },
        messageId: `<${deliveryId}@${domain}>`,
      });
      return { status: "sent" };
    } catch (error) {
      const { code, command = "", responseCode = 0 } = error as SmtpError;
      const reason = `SMTP: ${code} ${responseCode || "no answer"} at ${command}`;
      const isAboutThisMail = command === "RCPT TO" || command === "DATA";
      if (isAboutThisMail && responseCode >= 500) return { status: "rejected", reason };
      throw new Error(reason);
    }
  };
}
