import type { Context } from "@/lib/core/context";
import type { FieldSpec } from "./mail-form";

export const EMAIL_FIELD: FieldSpec = {
  name: "email",
  label: "Email address",
  type: "email",
  autoComplete: "email",
  autoFocus: true,
};

export async function newPasswordFields({ runtime }: Context, name: string): Promise<FieldSpec[]> {
  const { passwordMinLength } = (await runtime.access.snapshot()).settings;
  const hint = `At least ${passwordMinLength} characters. A few unrelated words work well.`;
  const secret = { type: "password", autoComplete: "new-password" };
  return [
    { ...secret, name, label: "New password", hint },
    { ...secret, name: "repeat", label: "Repeat the password" },
  ];
}
