import { pageOf } from "@/lib/contracts/fields";
import { menuItemDetail, menuItemView } from "@/lib/contracts/menu";
import { createMenuItem, deleteMenuItem, updateMenuItem } from "@/lib/core/menu/edit-menu";
import { getMenuItem, listMenu } from "@/lib/core/menu/read-menu";
import { endpoint } from "../endpoint";

export const menuEndpoints = [
  endpoint("GET /menu", "List the menu, depth first", listMenu, pageOf(menuItemView)),
  endpoint("POST /menu", "Add a section, link or page", createMenuItem, menuItemDetail, 201),
  endpoint("GET /menu/{id}", "Read an entry", getMenuItem, menuItemDetail),
  endpoint("PATCH /menu/{id}", "Change or move an entry", updateMenuItem, menuItemDetail),
  endpoint("DELETE /menu/{id}", "Delete an entry", deleteMenuItem),
];
