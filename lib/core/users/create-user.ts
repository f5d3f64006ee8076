import { can } from "@/lib/contracts/built-ins";
import { createUserInput, type UserView } from "@/lib/contracts/users";
import { changeAccess } from "../access/change-access";
import { operation } from "../operation";
import { storeGivenPassword } from "./stored-password";
import { requireMayConfer } from "./user-authority";
import { applyPatch, blankDraft } from "./user-draft";
import { toUserView } from "./user-view";
import { insertUser } from "./write-user";

export const createUser = operation(
  { access: can("console.user:create"), input: createUserInput },
  async (ctx, input): Promise<UserView> => {
    const password = await storeGivenPassword(ctx.runtime, input, input.username);
    return changeAccess(ctx, async (change) => {
      const draft = applyPatch(change, blankDraft(input.username), input);
      requireMayConfer(change, null, draft);
      return toUserView(await insertUser(change, draft, password), change.now);
    });
  },
);
