import { Liquid, type Template } from "liquidjs";
import { cachedBriefly } from "@/lib/platform/cache";
import { config } from "@/lib/platform/config";
import { log } from "@/lib/platform/log";
import { db } from "@/lib/platform/postgres";
import { mailTemplates } from "@/lib/platform/schema";
import { TENANT } from "@/lib/platform/tenant";
import type { Mail } from "./mail";
import { builtInTemplate, DEFAULT_LOCALE } from "./templates/built-in";
import type { MailTemplate, TemplateName } from "./templates/types";

export type MailRequest = {
  template: TemplateName;
  to: string;
  channel: string;
  locale?: string;
  values: { firstName?: string | null; code?: string; minutes?: number };
};

// `templates: {}` leaves `{% include %}` no file system to read from.
const options = { templates: {}, strictFilters: true, renderLimit: 1000, memoryLimit: 1e6 };
const renderText = renderer(new Liquid(options));
const renderHtml = renderer(new Liquid({ ...options, outputEscape: "escape" }));

const channelTemplates = cachedBriefly("mail-templates", async () =>
  db().select().from(mailTemplates),
);

/** Parses each source once. Values are only ever output, so `{{ code }}` in a name stays text. */
function renderer(liquid: Liquid): (source: string, values: object) => string {
  const parsed = new Map<string, Template[]>();
  return (source, values) => {
    const template = parsed.get(source) ?? liquid.parse(source);
    parsed.set(source, template);
    return liquid.renderSync(template, values) as string;
  };
}

function normalizeLocale(locale: string): string {
  return locale.toLowerCase().replaceAll("_", "-");
}

/** Best first: the locale, its language, then the default. At each, the channel's own leads. */
async function candidates(request: MailRequest): Promise<MailTemplate[]> {
  const wanted = normalizeLocale(request.locale ?? DEFAULT_LOCALE);
  const own = (await channelTemplates()).filter(
    ({ name, channel }) => name === request.template && channel === request.channel,
  );
  return [wanted, wanted.replace(/-.*/, ""), DEFAULT_LOCALE]
    .flatMap((locale) => [
      own.find((template) => normalizeLocale(template.locale) === locale),
      builtInTemplate(request.template, locale),
    ])
    .filter((template) => template !== undefined);
}

export async function renderMail(request: MailRequest): Promise<Mail> {
  const values = { ...request.values, shopName: TENANT.shopName, shopUrl: config().APP_URL };
  for (const template of await candidates(request)) {
    try {
      return {
        to: request.to,
        subject: renderText(template.subject, values).replace(/\s+/g, " ").trim(),
        text: renderText(template.text, values),
        html: renderHtml(template.html, values),
      };
    } catch {
      // A merchant's broken template must not keep a shopper from their code. The error is not
      // logged, because Liquid's can quote a value.
      log().error({ template: request.template, channel: request.channel }, "Broken mail template");
    }
  }
  throw new Error(`No template renders "${request.template}"`);
}
