-- Each holds only the rows that the overview looks for. The Prisma model cannot describe a partial index.

CREATE INDEX IF NOT EXISTS "_User_weak" ON "User" ("usernameKey") WHERE "passwordWeak";
CREATE INDEX IF NOT EXISTS "_User_neverSignedIn" ON "User" ("createdAt") WHERE "lastSignInAt" IS NULL AND "enabled";
CREATE INDEX IF NOT EXISTS "_UserRole_until" ON "UserRole" ("until") WHERE "until" IS NOT NULL;
CREATE INDEX IF NOT EXISTS "_AuditEntry_signIns" ON "AuditEntry" ("action", "at")
  WHERE "action" = 'session.sign_in' OR "action" = 'session.sign_in_failed';
