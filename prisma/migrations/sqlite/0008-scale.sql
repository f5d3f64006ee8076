-- What starts with an underscore is derived from "User", and is not in the Prisma model.

CREATE TABLE "_UserCount" ("users" INTEGER NOT NULL, "weak" INTEGER NOT NULL);
INSERT INTO "_UserCount" SELECT count(*), coalesce(sum("passwordWeak"), 0) FROM "User";

-- The search index knows rows by number, and VACUUM may change the numbers that "User" has of its own.
CREATE TABLE "_UserNumber" ("number" INTEGER PRIMARY KEY, "id" TEXT NOT NULL UNIQUE);
INSERT INTO "_UserNumber" SELECT rowid, "id" FROM "User";

-- It holds neither the text, which is folded already, nor positions: it only narrows down whom to look at.
CREATE VIRTUAL TABLE "_UserSearch" USING fts5(
  "text", tokenize = 'trigram case_sensitive 1', content = '', detail = none, columnsize = 0
);
INSERT INTO "_UserSearch" (rowid, "text") SELECT rowid, "searchText" FROM "User" ORDER BY rowid;

CREATE TRIGGER "_User_added" AFTER INSERT ON "User" BEGIN
  UPDATE "_UserCount" SET "users" = "users" + 1, "weak" = "weak" + new."passwordWeak";
  INSERT INTO "_UserNumber" ("id") VALUES (new."id");
  INSERT INTO "_UserSearch" (rowid, "text") VALUES (last_insert_rowid(), new."searchText");
END;

CREATE TRIGGER "_User_removed" AFTER DELETE ON "User" BEGIN
  UPDATE "_UserCount" SET "users" = "users" - 1, "weak" = "weak" - old."passwordWeak";
  INSERT INTO "_UserSearch" ("_UserSearch", rowid, "text")
    VALUES ('delete', (SELECT "number" FROM "_UserNumber" WHERE "id" = old."id"), old."searchText");
  DELETE FROM "_UserNumber" WHERE "id" = old."id";
END;

CREATE TRIGGER "_User_renamed" AFTER UPDATE OF "searchText" ON "User"
WHEN old."searchText" <> new."searchText" BEGIN
  INSERT INTO "_UserSearch" ("_UserSearch", rowid, "text")
    VALUES ('delete', (SELECT "number" FROM "_UserNumber" WHERE "id" = old."id"), old."searchText");
  INSERT INTO "_UserSearch" (rowid, "text")
    VALUES ((SELECT "number" FROM "_UserNumber" WHERE "id" = old."id"), new."searchText");
END;

CREATE TRIGGER "_User_rehashed" AFTER UPDATE OF "passwordWeak" ON "User"
WHEN old."passwordWeak" <> new."passwordWeak" BEGIN
  UPDATE "_UserCount" SET "weak" = "weak" + new."passwordWeak" - old."passwordWeak";
END;

CREATE INDEX "_User_name" ON "User" ("name") WHERE "name" IS NOT NULL;
CREATE INDEX "_User_lastSignInAt" ON "User" ("lastSignInAt") WHERE "lastSignInAt" IS NOT NULL;
