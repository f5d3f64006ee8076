ALTER TABLE "User" ADD COLUMN "source" TEXT NOT NULL DEFAULT 'local';
ALTER TABLE "User" ADD COLUMN "externalId" TEXT;
ALTER TABLE "User" ADD COLUMN "locked" BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE "User" ADD COLUMN "awaitingApproval" BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE "User" ADD COLUMN "missingFromDirectory" BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE "User" ADD COLUMN "expiresAt" TIMESTAMP(3);
ALTER TABLE "User" ADD COLUMN "emailVerified" TIMESTAMP(3);
ALTER TABLE "User" ADD COLUMN "mustChangePassword" BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE "User" ADD COLUMN "passwordChangedAt" TIMESTAMP(3);
ALTER TABLE "User" ADD COLUMN "passwordExpiresAt" TIMESTAMP(3);
ALTER TABLE "User" ADD COLUMN "totpSecret" TEXT;
ALTER TABLE "User" ADD COLUMN "totpLastStep" INTEGER NOT NULL DEFAULT 0;
CREATE UNIQUE INDEX "User_externalId_key" ON "User" ("externalId");

ALTER TABLE "Role" ADD COLUMN "requiresSecondFactor" BOOLEAN NOT NULL DEFAULT FALSE;

ALTER TABLE "Session" ADD COLUMN "method" TEXT NOT NULL DEFAULT 'password';
ALTER TABLE "Session" ADD COLUMN "secondFactor" BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE "Session" ADD COLUMN "authenticatedAt" TIMESTAMP(3);
ALTER TABLE "Session" ADD COLUMN "lastSeenAt" TIMESTAMP(3);
UPDATE "Session" SET "authenticatedAt" = "createdAt", "lastSeenAt" = "createdAt";

ALTER TABLE "OneTimeLink" ADD COLUMN "data" TEXT;

CREATE TABLE "RememberedBrowser" (
  "series" TEXT NOT NULL PRIMARY KEY,
  "userId" TEXT NOT NULL REFERENCES "User" ("id") ON DELETE CASCADE,
  "sessionId" TEXT NOT NULL,
  "tokenHash" TEXT NOT NULL,
  "secondFactor" BOOLEAN NOT NULL,
  "rotatedAt" TIMESTAMP(3) NOT NULL
);
CREATE INDEX "RememberedBrowser_userId_idx" ON "RememberedBrowser" ("userId");

CREATE TABLE "Challenge" (
  "hash" TEXT NOT NULL PRIMARY KEY,
  "userId" TEXT NOT NULL REFERENCES "User" ("id") ON DELETE CASCADE,
  "attempt" TEXT NOT NULL,
  "expiresAt" TIMESTAMP(3) NOT NULL
);
CREATE INDEX "Challenge_userId_idx" ON "Challenge" ("userId");

CREATE TABLE "Throttle" (
  "key" TEXT NOT NULL PRIMARY KEY,
  "account" TEXT,
  "count" INTEGER NOT NULL,
  "expiresAt" TIMESTAMP(3) NOT NULL
);
CREATE INDEX "Throttle_account_idx" ON "Throttle" ("account");

CREATE TABLE "RecoveryCode" (
  "userId" TEXT NOT NULL REFERENCES "User" ("id") ON DELETE CASCADE,
  "hash" TEXT NOT NULL,
  PRIMARY KEY ("userId", "hash")
);

CREATE TABLE "MailCode" (
  "hash" TEXT NOT NULL PRIMARY KEY,
  "userId" TEXT REFERENCES "User" ("id") ON DELETE CASCADE,
  "emailKey" TEXT NOT NULL,
  "codeHash" TEXT NOT NULL,
  "tries" INTEGER NOT NULL,
  "expiresAt" TIMESTAMP(3) NOT NULL
);
CREATE INDEX "MailCode_userId_idx" ON "MailCode" ("userId");

CREATE TABLE "ApiToken" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "hash" TEXT NOT NULL UNIQUE,
  "userId" TEXT NOT NULL REFERENCES "User" ("id") ON DELETE CASCADE,
  "name" TEXT NOT NULL,
  "permissions" TEXT NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL,
  "expiresAt" TIMESTAMP(3) NOT NULL,
  "lastUsedAt" TIMESTAMP(3)
);
CREATE INDEX "ApiToken_userId_idx" ON "ApiToken" ("userId");

CREATE TABLE "Account" (
  "provider" TEXT NOT NULL,
  "providerAccountId" TEXT NOT NULL,
  "userId" TEXT NOT NULL REFERENCES "User" ("id") ON DELETE CASCADE,
  "type" TEXT NOT NULL,
  "label" TEXT,
  "createdAt" TIMESTAMP(3) NOT NULL,
  PRIMARY KEY ("provider", "providerAccountId")
);
CREATE INDEX "Account_userId_idx" ON "Account" ("userId");
