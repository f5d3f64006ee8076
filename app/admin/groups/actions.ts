"use server";

import { createGroup } from "@/lib/core/groups/create-group";
import { deleteGroup } from "@/lib/core/groups/delete-group";
import { updateGroup } from "@/lib/core/groups/update-group";
import { previewGroup } from "@/lib/core/preview/preview-group";
import { action, query } from "@/lib/transport/web/action";

export const createGroupAction = action(createGroup);
export const updateGroupAction = action(updateGroup);
export const deleteGroupAction = action(deleteGroup, () => "/admin/groups");
export const previewGroupAction = query(previewGroup);
