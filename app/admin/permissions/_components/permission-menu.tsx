"use client";

import { Archive, ArchiveRestore, Pencil, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { RoleLinks } from "@/app/admin/roles/_components/role-links";
import { FormDialog } from "@/components/form/form-dialog";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import type { DialogFrame } from "@/components/ui/dialog";
import { DropdownMenu, MenuItem } from "@/components/ui/dropdown-menu";
import type { PermissionView } from "@/lib/contracts/permissions";
import { deleteOpenPermissionAction, deletePermissionAction, updatePermissionAction } from "../actions";
import { LabelFields } from "./label-fields";
import type { Rights } from "./rights";

type Step = "edit" | "retire" | "revive" | "delete";

function AffectedRoles({ roles, verb }: { roles: string[]; verb: string }): ReactNode {
  if (roles.length === 0) return <p>No role grants it, so only administrators are affected.</p>;
  return (
    <div className="space-y-2">
      <p>These roles {verb} it, and so do the roles that include them:</p>
      <RoleLinks names={roles} most={40} linked={false} />
    </div>
  );
}

interface PermissionMenuProps {
  permission: PermissionView;
  rights: Rights;
  /** On the permission's own page, which is left once it is deleted. */
  ownPage?: boolean;
}

export function PermissionMenu({ permission, rights, ownPage }: PermissionMenuProps): ReactNode {
  const { key, version, retired, roles } = permission;
  const [step, setStep] = useState<Step | null>(null);
  if (permission.builtIn || !(rights.update || rights.delete)) return null;
  const frame = (id: Step): Pick<DialogFrame, "open" | "onOpenChange"> => ({
    open: step === id,
    onOpenChange: () => setStep(null),
  });
  return (
    <>
      {ownPage && rights.update && (
        <Button icon={<Pencil />} onClick={() => setStep("edit")}>
          Edit labels
        </Button>
      )}
      <DropdownMenu label={`Actions for ${key}`}>
        {!ownPage && rights.update && (
          <MenuItem icon={<Pencil />} onSelect={() => setStep("edit")}>
            Edit labels
          </MenuItem>
        )}
        {rights.update && (
          <MenuItem
            icon={retired ? <ArchiveRestore /> : <Archive />}
            onSelect={() => setStep(retired ? "revive" : "retire")}
          >
            {retired ? "Revive" : "Retire"}
          </MenuItem>
        )}
        {rights.delete && (
          <MenuItem danger icon={<Trash2 />} onSelect={() => setStep("delete")}>
            Delete
          </MenuItem>
        )}
      </DropdownMenu>
      <FormDialog
        {...frame("edit")}
        title={`Edit ${key}`}
        values={{ label: permission.label ?? "", resourceLabel: permission.resourceLabel ?? "", version }}
        action={(values) => updatePermissionAction({ key, ...values })}
        submitLabel="Save labels"
        success="Labels saved"
      >
        <LabelFields />
      </FormDialog>
      <ConfirmDialog
        {...frame("retire")}
        title={`Retire ${key}?`}
        description="It grants nothing from the next request on. Roles keep it on their lists, so you can revive it."
        confirmLabel="Retire permission"
        success="Permission retired"
        onConfirm={() => updatePermissionAction({ key, version, retired: true })}
      >
        <AffectedRoles roles={roles} verb="lose" />
      </ConfirmDialog>
      <ConfirmDialog
        {...frame("revive")}
        variant="primary"
        title={`Revive ${key}?`}
        description="It counts again from the next request on."
        confirmLabel="Revive permission"
        success="Permission revived"
        onConfirm={() => updatePermissionAction({ key, version, retired: false })}
      >
        <AffectedRoles roles={roles} verb="regain" />
      </ConfirmDialog>
      <ConfirmDialog
        {...frame("delete")}
        title={`Delete ${key}?`}
        description="It is taken out of the catalogue and off every role. This cannot be undone."
        confirmLabel="Delete permission"
        success="Permission deleted"
        onConfirm={() => (ownPage ? deleteOpenPermissionAction : deletePermissionAction)({ key })}
      >
        <AffectedRoles roles={roles} verb="lose" />
      </ConfirmDialog>
    </>
  );
}
