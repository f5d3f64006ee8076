"use server";

import { updateDirectory } from "@/lib/core/directory/edit-directory";
import { syncDirectory } from "@/lib/core/directory/sync-directory";
import { testDirectory } from "@/lib/core/directory/test-directory";
import { action, query } from "@/lib/transport/web/action";

export const updateDirectoryAction = action(updateDirectory);
export const syncDirectoryAction = action(syncDirectory);
export const testDirectoryAction = query(testDirectory);
