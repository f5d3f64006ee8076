import type { ReactNode } from "react";
import { HoldersTable } from "@/components/access/holders-table";
import { RuleLink } from "@/components/access/trace-rule-link";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Code } from "@/components/ui/code";
import { DescriptionList } from "@/components/ui/description-list";
import { Link } from "@/components/ui/link";
import type { WhoResult } from "@/lib/contracts/explain";
import { checkHref, pick, type Question, URL_KEYS } from "./question";

const SIGNED_OUT = {
  allow: <Badge tone="warning">Allowed, with no sign-in</Badge>,
  deny: <Badge>Denied</Badge>,
  depends: <Badge tone="warning">Depends on the request</Badge>,
};

interface WhoAnswerProps {
  asked: Question;
  result: WhoResult;
  linkRules: boolean;
  linkUsers: boolean;
}

export function WhoAnswer({ asked, result, linkRules, linkUsers }: WhoAnswerProps): ReactNode {
  const { url, items } = result;
  const depends = url?.signedOut === "depends" || items.some((user) => user.dependsOn.length > 0);
  const title = url ? `Who can open ${asked.path}` : `Who holds ${asked.role ?? asked.permission}`;
  return (
    <>
      <Card
        title={title}
        description={!url && "Directly, through a group, or through a role that includes another."}
      >
        {url && (
          <>
            <DescriptionList
              items={[
                {
                  label: "Decided by",
                  value: (
                    <>
                      <RuleLink app={url.app} rule={url.rule} linked={linkRules} /> of {url.app}:{" "}
                      <Code>{url.access}</Code>
                    </>
                  ),
                },
                {
                  label: "Signed-out visitors",
                  value: (
                    <>
                      {SIGNED_OUT[url.signedOut]}{" "}
                      <Link href={checkHref("check", pick(asked, URL_KEYS))} className="link ml-1">
                        Why?
                      </Link>
                    </>
                  ),
                },
              ]}
            />
            {depends && (
              <p className="text-muted">
                This rule reads the request as well as the person, so some answers depend on it.
                {!asked.ip && " Where it reads the address, give an IP address above to settle them."}
              </p>
            )}
          </>
        )}
      </Card>
      <HoldersTable
        result={result}
        label={title}
        nobody={url ? "No user can open it" : "Nobody holds it"}
        linkUsers={linkUsers}
      />
    </>
  );
}
