"use client";

import { FolderPlus, Link2, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Button, ButtonLink } from "@/components/ui/button";
import type { Option } from "@/components/ui/option";
import { t } from "@/lib/language";
import { EntryDialog } from "./entry-dialog";

export function AddButtons({ sections }: { sections: readonly Option[] }): ReactNode {
  return (
    <>
      <EntryDialog
        kind="section"
        sections={sections}
        trigger={<Button icon={<FolderPlus />}>{t("New section")}</Button>}
      />
      <EntryDialog
        kind="link"
        sections={sections}
        trigger={<Button icon={<Link2 />}>{t("New link")}</Button>}
      />
      <ButtonLink href="/admin/menu/new" variant="primary" icon={<Plus />}>
        {t("New page")}
      </ButtonLink>
    </>
  );
}
