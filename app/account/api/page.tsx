import { consolePage } from "@/app/_shell/console-page";
import { titled } from "@/app/_shell/titled";
import { PageHeader } from "@/components/ui/page-header";
import { tx } from "@/components/ui/rich-text";
import { msg, t } from "@/lib/language";
import { ApiReference } from "./_components/api-reference";

export const generateMetadata = titled(msg("API reference"));

export default consolePage("authenticated", () => (
  <>
    <PageHeader
      title={t("API reference")}
      back={{ href: "/account?tab=tokens", label: t("API tokens") }}
      description={tx("Every route of the REST API, from its <a>OpenAPI document</a>.", {
        a: (words) => (
          <a href="/api/v1/openapi.json" className="link">
            {words}
          </a>
        ),
      })}
    />
    <ApiReference />
  </>
));
