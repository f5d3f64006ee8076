import { directoryTest, directoryView, syncReport } from "@/lib/contracts/directory";
import { getDirectory, updateDirectory } from "@/lib/core/directory/edit-directory";
import { syncDirectory } from "@/lib/core/directory/sync-directory";
import { testDirectory } from "@/lib/core/directory/test-directory";
import { endpoint } from "../endpoint";

export const directoryEndpoints = [
  endpoint("GET /directory", "Read the LDAP directory's settings", getDirectory, directoryView),
  endpoint("PATCH /directory", "Change the directory's settings", updateDirectory, directoryView),
  endpoint("POST /directory/test", "Try settings without saving them", testDirectory, directoryTest),
  endpoint("POST /directory/sync", "Synchronise the directory's accounts now", syncDirectory, syncReport),
];
