ALTER TABLE "User" ADD COLUMN "importedPassword" TEXT;

CREATE TABLE "UserImport" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "searchText" TEXT NOT NULL,
  "fingerprint" TEXT NOT NULL,
  "authorId" TEXT NOT NULL,
  "authorName" TEXT NOT NULL,
  "host" TEXT NOT NULL,
  "pid" INTEGER NOT NULL,
  "status" TEXT NOT NULL,
  "reason" TEXT,
  "progress" TEXT NOT NULL,
  "remarks" TEXT,
  "startedAt" TIMESTAMP(3) NOT NULL,
  "updatedAt" TIMESTAMP(3) NOT NULL
);
