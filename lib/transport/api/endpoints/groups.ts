import { pageOf } from "@/lib/contracts/fields";
import { groupView } from "@/lib/contracts/groups";
import { accessPreview } from "@/lib/contracts/preview";
import { createGroup } from "@/lib/core/groups/create-group";
import { deleteGroup } from "@/lib/core/groups/delete-group";
import { getGroup, listGroups } from "@/lib/core/groups/read-groups";
import { updateGroup } from "@/lib/core/groups/update-group";
import { previewGroup } from "@/lib/core/preview/preview-group";
import { endpoint } from "../endpoint";

export const groupEndpoints = [
  endpoint("GET /groups", "List groups", listGroups, pageOf(groupView)),
  endpoint("POST /groups", "Create a group", createGroup, groupView, 201),
  endpoint("GET /groups/{name}", "Read a group", getGroup, groupView),
  endpoint("PATCH /groups/{name}", "Change or move a group", updateGroup, groupView),
  endpoint("DELETE /groups/{name}", "Delete a group", deleteGroup),
  endpoint("POST /groups/{name}/preview", "Who would gain and lose by a change", previewGroup, accessPreview),
];
