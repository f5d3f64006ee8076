"use client";

import { parseAsString, useQueryState } from "nuqs";
import { useEffect, useState, type ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { Card } from "@/components/ui/card";
import { Input } from "@/components/ui/input";
import { Spinner } from "@/components/ui/spinner";
import { t } from "@/lib/language";
import { DOCUMENT_PATH, fieldsOf, routesOf, type ApiDocument } from "./document";
import { FieldTable } from "./field-table";
import { RouteEntry } from "./route-entry";

/** Undefined while it loads, and null if it could not be. */
function useDocument(): ApiDocument | null | undefined {
  const [document, setDocument] = useState<ApiDocument | null>();
  useEffect(() => {
    fetch(DOCUMENT_PATH)
      .then((answer) => (answer.ok ? (answer.json() as Promise<ApiDocument>) : null))
      .then(setDocument, () => setDocument(null));
  }, []);
  return document;
}

export function ApiReference(): ReactNode {
  const document = useDocument();
  const [search, setSearch] = useQueryState("q", parseAsString.withDefault(""));
  if (document === null)
    return <Alert tone="danger">{t("The reference could not be loaded. Reload the page.")}</Alert>;
  if (!document) return <Spinner />;

  const words = search.toLowerCase().split(/\s+/);
  const routes = routesOf(document).filter(({ method, path, summary, tags }) =>
    words.every((word) => [method, path, summary, ...tags].join(" ").toLowerCase().includes(word)),
  );
  return (
    <>
      <Input
        type="search"
        aria-label={t("Search routes")}
        placeholder={t("Search routes")}
        value={search}
        onChange={(event) => void setSearch(event.target.value)}
        className="max-w-sm"
      />
      {routes.length === 0 && <Alert>{t("No route has those words in its path or summary.")}</Alert>}
      {[...new Set(routes.map(({ tags }) => tags[0]))].map((tag) => (
        <Card key={tag} flush title={<span lang="en">{tag}</span>}>
          {routes
            .filter(({ tags }) => tags[0] === tag)
            .map((route) => (
              <RouteEntry key={`${route.method} ${route.path}`} document={document} route={route} />
            ))}
        </Card>
      ))}
      <Card
        title={t("Errors")}
        description={t("Any route can answer with an RFC 9457 problem document. Act on its code.")}
      >
        <FieldTable
          title={t("Answer")}
          rows={fieldsOf(document, document.components.schemas.Problem ?? {})}
        />
      </Card>
    </>
  );
}
