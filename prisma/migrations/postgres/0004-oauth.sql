CREATE TABLE "OauthGrant" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "userId" TEXT NOT NULL REFERENCES "User" ("id") ON DELETE CASCADE,
  "clientId" TEXT NOT NULL REFERENCES "Client" ("clientId") ON DELETE CASCADE,
  "sessionId" TEXT NOT NULL,
  "ownsSession" BOOLEAN NOT NULL,
  "offline" BOOLEAN NOT NULL,
  "scope" TEXT NOT NULL,
  "address" TEXT,
  "authenticatedAt" TIMESTAMP(3),
  "sid" TEXT NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL
);
CREATE INDEX "OauthGrant_userId_idx" ON "OauthGrant" ("userId");
CREATE INDEX "OauthGrant_clientId_idx" ON "OauthGrant" ("clientId");

CREATE TABLE "OauthToken" (
  "hash" TEXT NOT NULL PRIMARY KEY,
  "kind" TEXT NOT NULL,
  "grantId" TEXT REFERENCES "OauthGrant" ("id") ON DELETE CASCADE,
  "terms" TEXT NOT NULL,
  "expiresAt" TIMESTAMP(3) NOT NULL,
  "usedAt" TIMESTAMP(3)
);
CREATE INDEX "OauthToken_grantId_idx" ON "OauthToken" ("grantId");
CREATE INDEX "OauthToken_expiresAt_idx" ON "OauthToken" ("expiresAt");

CREATE TABLE "OauthSignIn" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "userId" TEXT NOT NULL,
  "clientId" TEXT NOT NULL REFERENCES "Client" ("clientId") ON DELETE CASCADE,
  "sessionId" TEXT NOT NULL,
  "issuer" TEXT NOT NULL,
  "dueAt" TIMESTAMP(3),
  "tries" INTEGER NOT NULL
);
CREATE INDEX "OauthSignIn_userId_idx" ON "OauthSignIn" ("userId");
CREATE INDEX "OauthSignIn_dueAt_idx" ON "OauthSignIn" ("dueAt");

CREATE TABLE "OauthConsent" (
  "userId" TEXT NOT NULL REFERENCES "User" ("id") ON DELETE CASCADE,
  "clientId" TEXT NOT NULL REFERENCES "Client" ("clientId") ON DELETE CASCADE,
  "scope" TEXT NOT NULL,
  "grantedAt" TIMESTAMP(3) NOT NULL,
  PRIMARY KEY ("userId", "clientId")
);

CREATE TABLE "OauthRecord" (
  "hash" TEXT NOT NULL PRIMARY KEY,
  "payload" TEXT NOT NULL,
  "expiresAt" TIMESTAMP(3) NOT NULL,
  "consumedAt" TIMESTAMP(3)
);
