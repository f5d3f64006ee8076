import type { SMTPServerOptions } from "smtp-server";
import { onTestFinished } from "vitest";
import { install } from "./in-process";
import { startSmtp } from "./smtp";

export const PUBLIC_URL = "https://auth.example.com:8443";

/** An installation that sends to an SMTP server of its own, with the user ann (ann@example.com). */
export async function installWithMail(options?: SMTPServerOptions) {
  const smtp = await startSmtp(options);
  onTestFinished(smtp.stop);
  const site = await install({ SMTP_URL: smtp.url, ROLEGATE_URL: PUBLIC_URL, ROLEGATE_LOG_LEVEL: "error" });
  return {
    ...site,
    smtp,
    ann: await site.addUser("ann", { email: "ann@example.com" }),
    /** A signed-out POST, with its answer as it is. */
    post: (path: string, body: unknown) => site.anonymous.call("POST", path, body),
    /** What is in the inbox once nothing more is under way. */
    async delivered() {
      await site.runtime.background.settled();
      return smtp.inbox;
    },
    /** Writes columns that no route sets. */
    setColumns: (id: string, data: { source?: string; totpSecret?: string }) =>
      site.runtime.db.write((tx) => tx.user.updateMany({ where: { id }, data })),
  };
}
