import { onTestFinished } from "vitest";
import { install } from "./in-process";
import { DIRECTORY_PASSWORD, startSlapd, type Entry } from "./slapd";

/** A new installation with the roles STAFF, FINANCE and EXTRA, connected to a slapd that holds these entries. */
export async function withDirectory(entries: Entry[], settings: object = {}) {
  const slapd = await startSlapd(entries);
  onTestFinished(slapd.stop);
  const site = await install();
  const { admin, anonymous } = site;
  for (const name of ["STAFF", "FINANCE", "EXTRA"]) await admin.post("/roles", { name });
  await admin.patch("/directory", { ...slapd.settings, ...settings });
  return {
    ...site,
    slapd,
    enter: (username: string) => site.signIn(username, DIRECTORY_PASSWORD),
    attempt: (username: string, password = DIRECTORY_PASSWORD) =>
      anonymous.call("POST", "/login", { username, password }),
    sync: (body = {}) => admin.post("/directory/sync", body),
    account: async (username: string) =>
      (await admin.get(`/users?q=${encodeURIComponent(username)}`)).items.find(
        (user: { username: string }) => user.username === username,
      ),
  };
}
