"use server";

import { bulkUsers } from "@/lib/core/users/bulk-users";
import { createUser } from "@/lib/core/users/create-user";
import { deleteUser } from "@/lib/core/users/delete-user";
import { suggestUsers } from "@/lib/core/users/suggest-users";
import { updateUser } from "@/lib/core/users/update-user";
import { action, query } from "@/lib/transport/web/action";

export const createUserAction = action(createUser);
export const updateUserAction = action(updateUser);
export const bulkUsersAction = action(bulkUsers);
export const deleteUserAction = action(deleteUser, () => "/admin/users");
export const searchUsersAction = query(suggestUsers);
