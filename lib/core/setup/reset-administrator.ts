import { z } from "zod";
import { ADMINISTRATOR, ADMINISTRATORS_ONLY, CONSOLE_APP } from "@/lib/contracts/built-ins";
import * as field from "@/lib/contracts/fields";
import { randomToken } from "@/lib/platform/tokens";
import { changeAccess } from "../access/change-access";
import { opensRuleEditor } from "../apps/check-policy";
import { findApp } from "../apps/find-app";
import { draftOf as appDraftOf, writeApp } from "../apps/write-app";
import { operation } from "../operation";
import { removeSecondFactor } from "../second-factor/write-second-factor";
import { forgetAddresses, forgetFailures } from "../sign-in/throttle";
import { findByUsername } from "../users/find-user";
import { storeNewPassword } from "../users/stored-password";
import { applyPatch, blankDraft, draftOf, withNewPassword } from "../users/user-draft";
import { untilText } from "../users/user-view";
import { insertUser, rewriteUser } from "../users/write-user";
import { withDefaultsFirst } from "./console-rules";

export interface Reset {
  username: string;
  created: boolean;
  rulesRestored: boolean;
  /** Null on a dry run. */
  password: string | null;
}

const input = z.strictObject({ username: field.username, restoreRules: z.boolean(), dryRun: z.boolean() });

/** The way back in: makes the user a working administrator with a new password, whatever state they were in. */
export const resetAdministrator = operation(
  { access: ADMINISTRATORS_ONLY, input },
  async (ctx, { username, restoreRules, dryRun }): Promise<Reset> => {
    const password = randomToken(15);
    const stored = await storeNewPassword(ctx.runtime, password, { username });
    return changeAccess(ctx, async (change) => {
      const row = await findByUsername(change.tx, username);
      const before = row ? draftOf(row) : blankDraft(username);
      const roles = before.grants.map((grant) => ({ name: grant.role, until: untilText(grant) }));
      const after = applyPatch(
        change,
        { ...withNewPassword(before), missingFromDirectory: false },
        {
          ...{ enabled: true, locked: false, awaitingApproval: false, expiresAt: null },
          roles: [...roles, { name: ADMINISTRATOR, until: null }],
        },
      );

      const app = findApp(change.snapshot, CONSOLE_APP);
      const subject = change.model
        .holdingsOf(after, change.now.getTime())
        .subject(after.username, after.attributes);
      const rulesRestored = restoreRules || !opensRuleEditor(app.policy, subject, undefined);
      const outcome = { username: after.username, created: !row, rulesRestored };
      if (dryRun) return { ...outcome, password: null };

      await (row ? rewriteUser(change, row, after, stored) : insertUser(change, after, stored));
      // A directory account becomes a local one, so that this works while the directory is away.
      await change.tx.user.updateMany({
        where: { id: after.id },
        data: { source: "local", externalId: null },
      });
      if (row?.totpSecret) await removeSecondFactor(change, after);
      await forgetFailures(change, after);
      // Nothing says which address they will come from.
      await forgetAddresses(change);
      if (rulesRestored)
        await writeApp(change, app, { ...appDraftOf(app), rules: withDefaultsFirst(app.source.rules) });
      return { ...outcome, password };
    });
  },
);
