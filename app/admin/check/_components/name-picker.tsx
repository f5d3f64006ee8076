"use client";

import type { ReactNode } from "react";
import { searchUsersAction } from "@/app/admin/users/actions";
import type { ControlProps } from "@/components/form/field";
import { Combobox } from "@/components/ui/combobox";
import { Input } from "@/components/ui/input";
import type { Option } from "@/components/ui/option";
import type { Result } from "@/lib/contracts/errors";
import type { Page } from "@/lib/contracts/fields";
import { msg, t } from "@/lib/language";
import { searchPermissionsAction, searchRolesAction } from "../actions";

export type NameKind = "user" | "role" | "permission";

function searching<Item>(
  list: (input: { q: string; size: number }) => Promise<Result<Page<Item>>>,
  describe: (item: Item) => [name: string, hint: string | null],
): (q: string) => Promise<Result<Option[]>> {
  return async (q) => {
    const found = await list({ q, size: 50 });
    if (!found.ok) return found;
    const value = found.value.items
      .map(describe)
      .map(([name, hint]) => ({ value: name, hint: hint ?? undefined }));
    return { ok: true, value };
  };
}

const SEARCHES = {
  user: searching(searchUsersAction, (user) => [user.username, user.name]),
  role: searching(searchRolesAction, (role) => [role.name, role.label]),
  permission: searching(searchPermissionsAction, (permission) => [permission.key, permission.label]),
};

const PLACEHOLDERS = {
  user: msg("Signed-out visitor"),
  role: msg("Role name"),
  permission: "resource:action",
};

interface NamePickerProps extends ControlProps {
  kind: NameKind;
  /** Someone who may not list this kind types the name. */
  searchable: boolean;
  value: string;
  onChange: (value: string) => void;
}

export function NamePicker({ kind, searchable, value, onChange, ...control }: NamePickerProps): ReactNode {
  const shared = { ...control, value, placeholder: t(PLACEHOLDERS[kind]) };
  if (!searchable)
    return <Input {...shared} autoComplete="off" onChange={(event) => onChange(event.target.value)} />;
  return <Combobox {...shared} clearable search={SEARCHES[kind]} onChange={(next) => onChange(next ?? "")} />;
}
