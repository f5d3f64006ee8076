CREATE TABLE "Revision" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "value" INTEGER NOT NULL
);
INSERT INTO "Revision" ("id", "value") VALUES (1, 0);

CREATE TABLE "Change" (
  "revision" INTEGER NOT NULL PRIMARY KEY,
  "touched" TEXT NOT NULL
);

CREATE TABLE "Setting" (
  "key" TEXT NOT NULL PRIMARY KEY,
  "value" TEXT NOT NULL
);

CREATE TABLE "User" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "username" TEXT NOT NULL,
  "usernameKey" TEXT NOT NULL UNIQUE,
  "name" TEXT,
  "email" TEXT,
  "emailKey" TEXT UNIQUE,
  "phone" TEXT,
  "enabled" BOOLEAN NOT NULL,
  "attributes" TEXT NOT NULL,
  "passwordHash" TEXT,
  "passwordScheme" TEXT,
  "passwordWeak" BOOLEAN NOT NULL,
  "searchText" TEXT NOT NULL,
  "version" INTEGER NOT NULL,
  "createdAt" DATETIME NOT NULL,
  "updatedAt" DATETIME NOT NULL,
  "lastSignInAt" DATETIME
);
CREATE INDEX "User_createdAt_idx" ON "User" ("createdAt");

CREATE TABLE "Permission" (
  "key" TEXT NOT NULL PRIMARY KEY,
  "resource" TEXT NOT NULL,
  "action" TEXT NOT NULL,
  "label" TEXT,
  "retired" BOOLEAN NOT NULL,
  "searchText" TEXT NOT NULL,
  "version" INTEGER NOT NULL
);
CREATE INDEX "Permission_resource_idx" ON "Permission" ("resource");

CREATE TABLE "Resource" (
  "name" TEXT NOT NULL PRIMARY KEY,
  "label" TEXT NOT NULL
);

CREATE TABLE "Role" (
  "name" TEXT NOT NULL PRIMARY KEY,
  "nameKey" TEXT NOT NULL UNIQUE,
  "label" TEXT,
  "description" TEXT,
  "enabled" BOOLEAN NOT NULL,
  "scope" TEXT NOT NULL,
  "createdBy" TEXT,
  "searchText" TEXT NOT NULL,
  "version" INTEGER NOT NULL,
  "createdAt" DATETIME NOT NULL
);

CREATE TABLE "RolePermission" (
  "roleName" TEXT NOT NULL REFERENCES "Role" ("name") ON DELETE CASCADE,
  "permissionKey" TEXT NOT NULL REFERENCES "Permission" ("key") ON DELETE CASCADE,
  PRIMARY KEY ("roleName", "permissionKey")
) WITHOUT ROWID;
CREATE INDEX "RolePermission_permissionKey_idx" ON "RolePermission" ("permissionKey");

CREATE TABLE "RoleInclude" (
  "roleName" TEXT NOT NULL REFERENCES "Role" ("name") ON DELETE CASCADE,
  "includedName" TEXT NOT NULL REFERENCES "Role" ("name") ON DELETE CASCADE,
  PRIMARY KEY ("roleName", "includedName")
) WITHOUT ROWID;
CREATE INDEX "RoleInclude_includedName_idx" ON "RoleInclude" ("includedName");

CREATE TABLE "Group" (
  "name" TEXT NOT NULL PRIMARY KEY,
  "nameKey" TEXT NOT NULL UNIQUE,
  "label" TEXT,
  "parentName" TEXT REFERENCES "Group" ("name") ON DELETE RESTRICT,
  "searchText" TEXT NOT NULL,
  "version" INTEGER NOT NULL
);
CREATE INDEX "Group_parentName_idx" ON "Group" ("parentName");

CREATE TABLE "GroupRole" (
  "groupName" TEXT NOT NULL REFERENCES "Group" ("name") ON DELETE CASCADE,
  "roleName" TEXT NOT NULL REFERENCES "Role" ("name") ON DELETE CASCADE,
  PRIMARY KEY ("groupName", "roleName")
) WITHOUT ROWID;
CREATE INDEX "GroupRole_roleName_idx" ON "GroupRole" ("roleName");

CREATE TABLE "UserRole" (
  "userId" TEXT NOT NULL REFERENCES "User" ("id") ON DELETE CASCADE,
  "roleName" TEXT NOT NULL REFERENCES "Role" ("name") ON DELETE CASCADE,
  "until" DATETIME,
  PRIMARY KEY ("userId", "roleName")
) WITHOUT ROWID;
CREATE INDEX "UserRole_roleName_idx" ON "UserRole" ("roleName");

CREATE TABLE "UserGroup" (
  "userId" TEXT NOT NULL REFERENCES "User" ("id") ON DELETE CASCADE,
  "groupName" TEXT NOT NULL REFERENCES "Group" ("name") ON DELETE CASCADE,
  PRIMARY KEY ("userId", "groupName")
) WITHOUT ROWID;
CREATE INDEX "UserGroup_groupName_idx" ON "UserGroup" ("groupName");

CREATE TABLE "App" (
  "name" TEXT NOT NULL PRIMARY KEY,
  "nameKey" TEXT NOT NULL UNIQUE,
  "label" TEXT,
  "urls" TEXT NOT NULL,
  "fallback" TEXT NOT NULL,
  "ignoreCase" BOOLEAN NOT NULL,
  "version" INTEGER NOT NULL
);

CREATE TABLE "UrlRule" (
  "appName" TEXT NOT NULL REFERENCES "App" ("name") ON DELETE CASCADE,
  "position" INTEGER NOT NULL,
  "pattern" TEXT NOT NULL,
  "matcher" TEXT NOT NULL,
  "methods" TEXT NOT NULL,
  "access" TEXT NOT NULL,
  PRIMARY KEY ("appName", "position")
) WITHOUT ROWID;

CREATE TABLE "MenuItem" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "parentId" TEXT REFERENCES "MenuItem" ("id") ON DELETE RESTRICT,
  "position" INTEGER NOT NULL,
  "kind" TEXT NOT NULL,
  "title" TEXT NOT NULL,
  "href" TEXT,
  "slug" TEXT UNIQUE,
  "body" TEXT,
  "version" INTEGER NOT NULL
);
CREATE INDEX "MenuItem_parentId_idx" ON "MenuItem" ("parentId");

CREATE TABLE "Session" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "userId" TEXT NOT NULL REFERENCES "User" ("id") ON DELETE CASCADE,
  "kind" TEXT NOT NULL,
  "address" TEXT,
  "userAgent" TEXT,
  "createdAt" DATETIME NOT NULL,
  "expiresAt" DATETIME NOT NULL,
  "endedAt" DATETIME,
  "endReason" TEXT
);
CREATE INDEX "Session_userId_idx" ON "Session" ("userId");
CREATE INDEX "Session_expiresAt_idx" ON "Session" ("expiresAt");

CREATE TABLE "OneTimeLink" (
  "hash" TEXT NOT NULL PRIMARY KEY,
  "purpose" TEXT NOT NULL,
  "userId" TEXT REFERENCES "User" ("id") ON DELETE CASCADE,
  "expiresAt" DATETIME NOT NULL
);
CREATE INDEX "OneTimeLink_userId_idx" ON "OneTimeLink" ("userId");

CREATE TABLE "AuditEntry" (
  "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
  "at" DATETIME NOT NULL,
  "action" TEXT NOT NULL,
  "actorId" TEXT,
  "actorName" TEXT,
  "address" TEXT,
  "via" TEXT NOT NULL,
  "targetType" TEXT NOT NULL,
  "targetId" TEXT,
  "targetName" TEXT,
  "before" TEXT,
  "after" TEXT,
  "searchText" TEXT NOT NULL,
  "subjectId" TEXT
);
CREATE INDEX "AuditEntry_at_idx" ON "AuditEntry" ("at");
CREATE INDEX "AuditEntry_subjectId_idx" ON "AuditEntry" ("subjectId");
CREATE INDEX "AuditEntry_action_idx" ON "AuditEntry" ("action");
CREATE INDEX "AuditEntry_targetType_targetId_idx" ON "AuditEntry" ("targetType", "targetId");

CREATE TABLE "Refusal" (
  "reference" TEXT NOT NULL PRIMARY KEY,
  "at" DATETIME NOT NULL,
  "userId" TEXT REFERENCES "User" ("id") ON DELETE CASCADE,
  "app" TEXT NOT NULL,
  "method" TEXT NOT NULL,
  "path" TEXT NOT NULL,
  "address" TEXT,
  "result" TEXT NOT NULL
);
CREATE INDEX "Refusal_at_idx" ON "Refusal" ("at");
CREATE INDEX "Refusal_userId_idx" ON "Refusal" ("userId");
