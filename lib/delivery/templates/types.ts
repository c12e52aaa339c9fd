export type TemplateName = "verify-email" | "account-locked" | "password-changed" | "email-changed";

/** Three Liquid sources. */
export type MailTemplate = { subject: string; text: string; html: string };

/** The words of one mail, as Liquid. The layout turns them into text and HTML. */
export type Wording = {
  subject: string;
  heading: string;
  greeting: string;
  lead: string;
  showsCode?: true;
  notes: string[];
};

export type Translation = Record<TemplateName, Wording>;
