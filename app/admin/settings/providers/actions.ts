"use server";

import { createProvider, deleteProvider, updateProvider } from "@/lib/core/providers/edit-providers";
import { checkProvider } from "@/lib/core/providers/read-providers";
import { action, query } from "@/lib/transport/web/action";

export const createProviderAction = action(createProvider);
export const updateProviderAction = action(updateProvider);
export const deleteProviderAction = action(deleteProvider);
export const checkProviderAction = query(checkProvider);
