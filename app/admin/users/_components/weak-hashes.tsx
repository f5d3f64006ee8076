import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { Link } from "@/components/ui/link";

/** `linked` is for those who may open the list of users. */
export function WeakHashes({ count, linked }: { count: number; linked: boolean }): ReactNode {
  const accounts = count === 1 ? "1 account is" : `${count.toLocaleString("en")} accounts are`;
  return (
    <Alert tone="warning" title={`${accounts} still on a weak password hash`}>
      A weak hash is replaced when its owner next signs in, or when a new password is set.{" "}
      {linked && <Link href="/admin/users?weakPassword=true">Show these accounts</Link>}
    </Alert>
  );
}
