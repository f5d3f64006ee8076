import { z } from "zod";
import * as field from "./fields";

export const AUDIT_ACTIONS = {
  "session.sign_in": "Signed in",
  "session.sign_in_failed": "Sign-in failed",
  "session.sign_out": "Signed out",
  "session.throttled": "Sign-ins throttled",
  "session.confirm": "Confirmed password",
  "session.end": "Ended session",
  "session.theft": "Remember-me cookie was copied",
  "user.second_factor": "Changed second factor",
  "user.send_link": "Issued a one-time link",
  "user.verify_email": "Verified address",
  "user.link": "Linked an outside identity",
  "user.unlink": "Unlinked an outside identity",
  "token.create": "Created API token",
  "token.delete": "Revoked API token",
  "directory.sync": "Synchronised the directory",
  "settings.update": "Changed settings",
  "audit.prune": "Removed old audit entries",
  "backup.restore": "Restored a backup",
  "secret.rotate": "Rotated the master secret",
  "secret.abandon": "Abandoned a lost master secret",
  "user.create": "Created user",
  "user.import": "Imported users",
  "user.export": "Exported users",
  "role.export": "Exported the access matrix",
  "audit.export": "Exported the audit log",
  "user.update": "Changed user",
  "user.delete": "Deleted user",
  "user.clear_failures": "Cleared failed sign-ins",
  "user.change_password": "Changed own password",
  "role.create": "Created role",
  "role.update": "Changed role",
  "role.delete": "Deleted role",
  "permission.create": "Created permission",
  "permission.update": "Changed permission",
  "permission.delete": "Deleted permission",
  "group.create": "Created group",
  "group.update": "Changed group",
  "group.delete": "Deleted group",
  "app.create": "Created app",
  "app.update": "Changed app",
  "app.delete": "Deleted app",
  "app.rules": "Changed URL rules",
  "client.create": "Created client",
  "client.update": "Changed client",
  "client.rotate_secret": "Replaced client secret",
  "client.delete": "Deleted client",
  "oauth.sign_in": "Signed in to a client",
  "oauth.refuse": "Was refused a client",
  "oauth.consent": "Allowed a client",
  "oauth.withdraw": "Withdrew consent",
  "oauth.revoke": "Client revoked its tokens",
  "oauth.replay": "Token or code was replayed",
  "oauth.rotate_key": "Replaced signing key",
  "menu.create": "Created menu entry",
  "menu.update": "Changed menu entry",
  "menu.delete": "Deleted menu entry",
} as const;
export type AuditAction = keyof typeof AUDIT_ACTIONS;

export const AUDIT_TARGETS = [
  "user",
  "role",
  "permission",
  "group",
  "app",
  "client",
  "menu",
  "settings",
  "import",
] as const;
export type AuditTarget = (typeof AUDIT_TARGETS)[number];

export const listAuditInput = z.strictObject({
  ...field.paging,
  action: field.reference.optional(),
  actor: field.reference.optional().meta({ description: "A username." }),
  targetType: z.enum(AUDIT_TARGETS).optional(),
  targetId: field.reference.optional(),
  from: field.timestamp.optional(),
  to: field.timestamp.optional(),
  order: z.enum(["asc", "desc"]).default("desc"),
});

export const auditValues = z.record(z.string(), z.unknown());

export const auditEntryView = z
  .object({
    id: z.int(),
    at: z.string(),
    action: z.string(),
    actor: z.string().nullable(),
    address: z.string().nullable(),
    via: z.string().meta({ description: "console, api, cli or system" }),
    targetType: z.string(),
    targetId: z.string().nullable(),
    targetName: z.string().nullable(),
    before: auditValues.nullable(),
    after: auditValues.nullable(),
  })
  .meta({ id: "AuditEntry" });
export type AuditEntryView = z.output<typeof auditEntryView>;
