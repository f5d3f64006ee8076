import type { ComponentProps, ReactNode } from "react";
import ReactMarkdown, { type Components, defaultUrlTransform } from "react-markdown";
import remarkGfm from "remark-gfm";
import { t } from "@/lib/language";
import { Link } from "./link";

const OWN_PATH = /^\/(?![/\\])/;

function Anchor({ href, children, id, title }: ComponentProps<"a">): ReactNode {
  if (!href) return children;
  const props = { href, id, title, children };
  if (OWN_PATH.test(href)) return <Link {...props} />;
  const external = /^(https?:)?\/\//i.test(href);
  return <a {...props} className="link" {...(external && { target: "_blank", rel: "noreferrer" })} />;
}

const COMPONENTS: Components = {
  a: Anchor,
  // The page's title is its one h1.
  h1: "h2",
  // The content security policy loads no image from another site, so an image is offered as a link.
  img: ({ src, alt }) => (
    <Anchor href={typeof src === "string" ? src : undefined}>{alt || t("Image")}</Anchor>
  ),
  input: ({ checked }) => (
    <input type="checkbox" disabled checked={checked} aria-label={checked ? t("Done") : t("Not done")} />
  ),
  pre: ({ children }) => <pre className="whitespace-pre-wrap">{children}</pre>,
  table: ({ children }) => (
    <div role="group" aria-label={t("Table")} tabIndex={0} className="my-5 overflow-x-auto">
      <table className="my-0">{children}</table>
    </div>
  ),
};

/** Raw HTML stays text, and a link with a scheme such as `javascript:` keeps only its words. */
export function Markdown({ children }: { children: string }): ReactNode {
  return (
    <div className="prose prose-sm max-w-none wrap-break-word sm:text-[15px]">
      <ReactMarkdown remarkPlugins={[remarkGfm]} components={COMPONENTS} urlTransform={defaultUrlTransform}>
        {children}
      </ReactMarkdown>
    </div>
  );
}
