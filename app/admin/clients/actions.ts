"use server";

import { deleteClient } from "@/lib/core/clients/delete-client";
import { createClient, updateClient } from "@/lib/core/clients/edit-client";
import { rotateClientSecret } from "@/lib/core/clients/rotate-secret";
import { rotateSigningKey } from "@/lib/core/oauth/rotate-key";
import { action } from "@/lib/transport/web/action";

export const createClientAction = action(createClient);
export const updateClientAction = action(updateClient);
export const rotateClientSecretAction = action(rotateClientSecret);
export const rotateSigningKeyAction = action(rotateSigningKey);
export const deleteClientAction = action(deleteClient, () => "/admin/clients");
