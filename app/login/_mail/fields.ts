import type { Context } from "@/lib/core/context";
import { t } from "@/lib/language";
import type { FieldSpec } from "./mail-form";

export function emailField(): FieldSpec {
  return {
    name: "email",
    label: t("Email address"),
    type: "email",
    autoComplete: "email",
    autoFocus: true,
  };
}

export async function newPasswordFields({ runtime }: Context, name: string): Promise<FieldSpec[]> {
  const { passwordMinLength } = (await runtime.access.snapshot()).settings;
  const hint = t("At least {count} characters. A few unrelated words work well.", {
    count: passwordMinLength,
  });
  const secret = { type: "password", autoComplete: "new-password" };
  return [
    { ...secret, name, label: t("New password"), hint },
    { ...secret, name: "repeat", label: t("Repeat the password") },
  ];
}
