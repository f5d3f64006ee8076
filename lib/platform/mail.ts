import type { Config } from "./config";

export interface Mail {
  to: string;
  subject: string;
  text: string;
  html: string;
}

export interface Mailer {
  readonly from: string;
  /** The server's host and port, for showing. Its URL may hold a password. */
  readonly server: string;
  send(mail: Mail): Promise<void>;
}

const TIMEOUT_MS = 15_000;

/** Null when no mail server is configured. */
export function createMailer({ smtpUrl, mailFrom, url }: Config): Mailer | null {
  if (!smtpUrl) return null;
  const from = mailFrom ?? `Rolegate <rolegate@${new URL(url).hostname}>`;
  return {
    from,
    server: new URL(smtpUrl).host,
    async send({ to, ...content }) {
      const { createTransport } = await import("nodemailer");
      const target = new URL(smtpUrl);
      for (const option of ["connectionTimeout", "greetingTimeout", "socketTimeout"]) {
        if (!target.searchParams.has(option)) target.searchParams.set(option, String(TIMEOUT_MS));
      }
      // As an object, the address cannot be read as a list of several.
      await createTransport(target.href).sendMail({ from, to: { name: "", address: to }, ...content });
    },
  };
}
