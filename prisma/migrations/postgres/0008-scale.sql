-- What starts with an underscore is derived from "User", and is not in the Prisma model.

-- No user may come or go between the count and its triggers.
LOCK TABLE "User" IN SHARE ROW EXCLUSIVE MODE;

CREATE TABLE "_UserCount" ("id" INTEGER PRIMARY KEY, "users" INTEGER NOT NULL, "weak" INTEGER NOT NULL);
INSERT INTO "_UserCount" SELECT 1, count(*), count(*) FILTER (WHERE "passwordWeak") FROM "User";

CREATE OR REPLACE FUNCTION "_User_count"() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  step INTEGER := CASE TG_OP WHEN 'INSERT' THEN 1 ELSE -1 END;
BEGIN
  IF TG_OP = 'UPDATE' THEN
    UPDATE "_UserCount" SET "weak" = "weak" + new."passwordWeak"::int - old."passwordWeak"::int;
  ELSE
    UPDATE "_UserCount" SET "users" = "users" + step * moved_users, "weak" = "weak" + step * moved_weak
      FROM (SELECT count(*) AS moved_users, count(*) FILTER (WHERE "passwordWeak") AS moved_weak FROM moved) totals;
  END IF;
  RETURN NULL;
END $$;

-- Once a statement, since an import adds thousands of users with each.
CREATE TRIGGER "_User_added" AFTER INSERT ON "User" REFERENCING NEW TABLE AS moved
  FOR EACH STATEMENT EXECUTE FUNCTION "_User_count"();
CREATE TRIGGER "_User_removed" AFTER DELETE ON "User" REFERENCING OLD TABLE AS moved
  FOR EACH STATEMENT EXECUTE FUNCTION "_User_count"();
CREATE TRIGGER "_User_rehashed" AFTER UPDATE OF "passwordWeak" ON "User"
  FOR EACH ROW WHEN (old."passwordWeak" <> new."passwordWeak") EXECUTE FUNCTION "_User_count"();

CREATE INDEX "_User_name" ON "User" ("name") WHERE "name" IS NOT NULL;
CREATE INDEX "_User_lastSignInAt" ON "User" ("lastSignInAt") WHERE "lastSignInAt" IS NOT NULL;

-- Searching works without the extension, by reading every row. The server warns of that when it starts.
DO $$
BEGIN
  CREATE EXTENSION IF NOT EXISTS pg_trgm;
  -- Every search reads all of the pending list, so it is kept short.
  EXECUTE format(
    'CREATE INDEX "_User_search" ON "User" USING gin ("searchText" %s.gin_trgm_ops) WITH (gin_pending_list_limit = 512)',
    (SELECT extnamespace::regnamespace FROM pg_extension WHERE extname = 'pg_trgm'));
EXCEPTION WHEN insufficient_privilege OR undefined_file OR feature_not_supported OR raise_exception THEN
  NULL;
END $$;
