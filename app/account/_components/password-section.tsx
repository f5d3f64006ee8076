import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import type { PasswordPlace } from "@/lib/core/account/password-place";
import { msg, t } from "@/lib/language";
import { ChangePassword } from "./change-password";

const ELSEWHERE = {
  directory: msg("This is a directory account. Your password is kept in the directory, so change it there."),
  none: msg("Your account has no password, because you sign in another way. An administrator can set one."),
};

export function PasswordSection({ username, place }: { username: string; place: PasswordPlace }): ReactNode {
  if (place === "here") return <ChangePassword username={username} />;
  return (
    <Card split title={t("Password")}>
      <p>{t(ELSEWHERE[place])}</p>
    </Card>
  );
}
